/** A table can go on under a second header: after a page break, or for the next test. */
import { holdsNumbers, isMissingCount, isNumeric } from '../cells/numbers.ts'
import { hasLetter, isBlankRow, keyOf } from '../cells/text.ts'
import { countColumnsOf, type Layout } from '../layout/find-layout.ts'
import { countHeadersIn, readCountHeader } from '../layout/header-words.ts'
import type { Doubt } from '../reading.ts'
import { doubt } from '../wording.ts'

export interface SheetRow {
  /** From 1. */
  row: number
  /** In the order of the first header. */
  cells: string[]
  /** Under a second header in another order: the sheet's column for each of `cells`. */
  order: number[] | null
}

export interface Blocks {
  /** Every row under the first header that is not blank or a header. */
  rows: SheetRow[]
  /** The rows of the later headers. */
  headers: number[]
  doubt: Doubt | null
}

const MOST_ROWS_TO_NUMBERS = 5

function meaningOf(name: string): string {
  const count = readCountHeader(name)
  return count ? `${count.role} ${keyOf(count.label)}` : keyOf(name)
}

/** Where each column of the first header is under a later one, or -1. */
function orderUnder(later: string[], first: string[], counts: number[]): number[] {
  const wanted = first.map(meaningOf)
  const found = later.map(meaningOf)
  const moved = wanted.map((key, column) => (key === (found[column] ?? '') ? column : key ? found.indexOf(key) : -1))
  // A column of labels that the later header calls something else stays where it is.
  return moved.map((to, column) => (to < 0 && !counts.includes(column) && !moved.includes(column) ? column : to))
}

/** A legend names the counts too, but has no numbers under it. */
function isHeaderAgain(grid: string[][], index: number, first: string[]): boolean {
  if (grid[index].some(isNumeric)) return false
  const filled = grid[index].filter((cell) => !isMissingCount(cell))
  const below = grid.slice(index + 1, index + 1 + MOST_ROWS_TO_NUMBERS)
  if (filled.length < 2 || !below.some(holdsNumbers)) return false
  return countHeadersIn(filled).kinds >= 2 || (filled.length > 3 && filled.every((cell) => first.includes(cell)))
}

export function readBlocks(layout: Layout): Blocks {
  const { grid, header } = layout
  const first = grid[header.row - 1]
  const counts = countColumnsOf(layout)
  const blocks: Blocks = { rows: [], headers: [], doubt: null }
  let order: number[] | null = null
  for (let index = header.row; index < grid.length; index++) {
    const own = grid[index]
    if (isBlankRow(own)) continue
    if (!first || !isHeaderAgain(grid, index, first)) {
      blocks.rows.push({ row: index + 1, cells: order?.map((column) => own[column] ?? '') ?? own, order })
      continue
    }
    const moved = orderUnder(own, first, counts)
    if (counts.some((column) => !(moved[column] >= 0))) {
      const question = `Row ${index + 1} begins a second table, whose columns are not those of row ${header.row}. Give the tables the same columns, or put each on its own sheet.`
      return { ...blocks, doubt: doubt('second-table', question) }
    }
    order = moved.every((to, column) => to === column) ? null : moved
    blocks.headers.push(index + 1)
  }
  return blocks
}

/** By row: what each header has over its first column, when that names its block, as in "CT, TP, FP, FN, TN". */
export function namesInHeaders({ grid, header }: Layout, later: number[]): Map<number, string> {
  const names = [header.row, ...later].map((row) => [row, grid[row - 1]?.find(Boolean) ?? ''] as const)
  const isName = ([row, name]: (typeof names)[number]): boolean =>
    hasLetter(name) &&
    !readCountHeader(name) &&
    names.every(([other]) => other === row || !grid[other - 1].includes(name))
  return new Map(later.length > 0 && later.length < 100 && names.every(isName) ? names : [])
}
