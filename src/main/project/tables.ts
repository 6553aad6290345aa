import type { OptionValues } from '../../analysis/options/spec.ts'
import { getOrInsert } from '../../common/get-or-insert.ts'
import { requireTable } from '../../data/read-studies.ts'
import { givenOptions } from '../../data/reading.ts'
import { readIdentified } from '../../data/row-identity.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'

const known = new WeakMap<DataSet, Map<string, StudyTable | null>>()

/** Null if it cannot be read. Analyses mostly read their data alike, and a large sheet is slow to read. */
export function tableIn(dataSet: DataSet, values: OptionValues): StudyTable | null {
  const given = givenOptions(values)
  const tables = getOrInsert(known, dataSet, () => new Map())
  return getOrInsert(tables, JSON.stringify(given), () => readIdentified(dataSet, given).table)
}

/** The same, or an error that says why it cannot be read. */
export function requireTableIn(dataSet: DataSet, values: OptionValues): StudyTable {
  return tableIn(dataSet, values) ?? requireTable(dataSet, values)
}
