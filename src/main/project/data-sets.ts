/** A project's data sets. */
import { isDeepStrictEqual } from 'node:util'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { InputError } from '../../common/input-error.ts'
import type { DataSetItem } from '../../contract/views.ts'
import { sheetsRead, withoutSpareSheets } from '../../data/kept-sheets.ts'
import { withIds } from '../../data/row-identity.ts'
import type { DataSet, Sheet } from '../../data/table.ts'
import { pack, unpack } from './content.ts'
import { followInAnalyses } from './follow-change.ts'
import { freeName, insert, rowOf, update } from './items.ts'
import type { Places, Store } from './places.ts'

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

/** All but what has a column of its own, so that a field added to `DataSet` is stored too. */
function columnsOf(dataSet: DataSet, places: Places): Omit<DataSetRow, 'edits'> {
  const content = pack({ ...dataSet, name: undefined, path: undefined, kind: undefined })
  return { path: dataSet.path && places.hide(dataSet.path), kind: dataSet.kind, content }
}

export function listDataSets(store: Store): DataSetItem[] {
  const items = store.prepare<[], DataSetItem>('SELECT id, name, path, kind, edits FROM data_sets ORDER BY id').all()
  return items.map((item) => ({ ...item, path: item.path && store.places.find(item.path) }))
}

export function readDataSet(store: Store, id: number): DataSet {
  const { name, path, kind, content } = rowOf<DataSetRow>(store, 'dataSet', id)
  return { ...unpack<DataSet>(content), name, path: path && store.places.find(path), kind }
}

function sameSheet({ sheets }: DataSet, { name, cells }: Sheet): Sheet | undefined {
  return sheets.find((sheet) => sheet.name === name && isDeepStrictEqual(sheet.cells, cells))
}

/** The stored data set that is this file, unchanged, with the sheet that `values` read. */
export function findDataSet(store: Store, file: DataSet, values: OptionValues): number | undefined {
  return listDataSets(store).find(({ id, path }) => {
    if (path !== file.path) return false
    const stored = readDataSet(store, id)
    const read = file.sheets.length > 1 ? sheetsRead(file, [values]) : []
    return stored.sheets.every((sheet) => sameSheet(file, sheet)) && read.every((sheet) => sameSheet(stored, sheet))
  })?.id
}

/** A file's data with the identities that its rows have in the project. */
export function withStoredIds(file: DataSet, stored: DataSet): DataSet {
  return { ...file, sheets: file.sheets.map((sheet) => ({ ...sheet, ids: sameSheet(stored, sheet)?.ids })) }
}

/** `ways` are the options of the runs or calls that have asked for these data. */
export function addDataSet(store: Store, source: Source, ways?: OptionValues[]): number {
  const dataSet = withIds(withoutSpareSheets(source.dataSet, ways))
  return insert(store, 'dataSet', {
    name: freeName(store, 'dataSet', dataSet.name),
    ...columnsOf(dataSet, store.places),
    original: source.original ?? null,
  })
}

/** The id of the data set that already holds just this, or else of a new one. `values` are to be run on it. */
export function ensureDataSet(store: Store, source: Source, values: OptionValues = {}): number {
  return findDataSet(store, source.dataSet, values) ?? addDataSet(store, source, [values])
}

/** `change` is given the data set as it is. Returns the new version. */
export function changeDataSet(store: Store, id: number, change: (before: DataSet) => DataChange): number {
  const { edits, path: stored } = rowOf<DataSetRow>(store, 'dataSet', id)
  const before = readDataSet(store, id)
  const { dataSet, original, version = edits } = change(before)
  if (version !== edits)
    throw new InputError('stale-edit', `"${before.name}" has been changed in another window in the meantime.`)
  update(store, 'dataSet', id, {
    ...columnsOf(dataSet, store.places),
    ...(dataSet.path === before.path && { path: stored }),
    ...(original !== undefined && { original }),
    edits: edits + 1,
  })
  followInAnalyses(store, id, before, dataSet)
  return edits + 1
}
