/** The requests about the review's plan, and its table of results. */
import * as z from 'zod/mini'
import type { ShownResult } from '../analysis/reports/shown-results.ts'
import type { Entry } from '../common/log.ts'
import { id, name, nothing, path, replace } from './fields.ts'

export const PLAN_REQUESTS = {
  'plan.table': nothing,
  /** Fits what is new or out of date, with `progress` events; with `rowId`, only that row's. `run.cancel` stops it. */
  'plan.update': z.strictObject({ rowId: z.optional(id) }),
  /** The rows in their new order. */
  'plan.arrange': z.strictObject({ rows: z.array(z.strictObject({ id, heading: z.optional(name) })) }),
  /** Makes each a sensitivity analysis of `mainId`, or a main analysis. Its options stay as they are. */
  'plan.declare': z.strictObject({ roles: z.array(z.strictObject({ id, mainId: z.nullable(id) })) }),
  /** Adds a RevMan review's own analyses. A project from before they were kept needs `path`, to read them again. */
  'plan.fromRevMan': z.strictObject({ dataSetId: id, path: z.optional(path) }),
  /** Adds a spreadsheet's rows, each in place of any of its name. `dataSetId` is for those that name no file. */
  'plan.open': z.strictObject({ path, dataSetId: z.optional(id) }),
  'plan.save': z.strictObject({ path, replace }),
  /** Writes the parameters of each of the review's own analyses into a copy of it. */
  'plan.writeRevMan': z.strictObject({ dataSetId: id, path, out: path }),
  /** Saves every analysis's parameters as one table. */
  'plan.saveParameters': z.strictObject({ path, replace }),
}

/**
 * `row` has members, and no results. `reading` has results that are not ready to be shown. `doubt` waits for an answer
 * about the data. `gone` is a member that the data no longer make.
 */
export type RowState = 'row' | 'draft' | 'new' | 'reading' | 'current' | 'stale' | 'doubt' | 'stopped' | 'gone'

export interface TableRow {
  /** The analysis's. */
  id: number
  state: RowState
  /** Why it is stale or stopped, in plain words. */
  why?: string
  runId?: number
  /** How many it has in the data as they are now. */
  studies?: number
  /** Of its latest run, and then of the studies at low risk of bias. */
  results: ShownResult[]
  /** The check of the parameters that were typed into RevMan. */
  typed: Entry[]
  /** What its row leaves out or cannot make. */
  notes: Entry[]
}

export interface ResultsTable {
  /** Each row's members, and each analysis's sensitivity analyses, come straight after it. */
  rows: TableRow[]
}

export interface UpdateOutcome {
  fitted: number[]
  /** The names of the members that had gone, and held nothing of the author's. */
  removed: string[]
  isCancelled: boolean
  /** What could not be written afterwards. */
  problems: Entry[]
}

interface Counted {
  count: number
  log: Entry[]
}

export interface PlanResults {
  'plan.table': ResultsTable
  'plan.update': UpdateOutcome
  'plan.fromRevMan': Counted
  'plan.open': Counted
  'plan.save': Counted
  'plan.writeRevMan': Counted
  'plan.saveParameters': Counted
}
