import { extent } from './maths/statistics.ts'
import type { Interval } from './results.ts'
import type { Arm, StudyRow } from './types.ts'

export const ARMS = ['sensitivity', 'specificity'] as const

/** People whom the test classed rightly and wrongly. */
export interface Tally {
  right: number
  wrong: number
}

export function tallyOf(row: StudyRow, arm: Arm): Tally {
  return arm === 'sensitivity' ? { right: row.tp, wrong: row.fn } : { right: row.tn, wrong: row.fp }
}

export function pooled(rows: readonly StudyRow[], arm: Arm): Tally {
  const total = { right: 0, wrong: 0 }
  for (const row of rows) {
    const { right, wrong } = tallyOf(row, arm)
    total.right += right
    total.wrong += wrong
  }
  return total
}

/** The tallies of the rows that have somebody in this arm. */
export function talliesOf(rows: readonly StudyRow[], arm: Arm): Tally[] {
  return rows.map((row) => tallyOf(row, arm)).filter((tally) => sizeOf(tally) > 0)
}

export function sizeOf({ right, wrong }: Tally): number {
  return right + wrong
}

/** The proportion is 0 or 1, or there is nobody: its logit has no finite estimate. */
export function isExtreme({ right, wrong }: Tally): boolean {
  return right === 0 || wrong === 0
}

/** For starting values only. */
export function empiricalLogit({ right, wrong }: Tally): number {
  return Math.log((right + 0.5) / (wrong + 0.5))
}

export function byArm<Value>(valueOf: (arm: Arm, index: number) => Value): Record<Arm, Value> {
  return { sensitivity: valueOf('sensitivity', 0), specificity: valueOf('specificity', 1) }
}

export function countStudies(rows: readonly Pick<StudyRow, 'study'>[]): number {
  return new Set(rows.map((row) => row.study)).size
}

/** The distinct studies that have somebody in each arm. */
export function countStudiesByArm(rows: readonly StudyRow[]): Record<Arm, number> {
  return byArm((arm) => countStudies(rows.filter((row) => sizeOf(tallyOf(row, arm)) > 0)))
}

/** The least and greatest of the rows' own proportions; null if nobody is in this arm. */
export function observedRange(rows: readonly StudyRow[], arm: Arm): Interval | null {
  const [lower, upper] = extent(talliesOf(rows, arm).map((tally) => tally.right / sizeOf(tally)))
  return lower <= upper ? { lower, upper } : null
}

export function otherArm(arm: Arm): Arm {
  return arm === 'sensitivity' ? 'specificity' : 'sensitivity'
}

/** The studies of the arm that has fewer. An arm that no study gives has no summary, and does not count. */
export function fewestStudies(rows: readonly StudyRow[]): number {
  return Math.min(countStudies(rows), ...Object.values(countStudiesByArm(rows)).filter((count) => count > 0))
}
