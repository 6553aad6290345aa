/** Between the tables of `format.ts` and the program's own types. */
import { isDeepStrictEqual } from 'node:util'
import type { Database } from 'better-sqlite3'
import type { AuthoredForRun } from '../../analysis/answer/author-input.ts'
import { hasFailure, type Run } from '../../analysis/answer/run.ts'
import { upgradeRun } from '../../analysis/models/stored-run.ts'
import type { AnalysisItem, DataSetItem, RunItem, RunStatus, StoredRun } from '../../contract/views.ts'
import type { DataSet } from '../../data/table.ts'
import { pack, unpack } from './content.ts'
import { freeName, insert, rowOf } from './items.ts'

/** A data set to be stored, with the bytes that it was decoded from if it is text. */
export interface Source {
  dataSet: DataSet
  original?: Uint8Array
}

export type DataContent = Omit<DataSet, 'name' | 'path' | 'kind'>
export type Analysis = Pick<AnalysisItem, 'name' | 'dataSetId' | 'values'>
/** `authored` is for drawing it, and is not stored with it. */
export type RunContent = Pick<StoredRun, 'run' | 'table' | 'startTable'> & { authored?: AuthoredForRun }

type DataSetRow = Pick<DataSet, 'path' | 'kind'> & { content: Buffer }
type AnalysisRow = { id: number; name: string; data_set_id: number; options: Buffer; runs_made: number }
type RunRow = { id: number; name: string; analysis_id: number; created_at: string; status: RunStatus }

/** All but what has a column of its own, so that a field added to `DataSet` is stored too. */
function packContent(content: DataContent): Buffer {
  return pack({ ...content, name: undefined, path: undefined, kind: undefined })
}

export function listDataSets(database: Database): DataSetItem[] {
  return database.prepare<[], DataSetItem>('SELECT id, name, path, kind, edits FROM data_sets ORDER BY id').all()
}

export function readDataSet(database: Database, id: number): DataSet {
  const { name, path, kind, content } = rowOf<DataSetRow>(database, 'dataSet', id)
  return { name, path, kind, ...unpack<DataContent>(content) }
}

export function findDataSet(database: Database, { path, sheets }: DataSet): number | undefined {
  return listDataSets(database).find(
    (item) => item.path === path && isDeepStrictEqual(readDataSet(database, item.id).sheets, sheets),
  )?.id
}

export function addDataSet(database: Database, { dataSet, original }: Source): number {
  const { name, path, kind } = dataSet
  return insert(database, 'dataSet', {
    name: freeName(database, 'dataSet', name),
    path,
    kind,
    content: packContent(dataSet),
    original: original ?? null,
  })
}

export function updateDataSet(database: Database, id: number, content: DataContent): void {
  rowOf(database, 'dataSet', id)
  database.prepare('UPDATE data_sets SET content = ?, edits = edits + 1 WHERE id = ?').run(packContent(content), id)
}

export function replaceSource(database: Database, id: number, { dataSet, original }: Source): void {
  updateDataSet(database, id, dataSet)
  database
    .prepare('UPDATE data_sets SET path = ?, kind = ?, original = ? WHERE id = ?')
    .run(dataSet.path, dataSet.kind, original ?? null, id)
}

function toAnalysis(row: AnalysisRow): Analysis {
  return { name: row.name, dataSetId: row.data_set_id, values: unpack(row.options) }
}

function toRunItem(row: RunRow): RunItem {
  return { id: row.id, name: row.name, createdAt: row.created_at, status: row.status }
}

export function listAnalyses(database: Database): AnalysisItem[] {
  const runs = database.prepare<[], RunRow>('SELECT id, name, analysis_id, created_at, status FROM runs ORDER BY id')
  const runsOf = Map.groupBy(runs.all(), (run) => run.analysis_id)
  return database
    .prepare<[], AnalysisRow>('SELECT * FROM analyses ORDER BY id')
    .all()
    .map((row) => ({ id: row.id, ...toAnalysis(row), runs: (runsOf.get(row.id) ?? []).map(toRunItem) }))
}

export function readAnalysis(database: Database, id: number): Analysis {
  return toAnalysis(rowOf<AnalysisRow>(database, 'analysis', id))
}

export function findAnalysis(database: Database, { dataSetId, values }: Analysis): number | undefined {
  return listAnalyses(database).find((item) => item.dataSetId === dataSetId && isDeepStrictEqual(item.values, values))
    ?.id
}

export function addAnalysis(database: Database, { name, dataSetId, values }: Analysis): number {
  return insert(database, 'analysis', {
    name: freeName(database, 'analysis', name),
    data_set_id: rowOf(database, 'dataSet', dataSetId).id,
    options: pack(values),
  })
}

export function updateAnalysis(database: Database, id: number, change: Partial<Analysis>): void {
  const old = readAnalysis(database, id)
  const dataSet = rowOf(database, 'dataSet', change.dataSetId ?? old.dataSetId)
  database
    .prepare('UPDATE analyses SET data_set_id = ?, options = ? WHERE id = ?')
    .run(dataSet.id, pack(change.values ?? old.values), id)
}

export function readRun(database: Database, id: number): StoredRun {
  const row = rowOf<RunRow & { content: Buffer }>(database, 'run', id)
  const { run, ...data } = unpack<RunContent>(row.content)
  return { ...toRunItem(row), analysisId: row.analysis_id, run: upgradeRun(run), ...data }
}

function statusOf(run: Run): RunStatus {
  if (hasFailure(run)) return 'failed'
  return run.log.some((entry) => entry.level === 'warning') ? 'warning' : 'ok'
}

export function addRun(database: Database, analysisId: number, { run, table, startTable }: RunContent): number {
  const number = rowOf<AnalysisRow>(database, 'analysis', analysisId).runs_made + 1
  database.prepare('UPDATE analyses SET runs_made = ? WHERE id = ?').run(number, analysisId)
  return insert(database, 'run', {
    analysis_id: analysisId,
    name: `Run ${number}`,
    created_at: new Date().toISOString(),
    status: statusOf(run),
    content: pack({ run, table, startTable }),
  })
}
