/** A table fitted to the page, cell by cell, for Word and RTF to write out. */
import { sum } from '../../engine/maths/statistics.ts'
import { rowSpan, spansOf } from '../blocks.ts'
import { textWidth } from '../plots/text-width.ts'
import type { Table } from '../types.ts'
import { type RULES, STYLES, TEXT_WIDTH, TWIPS_PER_POINT } from './styles.ts'

export interface LaidCell {
  text: string
  width: number
  span: number
  /** Set on the cells that are merged down a column. */
  merge?: 'restart' | 'continue'
  align: 'left' | 'right' | 'center'
  rightIndent: number
  /** The line under the cell. */
  rule: keyof typeof RULES | null
}

export interface LaidRow {
  cells: LaidCell[]
  isHeader: boolean
  bold: boolean
  keepNext: boolean
}

export interface LaidTable {
  widths: number[]
  /** In points. */
  size: number
  rows: LaidRow[]
}

export const CELL_MARGIN = 70

const SMALLEST_SIZE = 8
/** Room for a word processor that measures text a little differently. */
const SLACK = 30
/** A word longer than this may be broken. */
const LONGEST_WORD = 1500
/** A table of up to this many rows is kept on one page. */
const SHORT_TABLE = 18
const ROWS_KEPT_AT_AN_END = 2

interface NeededWidths {
  /** With every cell on one line. */
  full: number
  /** With text wrapped, and numbers whole. */
  wrapped: number
  /** With numbers' limits wrapped too. */
  least: number
}

export function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0)
}

/** For each row, how far from the right its cell must end for the column's decimal points to line up. */
export function decimalIndents(table: Table, column: number, measure: (text: string) => number): number[] {
  if (table.columns[column].align === 'left') return table.rows.map(() => 0)
  const tails = table.rows.map(({ cells }) => /^[<>-]?[\d,]+(.*)$/.exec(cells[column])?.[1])
  // An estimate with its limits has three points, and lining up the first leaves the column ragged.
  if (tails.some((tail) => tail?.includes(' ('))) return tails.map(() => 0)
  const widest = largest(tails.map((tail) => measure(tail ?? '')))
  return tails.map((tail) => (tail === undefined ? 0 : widest - measure(tail)))
}

function neededWidths(table: Table, column: number, size: number): NeededWidths {
  const measure = (text: string, bold = false): number => textWidth(text, size * TWIPS_PER_POINT, bold)
  const longestWord = (text: string, bold = false): number =>
    Math.min(LONGEST_WORD, largest(text.split(' ').map((word) => measure(word, bold))))
  const { label, align } = table.columns[column]
  const indents = decimalIndents(table, column, measure)
  const whole = largest(table.rows.map(({ cells, strong }, row) => measure(cells[column], strong) + indents[row]))
  const words = largest([
    longestWord(label, true),
    ...table.rows.map(({ cells, strong }) => longestWord(cells[column], strong)),
  ])
  const padded = (width: number): number => width + 2 * CELL_MARGIN + SLACK
  return {
    full: padded(Math.max(whole, measure(label, true))),
    wrapped: padded(align === 'left' ? Math.max(words, Math.min(whole, LONGEST_WORD)) : Math.max(words, whole)),
    least: padded(words),
  }
}

/** Widths between two sets, as far toward the second as the page allows. */
function widthsBetween(narrow: number[], wide: number[]): number[] {
  const share = (TEXT_WIDTH - sum(narrow)) / (sum(wide) - sum(narrow))
  return narrow.map((width, column) => width + share * (wide[column] - width))
}

/** Text wraps first, then the type shrinks, and only then may a number's limits wrap. */
function fitToPage(table: Table, size = STYLES.TableText.size): { size: number; widths: number[]; wraps: boolean } {
  const needs = table.columns.map((_, column) => neededWidths(table, column, size))
  const full = needs.map((column) => column.full)
  const wrapped = needs.map((column) => column.wrapped)
  const least = needs.map((column) => column.least)
  if (sum(full) <= TEXT_WIDTH) {
    // A small table is not stretched so far that the eye loses the row.
    const spare = (sum(full) < TEXT_WIDTH / 2.4 && full.length < 4 ? TEXT_WIDTH / 2 : TEXT_WIDTH) - sum(full)
    const isProse = table.columns.every((column) => column.align === 'left')
    const extra = (column: number): number => (isProse ? (spare * full[column]) / sum(full) : spare / full.length)
    return { size, widths: full.map((width, column) => width + extra(column)), wraps: false }
  }
  if (sum(wrapped) <= TEXT_WIDTH) return { size, widths: widthsBetween(wrapped, full), wraps: false }
  if (size > SMALLEST_SIZE) return fitToPage(table, size - 0.5)
  const widths =
    sum(least) <= TEXT_WIDTH ? widthsBetween(least, wrapped) : least.map((width) => (width * TEXT_WIDTH) / sum(least))
  return { size, widths, wraps: true }
}

export function layOut(table: Table): LaidTable {
  const { size, wraps, ...fitted } = fitToPage(table)
  const widths = fitted.widths.map(Math.floor)
  const indents = table.columns.map((_, column) =>
    decimalIndents(table, column, (text) => (wraps ? 0 : textWidth(text, size * TWIPS_PER_POINT))),
  )
  const cell = (text: string, column: number, rule: LaidCell['rule'], rightIndent = 0): LaidCell => {
    const { align } = table.columns[column]
    return { text, width: widths[column], span: 1, align, rightIndent: Math.round(rightIndent), rule }
  }
  const header = (cells: LaidCell[]): LaidRow => ({ cells, isHeader: true, bold: true, keepNext: true })
  const spans = spansOf(table)?.map(({ label, from, count }): LaidCell => {
    const width = sum(widths.slice(from, from + count))
    return { text: label, width, span: count, align: 'center', rightIndent: 0, rule: label ? 'light' : null }
  })
  const last = table.rows.length - 1
  const body = table.rows.map(({ cells, strong = false }, row): LaidRow => {
    const isNearAnEnd = row < ROWS_KEPT_AT_AN_END || row >= last - ROWS_KEPT_AT_AN_END
    return {
      cells: cells.map((text, column) => {
        const rows = rowSpan(table, row, column)
        const merge = rows === 1 ? undefined : rows === 0 ? 'continue' : 'restart'
        return {
          ...cell(text, column, row + Math.max(rows, 1) > last ? 'heavy' : 'light', indents[column][row]),
          merge,
        }
      }),
      isHeader: false,
      bold: strong,
      keepNext: row === last ? table.notes.length > 0 : last < SHORT_TABLE || isNearAnEnd,
    }
  })
  const labels = table.columns.map(({ label }, column) => cell(label, column, 'heavy'))
  return { widths, size, rows: [...(spans ? [header(spans)] : []), header(labels), ...body] }
}
