import type { Entry } from '../common/log.ts'
import { countJudgements, readQuality, type DomainCounts } from './quality/quality.ts'
import { COUNT_NAMES } from './reading.ts'
import { slipWarnings } from './slips/warnings.ts'
import type { BadCell, CountName, DataSet, StudyTable } from './table.ts'

/** The JSON of `dta inspect`: add, never break. */
export interface Inspection {
  /** The rows that have all four counts. `totals` is over these. */
  tables: number
  totals: Record<CountName, number>
  /** Distinct, in the file's order. */
  studies: string[]
  tests: string[]
  columns: string[]
  /** The rows of the sheet that lack a count, without having a bad one. */
  incompleteRows: number[]
  badCells: BadCell[]
  /** Each study counts once, by its worst row. */
  quality: { tool: string; domains: DomainCounts[] } | null
  /** What was assumed, what looks like a slip, then an error for each bad cell. */
  log: Entry[]
}

export function inspect(table: StudyTable, qualityFile?: DataSet): Inspection {
  const { records, columns } = table
  const { quality, log } = readQuality(table, qualityFile)
  const totals = { tp: 0, fp: 0, fn: 0, tn: 0 }
  const incompleteRows = new Set<number>()
  let tables = 0
  for (const record of records) {
    if (record.badCells.length > 0) continue
    if (COUNT_NAMES.some((name) => record[name] === null)) incompleteRows.add(record.row)
    else {
      tables++
      for (const name of COUNT_NAMES) totals[name] += record[name] ?? 0
    }
  }
  const badCells = records.flatMap((record) => record.badCells)
  return {
    tables,
    totals,
    studies: [...new Set(records.map(({ study }) => study))],
    tests: [...new Set(records.flatMap(({ test }) => test ?? []))],
    columns,
    incompleteRows: [...incompleteRows],
    badCells,
    quality: quality && { tool: quality.tool, domains: countJudgements(quality) },
    log: [
      ...table.log,
      ...log,
      ...slipWarnings(records),
      ...badCells.map(({ message }): Entry => ({ level: 'error', code: 'bad-cell', message })),
    ],
  }
}
