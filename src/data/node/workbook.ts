import { zipSync } from 'fflate'
import * as XLSX from 'xlsx'
import { getOrInsert } from '../../common/get-or-insert.ts'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { countHeadersIn } from '../layout/header-words.ts'
import { checkPosition, MOST_CELLS, tooLarge } from '../size.ts'
import { splitOneColumn } from '../split/split-text.ts'
import type { Sheet } from '../table.ts'
import { rowList } from '../wording.ts'
import type { Decoded } from './decode.ts'
import { type Content, COPY_THE_TABLE, protectedFile, unsupportedFile } from './formats.ts'
import { applyFormatting } from './formatting/apply.ts'
import { readExcelXmlFormatting } from './formatting/excel-xml.ts'
import type { OnCell } from './formatting/look.ts'
import { readOdsFormatting } from './formatting/ods.ts'
import { readXlsFormatting } from './formatting/xls.ts'
import { readXlsbFormatting } from './formatting/xlsb.ts'
import { readXlsxFormatting } from './formatting/xlsx.ts'
import { readHtmlTables } from './html-tables.ts'
import { checkedPart } from './workbook-limits.ts'
import type { Member } from './zip.ts'

const UNUSED_PART = /^xl\/(media|drawings|charts|embeddings|pivot\w+|printerSettings)\/|^(Pictures|Thumbnails)\//i

/** What is left of the limits, over all of a file's sheets. One long text can be the value of any number of cells. */
interface Remaining {
  name: string
  cells: number
  characters: number
}

function damaged(name: string, cause?: unknown): InputError {
  const cure = 'Open it in Excel or LibreOffice, save it again as .xlsx or CSV, and open that.'
  return new InputError('damaged-file', `${name} is damaged, or is not a workbook. ${cure}`, { cause })
}

function textOf(cell: XLSX.CellObject | undefined, isFrom1904: boolean): string {
  if (cell?.t === 'e') return '#N/A'
  // A formula that was never calculated has no value; its text makes that a visible fault rather than a blank.
  if (cell?.v === undefined || cell.t === 'z') return cell?.f ? `=${cell.f}` : ''
  if (cell.v instanceof Date) return Number.isNaN(cell.v.getTime()) ? '#N/A' : cell.v.toISOString().slice(0, 10)
  if (typeof cell.v !== 'number') return cell.t === 'b' ? String(cell.v).toUpperCase() : String(cell.v)
  if (!Number.isFinite(cell.v)) return '#N/A'
  if (typeof cell.z === 'string' && XLSX.SSF.is_date(cell.z)) {
    return XLSX.SSF.format('yyyy-mm-dd', cell.v, { date1904: isFrom1904 }) || '#N/A'
  }
  // Excel keeps 15 digits: beyond them is the noise of a formula such as 0.57 * 100.
  return String(Number(cell.v.toPrecision(15)))
}

function setCell(cells: string[][], row: number, column: number, text: string, remaining: Remaining): void {
  const { name } = remaining
  if (!(row >= 0 && column >= 0)) throw damaged(name)
  checkPosition(name, row + 1, column + 1)
  while (cells.length <= row) cells.push([])
  const own = cells[row]
  remaining.cells -= Math.max(column + 1 - own.length, 1)
  remaining.characters -= text.length
  if (remaining.cells < 0) throw tooLarge(name, MOST_CELLS, 'cells')
  if (remaining.characters < 0) throw tooLarge(name, LIMITS.unzippedBytes, 'characters')
  while (own.length < column) own.push('')
  own[column] = text
}

/** A cell merged downward is every row's value. Counts are the exception: they would be counted twice. */
function fillMerged(cells: string[][], merges: XLSX.Range[], remaining: Remaining): boolean {
  const top = cells.slice(0, 100)
  const namesCount = (column: number): boolean => countHeadersIn(top.map((row) => row[column] ?? '')).kinds > 0
  const isCount = new Map<number, boolean>()
  let hasFilled = false
  for (const { s: start, e: end } of merges) {
    const text = cells[start.r]?.[start.c]
    if (!text || end.r <= start.r || end.c > start.c) continue
    if (getOrInsert(isCount, start.c, () => namesCount(start.c))) continue
    for (let row = start.r + 1; row <= Math.min(end.r, cells.length - 1); row++)
      setCell(cells, row, start.c, text, remaining)
    hasFilled = true
  }
  return hasFilled
}

function parse(source: Buffer | string, name: string): XLSX.WorkBook {
  // xlsx grumbles to the console about number formats in sound files, and has no option to stop it.
  const { log, error: logError } = console
  console.log = console.error = () => {}
  try {
    // As a "string", the text of SYLK and DIF would be encoded again.
    const type = typeof source !== 'string' ? 'buffer' : source.startsWith('<') ? 'string' : 'binary'
    // Styles are read for the hidden rows; `raw` keeps an HTML table's text from being taken for dates.
    return XLSX.read(source, {
      type,
      dense: true,
      raw: true,
      cellNF: true,
      cellStyles: true,
      cellText: false,
      cellHTML: false,
    })
  } catch (error) {
    if (/password|encrypt/i.test(String(error))) throw protectedFile(name)
    if (Buffer.from(source).includes('WordDocument', 0, 'utf16le'))
      throw unsupportedFile(name, `is a Word document. ${COPY_THE_TABLE}`)
    throw damaged(name, error)
  } finally {
    Object.assign(console, { log, error: logError })
  }
}

