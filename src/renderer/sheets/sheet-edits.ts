import { isMissing, isNumeric, parseCount, parseNumber } from '../../data/cells/numbers.ts'
import { cleanText, isBlankRow } from '../../data/cells/text.ts'
import { countHeadersIn } from '../../data/layout/header-words.ts'
import type { DecimalMark } from '../../data/table.ts'

export type Cells = string[][]

/** From 0. */
export interface Position {
  row: number
  column: number
}

/** Both corners are inside it. */
export interface Range {
  first: Position
  last: Position
}

export function rangeBetween(one: Position, other: Position): Range {
  return {
    first: { row: Math.min(one.row, other.row), column: Math.min(one.column, other.column) },
    last: { row: Math.max(one.row, other.row), column: Math.max(one.column, other.column) },
  }
}

/** How many rows, or columns, it covers. */
export function span({ first, last }: Range, axis: keyof Position): number {
  return last[axis] - first[axis] + 1
}

export function widthOf(cells: Cells): number {
  return cells.reduce((most, row) => Math.max(most, row.length), 0)
}

export function readBlock(cells: Cells, range: Range): Cells {
  const { row, column } = range.first
  return Array.from({ length: span(range, 'row') }, (_, down) =>
    Array.from({ length: span(range, 'column') }, (_, across) => cells[row + down]?.[column + across] ?? ''),
  )
}

/** A copy of the sheet with `block` written at `at`. The sheet grows to take it. */
export function writeBlock(cells: Cells, at: Position, block: Cells): Cells {
  return Array.from({ length: Math.max(cells.length, at.row + block.length) }, (_, row) => {
    const old = cells[row] ?? []
    const written = block[row - at.row]
    if (!written) return old
    const length = Math.max(old.length, at.column + written.length)
    return Array.from({ length }, (_, column) => written[column - at.column] ?? old[column] ?? '')
  })
}

/** Words that name counts, or that stand over columns of numbers. Names and other text are not enough. */
function hasHeader([first, ...rest]: Cells): boolean {
  const overNumbers = first.filter(
    (cell, column) => !isMissing(cell) && rest.some((row) => isNumeric(row[column] ?? '')),
  )
  return rest.length > 0 && !first.some(isNumeric) && (countHeadersIn(first).kinds > 1 || overNumbers.length > 2)
}

/**
 * A table that brings its own header replaces that of an empty sheet, whose columns may be in another order. Blank rows at
 * the block's end clear what they cover, and add no rows.
 */
export function pasteBlock(cells: Cells, at: Position, block: Cells): Cells {
  const isEmpty = cells.slice(1).every((row) => row.every((cell) => cell.trim() === ''))
  if (isEmpty && at.column === 0 && hasHeader(block)) return block
  const filled = block.findLastIndex((row) => !isBlankRow(row)) + 1
  const written = block.slice(0, Math.max(filled, cells.length - at.row))
  return written.length > 0 ? writeBlock(cells, at, written) : cells
}

/** The block over and over, as a paste fills a selection that is a multiple of it. Otherwise the block once. */
export function tiled(block: Cells, range: Range): Cells {
  const width = widthOf(block)
  const fits = span(range, 'row') % block.length === 0 && span(range, 'column') % width === 0
  const size = fits ? [span(range, 'row'), span(range, 'column')] : [block.length, width]
  return Array.from({ length: size[0] }, (_, row) =>
    Array.from({ length: size[1] }, (_, column) => block[row % block.length][column % width] ?? ''),
  )
}

/** The sheet does not grow. */
export function clearRange(cells: Cells, { first, last }: Range): Cells {
  return cells.map((own, row) =>
    row < first.row || row > last.row
      ? own
      : own.map((cell, column) => (column < first.column || column > last.column ? cell : '')),
  )
}

/** New rows are as long as the others, since a short row in a text file draws a warning. */
export function insertRows(cells: Cells, at: number, count: number): Cells {
  const width = widthOf(cells)
  return [
    ...cells.slice(0, at),
    ...Array.from({ length: count }, () => Array<string>(width).fill('')),
    ...cells.slice(at),
  ]
}

/** Takes `removed` columns out at `at`, and puts `added` blank ones there. */
export function spliceColumns(cells: Cells, at: number, removed: number, added: number): Cells {
  return cells.map((row) => (row.length < at ? row : row.toSpliced(at, removed, ...Array<string>(added).fill(''))))
}

/** Sorts the rows at `places` among themselves: numbers, then text; blanks last in either direction. */
export function sortRows(
  cells: Cells,
  places: number[],
  column: number,
  direction: 1 | -1,
  decimalMark: DecimalMark,
): Cells {
  const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'accent' })
  const keyed = places.map((place) => {
    const text = cleanText(cells[place][column] ?? '')
    const number = parseNumber(text, decimalMark) ?? parseCount(text, decimalMark).value
    return { row: cells[place], text, number, isBlank: isMissing(text) }
  })
  keyed.sort((a, b) => {
    if (a.isBlank || b.isBlank) return Number(a.isBlank) - Number(b.isBlank)
    if (a.number !== null && b.number !== null) return direction * (a.number - b.number)
    return direction * (Number(a.number === null) - Number(b.number === null) || compare(a.text, b.text))
  })
  const sorted = [...cells]
  places.forEach((place, at) => (sorted[place] = keyed[at].row))
  return sorted
}

/** Null if the sheets read the same. */
export function firstDifference(one: Cells, other: Cells): Position | null {
  for (let row = 0; row < Math.max(one.length, other.length); row++) {
    if (one[row] === other[row]) continue
    for (let column = 0; column < Math.max(one[row]?.length ?? 0, other[row]?.length ?? 0); column++) {
      if ((one[row]?.[column] ?? '') !== (other[row]?.[column] ?? '')) return { row, column }
    }
  }
  return null
}

/** Typing lengthens only its own row. In a text file that would look like a row with a separator too many. */
export function squared(cells: Cells, before: Cells): Cells {
  const width = widthOf(cells)
  const usual = widthOf(before)
  return cells.map((own, row) =>
    own.length < width && (own.length >= usual || !before[row]?.length)
      ? [...own, ...Array<string>(width - own.length).fill('')]
      : own,
  )
}
