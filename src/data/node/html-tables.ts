/** A web page's tables as a workbook. xlsx's own reader joins "12<sup>1</sup>" into 121, and knows few entities. */
import type { CellObject, Range, WorkBook } from 'xlsx'
import { checkPosition, tooLarge } from '../size.ts'
import { addClasses, type Classes, lookInside } from './formatting/css.ts'
import { type FormattedCell, hasMeaning, type Look, type TextSpan } from './formatting/look.ts'
import { type Attributes, walk } from './formatting/walk.ts'
import { MOST_WORKBOOK_CELLS } from './workbook-limits.ts'

/** LibreOffice puts a cell's comment in the cell. */
const UNSEEN = ['script', 'style', 'comment']
const STARTS_A_LINE = /^(br|p|div|li|h\d|table)$/
const SPACES = /[ \t\r\n]+/g
/** HTML's own limit. */
const WIDEST_SPAN = 1000
const MOST_TABLES = 10_000

class HtmlTable {
  readonly name: string
  readonly rows: CellObject[][] = []
  readonly merges: Range[] = []
  readonly formatted: FormattedCell[] = []
  /** The look of the table, and of the row. A tag that one cell leaves open does not reach the next. */
  look: Look = {}
  rowLook: Look = {}
  private row = -1
  private nextColumn = 0
  /** For each column, the last row that a cell from above covers. */
  private readonly coveredTo: number[] = []
  private cell: { column: number; runs: TextSpan[] } | null = null

  constructor(name: string) {
    this.name = name
  }

  startRow(): void {
    this.endCell()
    this.row++
    this.nextColumn = 0
  }

  startCell({ colspan, rowspan }: Attributes, fileName: string): void {
    this.endCell()
    if (this.row < 0) this.startRow()
    const { row } = this
    let column = this.nextColumn
    while (this.coveredTo[column] >= row) column++
    const lastRow = row + spanOf(rowspan) - 1
    this.nextColumn = column + Math.min(spanOf(colspan), WIDEST_SPAN)
    checkPosition(fileName, row + 1, column + 1)
    if (lastRow > row) {
      this.merges.push({ s: { r: row, c: column }, e: { r: lastRow, c: this.nextColumn - 1 } })
      for (let at = column; at < this.nextColumn; at++) this.coveredTo[at] = lastRow
    }
    this.cell = { column, runs: [] }
  }

  /** White space in the markup is one space, and none at the start of a line. */
  addText(text: string, look: Look): void {
    const last = this.cell?.runs.at(-1)?.text ?? '\n'
    const spaced = text.replace(SPACES, ' ')
    const own = last.endsWith('\n') || last.endsWith(' ') ? spaced.replace(/^ /, '') : spaced
    if (own) this.cell?.runs.push({ ...look, text: own })
  }

  startLine(): void {
    if (this.cell?.runs.length) this.cell.runs.push({ text: '\n' })
  }

  endCell(): void {
    if (!this.cell) return
    const { column, runs } = this.cell
    this.cell = null
    while (runs.at(-1)?.text.trim() === '') runs.pop()
    if (runs.length === 0) return
    for (const run of runs) run.text = run.text.replaceAll('\u00a0', ' ')
    const text = runs.map((run) => run.text).join('')
    this.rows[this.row] ??= []
    this.rows[this.row][column] = { t: 's', v: text.trimEnd() }
    if (!runs.some(hasMeaning)) return
    this.formatted.push({ sheet: this.name, row: this.row, column, look: { indent: runs[0].indent }, runs })
  }
}

function spanOf(attribute = ''): number {
  return Math.max(parseInt(attribute) || 1, 1)
}

export function readHtmlTables(html: string, name: string): { book: WorkBook; formatted: FormattedCell[] } {
  const tables: HtmlTable[] = []
  const open: HtmlTable[] = []
  const classes: Classes = new Map()
  const looks: Look[] = []
  let cellCount = 0
  walk(html, 'html', {
    open(element, attributes) {
      if (STARTS_A_LINE.test(element)) open.at(-1)?.startLine()
      const inside = (parent: Look = {}): Look => lookInside(parent, element, attributes, classes)
      const table = open.at(-1)
      if (element === 'table') {
        if (tables.length === MOST_TABLES) throw tooLarge(name, MOST_TABLES, 'tables')
        const inner = new HtmlTable(`Sheet${tables.length + 1}`)
        inner.look = inside(looks.at(-1))
        tables.push(inner)
        open.push(inner)
        looks.push(inner.look)
      } else if (table && element === 'tr') {
        table.startRow()
        table.rowLook = inside(table.look)
        looks.push(table.rowLook)
      } else if (table && (element === 'td' || element === 'th')) {
        if (++cellCount > MOST_WORKBOOK_CELLS) throw tooLarge(name, MOST_WORKBOOK_CELLS, 'cells')
        table.startCell(attributes, name)
        looks.push(inside(table.rowLook))
      } else looks.push(inside(looks.at(-1)))
    },
    text(text, path) {
      if (path.at(-1) === 'style') addClasses(classes, text)
      if (!path.some((element) => UNSEEN.includes(element))) open.at(-1)?.addText(text, looks.at(-1) ?? {})
    },
    close(element) {
      looks.pop()
      if (element === 'table') open.pop()?.endCell()
      else if (element === 'td' || element === 'th') open.at(-1)?.endCell()
      else if (element !== 'br' && STARTS_A_LINE.test(element)) open.at(-1)?.startLine()
    },
  })
  const sheets = tables.map((table) => [table.name, { '!data': table.rows, '!merges': table.merges }])
  const book = { SheetNames: tables.map((table) => table.name), Sheets: Object.fromEntries(sheets) }
  return { book, formatted: tables.flatMap((table) => table.formatted) }
}
