import { findColumn } from './layout/find-column.ts'
import type { Sheet } from './table.ts'

/** By name, or by its number in the workbook, of which a project may keep only some sheets. -1 if there is none. */
export function findSheet(sheets: Sheet[], wanted: string): number {
  const names = sheets.map(({ name }) => name)
  const isNumber = /^\d+$/.test(wanted) && !names.includes(wanted)
  return isNumber
    ? sheets.findIndex(({ number }, at) => (number ?? at + 1) === Number(wanted))
    : findColumn(wanted, names)
}
