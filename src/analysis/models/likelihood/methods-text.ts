/** The methods of the model. It is worded from the fit, and not from the options, so it says what was really done. */
import { joined } from '../../../common/wording.ts'
import type { FittedModel, Regression } from '../../../engine/results.ts'
import type { CovariateVariances, ModelKind } from '../../../engine/types.ts'
import { confidence, effectsInWords } from '../../answer/names.ts'
import type { Bibliography, Sentence } from '../../answer/part.ts'
import { categories, hasRepeats } from '../../answer/rows.ts'
import type { Group, Run } from '../../answer/run.ts'
import { STRUCTURE_NAMES } from '../../options/model.ts'
import { adjustedFit, adjustersOf, type FittedGroup, isOnlyPooled, isRandom, mainFit, roleOf } from '../fits.ts'
import type { FitContext } from '../model.ts'
import { integration } from './output/fitting.ts'

const RUTTER =
  'Rutter CM, Gatsonis CA. A hierarchical regression approach to meta-analysis of diagnostic test accuracy evaluations. Stat Med 2001;20:2865-84.'
const REITSMA =
  'Reitsma JB, Glas AS, Rutjes AWS, Scholten RJPM, Bossuyt PM, Zwinderman AH. Bivariate analysis of sensitivity and specificity produces informative summary measures in diagnostic reviews. J Clin Epidemiol 2005;58:982-90.'
const CHU =
  'Chu H, Cole SR. Bivariate meta-analysis of sensitivity and specificity with sparse data: a generalized linear mixed model approach. J Clin Epidemiol 2006;59:1331-2.'
const HARBORD =
  'Harbord RM, Deeks JJ, Egger M, Whiting P, Sterne JAC. A unification of models for meta-analysis of diagnostic accuracy studies. Biostatistics 2007;8:239-51.'
export const TAKWOINGI =
  'Takwoingi Y, Guo B, Riley RD, Deeks JJ. Performance of methods for meta-analysis of diagnostic test accuracy with few studies or sparse data. Stat Methods Med Res 2017;26:1896-911.'
export const NYAGA =
  'Nyaga VN, Aerts M, Arbyn M. ANOVA model for network meta-analysis of diagnostic test accuracy data. Stat Methods Med Res 2018;27:1766-84.'
export const CLOPPER =
  'Clopper CJ, Pearson ES. The use of confidence or fiducial limits illustrated in the case of the binomial. Biometrika 1934;26:404-13.'

export const GROUPINGS: Record<CovariateVariances, string> = {
  shared: 'Results from the same study shared their random effects.',
  independent: 'Each level had its own random effects within a study, with variances common to all levels.',
  unequal: 'Each level had its own random effects within a study, and its own variances.',
  nested:
    'Results from the same study shared a correlated pair of random effects, and each level had a further, independent pair within its study, with variances common to all levels.',
}

export function citedModel(model: ModelKind, sources: Bibliography): string {
  return model === 'hsroc'
    ? `hierarchical summary receiver operating characteristic (HSROC) model ${sources.cite(RUTTER)}`
    : `bivariate model ${sources.cite(REITSMA, CHU)}`
}

/** To follow "by maximum likelihood". */
export function integrationClause(...points: number[]): string {
  const ways = points.map((each) => (each === 1 ? 'the ' : '') + integration(each))
  return ways.length > 0 ? `, integrating over the random effects by ${joined(ways, 'or')}` : ''
}

export function checkSentence(check?: { quadraturePoints: number } | null): Sentence {
  return check && `We checked the integration by refitting with ${check.quadraturePoints} adaptive quadrature points.`
}

function model(fit: FittedModel, sources: Bibliography): Sentence[] {
  if (isOnlyPooled(fit)) {
    return [
      `No model could be fitted, since every study had a sensitivity and specificity of 0% or 100%. We pooled the counts and gave exact confidence intervals ${sources.cite(CLOPPER)}.`,
    ]
  }
  const name = citedModel(fit.model, sources)
  const random = isRandom(fit) ? integrationClause(fit.quadraturePoints) : ''
  return [
    `We ${fit.status === 'failed' ? 'tried to fit' : 'fitted'} the ${name} by maximum likelihood, with binomial errors and no continuity correction${random}.`,
    fit.structure !== 'full' &&
      `We used a simplified form of it (${STRUCTURE_NAMES[fit.structure].toLowerCase()}) ${sources.cite(TAKWOINGI)}.`,
    fit.form !== fit.model &&
      fit.status !== 'failed' &&
      `Since the curve's shape had no finite estimate, the summary comes from the equivalent bivariate model ${sources.cite(REITSMA, HARBORD)}.`,
    fit.levels.some((level) => level.separated.some((arm) => level.summary[arm])) &&
      `Where every study had a sensitivity or specificity of 0% or 100%, we pooled its counts and gave exact confidence intervals ${sources.cite(CLOPPER)}, and modelled only the other proportions.`,
  ]
}

