import { basename, resolve } from 'node:path'
import { InputError } from '../../common/input-error.ts'
import { note } from '../../common/log.ts'
import { type Given, givenOptions, type ReadOptions } from '../reading.ts'
import { splitText } from '../split/split-text.ts'
import type { DataSet } from '../table.ts'
import { changeWith } from '../wording.ts'
import { type Decoded, decodeText } from './decode.ts'
import {
  type Content,
  isMarkup,
  isOldWorkbook,
  isStata,
  isTextWorkbook,
  isZip,
  refuseBinary,
  refuseUnsupported,
} from './formats.ts'
import { checkFileSize, readBytes } from './read-bytes.ts'

const SEPARATED_BY = { semicolon: 'semicolons', tab: 'tabs', pipe: 'vertical bars', space: 'spaces' }
/** What we and other programs put before text that a spreadsheet would take for a formula. */
const FORMULA_GUARD = /^'(?=\s*[=+\-@])/

function readText({ text, log }: Decoded, name: string, given: Given): Content {
  const { cells, separator } = splitText(text, name, given.separator)
  const sheets = [{ name, cells: cells.map((row) => row.map((cell) => cell.replace(FORMULA_GUARD, ''))) }]
  if (separator === 'comma') return { kind: 'text', sheets, decimalMark: '.', log }
  const assumed = note('separator', `Columns are separated by ${SEPARATED_BY[separator]}.`, changeWith('separator'))
  return { kind: 'text', sheets, log: [...log, assumed] }
}

/** The kind is told from the content, never from the name. Readers with heavy libraries are loaded when needed. */
async function readContent(bytes: Buffer, name: string, given: Given): Promise<Content> {
  if (bytes.length === 0) throw new InputError('no-data', `${name} is empty: it has no data. Save or export it again.`)
  if (isZip(bytes)) return (await import('./archive.ts')).readArchive(bytes, name, readContent, given)
  if (isOldWorkbook(bytes)) return (await import('./workbook.ts')).readOldWorkbook(bytes, name)
  if (isStata(bytes)) return (await import('./stata/stata.ts')).readStata(bytes, name, given.encoding)
  refuseUnsupported(bytes, name)
  const decoded = decodeText(bytes, name, given.encoding)
  refuseBinary(decoded.text, name)
  if (isMarkup(decoded.text)) return (await import('./markup.ts')).readMarkup(bytes, decoded, name)
  if (isTextWorkbook(decoded.text)) return (await import('./workbook.ts')).readTextWorkbook(decoded, name)
  return readText(decoded, name, given)
}

/** Reads a file's bytes into sheets of text. Of the options, only `encoding` and `separator` matter here. */
export async function readDataBytes(bytes: Uint8Array, name: string, options: ReadOptions = {}): Promise<DataSet> {
  checkFileSize(name, bytes.length)
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  return { name, path: null, ...(await readContent(buffer, name, givenOptions(options))) }
}

export async function readDataFile(path: string, options: ReadOptions = {}): Promise<DataSet> {
  return { ...(await readDataBytes(await readBytes(path), basename(path), options)), path: resolve(path) }
}
