/** Takes in a plan that was made outside the project. Taking it in again changes only what has changed in it. */
import { isDeepStrictEqual } from 'node:util'
import type { Database } from 'better-sqlite3'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { mainRowOf } from '../../analysis/plan/mistakes.ts'
import type { PlannedAnalysis, PlanRow } from '../../analysis/plan/plan.ts'
import { madeRowName } from '../../analysis/plan/stored-plan.ts'
import { groupBy } from '../../common/group-by.ts'
import { givenOptions } from '../../data/reading.ts'
import { reloaded } from '../../data/reloading.ts'
import { readIdentified } from '../../data/row-identity.ts'
import type { StudyTable } from '../../data/table.ts'
import { basisOfRun, whatChanged } from './basis.ts'
import { addDataSet, changeDataSet, findDataSet, listDataSets, readDataSet, type Source } from './data-sets.ts'
import { rowOf, update } from './items.ts'
import type { Places } from './places.ts'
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

export interface AdoptedRow {
  /** Its options do not say where the data are. */
  row: PlanRow
  /** A data set of the project, or a file. Rows that read one file share one object. */
  data: number | Source
}

/** Its options do not say where the data are. It has no content if it was stopped. */
export type AdoptedRun = Pick<PlannedAnalysis, 'row' | 'key' | 'values' | 'inherited'> & { content: RunData | null }

/** A file that has changed is read again into its data set, unless that has been edited in the project. */
function dataSetFor(database: Database, places: Places, source: Source, ways: OptionValues[]): number {
  const [first, ...others] = ways.map((values) => findDataSet(database, places, source.dataSet, values))
  const old = listDataSets(database, places)
    .filter(({ path }) => path !== null && path === source.dataSet.path)
    .map(({ id }) => ({ id, dataSet: readDataSet(database, places, id) }))
  const same = others.every((id) => id === first) && old.find(({ id }) => id === first)
  if (same && isDeepStrictEqual(same.dataSet.revMan, JSON.parse(JSON.stringify(source.dataSet)).revMan)) return same.id
  const unedited = old.findLast(({ dataSet }) => dataSet.log.every(({ code }) => code !== 'data-edited'))
  if (!unedited) return addDataSet(database, places, source, ways)
  changeDataSet(database, places, unedited.id, (before) => ({
    dataSet: reloaded(before, source.dataSet, ways),
    original: source.original ?? null,
  }))
  return unedited.id
}

/** Each row takes the place of one that has its name and data, or else is added. Returns their ids. */
export function adoptRows(database: Database, places: Places, adopted: AdoptedRow[]): number[] {
  const rows = adopted.map(({ row }) => row)
  const dataSetIds = new Map(
    [...groupBy(adopted, ({ data }) => data)].map(([data, own]) => {
      const ways = [...new Map(own.map(({ row }) => [row.values.sheet, row.values])).values()]
      return [data, typeof data === 'number' ? data : dataSetFor(database, places, data, ways)]
    }),
  )
  const free = new Set(listAnalyses(database, places).filter(({ rowId }) => rowId === null))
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
    const name = row.name || madeRowName({ values, plan }, rowOf(database, 'dataSet', dataSetId).name)
    const near = [...free].filter((each) => each.dataSetId === dataSetId && each.mainId === mainId)
    const old =
      near.find((each) => revManId !== undefined && each.plan.revManId === revManId) ??
      near.find((each) => each.name.toLowerCase() === name.toLowerCase()) ??
      near.find((each) => each.name.replace(/ \(\d+\)$/, '') === name)
    if (old) {
      free.delete(old)
      update(database, 'analysis', old.id, { options: packValues(values, places) })
      changePlan(database, old.id, plan)
    }
    ids[index] =
      old?.id ??
      addAnalysis(database, places, { name, dataSetId, values, mainId, plan: { ...plan, isNamed: row.name !== '' } })
  }
  return ids
}

/** `rowIds` are those of the plan's rows. A run that would only repeat its analysis's latest is not added. */
export function adoptRuns(database: Database, places: Places, rowIds: number[], runs: AdoptedRun[]): void {
  const made = runs.map(({ row, key, values, inherited }) => ({
    rowId: rowIds[row],
    key,
    inherited: key.length > 0 ? values : (inherited ?? {}),
  }))
  const tables = new Map<string, StudyTable | null>()
  for (const [at, id] of storeMade(database, places, made).entries()) {
    const { content, values } = runs[at]
    if (!content || id === undefined) continue
    // The project's own reading of the same rows has their identities.
    const { dataSetId } = readAnalysis(database, places, id)
    const key = JSON.stringify([dataSetId, givenOptions(values)])
    if (!tables.has(key))
      tables.set(key, readIdentified(readDataSet(database, places, dataSetId), givenOptions(values)).table)
    const data = { ...content, table: tables.get(key) ?? content.table }
    const latest = latestRunId(database, id)
    const earlier = latest === null ? null : readRun(database, places, latest)
    if (earlier?.run.version !== data.run.version || whatChanged(basisOfRun(earlier), basisOfRun(data)))
      addRun(database, places, id, data)
  }
}
