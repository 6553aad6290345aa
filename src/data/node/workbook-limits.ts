/** Checks made on a workbook's XML before xlsx builds it in memory, at some hundreds of bytes a cell. */
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { checkPosition, tooLarge } from '../size.ts'

export const MOST_WORKBOOK_CELLS = 2_000_000
const FILLED_EXCEL_CELL = /<(?:\w{1,9}:)?c(?: r="([A-Z]{1,3})(\d{1,9})")?(?: [^<>]{0,200})?(?<!\/)>(?!<\/)/g
const OPEN_DOCUMENT_TAG = /<(?:\w{1,9}:)?(table|table-row|(?:covered-)?table-cell|s)(?=[\s/>])[^<>]*>/g

export function refuseEntities(xml: string, name: string): void {
  if (!xml.includes('<!ENTITY')) return
  throw new InputError(
    'xml-entities',
    `${name} defines XML entities, which can expand without limit and which Excel and RevMan never write. Save it again from the program that made it.`,
  )
}

/** In .xlsx, each cell that has a value says where it is. */
function checkExcelCells(xml: string, name: string): void {
  let cells = 0
  for (const [, letters = 'A', row = '1'] of xml.matchAll(FILLED_EXCEL_CELL)) {
    const column = [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0)
    checkPosition(name, Number(row), column)
    if (++cells > MOST_WORKBOOK_CELLS) throw tooLarge(name, MOST_WORKBOOK_CELLS, 'cells')
  }
}

/** In .ods, a row, a cell or a space can say that it is repeated any number of times. */
function checkOpenDocumentCells(xml: string, name: string): void {
  let row = 0
  let rowRepeats = 1
  let column = 0
  let cells = 0
  for (const [tag, element] of xml.matchAll(OPEN_DOCUMENT_TAG)) {
    const repeats = Number(/(?:-repeated|:c)\s*=\s*["'](\d+)/.exec(tag)?.[1] ?? 1)
    if (element === 'table') row = 0
    else if (element === 's') cells += repeats
    else if (element === 'table-row') {
      row += repeats
      rowRepeats = repeats
      column = 0
    } else {
      column += repeats
      if (!tag.includes('value')) continue
      checkPosition(name, row, column)
      cells += repeats * rowRepeats
    }
    if (cells > MOST_WORKBOOK_CELLS) throw tooLarge(name, MOST_WORKBOOK_CELLS, 'cells')
  }
}

export function checkSheetXml(xml: string, name: string): void {
  refuseEntities(xml, name)
  if (xml.includes('sheetData')) checkExcelCells(xml, name)
  else if (xml.includes('table-row')) checkOpenDocumentCells(xml, name)
  else checkPosition(name, xml.split(/<(?:tr|row)[\s>]/i, LIMITS.rows + 3).length - 1, 1)
}

export function checkedPart(bytes: Buffer, name: string): Buffer {
  const xml = bytes.toString('latin1')
  checkSheetXml(xml, name)
  // xlsx makes an object for each cell that a link covers, and each column that a width does. Neither is data.
  return Buffer.from(xml.replace(/<(?:\w{1,9}:)?(?:hyperlink|col) [^<>]*\/>/g, ''), 'latin1')
}
