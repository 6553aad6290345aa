import type { Row } from '../../../document/types.ts'

export interface Order {
  column: number
  isDescending: boolean
}

const TEXT_ORDER = new Intl.Collator('en', { numeric: true })

/** The number that a cell begins with, as in "1,204" or "−3.5% (−8.1 to 0.2)". */
function leadingNumber(cell: string): number {
  return parseFloat(cell.replace('−', '-').replace(/^[<>]\s*|,(?=\d{3})/g, ''))
}

/** Cells with no number, and totals, stay at the end either way. */
export function sortedRows(rows: Row[], { column, isDescending }: Order, areNumbers: boolean): Row[] {
  const rank = ({ cells, strong }: Row): number =>
    strong ? 2 : Number(areNumbers && Number.isNaN(leadingNumber(cells[column])))
  const compare = (a: string, b: string): number =>
    (areNumbers ? leadingNumber(a) - leadingNumber(b) : TEXT_ORDER.compare(a, b)) || 0
  return rows.toSorted(
    (a, b) => rank(a) - rank(b) || (isDescending ? -1 : 1) * compare(a.cells[column], b.cells[column]),
  )
}
