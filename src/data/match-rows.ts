/** Which row is which, after a sheet has been edited or read again. */
import { groupBy } from '../common/group-by.ts'
import { hasLetter, isBlankRow } from './cells/text.ts'
import { COUNT_NAMES } from './reading.ts'
import { idMaker, isPlaceName } from './row-identity.ts'
import type { Sheet, StudyTable } from './table.ts'

export interface ReadSheet {
  sheet: Sheet
  /** Called only if the cells alone do not settle which row is which. */
  table: () => StudyTable | null
}

/** Of a row, from 0. */
type Key = (row: number) => string | undefined

interface Keys {
  name: Key
  study: Key
  /** The name, unless it is only a number: such studies get other numbers when one is added. */
  lettered: Key
  counts: Key
  /** Of a row without a name, all counts but one. */
  nameless: (skipped: number) => Key
}

function keysOf(table: StudyTable | null): Keys {
  const byRow = groupBy(table?.records ?? [], ({ row }) => row - 1)
  const study: Key = (row) => byRow.get(row)?.find((record) => !isPlaceName(record.study))?.study
  // The tests of a row that holds several are named by its header, which is no part of the row.
  const name: Key = (row) =>
    study(row) && `${study(row)}\n${byRow.get(row)?.length === 1 ? byRow.get(row)?.[0].test : ''}`
  const counts = (row: number, skipped?: number): string | undefined => {
    const all = byRow.get(row)?.map((own) => COUNT_NAMES.map((count, at) => (at === skipped ? null : own[count])))
    return all?.flat().some((count) => count !== null) ? all.join(';') : undefined
  }
  return {
    study,
    name,
    counts,
    lettered: (row) => (hasLetter(study(row) ?? '') ? name(row) : undefined),
    nameless: (skipped) => (row) => (study(row) ? undefined : counts(row, skipped)),
  }
}

function both(one: Key, other: Key): Key {
  return (row) => one(row) && other(row) && `${one(row)}\n${other(row)}`
}

function filled(row: string[]): string[] {
  return row.slice(0, row.findLastIndex((cell) => cell !== '') + 1)
}

export function textOf(row: string[]): string {
  return JSON.stringify(filled(row))
}

/** One cell was changed, or some that adjoin were added or taken out. */
function isSmallChange(before: string[], after: string[]): boolean {
  const [short, long] = [filled(before), filled(after)].sort((a, b) => a.length - b.length)
  let start = 0
  while (start < short.length && short[start] === long[start]) start++
  let end = 0
  while (start + end < short.length && short.at(-1 - end) === long.at(-1 - end)) end++
  const changed = before.filter((cell, column) => cell !== '' && cell !== after[column]).length
  return short.length > 0 && (start + end === short.length || changed <= 1)
}

function isMostlyKept(before: string[], after: string[]): boolean {
  const kept = before.filter((cell, column) => cell !== '' && cell === after[column])
  return 2 * kept.length > before.filter(Boolean).length
}

export interface Hints {
  /** For an edit: the row that each row was made from, if any. A paste may have put another study there. */
  origins?: (number | undefined)[]
  /** Earlier versions of the sheet, so that a row that was cut is itself when it is pasted. */
  earlier?: Sheet[]
}

/** The identities of a sheet's rows after a change: by their cells, else by name, else by counts. The rest are new. */
export function carryIds(before: ReadSheet, after: ReadSheet, { origins = [], earlier = [] }: Hints = {}): string[] {
  const { cells: old, ids: oldIds = [] } = before.sheet
  const { cells } = after.sheet
  const ids: (string | undefined)[] = cells.map(() => undefined)
  const free = new Set(old.keys())
  const waiting = new Set(cells.keys())

  function pair(from: number, row: number): void {
    ids[row] = oldIds[from]
    free.delete(from)
    waiting.delete(row)
  }

  function pairInPlace(isSame: (from: number, row: number) => unknown): void {
    for (const row of waiting) {
      const from = origins[row]
      if (from !== undefined && free.has(from) && isSame(from, row)) pair(from, row)
    }
  }

  /** Rows that share a key are paired in their order, or with `isUnique` not at all. */
  function pairBy(oldKey: Key, newKey: Key, isUnique: boolean): void {
    pairInPlace((from, row) => oldKey(from) !== undefined && oldKey(from) === newKey(row))
    const candidates = groupBy([...free], oldKey)
    for (const [key, rows] of groupBy([...waiting], newKey)) {
      const own = (key !== undefined && candidates.get(key)) || []
      if (isUnique && own.length + rows.length > 2) continue
      own.slice(0, rows.length).forEach((from, at) => pair(from, rows[at]))
    }
  }

  function bringBack(): void {
    const taken = new Set(oldIds)
    for (const sheet of earlier) {
      const gone = [...sheet.cells.keys()].filter((row) => !taken.has(sheet.ids?.[row] ?? ''))
      const byText = groupBy(gone, (row) => textOf(sheet.cells[row]))
      for (const row of waiting) {
        const id = isBlankRow(cells[row]) ? undefined : sheet.ids?.[byText.get(textOf(cells[row]))?.shift() ?? -1]
        if (id === undefined) continue
        ids[row] = id
        taken.add(id)
        waiting.delete(row)
      }
    }
  }

  function pairByMeaning(): void {
    const tables = [before.table(), after.table()]
    const [then, now] = tables.map((table) => keysOf(tables.includes(null) ? null : table))
    const by = (key: (keys: Keys) => Key, isUnique = false): void => pairBy(key(then), key(now), isUnique)
    by(({ name, counts }) => both(name, counts))
    by(({ lettered }) => lettered)
    by(({ study, counts }) => both(study, counts), true)
    by(({ counts }) => counts, true)
    by(({ name }) => name)
    pairInPlace(
      (from, row) => isSmallChange(old[from], cells[row]) || (!then.study(from) && isMostlyKept(old[from], cells[row])),
    )
    for (const skipped of COUNT_NAMES.keys()) by(({ nameless }) => nameless(skipped), true)
  }

  pairInPlace((from, row) => old[from] === cells[row] || textOf(old[from]) === textOf(cells[row]))
  if (waiting.size === 1 && free.size === 1) pairInPlace((from, row) => isSmallChange(old[from], cells[row]))
  pairBy(
    (row) => textOf(old[row]),
    (row) => textOf(cells[row]),
    false,
  )
  if (waiting.size > 0) bringBack()
  if (waiting.size > 0 && free.size > 0) pairByMeaning()
  const newId = idMaker()
  return ids.map((id) => id ?? newId())
}
