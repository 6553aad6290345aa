/** Between the tables of `format.ts` and the program's own types. */
import { isDeepStrictEqual } from 'node:util'
import type { AuthoredForRun } from '../../analysis/answer/author-input.ts'
import { ticksFor } from '../../analysis/answer/out-of-date.ts'
import { hasFailure, type Run } from '../../analysis/answer/run.ts'
import { upgradeRun } from '../../analysis/models/stored-run.ts'
import { withPaths } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { inheritedFrom } from '../../analysis/plan/expand.ts'
import { layered } from '../../analysis/plan/plan.ts'
import { type AnalysisPlan, madeRowName, type StoredAnalysis, valuesBeyond } from '../../analysis/plan/stored-plan.ts'
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import type { AnalysisItem, RunItem, RunStatus, StoredRun } from '../../contract/views.ts'
import { intact, pack, unpack } from './content.ts'
import { freeName, insert, rename, rowOf, update } from './items.ts'
import type { PathChange, Places, Store } from './places.ts'
import { type RunData, toStore, withRunPaths } from './run-paths.ts'

export type Analysis = Pick<AnalysisItem, 'name' | 'dataSetId' | 'values'> &
  Partial<Pick<AnalysisItem, 'plan' | 'mainId'>>
export type AnalysisChange = Partial<Pick<AnalysisItem, 'values' | 'dataSetId'>> & {
  each?: Pick<AnalysisPlan, 'forEach' | 'against'>
}
/** `authored` is for drawing it, and is not stored with it. */
export type RunContent = RunData & { authored?: AuthoredForRun }

export interface AnalysisRow {
  id: number
  name: string
  data_set_id: number
  options: Buffer
  inherited: Buffer | null
  plan: Buffer
  main_id: number | null
  row_id: number | null
  runs_made: number
  anchor: Buffer | null
}
type RunRow = { id: number; name: string; analysis_id: number; created_at: string; status: RunStatus }

function toAnalysis(row: AnalysisRow, places: Places): StoredAnalysis {
  const read = (content: Buffer): OptionValues => withPaths(unpack<OptionValues>(content), places.find)
  const [own, inherited] = [read(row.options), row.inherited && read(row.inherited)]
  return {
    id: row.id,
    name: row.name,
    dataSetId: row.data_set_id,
    ...(inherited ? { values: layered(inherited, own), layers: { inherited, own } } : { values: own }),
    plan: unpack<AnalysisPlan>(row.plan),
    mainId: row.main_id,
    rowId: row.row_id,
  }
}

export function packValues(values: OptionValues, places: Places): Buffer {
  return pack(withPaths(values, places.hide))
}

function toRunItem(row: RunRow): RunItem {
  return { id: row.id, name: row.name, createdAt: row.created_at, status: row.status }
}

export function listAnalyses(store: Store): AnalysisItem[] {
  const runs = store.prepare<[], RunRow>('SELECT id, name, analysis_id, created_at, status FROM runs ORDER BY id')
  const runsOf = groupBy(runs.all(), (run) => run.analysis_id)
  return store
    .prepare<[], AnalysisRow>('SELECT * FROM analyses ORDER BY row_id NOT NULL, position, id')
    .all()
    .map((row) => ({ ...toAnalysis(row, store.places), runs: (runsOf.get(row.id) ?? []).map(toRunItem) }))
}

export function readAnalysis(store: Store, id: number): StoredAnalysis {
  return toAnalysis(rowOf<AnalysisRow>(store, 'analysis', id), store.places)
}

export function findAnalysis(store: Store, { dataSetId, values }: Analysis): number | undefined {
  return listAnalyses(store).find(
    (item) =>
      item.dataSetId === dataSetId &&
      !item.layers &&
      !item.plan.forEach?.length &&
      isDeepStrictEqual(item.values, values),
  )?.id
}

/** It goes last. A sensitivity analysis's `values` are laid over those that it inherits. */
export function addAnalysis(store: Store, analysis: Analysis): number {
  const { name, dataSetId, values, mainId = null, plan = { isNamed: true } } = analysis
  const main = mainId === null ? null : readAnalysis(store, mainId)
  if (main?.mainId) throw new InputError('bad-role', `"${main.name}" is itself a sensitivity analysis.`)
  return insert(store, 'analysis', {
    name: freeName(store, 'analysis', name, { main_id: mainId }),
    data_set_id: rowOf(store, 'dataSet', dataSetId).id,
    options: packValues(values, store.places),
    inherited: main && packValues(inheritedFrom(main.values), store.places),
    plan: pack(plan),
    main_id: mainId,
    position: store.prepare('SELECT coalesce(max(position), 0) + 1 FROM analyses').pluck().get(),
  })
}

