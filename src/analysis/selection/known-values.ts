/** The values that a condition may name. A plan asks for each of them in turn, so they are indexed once for a table. */
import { groupBy } from '../../common/group-by.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import { labelKey } from '../../data/records/spellings.ts'
import type { StudyTable } from '../../data/table.ts'
import { distinctValues } from './columns.ts'

export interface KnownValues {
  /** The column's own, and then any tests that a review lists but that have no rows. */
  all: readonly string[]
  /** The most that one value has. */
  mostBars: number
  /** Those that differ from `label` only in case or spacing, or that are this number. */
  like(label: string, number: number | null): string[]
}

const indexed = new WeakMap<StudyTable, KnownValues[]>()

function indexOf(table: StudyTable, column: number): KnownValues {
  const listedTests = (column === table.testColumn && table.listedTests) || []
  const all = [...new Set([...distinctValues(table, column), ...listedTests])]
  const byKey = groupBy([...all.keys()], (at) => labelKey(all[at]))
  const byNumber = groupBy([...all.keys()], (at) => parseNumber(all[at], table.decimalMark))
  byNumber.delete(null)
  return {
    all,
    mostBars: all.reduce((most, value) => Math.max(most, value.split('|').length - 1), 0),
    like(label, number) {
      const places = new Set([...(byKey.get(labelKey(label)) ?? []), ...(byNumber.get(number) ?? [])])
      return [...places].sort((a, b) => a - b).map((at) => all[at])
    },
  }
}

export function knownValues(table: StudyTable, column: number): KnownValues {
  const columns = indexed.get(table) ?? []
  indexed.set(table, columns)
  return (columns[column] ??= indexOf(table, column))
}
