/** A row's identity, which is neither its name nor its place. Judgements, ticks and accepted doubts hang on it. */
import { groupBy } from '../common/group-by.ts'
import { readStudies } from './read-studies.ts'
import type { Reading, ReadOptions } from './reading.ts'
import type { DataSet, StudyRecord, StudyTable } from './table.ts'

/** Gives identities that no row has had, in any project. */
export function idMaker(): () => string {
  const batch = [...crypto.getRandomValues(new Uint32Array(2))].map((number) => number.toString(36)).join('')
  let made = 0
  return () => `${batch}.${made++}`
}

export function withIds(dataSet: DataSet, newId = idMaker()): DataSet {
  return { ...dataSet, sheets: dataSet.sheets.map((sheet) => ({ ...sheet, ids: sheet.cells.map(newId) })) }
}

/** `idOf` is given a record of the table. */
export function identified(table: StudyTable, idOf: (record: StudyRecord) => string | undefined): StudyTable {
  const byRow = groupBy(table.records, ({ row }) => row)
  const records = table.records.map((record) => {
    const own = byRow.get(record.row) ?? []
    return { ...record, id: idOf(record), ...(own.length > 1 && { part: `${own.indexOf(record) + 1}/${own.length}` }) }
  })
  return { ...table, records }
}

/** As `readStudies`, with the sheet's name and each record's identity. */
export function readIdentified(dataSet: DataSet, options: ReadOptions = {}): Reading {
  const reading = readStudies(dataSet, options)
  if (!reading.table) return reading
  const { name, ids } = dataSet.sheets[reading.sheet]
  const table = { ...reading.table, sheet: name }
  return { ...reading, table: ids ? identified(table, ({ row }) => ids[row - 1]) : table }
}

/** Names one 2x2 table, wherever its row has moved. */
export function recordKey({ id, row, part }: StudyRecord): string {
  return [id ?? row, part].filter(Boolean).join(' ')
}

/** What a row without a name is called. It says only where the row was. */
export function isPlaceName(study: string): boolean {
  return /^Row \d+$/.test(study)
}
