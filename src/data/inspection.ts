import type { Entry } from '../common/log.ts'
import { sum } from '../engine/maths/statistics.ts'
import { countJudgements, readQuality, type DomainCounts } from './quality/quality.ts'
import { COUNT_NAMES } from './reading.ts'
import { slipWarnings } from './slips/warnings.ts'
import type { BadCell, CountName, DataSet, StudyRecord, StudyTable } from './table.ts'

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
  const sound = records.filter(({ badCells }) => badCells.length === 0)
  const isWhole = (record: StudyRecord): boolean => COUNT_NAMES.every((name) => record[name] !== null)
  const whole = sound.filter(isWhole)
  const total = (name: CountName): number => sum(whole.map((record) => record[name] ?? 0))
  const badCells = records.flatMap((record) => record.badCells)
  return {
    tables: whole.length,
    totals: { tp: total('tp'), fp: total('fp'), fn: total('fn'), tn: total('tn') },
    studies: [...new Set(records.map(({ study }) => study))],
    tests: [...new Set(records.flatMap(({ test }) => test ?? []))],
    columns,
    incompleteRows: [...new Set(sound.filter((record) => !isWhole(record)).map(({ row }) => row))],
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
