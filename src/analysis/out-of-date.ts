/** Whether a run's data have changed since it was made. */
import { InputError } from '../common/input-error.ts'
import { type Entry, warning } from '../common/log.ts'
import { type RecordChange, tableChanges } from '../data/changes.ts'
import { readStudies } from '../data/read-studies.ts'
import { givenOptions } from '../data/reading.ts'
import type { DataSet, StudyTable } from '../data/table.ts'
import { rowKey, type Run } from './run.ts'
import { selectStudies } from './selection/select.ts'

export interface DataChanges {
  /** Those in rows that the run used, or would use now. */
  changes: RecordChange[]
  /** Why the run could not be made from the data as they are now. */
  problem: string | null
}

export const OUT_OF_DATE: Entry = warning(
  'out-of-date',
  'The data have changed since this run, so its results are those of the earlier data.',
  'Run the analysis again.',
)

/** Null while the run is up to date. `table` is the run's own copy of the data. */
export function changesSince(run: Run, table: StudyTable, dataSet: DataSet): DataChanges | null {
  const { table: now, doubt } = readStudies(dataSet, givenOptions(run.given))
  if (!now) return { changes: [], problem: doubt?.question ?? null }
  const all = tableChanges(table, now)
  try {
    const used = new Set(run.groups.flatMap(({ rows }) => rows.map(rowKey)))
    const wanted = new Set(selectStudies(now, run.options).groups.flatMap(({ rows }) => rows.map(rowKey)))
    const changes = all.filter(
      ({ before, after }) => (before && used.has(rowKey(before))) || (after && wanted.has(rowKey(after))),
    )
    return changes.length > 0 ? { changes, problem: null } : null
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { changes: all, problem: error.message }
  }
}
