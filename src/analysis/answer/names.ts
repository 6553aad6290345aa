/** What things are called, and the marks that follow a doubtful estimate. */
import { counted, joined, whole } from '../../common/wording.ts'
import { POOR_MARK, SEPARATED_MARK } from '../../document/blocks.ts'
import { plain } from '../../document/format.ts'
import { countStudies, countStudiesByArm } from '../../engine/arms.ts'
import type {
  BivariateName,
  Comparison,
  Fit,
  HsrocName,
  LeftOut,
  Level,
  Status,
  SummaryName,
} from '../../engine/results.ts'
import type { Arm, StudyRow } from '../../engine/types.ts'
import { categories } from './rows.ts'
import type { Options } from '../options/spec.ts'
import { effectsOf, isNested, MODEL_NAMES, STRUCTURE_NAMES } from '../options/model.ts'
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
export function poorMark(level: Pick<Level, 'poorlyDetermined'>, measure = 'both'): string {
  return restsOn(measure, level.poorlyDetermined) ? POOR_MARK : ''
}

export function summaryMark(
  level: Pick<Level, 'summary' | 'separated' | 'poorlyDetermined'>,
  measure: SummaryName,
): string {
  if (!level.summary[measure]) return ''
  return level.separated.some((arm) => arm === measure) ? SEPARATED_MARK : poorMark(level, measure)
}

/** A refit is doubtful in its own right, or because the fit that it is compared with is. */
export function leftOutMark(fit: Fit, { levels }: LeftOut, index: number, arm: Arm): string {
  if (!levels[index]?.[arm]) return ''
  return poorMark(levels[index], arm) || poorMark(fit.levels[index], arm)
}

export function pairMark(
  levels: Pick<Level, 'poorlyDetermined'>[],
  pair: Pick<Comparison, 'level' | 'against'>,
  measure: string,
): string {
  return poorMark(levels[pair.level], measure) || poorMark(levels[pair.against], measure)
}

/** What tells the groups apart. The header of a column of tests, which the user did not choose, can be a paragraph. */
export function groupingName({ options, columns }: Run): string {
  return (options.byvar === null ? null : columns.by) ?? 'Test'
}

/** "CT", or for a continuous covariate "year = 2005". */
export function levelName(run: Run, { label }: Pick<Level, 'label'>): string {
  if (label === null) return 'All studies'
  return run.options.cvtype === 'con' ? `${run.columns.covariate} = ${label}` : label
}

/** " for CT"; nothing in a basic fit. */
export function forLevel(run: Run, level: Pick<Level, 'label'>): string {
  return level.label === null ? '' : ` for ${levelName(run, level)}`
}

export function comparisonName(
  run: Run,
  levels: Pick<Level, 'label'>[],
  pair: Pick<Comparison, 'level' | 'against'>,
): string {
  return `${levelName(run, levels[pair.level])} vs ${levels[pair.against].label}`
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
export function effectsInWords({ options }: Run): string {
  const effects: string[] = effectsOf(options)
  return joined(Object.entries(MEANINGS).flatMap(([name, meaning]) => (effects.includes(name) ? meaning : [])))
}

/** What `Group.varianceTest` compares. */
export function varianceTestName(options: Options): string {
  return isNested(options)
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
export function studiesByArm(rows: readonly StudyRow[]): string {
  const { sensitivity, specificity } = countStudiesByArm(rows)
  const studies = counted(sensitivity, 'study', 'studies')
  const isUniform = sensitivity === specificity && sensitivity === countStudies(rows)
  return isUniform ? studies : `${studies} for sensitivity and ${whole(specificity)} for specificity`
}
