/** Kept tables as CSV or a workbook. In both, text stays text. */
import type { DataTable } from '../types.ts'
import { printable } from './flow.ts'
import { largest } from './table-layout.ts'

/** What a spreadsheet would take for a formula: anything that starts as one can, but a plain number. */
const FORMULA = /^(?![+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$)\s*[=+\-@]/i
const LONGEST_CELL = 32_767
const COLUMN_WIDTH = { least: 12, most: 60 }

/** With a byte-order mark, without which Excel misreads accents. A would-be formula gets a leading apostrophe. */
export async function tableCsv({ columns, rows }: DataTable): Promise<string> {
  const { default: papa } = await import('papaparse')
  return `\ufeff${papa.unparse([columns, ...rows], { escapeFormulae: FORMULA })}\r\n`
}

export async function tablesWorkbook(tables: DataTable[]): Promise<Uint8Array> {
  const { utils, write } = await import('xlsx')
  const book = utils.book_new()
  for (const { name, columns, rows } of tables) {
    const cells = [columns, ...rows].map((row) =>
      row.map((cell) => (typeof cell === 'string' ? printable(cell).slice(0, LONGEST_CELL) : cell)),
    )
    const sheet = utils.aoa_to_sheet(cells)
    sheet['!cols'] = columns.map((_, column) => {
      const longest = largest(cells.map(({ [column]: cell }) => (typeof cell === 'string' ? cell.length : 0)))
      return { wch: Math.min(COLUMN_WIDTH.most, Math.max(COLUMN_WIDTH.least, longest + 1)) }
    })
    utils.book_append_sheet(book, sheet, name)
  }
  return write(book, { type: 'buffer', bookType: 'xlsx', compression: true, bookSST: true })
}
