import type { Entry } from '../../log.ts'
import { isMissingCount, isNumeric } from '../cells/numbers.ts'
import { hasLetter, hasYear, isBlankRow, keyOf } from '../cells/text.ts'
import { countHeadersIn, readCountHeader } from '../layout/header-words.ts'
import { countColumnsOf, type Layout } from '../layout/sheet.ts'
import type { Doubt } from '../reading.ts'
import { doubt, listed, note, quoted, rowList, warning } from '../wording.ts'

/** Sorts the rows under the header into studies, headings and remarks. */

export interface BodyRow {
  /** In the sheet, from 1. */
  row: number
  /** In the order of the first header. */
  cells: string[]
  /** Under a second header in another order: the sheet's column for each of `cells`. */
  order: number[] | null
  /** The heading that the row stands under, when the table is in sections. */
  heading: string | null
}

export interface Body {
  rows: BodyRow[]
  doubt: Doubt | null
  log: Entry[]
}

const REMARK = /^([*†‡§¶#]|\/\/|```|(foot)?notes?\b|sources?\b|abbreviations?\b|legend\b|key:|table \d)/i
const LONGEST_NAME = 60

function meaningOf(name: string): string {
  const count = readCountHeader(name)
  return count ? `${count.role} ${keyOf(count.label)}` : keyOf(name)
}

/** Where each column of the first header is under a later one: null if nothing moved, undefined if a count is gone. */
function orderUnder(later: string[], first: string[], counts: number[]): number[] | null | undefined {
  const [wanted, found] = [first.map(meaningOf), later.map(meaningOf)]
  const moved = wanted.map((key, column) => (key === (found[column] ?? '') ? column : key ? found.indexOf(key) : -1))
  if (counts.some((column) => moved[column] < 0)) return undefined
  // A column that the later header calls something else, as when it puts the test's name over the studies, stays put.
  const order = moved.map((to, column) => (to < 0 && !moved.includes(column) ? column : to))
  return order.every((to, column) => to === column) ? null : order
}

function otherTable(row: number, headerRow: number): Doubt {
  return doubt(
    'second-table',
    `Row ${row} begins a second table, whose columns are not those of row ${headerRow}. Give the tables the same columns, or put each on its own sheet.`,
  )
}

/** Every row that is not blank or a header, in the first header's order of columns. */
function rowsUnderHeaders(layout: Layout, hasCounts: (cells: string[]) => boolean): Body {
  const { grid, header } = layout
  const rows: BodyRow[] = []
  const repeats: number[] = []
  let order: number[] | null | undefined = null
  for (let index = header.row; index < grid.length; index++) {
    const own = grid[index]
    if (isBlankRow(own)) continue
    if (header.row > 0 && !own.some(isNumeric) && isHeaderAgain(own, grid[header.row - 1])) {
      order = orderUnder(own, grid[header.row - 1], countColumnsOf(layout))
      repeats.push(index + 1)
      continue
    }
    const cells = order ? order.map((column) => own[column] ?? '') : own
    if (order === undefined && (hasCounts(own) || own.filter(isNumeric).length > 3)) {
      return { rows, doubt: otherTable(repeats[repeats.length - 1], header.row), log: [] }
    }
    rows.push({ row: index + 1, cells, order: order ?? null, heading: null })
  }
  const message = `The counts are named again in ${rowList(repeats)}, which is no study. Rows below were read by those names.`
  return { rows, doubt: null, log: repeats.length > 0 ? [note('repeated-header', message)] : [] }
}

function isHeaderAgain(cells: string[], first: string[]): boolean {
  const filled = cells.filter((cell) => !isMissingCount(cell))
  if (filled.length < 2) return false
  return countHeadersIn(filled).kinds >= 2 || (filled.length > 3 && filled.every((cell) => first.includes(cell)))
}

function loneText(cells: string[]): string | null {
  const filled = cells.filter(Boolean)
  return filled.length === 1 && hasLetter(filled[0]) && !REMARK.test(filled[0]) ? filled[0] : null
}

function namesStudy(cells: string[]): boolean {
  return cells.some((cell) => cell.length <= LONGEST_NAME && hasYear(cell) && cell.split(' ').length <= 6)
}

/** Headings count only if every study is under one: the first may stand above a header that is repeated. */
function headingsOf(rows: BodyRow[], isData: boolean[], layout: Layout): Map<number, string> {
  const headings = new Map<number, string>()
  rows.forEach(({ row, cells }, at) => {
    const text = isData[at] ? null : loneText(cells)
    if (text !== null && isData[at + 1] && !namesStudy(cells)) headings.set(row, text)
  })
  const firstData = rows[isData.indexOf(true)]?.row ?? 0
  const [firstHeading] = headings.keys()
  if (firstHeading < firstData) return headings
  const title = loneText(
    layout.grid.slice(0, Math.max(layout.header.row - 1, 0)).findLast((it) => !isBlankRow(it)) ?? [],
  )
  const isOverHeader = (row: number): boolean => countHeadersIn(layout.grid[row] ?? []).kinds >= 2
  const isSectioned = title !== null && headings.size > 0 && [...headings.keys()].every(isOverHeader)
  return isSectioned ? new Map([[0, title], ...headings]) : new Map()
}

function skippedAbove({ grid, header }: Layout): Entry[] {
  const above = grid.slice(0, Math.max(header.row - 1, 0))
  const numeric = above.flatMap((cells, index) => (cells.filter(isNumeric).length >= 4 ? index + 1 : []))
  const advice = 'If the header is in another row, give it with the option headerrow.'
  if (numeric.length > 0) {
    return [
      warning(
        'numbers-above-header',
        `The header is row ${header.row}, so the numbers in ${rowList(numeric)} were not read.`,
        advice,
      ),
    ]
  }
  return header.row > 1
    ? [note('header-row', `The header is row ${header.row}; what is above it is not data.`, advice)]
    : []
}

export function readBody(layout: Layout): Body {
  const columns = countColumnsOf(layout)
  const countsIn = (cells: string[]): string[] => columns.map((column) => cells[column] ?? '')
  const hasCounts = (cells: string[]): boolean => countsIn(cells).filter(isNumeric).length >= 2
  const all = rowsUnderHeaders(layout, hasCounts)
  if (all.doubt) return all
  const isData = all.rows.map(({ cells }) => hasCounts(cells))
  const [first, last] = [isData.indexOf(true), isData.lastIndexOf(true)]
  const headings = headingsOf(all.rows, isData, layout)

  const isRemark = (cells: string[], at: number): boolean => {
    const counts = countsIn(cells)
    if (REMARK.test(cells.find(Boolean) ?? '') || cells.every((cell) => /^[-=_:+ ]*$/.test(cell))) return true
    if (namesStudy(cells) || (counts.some(Boolean) && counts.every(isMissingCount))) return false
    // Mistyped counts are for the user to mend, not to be passed over.
    if (counts.filter((cell) => /^\S{0,3}\d/.test(cell)).length >= 2) return false
    return at > last || (at < first && !/\d/.test(counts.join('')))
  }

  const rows: BodyRow[] = []
  const remarks: string[] = []
  let heading = headings.get(0) ?? null
  all.rows.forEach((bodyRow, at) => {
    const { row, cells } = bodyRow
    if (headings.has(row)) heading = headings.get(row) ?? null
    if (headings.has(row) && headings.size > 1) return
    if (!isData[at] && isRemark(cells, at)) remarks.push(`row ${row} (${quoted(cells.filter(Boolean).join(' '))})`)
    else rows.push(headings.size > 1 ? { ...bodyRow, heading } : bodyRow)
  })
  const log = [...skippedAbove(layout), ...all.log]
  if (remarks.length > 0) log.push(note('remark-rows', `Passed over as notes, having no counts: ${listed(remarks)}.`))
  return { rows, doubt: null, log }
}
