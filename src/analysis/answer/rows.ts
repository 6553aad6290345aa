/** Facts about a group of studies that several sections and figures need. */
import { groupBy } from '../../common/group-by.ts'
import type { Entry } from '../../common/log.ts'
import { capitalised, isFixed } from '../../document/format.ts'
import { ARMS, countStudies, countStudiesByArm, sizeOf, tallyOf } from '../../engine/arms.ts'
import { exactProportion } from '../../engine/measures/exact.ts'
import type { AccuracyPair, Fit, FittedModel, Level, Regression } from '../../engine/results.ts'
import type { Arm, Structure, StudyRow } from '../../engine/types.ts'
import type { AnalysedRow, Exclusions } from '../selection/selected.ts'
import type { Group, Run } from './run.ts'

/** The fit that answers the user's question, even if it failed: the basic fit never stands in for a covariate's. */
export function mainFit(group: Group): Fit | null {
  return group.covariate ?? group.basic
}

/** The main fit, or the basic one if its failure is why the main one was never tried. */
export function decisiveFit(group: Group): Fit | null {
  return group.covariate?.failure === 'basic-failed' ? group.basic : mainFit(group)
}

/** The adjusted model, if it could be fitted. Its results then lead. */
export function adjustedFit({ regression }: Pick<Group, 'regression'>): Regression | null {
  return regression && !regression.failure ? regression : null
}

/** The maximum likelihood fit that the summaries come from. */
export function summaryFit(group: Group): FittedModel | null {
  return adjustedFit(group) ?? mainFit(group)
}

export function adjustersOf({ terms }: Regression): string[] {
  return [
    ...new Set(terms.flatMap(({ factors }) => factors.filter(({ place }) => place > 0).map(({ column }) => column))),
  ]
}

export const FIT_ROLES = ['basic', 'covariate', 'regression'] as const

export function roleOf(group: Group, fit: FittedModel): (typeof FIT_ROLES)[number] {
  return FIT_ROLES.find((role) => group[role] === fit) ?? 'basic'
}

/** The fits that the report shows, the basic one first. */
export function reportedFits(run: Run, { basic, covariate }: Group): Fit[] {
  return [run.options.incbasic || !covariate ? basic : null, covariate].filter((fit) => fit !== null)
}

/** The levels of a categorical covariate, the reference first. They come from the rows, as a failed fit has none; one alone is no covariate. */
export function categories(run: Run, group: Group): string[] {
  if (run.options.cvtype === 'con') return []
  const rows = group.rows.toSorted((a, b) => (a.covariate ?? 0) - (b.covariate ?? 0))
  const labels = [...new Set(rows.flatMap((row) => row.level ?? []))]
  return labels.length > 1 ? labels : []
}

/** The rows of a categorical covariate's level. Any other summary is of all the rows. */
export function rowsOfLevel(run: Run, group: Group, label: string | null): AnalysedRow[] {
  return label === null || run.options.cvtype === 'con' ? group.rows : group.rows.filter((row) => row.level === label)
}

/** The studies of the arm that has fewer. An arm that no study gives has no summary, and does not count. */
export function fewestStudies(rows: readonly StudyRow[]): number {
  return Math.min(countStudies(rows), ...Object.values(countStudiesByArm(rows)).filter((count) => count > 0))
}

/** The studies that give more than one level of the covariate. */
export function directStudies(run: Run, group: Group): number {
  if (categories(run, group).length === 0) return 0
  const studies = [...groupBy(group.rows, (row) => row.study).values()]
  return studies.filter((rows) => rows.some((row) => row.level !== rows[0].level)).length
}

/** How many studies are among both sets of rows. */
export function studiesOfBoth(first: readonly StudyRow[], second: readonly StudyRow[]): number {
  return countStudies(first) + countStudies(second) - countStudies([...first, ...second])
}

