/** Takes in a plan that was made outside the project. Taking it in again changes only what has changed in it. */
import { isDeepStrictEqual } from 'node:util'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { mainRowOf } from '../../analysis/plan/mistakes.ts'
import type { PlannedAnalysis, PlanRow } from '../../analysis/plan/plan.ts'
import { madeRowName } from '../../analysis/plan/stored-plan.ts'
import { getOrInsert } from '../../common/get-or-insert.ts'
import { groupBy } from '../../common/group-by.ts'
import { reloaded } from '../../data/reloading.ts'
import type { DataSet } from '../../data/table.ts'
import { basisOfRun, whatChanged } from './basis.ts'
import { addDataSet, changeDataSet, findDataSet, listDataSets, readDataSet, type Source } from './data-sets.ts'
import { rowOf, update } from './items.ts'
import type { Store } from './places.ts'
import { storeMade } from './plan-records.ts'
import {
  addAnalysis,
  addRun,
  changePlan,
  latestRunId,
  listAnalyses,
  packValues,
  readAnalysis,
  readRun,
} from './records.ts'
import type { RunData } from './run-paths.ts'
import { tableIn } from './tables.ts'

export interface AdoptedRow {
  /** Its options do not say where the data are. */
  row: PlanRow
  /** A data set of the project, or a file. Rows that read one file share one object. */
  data: number | Source
}

/** Its options do not say where the data are. It has no content if it was stopped. */
export type AdoptedRun = Pick<PlannedAnalysis, 'row' | 'key' | 'values' | 'inherited'> & { content: RunData | null }

/** A file that has changed is read again into its data set, unless that has been edited in the project. */
function dataSetFor(store: Store, source: Source, ways: OptionValues[]): number {
  const [first, ...others] = ways.map((values) => findDataSet(store, source.dataSet, values))
  const old = listDataSets(store)
    .filter(({ path }) => path !== null && path === source.dataSet.path)
    .map(({ id }) => ({ id, dataSet: readDataSet(store, id) }))
  const same = others.every((id) => id === first) && old.find(({ id }) => id === first)
  if (same && isDeepStrictEqual(same.dataSet.revMan, JSON.parse(JSON.stringify(source.dataSet)).revMan)) return same.id
  const unedited = old.findLast(({ dataSet }) => dataSet.log.every(({ code }) => code !== 'data-edited'))
  if (!unedited) return addDataSet(store, source, ways)
  changeDataSet(store, unedited.id, (before) => ({
    dataSet: reloaded(before, source.dataSet, ways),
    original: source.original ?? null,
  }))
  return unedited.id
}

/** Each row takes the place of one that has its name and data, or else is added. Returns their ids. */
export function adoptRows(store: Store, adopted: AdoptedRow[]): number[] {
  const rows = adopted.map(({ row }) => row)
  const dataSetIds = new Map(
    [...groupBy(adopted, ({ data }) => data)].map(([data, own]) => {
      const ways = [...new Map(own.map(({ row }) => [row.values.sheet, row.values])).values()]
      return [data, typeof data === 'number' ? data : dataSetFor(store, data, ways)]
    }),
  )
  const free = new Set(listAnalyses(store).filter(({ rowId }) => rowId === null))
  const ids: number[] = []

  const mainsFirst = [...rows.entries()].sort(([, a], [, b]) => Number(Boolean(a.of)) - Number(Boolean(b.of)))
  for (const [index, row] of mainsFirst) {
    const { forEach, against, together, heading, revManId, values } = row
    const dataSetId = dataSetIds.get(adopted[index].data) ?? 0
    const mainId = ids[mainRowOf(row, rows) ?? -1] ?? null
    const plan = {
      forEach,
      against,
      together,
      revManId,
      isDraft: undefined,
      isAdopted: true,
      ...(heading && { heading }),
    }
    const name = row.name || madeRowName({ values, plan }, rowOf(store, 'dataSet', dataSetId).name)
    const near = [...free].filter((each) => each.dataSetId === dataSetId && each.mainId === mainId)
    const old =
      near.find((each) => revManId !== undefined && each.plan.revManId === revManId) ??
      near.find((each) => each.name.toLowerCase() === name.toLowerCase()) ??
      near.find((each) => each.name.replace(/ \(\d+\)$/, '') === name)
    if (old) {
      free.delete(old)
      update(store, 'analysis', old.id, { options: packValues(values, store.places) })
      changePlan(store, old.id, plan)
    }
    ids[index] =
      old?.id ?? addAnalysis(store, { name, dataSetId, values, mainId, plan: { ...plan, isNamed: row.name !== '' } })
  }
  return ids
}

/** `rowIds` are those of the plan's rows. A run that would only repeat its analysis's latest is not added. */
export function adoptRuns(store: Store, rowIds: number[], runs: AdoptedRun[]): void {
  const made = runs.map(({ row, key, values, inherited }) => ({
    rowId: rowIds[row],
    key,
    inherited: key.length > 0 ? values : (inherited ?? {}),
  }))
  const dataSets = new Map<number, DataSet>()
  for (const [at, id] of storeMade(store, made).entries()) {
    const { content, values } = runs[at]
    if (!content || id === undefined) continue
    // The project's own reading of the same rows has their identities.
    const { dataSetId } = readAnalysis(store, id)
    const dataSet = getOrInsert(dataSets, dataSetId, () => readDataSet(store, dataSetId))
    const data = { ...content, table: tableIn(dataSet, values) ?? content.table }
    const latest = latestRunId(store, id)
    const earlier = latest === null ? null : readRun(store, latest)
    if (earlier?.run.version !== data.run.version || whatChanged(basisOfRun(earlier), basisOfRun(data)))
      addRun(store, id, data)
  }
}
