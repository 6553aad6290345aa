import { isNumeric } from '../../data/cells/numbers.ts'
import { unstruck } from '../../data/cells/text.ts'
import type { Cells } from '../sheets/sheet-edits.ts'

const ROWS_SAMPLED = 100
/** In pixels. */
const WIDTHS = { character: 7, padding: 22, least: 60, most: 230, blank: 90, names: 140 }

export interface ColumnLook {
  width: number
  isNumber: boolean
}

/** Judged from the header down, so that a long title above it widens nothing. */
export function columnLooks(cells: Cells, headerRow: number, count: number): ColumnLook[] {
  const rows = cells.slice(Math.max(0, headerRow - 1), headerRow + ROWS_SAMPLED)
  return Array.from({ length: count }, (_, column) => {
    const texts = rows.map((row) => unstruck(row[column] ?? ''))
    const longest = Math.max(0, ...texts.map((text) => text.length))
    const isNumber = texts.some(isNumeric)
    const least = column === 0 && !isNumber ? WIDTHS.names : longest === 0 ? WIDTHS.blank : WIDTHS.least
    const fitting = Math.round(WIDTHS.character * longest + WIDTHS.padding)
    return { width: Math.min(WIDTHS.most, Math.max(least, fitting)), isNumber }
  })
}
