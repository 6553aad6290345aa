/** Tells a file's format by how it begins. For one that cannot be read, says what to do instead. */
import { InputError } from '../../common/input-error.ts'
import { NOT_DIAGNOSTIC } from '../layout/column-questions.ts'
import type { DataSet } from '../table.ts'

/** What the reader of one format returns. */
export type Content = Omit<DataSet, 'name' | 'path'>

const SAS = "In SAS, save it as CSV (proc export data=NAME outfile='data.csv' dbms=csv; run;) and open that."
const STATA =
  'is a Stata data set in a format other than 113 to 119. In Stata, save it as CSV (export delimited data.csv) and open that.'
export const COPY_THE_TABLE = 'Copy its table of studies, and paste it here or into a spreadsheet.'
export const WORD_PROCESSOR = `is a word processor's document. ${COPY_THE_TABLE}`

const UNSUPPORTED_BYTES: [RegExp, string][] = [
  [/^0{24}c2ea8160b31411cf/, `is a SAS data set. ${SAS}`],
  [/^(6[6-9a-f]|7[0-3])0[12]0100/, STATA],
  [
    /^(1f8b|425a6839|fd377a585a00|377abcaf|52617221)/,
    'is a compressed file, or saved by R. Unpack it; or in R, save the data with write.csv() and open that.',
  ],
  [/^(89504e47|ffd8ff|47494638|49492a00)/, 'is a picture. Type its counts in, or open the file that it was made from.'],
]
const UNSUPPORTED_TEXT: [RegExp, string][] = [
  [/^HEADER RECORD\*{7}LIB/, `is a SAS data set in transport form. ${SAS}`],
  [/^<stata_dta>/, STATA],
  [/^\$FL[23]@/, 'is an SPSS data set. In SPSS, use File > Export > CSV Data and open that.'],
  [/^RD[AX][23]\n/, 'was saved by R. In R, save the data with write.csv() and open that.'],
  [/^%PDF-/, `is a PDF. ${COPY_THE_TABLE}`],
  [/^\{\\rtf/, WORD_PROCESSOR],
  [
    /^SQLite format 3/,
    'is a database. If it is a DTA Companion project, open it as a project; otherwise export its table as CSV.',
  ],
  [/^\s*(\{\s*"|\[\s*\{)/, 'is JSON. Save the studies as CSV, with a row for each, and open that.'],
]

export function unsupportedFile(name: string, what: string): InputError {
  return new InputError('foreign-file', `${name} ${what}`)
}

export function protectedFile(name: string): InputError {
  return new InputError('protected-file', `${name} is protected by a password. Save a copy without one, and open that.`)
}

export function interventionReview(name: string, what: string): InputError {
  return new InputError('intervention-review', `${name} is ${what}. ${NOT_DIAGNOSTIC}`)
}

export function refuseUnsupported(bytes: Buffer, name: string): void {
  const hex = bytes.toString('hex', 0, 32)
  const text = bytes.toString('latin1', 0, 64)
  const found =
    UNSUPPORTED_BYTES.find(([start]) => start.test(hex)) ?? UNSUPPORTED_TEXT.find(([start]) => start.test(text))
  if (found) throw unsupportedFile(name, found[1])
}

/** Formats 113 to 115, or 117 to 119. There was no 116. */
export function isStata(bytes: Buffer): boolean {
  return (
    /^7[1-3]0[12]01/.test(bytes.toString('hex', 0, 3)) ||
    /^<stata_dta><header><release>11[7-9]</.test(bytes.toString('latin1', 0, 32))
  )
}

export function isZip(bytes: Buffer): boolean {
  return /^504b(0304|0506)/.test(bytes.toString('hex', 0, 4))
}

/** Excel 97-2003's container, or the bare records of the versions before. */
export function isOldWorkbook(bytes: Buffer): boolean {
  return /^(d0cf11e0a1b11ae1|090[0248](04|06|08|10)00)/.test(bytes.toString('hex', 0, 8))
}

/** SYLK or DIF. A CSV file can begin "ID;P" too, but has no cell records after it. */
export function isTextWorkbook(text: string): boolean {
  return /^(ID;P[^]*\nC;[XY]\d|TABLE\r?\n0,1\r?\n)/.test(text.slice(0, 20_000))
}

export function isMarkup(text: string): boolean {
  return /^\s*<(\?xml|!|html|table|meta|COCHRANE_REVIEW)/i.test(text.slice(0, 1000))
}

export function refuseBinary(text: string, name: string): void {
  const sample = text.slice(0, 4096)
  const controls = sample.match(/[^\P{Cc}\t\n\r]/gu)?.length ?? 0
  if (controls <= 2 + sample.length / 20) return
  throw unsupportedFile(
    name,
    'is not a kind of file that can be read: CSV or other text, .xlsx, .xls, .ods, .dta, a RevMan 5 review or a RevMan Web data package. Save the table as one of those. If it is Unicode text, give the option encoding (utf-16le).',
  )
}
