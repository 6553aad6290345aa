/** From each study's tables to its people between neighbouring thresholds. */
import { groupBy } from '../../common/group-by.ts'
import { byArm, sizeOf, tallyOf } from '../arms.ts'
import type { Arm } from '../types.ts'
import { placeOf, type Axis } from './axis.ts'
import type { ThresholdAxis, ThresholdRow } from './results.ts'

/** One arm of one study. */
export interface Intervals {
  /** Of its thresholds, ascending. */
  places: number[]
  /** How many people lie above each. */
  above: number[]
  total: number
}

/** 1 if the arm's people are classed rightly when their value is above the threshold, and -1 if below. */
export function signOf({ positive }: ThresholdAxis, arm: Arm): number {
  return (arm === 'sensitivity') === (positive === 'high') ? 1 : -1
}

/** People below the first threshold, between each pair, and above the last. */
export function cellsOf({ above, total }: Intervals): number[] {
  return [total, ...above].map((count, index) => count - (above[index] ?? 0))
}

function intervalsOf(sorted: readonly ThresholdRow[], arm: Arm, axis: Axis): Intervals {
  const rows = sorted.filter((row) => sizeOf(tallyOf(row, arm)) > 0)
  const tallies = rows.map((row) => tallyOf(row, arm))
  const intervals = {
    places: rows.map((row) => placeOf(axis, row.threshold)),
    above: tallies.map(({ right, wrong }) => (signOf(axis, arm) > 0 ? right : wrong)),
    total: tallies.length > 0 ? sizeOf(tallies[0]) : 0,
  }
  const isOrdered = cellsOf(intervals).every((count) => count >= 0) && new Set(intervals.places).size === rows.length
  if (!isOrdered || tallies.some((tally) => sizeOf(tally) !== intervals.total)) {
    throw new RangeError(`The tables of ${rows[0].study} are not of the same people at different thresholds.`)
  }
  return intervals
}

/** Each study's rows, by ascending threshold. */
export function rowsByStudy<Row extends { study: string; threshold: number }>(rows: readonly Row[]): Row[][] {
  const studies = [...groupBy(rows, ({ study }) => study).values()]
  return studies.map((own) => own.toSorted((a, b) => a.threshold - b.threshold))
}

export function intervalsByStudy(rows: readonly ThresholdRow[], axis: Axis): Record<Arm, Intervals>[] {
  return rowsByStudy(rows).map((own) => byArm((arm) => intervalsOf(own, arm, axis)))
}