function cellsOf(book: XLSX.WorkBook, title: string, remaining: Remaining): string[][] {
  const sheet: XLSX.WorkSheet | undefined = book.Sheets[title]
  if (!sheet) throw damaged(remaining.name)
  const isFrom1904 = Boolean(book.Workbook?.WBProps?.date1904)
  const cells: string[][] = []
  const rows: XLSX.CellObject[][] = sheet['!data'] ?? []
  // The arrays have holes, and can be far longer than what is in them.
  for (const [row, own] of Object.entries(rows)) {
    for (const [column, cell] of Object.entries(own ?? [])) {
      const text = textOf(cell, isFrom1904)
      if (text !== '') setCell(cells, Number(row), Number(column), text, remaining)
    }
  }
  return cells
}

/** Fills merged labels in, and says what was assumed. */
function completeSheet(sheet: XLSX.WorkSheet, cells: string[][], remaining: Remaining): Entry[] {
  const log: Entry[] = []
  if (fillMerged(cells, sheet['!merges'] ?? [], remaining)) {
    log.push(note('merged-cells', 'A label that is merged over several rows was read for each of them.'))
  }
  const hidden = cells.flatMap((own, row) => (own.length > 0 && sheet['!rows']?.[row]?.hidden ? row + 1 : []))
  if (hidden.length > 0) {
    const message = `The sheet hides or filters out ${rowList(hidden)}. Hidden rows are read like the rest.`
    log.push(warning('hidden-rows', message, 'To leave studies out, untick them, or use the option exclude.'))
  }
  return log
}

function contentOf(book: XLSX.WorkBook, name: string, readFormatting: (onCell: OnCell) => void): Content {
  const remaining = { name, cells: MOST_CELLS, characters: LIMITS.unzippedBytes }
  const grids = book.SheetNames.map((title) => cellsOf(book, title, remaining))
  const formattingLog = applyFormatting(book.SheetNames, grids, readFormatting)
  const sheets = book.SheetNames.map((title, at): Sheet => {
    const log = completeSheet(book.Sheets[title], grids[at], remaining)
    const cells = splitOneColumn(grids[at], name)?.cells ?? grids[at]
    const isHidden = Boolean(book.Workbook?.Sheets?.[at]?.Hidden)
    return { name: title, cells, ...(isHidden && { hidden: true }), ...(log.length > 0 && { log }) }
  })
  return { kind: 'workbook', sheets, decimalMark: '.', log: formattingLog }
}

export async function readOldWorkbook(bytes: Buffer, name: string): Promise<Content> {
  // Excel 95 writes text in a code page, and xlsx's ES module has no tables for those until it is given them.
  XLSX.set_cptable(await import('xlsx/dist/cpexcel.full.mjs'))
  return contentOf(parse(bytes, name), name, (onCell) => readXlsFormatting(bytes, onCell))
}

function readWebPage(html: string, name: string): Content {
  try {
    const { book, formatted } = readHtmlTables(html, name)
    if (book.SheetNames.length === 0) throw damaged(name)
    return contentOf(book, name, (onCell) => formatted.forEach((cell) => onCell(cell)))
  } catch (error) {
    throw error instanceof RangeError ? damaged(name, error) : error
  }
}

function readTextFormat(text: string, name: string): Content {
  if (!text.startsWith('<')) return contentOf(parse(text, name), name, () => {})
  const root = /<(?:\w+:)?(Workbook|document|table)[\s>]/i.exec(text)?.[1].toLowerCase()
  if (root === 'workbook') return contentOf(parse(text, name), name, (onCell) => readExcelXmlFormatting(text, onCell))
  if (root === 'document') return contentOf(parse(text, name), name, (onCell) => readOdsFormatting(text, '', onCell))
  return readWebPage(text, name)
}

/** Excel 2003 XML, flat .ods, an HTML table, SYLK or DIF. */
export function readTextWorkbook({ text, log }: Decoded, name: string): Content {
  const content = readTextFormat(text.trimStart(), name)
  return { ...content, log: [...log, ...content.log] }
}

/** xlsx is given the parts already unpacked, so that it never inflates anything that was not measured. */
export async function readZippedWorkbook(members: Member[], name: string): Promise<Content> {
  const parts = new Map<string, Buffer>()
  for (const member of members.filter((it) => !UNUSED_PART.test(it.name))) {
    const bytes = await member.read()
    parts.set(member.name, member.name.endsWith('.xml') ? checkedPart(bytes, name) : bytes)
  }
  const stored = zipSync(Object.fromEntries(parts), { level: 0 })
  const book = parse(Buffer.from(stored.buffer, stored.byteOffset, stored.length), name)
  const byPath = new Map([...parts].map(([path, bytes]) => [path.toLowerCase(), bytes]))
  const part = (path: string): string => byPath.get(path.toLowerCase())?.toString() ?? ''
  return contentOf(book, name, (onCell) => {
    if (byPath.has('xl/workbook.bin')) readXlsbFormatting(book, onCell)
    else if (byPath.has('xl/workbook.xml')) readXlsxFormatting(part, onCell)
    else readOdsFormatting(part('content.xml'), part('styles.xml'), onCell)
  })
}
