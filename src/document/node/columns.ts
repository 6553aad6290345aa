/** What every drawing of a table shares, whether it measures in points or in characters. */
import type { Table } from '../types.ts'

export type Measure = (text: string) => number

export function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0)
}

/** For each row, how far from the right its cell must end for the column's decimal points to line up. */
export function decimalIndents(table: Table, column: number, measure: Measure): number[] {
  if (table.columns[column].align === 'left') return table.rows.map(() => 0)
  const tails = table.rows.map(({ cells }) => /^[<>-]?[\d,]+(.*)$/.exec(cells[column])?.[1])
  // Counts with their limits have no point to line up on.
  if (tails.some((tail) => tail?.startsWith(' ('))) return tails.map(() => 0)
  const widest = largest(tails.map((tail) => measure(tail ?? '')))
  return tails.map((tail) => (tail === undefined ? 0 : widest - measure(tail)))
}
