/** The methods paragraph. It is worded from the fit, and not from the options, so it says what was really done. */
import { joined } from '../../common/wording.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Fit } from '../../engine/results.ts'
import type { CovariateVariances } from '../../engine/types.ts'
import { concerns, hasRandomEffects, hasRepeats, isWhole } from '../group-facts.ts'
import { confidence, effectsInWords } from '../names.ts'
import { STRUCTURE_NAMES } from '../options/specs.ts'
import type { Bibliography } from '../references.ts'
import type { Group, Run } from '../run.ts'
import { integration } from './model-output/fitting.ts'

export type Sentence = string | false | null | undefined

const GROUPINGS: Record<CovariateVariances, string> = {
  shared: 'Results from the same study shared their random effects.',
  independent: 'Each level had its own random effects within a study, with variances common to all levels.',
  unequal: 'Each level had its own random effects within a study, and its own variances.',
}

function selection(run: Run): Sentence[] {
  const { options, columns } = run
  return [
    options.exclude.length > 0 && `We left out ${joined(options.exclude)}.`,
    options.excludeif.length > 0 &&
      `We left out results with ${options.excludeif.map((rule) => rule.replace('=', ' = ')).join(' or ')}.`,
    options.pairedonly && 'We included only the studies that gave every level of the covariate.',
    concerns(run, null).some((entry) => entry.code === 'missing-covariate') &&
      `We left out results with no value of "${columns.covariate}".`,
  ]
}

/** With both arms separated at every level, there is nothing left to model. */
function isOnlyPooled({ status, levels }: Fit): boolean {
  return status === 'separated' && levels.every((level) => level.separated.length === ARMS.length)
}

function isRandom(fit: Fit): boolean {
  return hasRandomEffects(fit.structure) && !isOnlyPooled(fit)
}

function model(fit: Fit, sources: Bibliography): Sentence[] {
  if (isOnlyPooled(fit)) {
    return [
      `No model could be fitted, since every study had a sensitivity and specificity of 0% or 100%. We pooled the counts and gave exact limits ${sources.cite('clopper')}.`,
    ]
  }
  const name =
    fit.model === 'hsroc'
      ? `hierarchical summary receiver operating characteristic (HSROC) model ${sources.cite('rutter')}`
      : `bivariate model ${sources.cite('reitsma', 'chu')}`
  const random = isRandom(fit)
    ? `, integrating over the random effects by ${fit.quadraturePoints === 1 ? 'the ' : ''}${integration(fit.quadraturePoints)}`
    : ''
  return [
    `We ${fit.status === 'failed' ? 'tried to fit' : 'fitted'} the ${name} by maximum likelihood, with binomial errors and no continuity correction${random}.`,
    fit.structure !== 'full' &&
      `We used a simplified form of it (${STRUCTURE_NAMES[fit.structure].toLowerCase()}) ${sources.cite('takwoingi')}.`,
    fit.form !== fit.model &&
      fit.status !== 'failed' &&
      `Since the curve's shape had no finite estimate, the summary comes from the equivalent bivariate model ${sources.cite('reitsma', 'harbord')}.`,
    fit.levels.some((level) => level.separated.some((arm) => level.summary[arm])) &&
      `Where every study had a sensitivity or specificity of 0% or 100%, we pooled its counts and gave exact limits ${sources.cite('clopper')}, and modelled only the other proportions.`,
  ]
}

function covariate(run: Run, group: Group, fit: Fit): Sentence[] {
  if (run.columns.covariate === null) return []
  if (fit !== group.covariate) return [`We did not add "${run.columns.covariate}", which was the same in every study.`]
  const reference = fit.levels[0] ? ` with ${fit.levels[0].label} as the reference` : ''
  const kind = run.options.cvtype === 'con' ? 'a continuous covariate' : `a categorical covariate${reference}`
  return [
    `We added "${run.columns.covariate}" as ${kind}, acting on ${effectsInWords(run)}.`,
    isRandom(fit) && fit.variances && (hasRepeats(group) || fit.variances === 'unequal') && GROUPINGS[fit.variances],
    group.likelihoodRatio &&
      `We compared the models with and without the covariate by a likelihood ratio test${group.varianceTest ? ', which tests the means and the variances together' : ''}.`,
    group.varianceTest && 'We compared equal with unequal variances by a likelihood ratio test.',
  ]
}

function inference(run: Run, group: Group, fit: Fit, sources: Bibliography, hasHeterogeneity: boolean): Sentence[] {
  if (fit.status === 'failed') return []
  return [
    !isOnlyPooled(fit) &&
      `We obtained ${confidence(run)} confidence intervals (CI) by the delta method, on the logit scale for sensitivity and specificity and on the log scale for ratios.`,
    fit.accuracyCheck &&
      `We checked the integration by refitting with ${fit.accuracyCheck.quadraturePoints} adaptive quadrature points.`,
    hasHeterogeneity &&
      isRandom(fit) &&
      `We described heterogeneity by prediction intervals and I² ${sources.cite('zhou')}.`,
    Boolean(fit.leaveOneOut?.length) && "We assessed each study's influence by leaving it out, and by Cook's distance.",
    group.deeks && `We looked for small-study effects with Deeks' test ${sources.cite('deeks')}.`,
  ]
}

export function methodsSentences(
  run: Run,
  group: Group,
  fit: Fit,
  sources: Bibliography,
  hasHeterogeneity: boolean,
): Sentence[] {
  return [
    ...selection(run),
    ...model(fit, sources),
    !group.rows.every(isWhole) && 'A study that gave only sensitivity or only specificity contributed to that alone.',
    ...covariate(run, group, fit),
    ...inference(run, group, fit, sources, hasHeterogeneity),
    `Analyses were done in DTA Companion ${run.version}.`,
  ]
}
