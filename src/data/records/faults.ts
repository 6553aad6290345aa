/** What reading a row needs to know, and how it records what is wrong with the row. */
import type { LabelColumns } from '../layout/label-columns.ts'
import type { CountColumns } from '../layout/stand-ins.ts'
import type { BadCell, DecimalMark, Slip, StudyRecord } from '../table.ts'
import { quoted } from '../wording.ts'
import type { TableRow } from './table-rows.ts'

export interface RecordContext {
  /** The file, and the sheet if there are several. */
  place: string
  /** The sheet before its cells were cleaned. */
  raw: string[][]
  names: string[]
  labels: LabelColumns
  decimalMark: DecimalMark
  /** For each column that was made by unpacking a cell, the sheet's column. */
  origins: Record<number, number>
  /** Sizes and percentages that the file states, whether or not the counts come from them. */
  stated: CountColumns
  roundsCounts: boolean
}

/** From 0: where in the sheet a cell of this row stands. */
export function sheetColumn(from: TableRow, column: number, { origins }: RecordContext): number {
  const moved = from.order?.[column] ?? column
  return origins[moved] ?? moved
}

/** Marks a cell as bad; `fault` completes a sentence about its value. A cell that holds several counts is marked once. */
export function addBadCell(
  record: StudyRecord,
  from: TableRow,
  column: number,
  fault: string,
  context: RecordContext,
): BadCell {
  const shown = context.origins[column] ?? column
  const value = from.cells[shown]
  const cell = {
    row: record.row,
    column: sheetColumn(from, column, context) + 1,
    value,
    message: `${context.place}, row ${record.row}, study ${quoted(record.study)}, column ${quoted(context.names[shown])}: ${quoted(value)} ${fault}`,
  }
  if (!record.badCells.some((other) => other.column === cell.column)) record.badCells.push(cell)
  return cell
}

export function addSlip(record: StudyRecord, slip: Slip): void {
  const slips = record.slips ?? []
  if (!slips.some((other) => JSON.stringify(other) === JSON.stringify(slip))) record.slips = [...slips, slip]
}