export function covariateSentence(run: Run, group: Group, effects: string): string {
  const [reference] = categories(run, group)
  const kind =
    reference === undefined ? 'a continuous covariate' : `a categorical covariate with ${reference} as the reference`
  return `We added "${run.columns.covariate}" as ${kind}, acting on ${effects}.`
}

function covariate(run: Run, group: FittedGroup, fit: FittedModel, sources: Bibliography): Sentence[] {
  if (run.columns.covariate === null) return []
  if (fit !== group.covariate) return [`We did not add "${run.columns.covariate}", which was the same in every study.`]
  return [
    covariateSentence(run, group, effectsInWords(group)),
    isRandom(fit) && fit.variances && (hasRepeats(group) || fit.variances === 'unequal') && GROUPINGS[fit.variances],
    isRandom(fit) &&
      fit.variances === 'nested' &&
      `This is the arm-based model for a network of tests ${sources.cite(NYAGA)}.`,
  ]
}

function describeAdjusters(regression: Regression): string {
  return joined(
    adjustersOf(regression).map(
      ({ column, level }) => `"${column}" (${level === null ? 'continuous' : 'categorical'})`,
    ),
  )
}

export function adjustmentMethods(run: Run, group: FittedGroup): Sentence[] {
  const { regression, leftOut } = group
  if (!regression) return []
  const { interaction } = run.options
  const lacked = (leftOut?.lackedAdjusters ?? []).map((name) => `"${name}"`)
  const omitted = lacked.length > 0 && `We left results with no value of ${joined(lacked, 'or')} out of every model.`
  if (regression.failure)
    return ['We tried to adjust for further columns, but that model could not be fitted.', omitted]
  return [
    `We adjusted for ${describeAdjusters(regression)} by meta-regression${interaction ? `, with the interaction of "${run.columns.covariate}" and ${adjustersOf(regression).length > 1 ? 'each' : 'it'}` : ''}.`,
    omitted,
    'Adjusted summaries are for a typical study: we averaged the other terms over the results, on the logit scale.',
  ]
}

function smallSample(run: Run, group: FittedGroup, fit: FittedModel): string {
  const df = fit.levels[0]?.smallSample?.df
  const ofCovariate = run.options.cvtype === 'con' ? 'two' : 'the number of levels'
  const isPaired = fit.variances === 'nested'
  const regression = `the number of terms${isPaired ? " other than the covariate's" : ''}`
  const spent = { basic: 'one', covariate: isPaired ? 'one' : ofCovariate, regression }[roleOf(group, fit)]
  const most = isPaired
    ? '; for a difference, at most the number of paired studies less one, or 4 if that was more'
    : ''
  const values =
    df?.sensitivity === df?.specificity
      ? df?.sensitivity
      : `${df?.sensitivity} for sensitivity and ${df?.specificity} for specificity`
  return `To allow for the number of studies we used the t distribution, whose degrees of freedom (${values}) were the number of studies less ${spent}${most}.`
}

function inference(run: Run, group: FittedGroup, fit: FittedModel): Sentence[] {
  if (fit.status === 'failed') return []
  return [
    !isOnlyPooled(fit) &&
      `We obtained ${confidence(run)} confidence intervals (CI) by the delta method, on the logit scale for sensitivity and specificity and on the log scale for ratios.`,
    group.leading === 'small-sample' && !isOnlyPooled(fit) && smallSample(run, group, fit),

    checkSentence(fit.accuracyCheck),
  ]
}

export function modelMethods({ run, group }: FitContext, sources: Bibliography): Sentence[] {
  const fit = mainFit(group)
  if (!fit || group.leading === 'bayes') return []
  return [
    ...model(fit, sources),
    ...covariate(run, group, fit, sources),
    ...adjustmentMethods(run, group),
    ...inference(run, group, adjustedFit(group) ?? fit),
  ]
}
