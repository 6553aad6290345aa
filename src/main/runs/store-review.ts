/** `dta review --project`: the plan and its runs go into a project. */
import type { PlanRow } from '../../analysis/plan/plan.ts'
import { getOrInsert } from '../../common/get-or-insert.ts'
import type { DataSet } from '../../data/table.ts'
import type { AdoptedRun } from '../project/adopt-plan.ts'
import { Project } from '../project/project.ts'
import type { Source } from '../project/data-sets.ts'
import type { FittedPlanned, PlanJob } from './fit-plan.ts'
import type { PlanFiles } from './plan-files.ts'
import { wholeValues } from './read-plan.ts'
import { withoutSource } from './stored-values.ts'

/** `rows` have their defaults, and with them their data files. */
export function storeReview(
  path: string,
  rows: PlanRow[],
  files: PlanFiles,
  jobs: PlanJob[],
  fitted: FittedPlanned[],
): void {
  const sources = new Map<DataSet, Source>()
  const adopted = rows.map((row) => {
    const dataSet = files.file(wholeValues(row, rows), 'dtfile') as DataSet
    const data = getOrInsert(sources, dataSet, () => ({ dataSet }))
    return { row: { ...row, values: withoutSource(row.values) }, data }
  })
  const runs = fitted.map(({ row, key, values, inherited, run, typed: check = null }, at): AdoptedRun => {
    const { table, startTable, inRevMan } = jobs[at]
    const content = run && { run, table, startTable, typed: inRevMan && { panels: inRevMan.panels, check } }
    return { row, key, values: withoutSource(values), inherited: inherited && withoutSource(inherited), content }
  })
  Project.openOrCreate(path).adoptPlan(adopted, runs)
}
