/** The methods of the model. It is worded from the fit, and not from the options, so it says what was really done. */
import { joined } from '../../../common/wording.ts'
import type { Fit } from '../../../engine/results.ts'
import type { CovariateVariances } from '../../../engine/types.ts'
import { hasRepeats, isOnlyPooled, isRandom, isWhole, mainFit, warningsAbout } from '../../group-facts.ts'
import { confidence, effectsInWords } from '../../names.ts'
import { STRUCTURE_NAMES } from '../../options/model.ts'
import type { Bibliography, Context, Sentence } from '../../part.ts'
import type { Group, Run } from '../../run.ts'
import { integration } from './output/fitting.ts'

const RUTTER =
  'Rutter CM, Gatsonis CA. A hierarchical regression approach to meta-analysis of diagnostic test accuracy evaluations. Stat Med 2001;20:2865-84.'
const REITSMA =
  'Reitsma JB, Glas AS, Rutjes AWS, Scholten RJPM, Bossuyt PM, Zwinderman AH. Bivariate analysis of sensitivity and specificity produces informative summary measures in diagnostic reviews. J Clin Epidemiol 2005;58:982-90.'
const CHU =
  'Chu H, Cole SR. Bivariate meta-analysis of sensitivity and specificity with sparse data: a generalized linear mixed model approach. J Clin Epidemiol 2006;59:1331-2.'
const HARBORD =
  'Harbord RM, Deeks JJ, Egger M, Whiting P, Sterne JAC. A unification of models for meta-analysis of diagnostic accuracy studies. Biostatistics 2007;8:239-51.'
const TAKWOINGI =
  'Takwoingi Y, Guo B, Riley RD, Deeks JJ. Performance of methods for meta-analysis of diagnostic test accuracy with few studies or sparse data. Stat Methods Med Res 2017;26:1896-911.'
const CLOPPER =
  'Clopper CJ, Pearson ES. The use of confidence or fiducial limits illustrated in the case of the binomial. Biometrika 1934;26:404-13.'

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
      `We left out results with ${joined(
        options.excludeif.map((rule) => rule.replace('=', ' = ')),
        'or',
      )}.`,
    options.pairedonly && 'We included only the studies that gave every level of the covariate.',
    warningsAbout(run, null).some((entry) => entry.code === 'missing-covariate') &&
      `We left out results with no value of "${columns.covariate}".`,
  ]
}

function model(fit: Fit, sources: Bibliography): Sentence[] {
  if (isOnlyPooled(fit)) {
    return [
      `No model could be fitted, since every study had a sensitivity and specificity of 0% or 100%. We pooled the counts and gave exact limits ${sources.cite(CLOPPER)}.`,
    ]
  }
  const name =
    fit.model === 'hsroc'
      ? `hierarchical summary receiver operating characteristic (HSROC) model ${sources.cite(RUTTER)}`
      : `bivariate model ${sources.cite(REITSMA, CHU)}`
  const random = isRandom(fit)
    ? `, integrating over the random effects by ${fit.quadraturePoints === 1 ? 'the ' : ''}${integration(fit.quadraturePoints)}`
    : ''
  return [
    `We ${fit.status === 'failed' ? 'tried to fit' : 'fitted'} the ${name} by maximum likelihood, with binomial errors and no continuity correction${random}.`,
    fit.structure !== 'full' &&
      `We used a simplified form of it (${STRUCTURE_NAMES[fit.structure].toLowerCase()}) ${sources.cite(TAKWOINGI)}.`,
    fit.form !== fit.model &&
      fit.status !== 'failed' &&
      `Since the curve's shape had no finite estimate, the summary comes from the equivalent bivariate model ${sources.cite(REITSMA, HARBORD)}.`,
    fit.levels.some((level) => level.separated.some((arm) => level.summary[arm])) &&
      `Where every study had a sensitivity or specificity of 0% or 100%, we pooled its counts and gave exact limits ${sources.cite(CLOPPER)}, and modelled only the other proportions.`,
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

function inference(run: Run, fit: Fit): Sentence[] {
  if (fit.status === 'failed') return []
  return [
    !isOnlyPooled(fit) &&
      `We obtained ${confidence(run)} confidence intervals (CI) by the delta method, on the logit scale for sensitivity and specificity and on the log scale for ratios.`,
    fit.accuracyCheck &&
      `We checked the integration by refitting with ${fit.accuracyCheck.quadraturePoints} adaptive quadrature points.`,
  ]
}

export function modelMethods({ run, group }: Context, sources: Bibliography): Sentence[] {
  const fit = mainFit(group)
  if (!fit) return []
  return [
    ...selection(run),
    ...model(fit, sources),
    !group.rows.every(isWhole) && 'A study that gave only sensitivity or only specificity contributed to that alone.',
    ...covariate(run, group, fit),
    ...inference(run, fit),
  ]
}
