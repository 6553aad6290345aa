/** Whether a run's data have changed since it was made. */
import { InputError } from '../../common/input-error.ts'
import { warning, type Entry } from '../../common/log.ts'
import { tableChanges, type RecordChange } from '../../data/changes.ts'
import { readStudies } from '../../data/read-studies.ts'
import { givenOptions, type Reading } from '../../data/reading.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import { rowKey } from '../selection/selected.ts'
import { type Run } from './run.ts'
import { selectStudies } from '../selection/select.ts'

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

/** The runs of an analysis nearly always read their data alike, and a large sheet is slow to read. */
const readings = new WeakMap<DataSet, { key: string; reading: Reading }>()

function readingFor(run: Run, dataSet: DataSet): Reading {
  const given = givenOptions(run.given)
  const key = JSON.stringify(given)
  const last = readings.get(dataSet)
  const reading = last?.key === key ? last.reading : readStudies(dataSet, given)
  readings.set(dataSet, { key, reading })
  return reading
}

/** Null while the run is up to date. `table` is the run's own copy of the data. */
export function changesSince(run: Run, table: StudyTable, dataSet: DataSet): DataChanges | null {
  const { table: now, doubt } = readingFor(run, dataSet)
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
