/** What the rows of a group tell without any model. */
import { groupBy } from '../../common/group-by.ts'
import type { Entry } from '../../common/log.ts'
import { withUnit } from '../../data/cells/threshold.ts'
import { capitalised } from '../../document/format.ts'
import { byArm, sizeOf, tallyOf } from '../../engine/arms.ts'
import { sum } from '../../engine/maths/statistics.ts'
import { exactProportion } from '../../engine/measures/exact.ts'
import { countPairedStudies, studiesOfBoth } from '../../engine/network/links.ts'
import type { AccuracyPair } from '../../engine/results.ts'
import type { Arm, StudyRow } from '../../engine/types.ts'
import { totalOf } from '../selection/people.ts'
import type { AnalysedRow, Exclusions } from '../selection/selected.ts'
import type { Group, Run } from './run.ts'

export function inLevelOrder(rows: AnalysedRow[]): AnalysedRow[] {
  return rows.toSorted((a, b) => (a.covariate ?? 0) - (b.covariate ?? 0))
}

/** The levels of a categorical covariate, the reference first. They come from the rows, as a failed fit has none; one alone is no covariate. */
export function categories(run: Run, group: Group): string[] {
  if (run.options.cvtype === 'con') return []
  const labels = [...new Set(inLevelOrder(group.rows).flatMap((row) => row.level ?? []))]
  return labels.length > 1 ? labels : []
}

/** The rows of a categorical covariate's level. Any other summary is of all the rows. */
export function rowsOfLevel(run: Run, group: Group, label: string | null): AnalysedRow[] {
  return label === null || run.options.cvtype === 'con' ? group.rows : group.rows.filter((row) => row.level === label)
}

/** The studies that give more than one level of the covariate. */
export function directStudies(run: Run, group: Group): number {
  return categories(run, group).length > 0 ? countPairedStudies(group.rows) : 0
}

/** The same, of two levels. */
export function studiesOfPair(run: Run, group: Group, level: string | null, versus: string | null): number {
  if (run.options.cvtype === 'con') return 0
  return studiesOfBoth(rowsOfLevel(run, group, level), rowsOfLevel(run, group, versus))
}

/** Whether the levels are different tests, so that a summary of them all together would mean nothing. */
export function comparesTests(run: Run, group: Group): boolean {
  const tests = [...groupBy(group.rows, (row) => row.test).values()]
  const isOneLevel = (rows: AnalysedRow[]): boolean => rows.every((row) => row.level === rows[0].level)
  return categories(run, group).length > 0 && tests.length > 1 && tests.every(isOneLevel)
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
  return sum(rows.map(totalOf))
}

/** A study's own sensitivity and specificity, with exact limits. */
export function observed(run: Run, row: StudyRow): AccuracyPair {
  return byArm((arm) => {
    const { correct, total } = armCounts(row, arm)
    return exactProportion(correct, total, run.options.cialpha)
  })
}

/** Whether some study has more than one row, so that its people may be counted twice. */
export function hasRepeats(group: Group): boolean {
  return group.rows.length > group.studies
}

/** The warnings, errors and failures that concern a group, or with null those that concern the whole run. */
export function warningsAbout(run: Run, group: Group | null): Entry[] {
  const by = group?.by ?? null
  return run.log.filter((entry) => (entry.group ?? null) === by && entry.level !== 'note')
}

/** "Threshold 25", for example. */
export function extrasOf({ extra = {} }: AnalysedRow): string[] {
  const { unit, ...others } = extra
  return Object.entries(others).map(([name, value]) => `${capitalised(name)} ${withUnit(value, unit?.toString())}`)
}

export function exclusionsOf({ leftOut }: Group): Exclusions {
  return leftOut ?? { studies: [], rules: [], lackedCovariate: false }
}
