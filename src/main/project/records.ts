/** Between the tables of `format.ts` and the program's own types. */
import { isDeepStrictEqual } from 'node:util'
import type { Database } from 'better-sqlite3'
import type { AuthoredForRun } from '../../analysis/answer/author-input.ts'
import { ticksFor } from '../../analysis/answer/out-of-date.ts'
import { hasFailure, type Run } from '../../analysis/answer/run.ts'
import { upgradeRun } from '../../analysis/models/stored-run.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { AnalysisItem, RunItem, RunStatus, StoredRun } from '../../contract/views.ts'
import { intact, pack, unpack } from './content.ts'
import { freeName, insert, rowOf } from './items.ts'
import { type PathChange, type Places, withPaths } from './places.ts'
import { type RunData, toStore, withRunPaths } from './run-paths.ts'

export type { Source } from './data-sets.ts'

export type Analysis = Pick<AnalysisItem, 'name' | 'dataSetId' | 'values'>
/** `authored` is for drawing it, and is not stored with it. */
export type RunContent = RunData & { authored?: AuthoredForRun }

type AnalysisRow = { id: number; name: string; data_set_id: number; options: Buffer; runs_made: number }
type RunRow = { id: number; name: string; analysis_id: number; created_at: string; status: RunStatus }

function toAnalysis(row: AnalysisRow, places: Places): Analysis {
  return {
    name: row.name,
    dataSetId: row.data_set_id,
    values: withPaths(unpack<OptionValues>(row.options), places.find),
  }
}

function toRunItem(row: RunRow): RunItem {
  return { id: row.id, name: row.name, createdAt: row.created_at, status: row.status }
}

export function listAnalyses(database: Database, places: Places): AnalysisItem[] {
  const runs = database.prepare<[], RunRow>('SELECT id, name, analysis_id, created_at, status FROM runs ORDER BY id')
  const runsOf = Map.groupBy(runs.all(), (run) => run.analysis_id)
  return database
    .prepare<[], AnalysisRow>('SELECT * FROM analyses ORDER BY id')
    .all()
    .map((row) => ({ id: row.id, ...toAnalysis(row, places), runs: (runsOf.get(row.id) ?? []).map(toRunItem) }))
}

export function readAnalysis(database: Database, places: Places, id: number): Analysis {
  return toAnalysis(rowOf<AnalysisRow>(database, 'analysis', id), places)
}

export function findAnalysis(database: Database, places: Places, { dataSetId, values }: Analysis): number | undefined {
  return listAnalyses(database, places).find(
    (item) => item.dataSetId === dataSetId && isDeepStrictEqual(item.values, values),
  )?.id
}

export function addAnalysis(database: Database, places: Places, { name, dataSetId, values }: Analysis): number {
  return insert(database, 'analysis', {
    name: freeName(database, 'analysis', name),
    data_set_id: rowOf(database, 'dataSet', dataSetId).id,
    options: pack(withPaths(values, places.hide)),
  })
}

export function updateAnalysis(database: Database, places: Places, id: number, change: Partial<Analysis>): void {
  const old = rowOf<AnalysisRow & { anchor: Buffer | null }>(database, 'analysis', id)
  const dataSet = rowOf(database, 'dataSet', change.dataSetId ?? old.data_set_id)
  const options = change.values ? pack(withPaths(change.values, places.hide)) : old.options
  database
    .prepare('UPDATE analyses SET data_set_id = ?, options = ?, anchor = ? WHERE id = ?')
    .run(dataSet.id, options, dataSet.id === old.data_set_id ? old.anchor : null, id)
}

export function readRun(database: Database, places: Places, id: number): StoredRun {
  const row = rowOf<RunRow & { content: Buffer; data_set_id: number }>(database, 'run', id)
  const { run, ...data } = withRunPaths(unpack<RunData>(row.content), places.find)
  return { ...toRunItem(row), analysisId: row.analysis_id, dataSetId: row.data_set_id, run: upgradeRun(run), ...data }
}

function statusOf(run: Run): RunStatus {
  if (hasFailure(run)) return 'failed'
  return run.log.some((entry) => entry.level === 'warning') ? 'warning' : 'ok'
}

/** A run that repeats another on newer data has the same studies unticked in its explorer. */
function inheritedTicks(database: Database, places: Places, analysisId: number, data: RunData): Buffer | null {
  const earlier = database
    .prepare<[number], { id: number; authored: Buffer }>(
      'SELECT id, authored FROM runs WHERE analysis_id = ? AND authored IS NOT NULL ORDER BY id DESC',
    )
    .all(analysisId)
  for (const { id, authored } of earlier) {
    const ticks = ticksFor(unpack(authored), readRun(database, places, id), data)
    if (ticks) return pack(ticks)
  }
  return null
}

export function addRun(database: Database, places: Places, analysisId: number, data: RunData): number {
  const analysis = rowOf<AnalysisRow>(database, 'analysis', analysisId)
  const number = analysis.runs_made + 1
  database.prepare('UPDATE analyses SET runs_made = ? WHERE id = ?').run(number, analysisId)
  return insert(database, 'run', {
    analysis_id: analysisId,
    data_set_id: analysis.data_set_id,
    name: `Run ${number}`,
    created_at: new Date().toISOString(),
    status: statusOf(data.run),
    content: pack(toStore(data, places)),
    authored: inheritedTicks(database, places, analysisId, data),
  })
}

/** For a project that moves to another folder. */
export function changePaths(database: Database, change: PathChange): void {
  const each = <Value>(table: string, column: string, changed: (value: Value) => Value): void => {
    const read = database.prepare(`SELECT ${column} FROM ${table} WHERE id = ?`).pluck()
    const write = database.prepare(`UPDATE ${table} SET ${column} = ? WHERE id = ?`)
    for (const id of database.prepare(`SELECT id FROM ${table} WHERE ${column} IS NOT NULL`).pluck().all())
      write.run(changed(read.get(id) as Value), id)
  }
  const packed =
    <Value>(changed: (value: Value, change: PathChange) => Value) =>
    (content: Buffer): Buffer => {
      const value = intact<Value>(content)
      return value ? pack(changed(value, change)) : content
    }
  each('data_sets', 'path', change)
  each('analyses', 'options', packed<OptionValues>(withPaths))
  each('runs', 'content', packed(withRunPaths))
}
