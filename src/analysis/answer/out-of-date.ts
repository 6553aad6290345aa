/** Whether a run's data have changed since it was made. */
import { InputError } from '../../common/input-error.ts'
import { warning, type Entry } from '../../common/log.ts'
import { tableChanges, type RecordChange } from '../../data/changes.ts'
import { findSheet } from '../../data/find-sheet.ts'
import { givenOptions, type Reading } from '../../data/reading.ts'
import { readIdentified } from '../../data/row-identity.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import { OPTION_NAMES, parseOptions } from '../options/options.ts'
import type { Options, OptionValues } from '../options/spec.ts'
import { rowKey } from '../selection/selected.ts'
import { selectRows } from '../selection/select.ts'
import type { Ticks } from './author-input.ts'
import { carried } from './follow-data.ts'
import { groupName, type Run } from './run.ts'

type Fitted = { run: Run; table: StudyTable }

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

/** The sheet that has the run's rows, whatever it is called now. */
function sheetOf({ records }: StudyTable, { sheets }: DataSet): string | undefined {
  const own = new Set(records.map(({ id }) => id))
  return sheets.find(({ ids }) => ids?.some((id) => own.has(id)))?.name
}

function readingFor(values: OptionValues, dataSet: DataSet): Reading {
  const given = givenOptions(values)
  const key = JSON.stringify(given)
  const last = readings.get(dataSet)
  const reading = last?.key === key ? last.reading : readIdentified(dataSet, given)
  readings.set(dataSet, { key, reading })
  return reading
}

/** Options that were set for a run's copy of the data, as they must read for the data now. */
export function valuesNow(values: OptionValues, table: StudyTable, dataSet: DataSet): OptionValues {
  const sheet = values.sheet && findSheet(dataSet.sheets, String(values.sheet)) < 0 && sheetOf(table, dataSet)
  const onSheet = sheet ? { ...values, sheet } : values
  const now = readingFor(onSheet, dataSet).table
  return now ? carried(onSheet, table, now) : onSheet
}

/** The run's own, but for those that name something which has been renamed. */
function optionsFor(run: Run, values: OptionValues): Options {
  const changed = OPTION_NAMES.filter((name) => values[name] !== run.given[name])
  if (changed.length === 0) return run.options
  const parsed = parseOptions(values)
  return { ...run.options, ...Object.fromEntries(changed.map((name) => [name, parsed[name]])) }
}

/** Null while the run is up to date. `table` is the run's own copy of the data. */
export function changesSince(run: Run, table: StudyTable, dataSet: DataSet): DataChanges | null {
  const values = valuesNow(run.given, table, dataSet)
  const { table: now, doubt } = readingFor(values, dataSet)
  if (!now) return { changes: [], problem: doubt?.question ?? null }
  const all = tableChanges(table, now)
  try {
    const used = new Set(run.groups.flatMap(({ rows }) => rows.map(rowKey)))
    const wanted = new Set(selectRows(now, optionsFor(run, values)).groups.flatMap(({ rows }) => rows.map(rowKey)))
    const changes = all.filter(
      ({ before, after }) => (before && used.has(rowKey(before))) || (after && wanted.has(rowKey(after))),
    )
    return changes.length > 0 ? { changes, problem: null } : null
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return all.length > 0 ? { changes: all, problem: error.message } : null
  }
}

/** What is unticked in one run's explorer, for a run that repeats it. Null if it does not, but for the rows left out. */
export function ticksFor(ticks: Ticks, earlier: Fitted, { run, table }: Fitted): Ticks | null {
  const given = carried(earlier.run.given, earlier.table, table)
  const isOfRows = (name: string): boolean => ['exclude', 'excludeif', 'accept', 'sheet'].includes(name)
  if (OPTION_NAMES.some((name) => !isOfRows(name) && String(given[name] ?? '') !== String(run.given[name] ?? '')))
    return null
  const followed = run.groups.flatMap((group, index) => {
    const isOnly = run.groups.length === 1 && earlier.run.groups.length === 1
    const before = ticks[isOnly ? 0 : earlier.run.groups.findIndex((other) => groupName(other) === groupName(group))]
    if (!before) return []
    const { exclude = [], excludeif = [] } = carried(before, earlier.table, table)
    const studies = [exclude].flat().filter((name) => group.rows.some(({ study }) => study === name))
    return [[index, { exclude: studies, excludeif: [excludeif].flat() }]]
  })
  return Object.fromEntries(followed)
}
