/** A table fitted to the page, cell by cell, for Word and RTF to write out. */
import { sum } from '../../engine/maths/statistics.ts'
import { rowSpan, spansOf } from '../blocks.ts'
import { footnotesOf } from '../footnotes.ts'
import { textWidth } from '../plots/text-width.ts'
import type { Table } from '../types.ts'
import { LANDSCAPE_TEXT_WIDTH, type RULES, STYLES, TEXT_WIDTH, TWIPS_PER_POINT } from './styles.ts'

export interface LaidCell {
  text: string
  /** The letters of its footnotes. */
  mark?: string
  width: number
  span: number
  /** Set on the cells that are merged down a column. */
  merge?: 'restart' | 'continue'
  align: 'left' | 'right' | 'center'
  leftIndent?: number
  rightIndent: number
  /** The line under the cell. */
  rule: keyof typeof RULES | null
}

export interface LaidRow {
  cells: LaidCell[]
  isHeader: boolean
  bold: boolean
  keepNext: boolean
  comments?: string[]
}

export interface LaidTable {
  widths: number[]
  /** In points. */
  size: number
  rows: LaidRow[]
}

export const CELL_MARGIN = 70

const SMALLEST_SIZE = 8
const ROW_INDENT = 200
/** Of raised letters, against the text's. */
const MARK_SIZE = 0.67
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
  stacked: number
  /** With a line for each word. */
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
  const cells = table.rows.flatMap((row, index) => {
    const mark = 'a,'.repeat(row.footnotes?.[column]?.length ?? 0)
    const more = MARK_SIZE * measure(mark) + (row.isIndented && column === 0 ? ROW_INDENT : 0)
    return row.isHeading ? [] : { text: row.cells[column], bold: row.strong, more, indent: indents[index] }
  })
  const whole = largest(cells.map(({ text, bold, more, indent }) => measure(text, bold) + more + indent))
  const words = largest([
    longestWord(label, true),
    ...cells.map(({ text, bold, more }) => longestWord(text, bold) + more),
  ])
  const prose = Math.max(words, Math.min(whole, LONGEST_WORD))
  const limits = largest(cells.map(({ text, bold, more }) => measure(/\(.*/.exec(text)?.[0] ?? '', bold) + more))
  const padded = (width: number): number => width + 2 * CELL_MARGIN + SLACK
  return {
    full: padded(Math.max(whole, measure(label, true))),
    wrapped: padded(align === 'left' ? prose : Math.max(words, whole)),
    stacked: padded(align === 'left' ? prose : Math.max(words, limits)),
    least: padded(words),
  }
}

/** Whether, upright, even small type would leave its text a word or two to the line. */
export function needsLandscape(table: Table): boolean {
  return sum(table.columns.map((_, column) => neededWidths(table, column, SMALLEST_SIZE).stacked)) > TEXT_WIDTH
}

/** Text wraps first, then the type shrinks, and only then may a number's limits wrap. */
function fitToPage(table: Table, size = STYLES.TableText.size): { size: number; widths: number[]; wraps: boolean } {
  const room = table.isLandscape ? LANDSCAPE_TEXT_WIDTH : TEXT_WIDTH
  const needs = table.columns.map((_, column) => neededWidths(table, column, size))
  const [full, wrapped, stacked, least] = (['full', 'wrapped', 'stacked', 'least'] as const).map((kind) =>
    needs.map((column) => column[kind]),
  )
  // As far from the first toward the second as the page allows.
  const between = (narrow: number[], wide: number[]): number[] => {
    const share = (room - sum(narrow)) / (sum(wide) - sum(narrow))
    return narrow.map((width, column) => width + share * (wide[column] - width))
  }
  if (sum(full) <= room) {
    // A small table is not stretched so far that the eye loses the row.
    const spare = (sum(full) < room / 2.4 && full.length < 4 ? room / 2 : room) - sum(full)
    const isProse = table.columns.every((column) => column.align === 'left')
    const extra = (column: number): number => (isProse ? (spare * full[column]) / sum(full) : spare / full.length)
    return { size, widths: full.map((width, column) => width + extra(column)), wraps: false }
  }
  if (sum(wrapped) <= room) return { size, widths: between(wrapped, full), wraps: false }
  if (size > SMALLEST_SIZE) return fitToPage(table, size - 0.5)
  if (sum(stacked) <= room) return { size, widths: between(stacked, wrapped), wraps: true }
  const widths = sum(least) <= room ? between(least, stacked) : least.map((width) => (width * room) / sum(least))
  return { size, widths, wraps: true }
}

function unbrokenLimits(text: string, width: number, size: number): string {
  return text.replace(/\(.*\)/, (limits) =>
    textWidth(limits, size * TWIPS_PER_POINT) < width - 2 * CELL_MARGIN ? limits.replaceAll(' ', '\u00a0') : limits,
  )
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
  const { markOf, lines } = footnotesOf(table)
  const header = (cells: LaidCell[]): LaidRow => ({ cells, isHeader: true, bold: true, keepNext: true })
  const spans = spansOf(table)?.map(({ label, from, count }): LaidCell => {
    const width = sum(widths.slice(from, from + count))
    return { text: label, width, span: count, align: 'center', rightIndent: 0, rule: label ? 'light' : null }
  })
  const last = table.rows.length - 1
  const body = table.rows.map((source, row): LaidRow => {
    const { cells, isHeading = false, strong = isHeading, isIndented, footnotes, comments } = source
    const isNearAnEnd = row < ROWS_KEPT_AT_AN_END || row >= last - ROWS_KEPT_AT_AN_END
    const isAboveItsOwn = isHeading || (!isIndented && table.rows[row + 1]?.isIndented === true)
    const laid = cells.map((text, column): LaidCell => {
      const rows = rowSpan(table, row, column)
      return {
        ...cell(text, column, row + Math.max(rows, 1) > last ? 'heavy' : 'light', indents[column][row]),
        // A line that must break does so before the limits.
        ...(wraps && table.columns[column].align === 'right' && { text: unbrokenLimits(text, widths[column], size) }),
        mark: markOf(footnotes?.[column]),
        merge: rows === 1 ? undefined : rows === 0 ? 'continue' : 'restart',
        leftIndent: isIndented && column === 0 ? ROW_INDENT : 0,
      }
    })
    return {
      cells: isHeading
        ? [{ ...laid[0], width: sum(widths), span: widths.length, align: 'left', rightIndent: 0 }]
        : laid,
      isHeader: false,
      bold: strong,
      keepNext:
        row === last ? table.notes.length + lines.length > 0 : last < SHORT_TABLE || isNearAnEnd || isAboveItsOwn,
      comments,
    }
  })
  const labels = table.columns.map(({ label }, column) => cell(label, column, 'heavy'))
  return { widths, size, rows: [...(spans ? [header(spans)] : []), header(labels), ...body] }
}
