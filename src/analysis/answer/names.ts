/** What things are called, and the marks that follow a doubtful estimate. */
import { counted, joined, whole } from '../../common/wording.ts'
import { POOR_MARK, SEPARATED_MARK } from '../../document/blocks.ts'
import { isFixed, plain, prevalenceText } from '../../document/format.ts'
import type { BivariateName, Fit, HsrocName, Level, Status, SummaryName } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import { MODEL_NAMES, STRUCTURE_NAMES } from '../options/model.ts'
import type { Contrast, Estimates, Place, Summary } from './answer.ts'
import { categories } from './rows.ts'
import type { Group, Run } from './run.ts'

export const ARM_NAMES: Record<Arm, string> = { sensitivity: 'Sensitivity', specificity: 'Specificity' }

export const MEASURE_NAMES: Record<SummaryName, string> = {
  ...ARM_NAMES,
  dor: 'Diagnostic odds ratio',
  lrPositive: 'Positive likelihood ratio',
  lrNegative: 'Negative likelihood ratio',
}
export const MEASURES = Object.keys(MEASURE_NAMES) as SummaryName[]

export const RELATIVE_NAMES = {
  truePositiveOr: 'True positive odds ratio',
  trueNegativeOr: 'True negative odds ratio',
  sensitivity: 'Relative sensitivity',
  specificity: 'Relative specificity',
  dor: 'Relative DOR',
}
export const RELATIVES = Object.keys(RELATIVE_NAMES) as (keyof typeof RELATIVE_NAMES)[]

export const STATUS_NAMES: Record<Status, string> = {
  converged: 'Converged',
  boundary: 'On a boundary',
  separated: 'Separated',
  failed: 'Failed',
}

/** By the macro's name, RevMan's; each model's in RevMan's order. */
export const PARAMETER_LABELS = {
  hsroc: {
    alpha: 'Lambda',
    theta: 'Theta',
    beta: 'beta',
    s2ua: 'Var(accuracy)',
    s2ut: 'Var(threshold)',
  } satisfies Record<HsrocName, string>,
  bivariate: {
    msens: 'E(logitSe)',
    mspec: 'E(logitSp)',
    s2usens: 'Var(logitSe)',
    s2uspec: 'Var(logitSp)',
    covsesp: 'Cov(logits)',
    corr: 'Corr(logits)',
  } satisfies Record<BivariateName, string>,
}

/** RevMan's names for what it draws the regions from, in its order. */
export const REGION_LABELS: Record<keyof Level['region'], string> = {
  seLogitSe: 'SE(E(logitSe))',
  seLogitSp: 'SE(E(logitSp))',
  covEs: 'Cov(Es)',
  studies: 'Studies',
}

/** What a mean parameter or a random effect stands for. */
export const MEANINGS: Record<string, string> = {
  alpha: 'accuracy',
  theta: 'threshold',
  beta: 'shape',
  msens: 'logit sensitivity',
  mspec: 'logit specificity',
  ua: 'accuracy',
  ut: 'threshold',
  usens: 'logit sensitivity',
  uspec: 'logit specificity',
}

const ARM_OF: Record<string, Arm | undefined> = {
  sensitivity: 'sensitivity',
  truePositiveOr: 'sensitivity',
  msens: 'sensitivity',
  specificity: 'specificity',
  trueNegativeOr: 'specificity',
  mspec: 'specificity',
}

function restsOn(measure: string, arms: readonly Arm[]): boolean {
  const arm = ARM_OF[measure]
  return arm ? arms.includes(arm) : arms.length > 0
}

/** A measure that rests on both arms is poorly determined if either is. */
export function poorMark(level: Pick<Summary, 'poorlyDetermined'>, measure = 'both'): string {
  return restsOn(measure, level.poorlyDetermined) ? POOR_MARK : ''
}

export function summaryMark(estimates: Estimates, measure: SummaryName): string {
  if (!estimates[measure] || isFixed(estimates[measure])) return ''
  return estimates.separated.some((arm) => arm === measure) ? SEPARATED_MARK : poorMark(estimates, measure)
}

/** What tells the groups apart. The header of a column of tests, which the user did not choose, can be a paragraph. */
export function groupingName({ options, columns }: Run): string {
  return (options.byvar === null ? null : columns.by) ?? 'Test'
}

/** "CT", or for a continuous covariate "year = 2005". */
export function levelName(run: Run, { label }: Pick<Summary, 'label'>): string {
  if (label === null) return 'All studies'
  return run.options.cvtype === 'con' ? `${run.columns.covariate} = ${label}` : label
}

/** " for CT"; nothing in a basic fit. */
export function forLevel(run: Run, level: Pick<Summary, 'label'>): string {
  return level.label === null ? '' : ` for ${levelName(run, level)}`
}

/** " at 80% specificity", or " at 80% and 90% specificity"; nothing where no curve is read. */
export function placeClause(...places: Place[]): string {
  const values = places.flatMap(({ at }) => (at === null ? [] : prevalenceText(at)))
  return values.length > 0 ? ` at ${joined([...new Set(values)])} ${places[0].fixed}` : ''
}

/** "MRI vs CT". */
export function contrastName(run: Run, { level, versus }: Pick<Contrast, 'level' | 'versus'>): string {
  return `${levelName(run, { label: level })} vs ${versus}`
}

/** "HSROC model", or "bivariate model (no correlation)". */
export function modelName({ model, structure }: Pick<Fit, 'model' | 'structure'>): string {
  const simpler = structure === 'full' ? '' : ` (${STRUCTURE_NAMES[structure].toLowerCase()})`
  return `${MODEL_NAMES[model]} model${simpler}`
}

/** The macro's name, and the level that its number stands for: "alpha_cv1 (MRI)". */
export function parameterName(run: Run, group: Group, name: string): string {
  const number = /_(?:cv)?(\d+)$/.exec(name)?.[1]
  const label = number === undefined ? undefined : categories(run, group)[Number(number)]
  return label === undefined ? name : `${name} (${label})`
}

/** What the covariate acts on. A fit's own parameters would not tell: it lacks those that a separated level sends to infinity. */
export function effectsInWords({ design }: Group): string {
  const effects: string[] = design.effects
  return joined(Object.entries(MEANINGS).flatMap(([name, meaning]) => (effects.includes(name) ? meaning : [])))
}

/** What `Group.varianceTest` compares. */
export function varianceTestName({ design }: Group): string {
  return design.variances.likelihood === 'nested'
    ? 'shared against nested random effects (a conservative test)'
    : 'equal against unequal variances of the levels'
}

export function idOf(run: Run, group: Group, name: string): string {
  return `group${run.groups.indexOf(group) + 1}-${name}`
}

/** "95%". */
export function confidence(run: Run): string {
  return `${plain(100 * (1 - run.options.cialpha))}%`
}

/** "33 studies", or "33 studies for sensitivity and 1 for specificity". */
export function studiesByArm({ studies, studiesByArm: { sensitivity, specificity } }: Summary): string {
  const text = counted(sensitivity, 'study', 'studies')
  const isUniform = sensitivity === specificity && sensitivity === studies
  return isUniform ? text : `${text} for sensitivity and ${whole(specificity)} for specificity`
}
