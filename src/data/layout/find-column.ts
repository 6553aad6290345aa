import { findLabel } from '../../common/nearest.ts'
import { keyOf } from '../cells/text.ts'

/**
 * The index of the column that the user means, or -1: by its name, else by its position from 1, else by its letters and
 * digits alone, since SAS knows "Study ID" as Study_ID.
 */
export function findColumn(wanted: string, columns: readonly string[]): number {
  const named = findLabel(wanted, columns)
  if (named >= 0) return named
  if (/^\d+$/.test(wanted)) return Number(wanted) <= columns.length ? Number(wanted) - 1 : -1
  const key = keyOf(wanted)
  const alike = columns.flatMap((name, index) => (key !== '' && keyOf(name) === key ? index : []))
  return alike.length === 1 ? alike[0] : -1
}
