import { isNumeric } from '../../data/cells/numbers.ts'

export type Cells = string[][]

/** From 0. */
export interface Position {
  row: number
  column: number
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

/** A table that brings its own header replaces that of an empty sheet, whose columns may be in another order. */
export function pasteBlock(cells: Cells, at: Position, block: Cells): Cells {
  const isEmpty = cells.slice(1).every((row) => row.every((cell) => cell.trim() === ''))
  const hasHeader = block.length > 1 && block[0].length > 1 && !block[0].some(isNumeric)
  return isEmpty && hasHeader && at.column === 0 ? block : writeBlock(cells, at, block)
}
