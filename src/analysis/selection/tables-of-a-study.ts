/** Whether a study's tables can be the same people at different thresholds. */
import { groupBy } from '../../common/group-by.ts'
import { warning, type Entry } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { rowList } from '../../data/wording.ts'
import { ARMS } from '../../engine/arms.ts'
import { extent } from '../../engine/maths/statistics.ts'
import type { ThresholdAxis, ThresholdRow } from '../../engine/thresholds/results.ts'
import type { Arm } from '../../engine/types.ts'
import type { AnalysedRow } from './selected.ts'

export type Row = AnalysedRow & ThresholdRow

const CELLS = {
  sensitivity: { positive: 'tp', negative: 'fn', people: 'with the condition (TP + FN)' },
  specificity: { positive: 'fp', negative: 'tn', people: 'without the condition (FP + TN)' },
} as const

function totalOf(row: AnalysedRow, arm: Arm): number {
  return row[CELLS[arm].positive] + row[CELLS[arm].negative]
}

function withArm(study: readonly Row[], arm: Arm): Row[] {
  return study.filter((row) => totalOf(row, arm) > 0)
}

function neighbours(rows: readonly Row[]): [Row, Row][] {
  return rows.slice(1).map((row, index) => [rows[index], row])
}

/** "rows 3 and 6 (Birch 2012)". */
function placeOf(rows: readonly Row[]): string {
  return `${rowList(rows.map(({ row }) => row).sort((a, b) => a - b))} (${rows[0].study})`
}

/** Here and below, `study` holds one study's rows by ascending threshold. */
export function repeatedThresholds(study: readonly Row[]): string[] {
  const repeats = [...groupBy(study, (row) => row.threshold).values()].filter((rows) => rows.length > 1)
  return repeats.map((rows) => {
    const cure = rows.some((row) => row.test !== rows[0].test)
      ? 'The rows are of different tests: choose one (test).'
      : 'Keep one row, or give different cohorts different names.'
    return `${placeOf(rows)}: the threshold ${rows[0].threshold} is repeated. ${cure}`
  })
}

/** Counts worked out from percentages are often out by one. */
export function unequalTotals(study: readonly Row[]): string[] {
  return ARMS.flatMap((arm) => {
    const rows = withArm(study, arm)
    const [least, most] = extent(rows.map((row) => totalOf(row, arm)))
    if (!(most - least > 1)) return []
    const ends = [least, most].flatMap((total) => rows.find((row) => totalOf(row, arm) === total) ?? [])
    return `${placeOf(ends)}: there are ${least} people ${CELLS[arm].people} at the threshold ${ends[0].threshold}, but ${most} at ${ends[1].threshold}. Each threshold of a study must count the same people: correct the counts, or give different cohorts different names.`
  })
}

/** As a threshold rises, it can only lose positives if high values are positive, and only gain them if low ones are. */
export function disorderedCounts(study: readonly Row[], positive: ThresholdAxis['positive']): string[] {
  return ARMS.flatMap((arm) => {
    const cell = CELLS[arm].positive
    const pairs = neighbours(withArm(study, arm))
    const wrong = pairs.find(([low, high]) => (positive === 'high' ? high[cell] > low[cell] : high[cell] < low[cell]))
    if (!wrong) return []
    const [low, high] = wrong
    const [moves, fewer] = positive === 'high' ? ['rises', 'more'] : ['falls', 'fewer']
    return `${placeOf(wrong)}: ${cell.toUpperCase()} ${moves} from ${low[cell]} at the threshold ${low.threshold} to ${high[cell]} at ${high.threshold}. When ${positive} values are positive, a higher threshold cannot give ${fewer} positive results.`
  })
}

/** The commonest total, or the larger in a tie; and never fewer people than tested positive. */
function usualTotal(rows: readonly Row[], arm: Arm): number {
  const byTotal = [...groupBy(rows, (row) => totalOf(row, arm))]
  const [[commonest]] = byTotal.sort(([a, rowsOfA], [b, rowsOfB]) => rowsOfB.length - rowsOfA.length || b - a)
  return rows.reduce((total, row) => Math.max(total, row[CELLS[arm].positive]), commonest)
}

/** Keeps the positives of rows whose total is out by one, and changes their negatives, with a warning. */
export function evenTotals(studies: readonly Row[][]): Entry[] {
  const changes: string[] = []
  for (const study of studies) {
    for (const arm of ARMS) {
      const rows = withArm(study, arm)
      const total = rows.length > 0 ? usualTotal(rows, arm) : 0
      const uneven = rows.filter((row) => totalOf(row, arm) !== total)
      for (const row of uneven) row[CELLS[arm].negative] = total - row[CELLS[arm].positive]
      if (uneven.length > 0) changes.push(`${total} people ${CELLS[arm].people} in ${placeOf(uneven)}`)
    }
  }
  if (changes.length === 0) return []
  const message = `A study's total differs by one between its thresholds. The positive results were kept, and the study's usual total was used: ${abridged(changes)}.`
  return [warning('total-adjusted', message, "Check these counts against the study's report.")]
}
