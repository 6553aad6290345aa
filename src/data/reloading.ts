/** A file that is read again, in place of a project's data set. `ways` are the options of that data set's analyses. */
import { findSheet } from './find-sheet.ts'
import { sheetsRead, withoutSpareSheets } from './kept-sheets.ts'
import { carryIds, type ReadSheet, textOf } from './match-rows.ts'
import type { Reading, ReadOptions } from './reading.ts'
import { readIdentified, withIds } from './row-identity.ts'
import type { DataSet, Sheet } from './table.ts'

/** For each old sheet that the file still has: the only one, the one of its name, or a new one with most of its rows. */
export function pairSheets(old: Sheet[], fresh: Sheet[]): Map<Sheet, Sheet> {
  if (old.length === 1 && fresh.length === 1) return new Map([[old[0], fresh[0]]])
  const renamed = new Set(fresh.filter(({ name }) => !old.some((sheet) => sheet.name === name)))
  const pairs = new Map<Sheet, Sheet>()
  for (const sheet of old) {
    const rows = new Set(sheet.cells.map(textOf))
    const found =
      fresh.find(({ name }) => name === sheet.name) ??
      [...renamed].find(({ cells }) => 2 * cells.filter((row) => rows.has(textOf(row))).length > rows.size)
    if (!found) continue
    pairs.set(sheet, found)
    renamed.delete(found)
  }
  return pairs
}

/** Those that may be about this sheet. */
export function waysOf({ sheets }: DataSet, sheet: Sheet, ways: ReadOptions[]): ReadOptions[] {
  return ways.filter((way) => !way.sheet || sheets[findSheet(sheets, String(way.sheet))] === sheet)
}

/** By the first of the ways that finds studies in it. */
export function readSheet(dataSet: DataSet, sheet: Sheet, ways: ReadOptions[]): Reading {
  const alone = { ...dataSet, sheets: [sheet] }
  for (const way of ways) {
    const reading = readIdentified(alone, { ...way, sheet: null })
    if (reading.table) return reading
  }
  return readIdentified(alone)
}

/** The file's data as the project would hold them: the sheets that it has or needs, and each row with its identity. */
export function reloaded(old: DataSet, file: DataSet, ways: ReadOptions[]): DataSet {
  const fresh = withIds(file)
  const pairs = pairSheets(old.sheets, fresh.sheets)
  const olds = new Map([...pairs].map(([before, after]) => [after, before]))
  const sheets = fresh.sheets.map((sheet): Sheet => {
    const before = olds.get(sheet)
    if (!before) return sheet
    const own = waysOf(old, before, ways)
    const read = (within: DataSet, it: Sheet): ReadSheet => ({
      sheet: it,
      table: () => readSheet(within, it, own).table,
    })
    const ids = carryIds(read(old, before), read(fresh, sheet))
    return { ...sheet, ids, ...(before.isWanted && { isWanted: true }) }
  })
  const inUse = sheetsRead(old, ways).flatMap((sheet) => pairs.get(sheet) ?? [])
  return withoutSpareSheets(
    { ...fresh, sheets },
    inUse.map(({ name }) => ({ sheet: name })),
  )
}