export function changePlan(store: Store, id: number, change: AnalysisPlan): void {
  const old = unpack<AnalysisPlan>(rowOf<AnalysisRow>(store, 'analysis', id).plan)
  update(store, 'analysis', id, { plan: pack({ ...old, ...change }) })
}

/** It leaves the wizard and joins the plan. A name that we made follows its options, or those that it was run with. */
export function enlist(store: Store, id: number, given?: OptionValues): void {
  const { name, values, plan, dataSetId, mainId, rowId } = readAnalysis(store, id)
  if (plan.isDraft) changePlan(store, id, { isDraft: undefined })
  if (plan.isNamed || mainId !== null || rowId !== null) return
  const made = madeRowName({ values: given ?? values, plan }, rowOf(store, 'dataSet', dataSetId).name)
  if (name.replace(/ \(\d+\)$/, '') !== made) rename(store, 'analysis', id, made)
}

/** Its sensitivity analyses and members go with it to another data set. */
function moveToDataSet(store: Store, id: number, from: number, to: number): void {
  update(store, 'analysis', id, { data_set_id: to, anchor: null })
  const below = store.prepare('SELECT id FROM analyses WHERE :id IN (main_id, row_id) AND data_set_id = :from')
  for (const own of below.pluck().all({ id, from })) moveToDataSet(store, own as number, from, to)
}

export function updateAnalysis(store: Store, id: number, change: AnalysisChange): void {
  const old = readAnalysis(store, id)
  const { values, dataSetId = old.dataSetId, each } = change
  if (dataSetId !== old.dataSetId)
    moveToDataSet(store, old.rowId ?? id, old.dataSetId, rowOf(store, 'dataSet', dataSetId).id)
  if (values) {
    const own = old.layers ? valuesBeyond(old.layers.inherited, values) : values
    update(store, 'analysis', id, { options: packValues(own, store.places) })
  }
  if (each) {
    if (old.mainId !== null || old.rowId !== null)
      throw new InputError('bad-role', `"${old.name}" follows another row, and cannot make analyses of its own.`)
    const forEach = each.forEach?.length ? each.forEach : undefined
    changePlan(store, id, { forEach, against: forEach && each.against })
  }
  if (!old.plan.isDraft && (each ?? old.plan).forEach?.length) enlist(store, id)
}

export function latestRunId(store: Store, analysisId: number): number | null {
  return store.prepare('SELECT max(id) FROM runs WHERE analysis_id = ?').pluck().get(analysisId) as number | null
}

export function readRun(store: Store, id: number): StoredRun {
  const row = rowOf<RunRow & { content: Buffer; data_set_id: number }>(store, 'run', id)
  const { run, ...data } = withRunPaths(unpack<RunData>(row.content), store.places.find)
  return { ...toRunItem(row), analysisId: row.analysis_id, dataSetId: row.data_set_id, run: upgradeRun(run), ...data }
}

function statusOf(run: Run): RunStatus {
  if (hasFailure(run)) return 'failed'
  return run.log.some((entry) => entry.level === 'warning') ? 'warning' : 'ok'
}

/** A run that repeats another on newer data has the same studies unticked in its explorer. */
function inheritedTicks(store: Store, analysisId: number, data: RunData): Buffer | null {
  const earlier = store
    .prepare<[number], { id: number; authored: Buffer }>(
      'SELECT id, authored FROM runs WHERE analysis_id = ? AND authored IS NOT NULL ORDER BY id DESC',
    )
    .all(analysisId)
  for (const { id, authored } of earlier) {
    const ticks = ticksFor(unpack(authored), readRun(store, id), data)
    if (ticks) return pack(ticks)
  }
  return null
}

export function addRun(store: Store, analysisId: number, data: RunData): number {
  const analysis = rowOf<AnalysisRow>(store, 'analysis', analysisId)
  const number = analysis.runs_made + 1
  update(store, 'analysis', analysisId, { runs_made: number })
  return insert(store, 'run', {
    analysis_id: analysisId,
    data_set_id: analysis.data_set_id,
    name: `Run ${number}`,
    created_at: new Date().toISOString(),
    status: statusOf(data.run),
    content: pack(toStore(data, store.places)),
    authored: inheritedTicks(store, analysisId, data),
  })
}

/** For a project that moves to another folder. */
export function changePaths(store: Store, change: PathChange): void {
  const each = <Value>(table: string, column: string, changed: (value: Value) => Value): void => {
    const read = store.prepare(`SELECT ${column} FROM ${table} WHERE id = ?`).pluck()
    const write = store.prepare(`UPDATE ${table} SET ${column} = ? WHERE id = ?`)
    for (const id of store.prepare(`SELECT id FROM ${table} WHERE ${column} IS NOT NULL`).pluck().all())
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
  each('analyses', 'inherited', packed<OptionValues>(withPaths))
  each('runs', 'content', packed(withRunPaths))
}
