import type { OptionValues } from '../../analysis/options/spec.ts'
import { givenOptions } from '../../data/reading.ts'
import { readIdentified } from '../../data/row-identity.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'

const known = new WeakMap<DataSet, Map<string, StudyTable | null>>()

/** Null if it cannot be read. Analyses mostly read their data alike, and a large sheet is slow to read. */
export function tableIn(dataSet: DataSet, values: OptionValues): StudyTable | null {
  const given = givenOptions(values)
  const key = JSON.stringify(given)
  const tables = known.get(dataSet) ?? new Map<string, StudyTable | null>()
  if (!tables.has(key)) known.set(dataSet, tables.set(key, readIdentified(dataSet, given).table))
  return tables.get(key) ?? null
}
