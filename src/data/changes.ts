/** How two readings of a data set differ. Rows and columns may have moved without changing. */
import { groupBy } from '../common/group-by.ts'
import { COUNT_NAMES } from './reading.ts'
import { isPlaceName, recordKey } from './row-identity.ts'
import type { StudyRecord, StudyTable } from './table.ts'

export interface CellChange {
  column: string
  before: string
  after: string
}

/** One 2x2 table that was added (`before` is null), removed (`after` is null) or edited. */
export interface RecordChange {
  before: StudyRecord | null
  after: StudyRecord | null
  cells: CellChange[]
}

type Key = (record: StudyRecord, side: 'before' | 'after') => string | undefined

/** What was read from a row's cells. */
function meaningOf({ study, test, tp, fp, fn, tn }: StudyRecord): Record<string, string | number | null> {
  return { Study: study, Test: test, TP: tp, FP: fp, FN: fn, TN: tn }
}

function sharedColumns(before: StudyTable, after: StudyTable): { name: string; before: number; after: number }[] {
  return before.columns
    .map((name, index) => ({ name, before: index, after: after.columns.indexOf(name) }))
    .filter((column) => column.after >= 0)
}

/** Each record of `before` with what it has become. Identity decides, where the two tables share any. */
export function pairRecords(before: StudyTable, after: StudyTable): Map<StudyRecord, StudyRecord> {
  const shared = sharedColumns(before, after)
  const ids = new Set(before.records.flatMap(({ id }) => id ?? []))
  const isRelated = after.records.some(({ id = '' }) => ids.has(id))
  const sameCells: Key = (record, side) =>
    JSON.stringify([meaningOf(record), shared.map((column) => record.values[column[side]])])
  const named: Key = ({ study, test }) => (isPlaceName(study) ? undefined : JSON.stringify([study, test]))
  const counts: Key = (record) => JSON.stringify(COUNT_NAMES.map((count) => record[count]))
  // From the surest sign that two rows are one, to the weakest.
  const keys: Key[] = isRelated
    ? [({ id, test }) => `${id} ${test}`, recordKey, sameCells, named]
    : [
        sameCells,
        (record, side) => named(record, side) && `${named(record, side)} ${record.row}`,
        named,
        counts,
        ({ study, test }) => JSON.stringify([study, test]),
      ]
  const partners = new Map<StudyRecord, StudyRecord>()
  const unmatched = new Set(after.records)
  for (const key of keys) {
    const waiting = groupBy([...unmatched], (record) => key(record, 'after'))
    waiting.delete(undefined)
    for (const old of before.records.filter((record) => !partners.has(record))) {
      const partner = waiting.get(key(old, 'before'))?.shift()
      if (!partner) continue
      partners.set(old, partner)
      unmatched.delete(partner)
    }
  }
  return partners
}

/** Only the columns that both have are compared. */
export function tableChanges(before: StudyTable, after: StudyTable): RecordChange[] {
  const shared = sharedColumns(before, after)

  function cellChanges(old: StudyRecord, now: StudyRecord): CellChange[] {
    const differs = (cell: CellChange): boolean => cell.before !== cell.after
    const cells = shared
      .map(({ name, ...at }) => ({ column: name, before: old.values[at.before], after: now.values[at.after] }))
      .filter(differs)
    if (cells.length > 0) return cells
    // The same cells can come to mean something else, as when a header is changed.
    const meant = meaningOf(now)
    return Object.entries(meaningOf(old))
      .map(([column, value]) => ({ column, before: String(value ?? ''), after: String(meant[column] ?? '') }))
      .filter(differs)
  }

  const partners = pairRecords(before, after)
  const matched = new Set(partners.values())
  const ofOld = before.records.flatMap((old): RecordChange[] => {
    const now = partners.get(old) ?? null
    const cells = now ? cellChanges(old, now) : []
    return now && cells.length === 0 ? [] : [{ before: old, after: now, cells }]
  })
  const added = after.records.filter((record) => !matched.has(record))
  return [...ofOld, ...added.map((now) => ({ before: null, after: now, cells: [] }))]
}