/** Whether the levels are different tests, so that a summary of them all together would mean nothing. */
export function comparesTests(run: Run, group: Group): boolean {
  const tests = [...groupBy(group.rows, (row) => row.test).values()]
  const isOneLevel = (rows: AnalysedRow[]): boolean => rows.every((row) => row.level === rows[0].level)
  return categories(run, group).length > 0 && tests.length > 1 && tests.every(isOneLevel)
}

/** Whether the answer also gives the summary of the model without the covariate. */
export function showsPooled(run: Run, group: Group): boolean {
  return run.options.incbasic && !comparesTests(run, group)
}

/** A run stored by release 1.0.0 does not say which of its groups an exclusion touched. */
export function exclusionsOf(run: Run, group: Group): Exclusions {
  if (group.leading) return group.leftOut ?? { studies: [], rules: [], lackedCovariate: false }
  const lackedCovariate = warningsAbout(run, null).some((entry) => entry.code === 'missing-covariate')
  return { studies: run.options.exclude, rules: run.options.excludeif, lackedCovariate }
}

export function hasRandomEffects(structure: Structure): boolean {
  return structure !== 'fixed' && structure !== 'symmetric-fixed'
}

/** The arms whose variance the model sets to zero, and does not estimate. */
export function assumedConstant({ bivariate }: Level): Arm[] {
  const variances = { sensitivity: bivariate.s2usens, specificity: bivariate.s2uspec }
  return ARMS.filter((arm) => isFixed(variances[arm]))
}

export function armCounts(row: StudyRow, arm: Arm): { correct: number; total: number } {
  const tally = tallyOf(row, arm)
  return { correct: tally.right, total: sizeOf(tally) }
}

/** Whether the row gives both sensitivity and specificity. */
export function isWhole(row: StudyRow): boolean {
  return row.tp + row.fn > 0 && row.fp + row.tn > 0
}

export function participants(rows: StudyRow[]): number {
  return rows.reduce((total, row) => total + row.tp + row.fp + row.fn + row.tn, 0)
}

/** A study's own sensitivity and specificity, with exact limits. */
export function observed(run: Run, row: StudyRow): AccuracyPair {
  const exact = (arm: Arm): AccuracyPair[Arm] => {
    const { correct, total } = armCounts(row, arm)
    return exactProportion(correct, total, run.options.cialpha)
  }
  return { sensitivity: exact('sensitivity'), specificity: exact('specificity') }
}

/** Whether some study has more than one row, so that its people may be counted twice. */
export function hasRepeats(group: Group): boolean {
  return group.rows.length > group.studies
}

/** The warnings, errors and failures that concern a group, or with null those that concern the whole run. */
export function warningsAbout(run: Run, group: Group | null): Entry[] {
  return run.log.filter((entry) => entry.level !== 'note' && (entry.group ?? null) === (group?.by ?? null))
}

export function isPoorlyDetermined(fit: Fit): boolean {
  return fit.levels.some((level) => level.poorlyDetermined.length > 0)
}

/** Why a group has nothing that rests on a summary; null if it has a summary. */
export function whyNoSummary(group: Group): string | null {
  const fit = mainFit(group)
  if (!fit)
    return `This needs a meta-analysis, and there is ${group.studies === 1 ? 'only one study' : 'none for this group'}.`
  return fit.status === 'failed' ? 'This needs a fitted model, and the model failed.' : null
}

/** With both arms separated at every level, there is nothing left to model. */
export function isOnlyPooled({ status, levels }: FittedModel): boolean {
  return status === 'separated' && levels.every((level) => level.separated.length === ARMS.length)
}

export function isRandom(fit: FittedModel): boolean {
  return hasRandomEffects(fit.structure) && !isOnlyPooled(fit)
}

/** "Threshold 25", for example. */
export function extrasOf({ extra = {} }: AnalysedRow): string[] {
  return Object.entries(extra).map(([name, value]) => `${capitalised(name)} ${value}`)
}
