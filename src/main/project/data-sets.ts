/** A project's data sets. A change to one also changes what its analyses' options must call its studies and values. */
import { isDeepStrictEqual } from 'node:util'
import type { Database } from 'better-sqlite3'
import { type Anchor, anchorOf, follow, namesData } from '../../analysis/answer/follow-data.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { InputError } from '../../common/input-error.ts'
import type { DataSetItem } from '../../contract/views.ts'
import { findSheet } from '../../data/find-sheet.ts'
import { sheetsRead, withoutSpareSheets } from '../../data/kept-sheets.ts'
import { givenOptions } from '../../data/reading.ts'
import { pairSheets } from '../../data/reloading.ts'
import { readIdentified, withIds } from '../../data/row-identity.ts'
import type { DataSet, Sheet, StudyTable } from '../../data/table.ts'
import { pack, unpack } from './content.ts'
import { freeName, insert, rowOf } from './items.ts'
import type { Places } from './places.ts'

/** A data set to be stored, with the bytes that it was decoded from if it is text. */
export interface Source {
  dataSet: DataSet
  original?: Uint8Array
}

export interface DataChange {
  dataSet: DataSet
  /** Left out, the stored bytes stay. */
  original?: Uint8Array | null
  /** The version that it changes, unless it replaces whatever is there. */
  version?: number
}

type DataSetRow = Pick<DataSet, 'path' | 'kind'> & { content: Buffer; edits: number }
type AnalysisRow = { id: number; options: Buffer; inherited: Buffer | null; anchor: Buffer | null }

/** All but what has a column of its own, so that a field added to `DataSet` is stored too. */
function columnsOf(dataSet: DataSet, places: Places): Omit<DataSetRow, 'edits'> {
  const content = pack({ ...dataSet, name: undefined, path: undefined, kind: undefined })
  return { path: dataSet.path && places.hide(dataSet.path), kind: dataSet.kind, content }
}

export function listDataSets(database: Database, places: Places): DataSetItem[] {
  const items = database.prepare<[], DataSetItem>('SELECT id, name, path, kind, edits FROM data_sets ORDER BY id').all()
  return items.map((item) => ({ ...item, path: item.path && places.find(item.path) }))
}

export function readDataSet(database: Database, places: Places, id: number): DataSet {
  const { name, path, kind, content } = rowOf<DataSetRow>(database, 'dataSet', id)
  return { ...unpack<DataSet>(content), name, path: path && places.find(path), kind }
}

function sameSheet({ sheets }: DataSet, { name, cells }: Sheet): Sheet | undefined {
  return sheets.find((sheet) => sheet.name === name && isDeepStrictEqual(sheet.cells, cells))
}

/** The stored data set that is this file, unchanged, with the sheet that `values` read. */
export function findDataSet(
  database: Database,
  places: Places,
  file: DataSet,
  values: OptionValues,
): number | undefined {
  return listDataSets(database, places).find(({ id, path }) => {
    if (path !== file.path) return false
    const stored = readDataSet(database, places, id)
    const read = file.sheets.length > 1 ? sheetsRead(file, [values]) : []
    return stored.sheets.every((sheet) => sameSheet(file, sheet)) && read.every((sheet) => sameSheet(stored, sheet))
  })?.id
}

/** A file's data with the identities that its rows have in the project. */
export function withStoredIds(file: DataSet, stored: DataSet): DataSet {
  return { ...file, sheets: file.sheets.map((sheet) => ({ ...sheet, ids: sameSheet(stored, sheet)?.ids })) }
}

/** `ways` are the options of the runs or calls that have asked for these data. */
export function addDataSet(database: Database, places: Places, source: Source, ways?: OptionValues[]): number {
  const dataSet = withIds(withoutSpareSheets(source.dataSet, ways))
  return insert(database, 'dataSet', {
    name: freeName(database, 'dataSet', dataSet.name),
    ...columnsOf(dataSet, places),
    original: source.original ?? null,
  })
}

/** Analyses mostly read their data alike, and a large sheet is slow to read. */
function reader(dataSet: DataSet): (values: OptionValues) => StudyTable | null {
  const tables = new Map<string, StudyTable | null>()
  return (values) => {
    const key = JSON.stringify(givenOptions(values))
    if (!tables.has(key)) tables.set(key, readIdentified(dataSet, values).table)
    return tables.get(key) ?? null
  }
}

function withSheetFollowed(values: OptionValues, before: DataSet, after: DataSet): OptionValues {
  if (!values.sheet) return values
  const named = ({ sheets }: DataSet): Sheet => sheets[findSheet(sheets, String(values.sheet))]
  const now = pairSheets(before.sheets, after.sheets).get(named(before))
  return now && now !== named(after) ? { ...values, sheet: now.name } : values
}

function followInAnalyses(database: Database, id: number, before: DataSet, after: DataSet): void {
  const [then, now] = [before, after].map(reader)
  const update = database.prepare('UPDATE analyses SET options = ?, anchor = ? WHERE id = ?')
  for (const row of database.prepare<[number], AnalysisRow>('SELECT * FROM analyses WHERE data_set_id = ?').all(id)) {
    const old = unpack<OptionValues>(row.options)
    let values = withSheetFollowed(old, before, after)
    let anchor = row.anchor ? unpack<Anchor>(row.anchor) : undefined
    const inherited = row.inherited ? unpack<OptionValues>(row.inherited) : {}
    const earlier = (anchor || namesData(old)) && then({ ...inherited, ...old })
    if (earlier) anchor = anchorOf(old, earlier, anchor)
    const table = anchor && now({ ...withSheetFollowed(inherited, before, after), ...values })
    if (anchor && table) ({ values, anchor } = follow(values, anchor, table))
    update.run(pack(values), anchor ? pack(anchor) : null, row.id)
  }
}

/** Returns the new version. */
export function changeDataSet(
  database: Database,
  places: Places,
  id: number,
  change: (before: DataSet) => DataChange,
): number {
  const { edits, path: stored } = rowOf<DataSetRow>(database, 'dataSet', id)
  const before = readDataSet(database, places, id)
  const { dataSet, original, version = edits } = change(before)
  if (version !== edits)
    throw new InputError('stale-edit', `"${before.name}" has been changed in another window in the meantime.`)
  const { path, kind, content } = columnsOf(dataSet, places)
  database
    .prepare('UPDATE data_sets SET path = ?, kind = ?, content = ?, edits = edits + 1 WHERE id = ?')
    .run(dataSet.path === before.path ? stored : path, kind, content, id)
  if (original !== undefined) database.prepare('UPDATE data_sets SET original = ? WHERE id = ?').run(original, id)
  followInAnalyses(database, id, before, dataSet)
  return edits + 1
}
