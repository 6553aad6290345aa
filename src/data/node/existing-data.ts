/** What an output would replace, told from the content and never from the name. */
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { fixable, InputError } from '../../common/input-error.ts'
import { retryWhileHeld } from '../../common/node/held.ts'
import { statOf } from '../../common/node/same-file.ts'
import { writeError } from '../../common/node/write.ts'
import { isNumeric } from '../cells/numbers.ts'
import { isBlankRow } from '../cells/text.ts'
import { readStudies } from '../read-studies.ts'
import type { DataSet } from '../table.ts'
import { isZip } from './formats.ts'
import { readDataBytes } from './read-file.ts'
import type { Member } from './zip.ts'

const DATA = {
  project: 'is a project or another database',
  review: 'is a RevMan review',
  workbook: 'is a workbook',
  studies: 'holds a table of studies',
  table: 'holds a table of data',
  unknown: 'may hold data that cannot be read here',
}
type DataKind = keyof typeof DATA

export interface Replacement {
  path: string
  /** What is to be written. A project may replace a project, and kept tables may replace our own. */
  kind?: string
  content?: Uint8Array | string
  /** A review's plan may replace a file that holds only a plan. */
  isPlan?: boolean
}

const KEPT_PREFIX = '_metadas_'
const END_BYTES = 1000

/** How RTF, and our own log and R script, begin; and how our listing ends. They quote counts, but are not data. */
const REPORT_START = /^(\{\\rtf| *1 {2}(NOTE|WARNING|ERROR|MODEL FAILURE): |# .*\n# Written by DTA Companion )/
const LISTING_END = /\n\nDTA Companion \d\S*\n$/

/** The reader refuses these as it does a picture or a PDF, and only its words tell them apart. */
const FOREIGN_DATA = /data set|saved by R/

async function membersOf(bytes: Buffer): Promise<Member[]> {
  return isZip(bytes) ? (await import('./zip.ts')).listZip(bytes, '', { bytes: Infinity }) : []
}

async function isReport(bytes: Buffer): Promise<boolean> {
  return (
    REPORT_START.test(bytes.toString('latin1', 0, END_BYTES)) ||
    LISTING_END.test(bytes.subarray(-END_BYTES).toString('latin1')) ||
    (await membersOf(bytes)).some(({ name }) => name === 'word/document.xml')
  )
}

/** With only kept tables, and not saved since by a spreadsheet program, which would have put its own name in. */
async function isKeptWorkbook(bytes: Buffer): Promise<boolean> {
  const part = (await membersOf(bytes)).find(({ name }) => name === 'docProps/app.xml')
  const properties = (await part?.read())?.toString() ?? ''
  const sheets = /<TitlesOfParts>.*<\/TitlesOfParts>/.exec(properties)?.[0].match(/(?<=<vt:lpstr>)[^<]*/g)
  return properties.includes('<Application>SheetJS<') && Boolean(sheets?.every((name) => name.startsWith(KEPT_PREFIX)))
}

function firstLine(content: Uint8Array | string): string {
  return Buffer.from(content).toString('utf8', 0, END_BYTES).split('\n', 1)[0]
}

async function isOwnOutput(bytes: Buffer, { path, kind, content }: Replacement): Promise<boolean> {
  if (content !== undefined && bytes.equals(Buffer.from(content))) return true
  if (kind === 'xlsx') return isKeptWorkbook(bytes)
  return kind === 'csv' && basename(path).startsWith(KEPT_PREFIX) && firstLine(bytes).startsWith('\ufeff')
}

function mostRows(cells: string[][], holds: (row: string[]) => boolean): boolean {
  const rows = cells.filter((row) => !isBlankRow(row))
  return rows.length > 1 && rows.filter(holds).length >= rows.length / 2
}

function hasCounts(row: string[]): boolean {
  return row.filter(isNumeric).length >= 3
}

/** A table is kept even if the reader would have to be told its columns, or if it has ratings in place of counts. */
function kindOf(dataSet: DataSet, heading: string): DataKind | null {
  if (dataSet.kind === 'rm5' || dataSet.kind === 'package') return 'review'
  if (dataSet.kind === 'workbook') return 'workbook'
  if (readStudies(dataSet).table?.records.some(({ tp, tn }) => tp !== null || tn !== null)) return 'studies'
  // Prose splits into columns too, but at its spaces.
  const isDelimited = /[,;\t]/.test(heading)
  const isTable = dataSet.sheets.some(({ cells }) =>
    mostRows(cells, (row) => hasCounts(row) || (isDelimited && row.length > 1 && row.length === cells[0].length)),
  )
  return isTable ? 'table' : null
}

function holdsOnlyPlan(dataSet: DataSet): boolean {
  const [{ cells }, ...others] = dataSet.sheets
  return others.length === 0 && cells[0]?.[0] === 'Analysis' && readStudies(dataSet).table === null
}

/** From the reader's reason for refusing the file. */
function kindOfUnreadable(bytes: Buffer, { code, message }: InputError): DataKind | null {
  if (bytes.includes('<COCHRANE_REVIEW')) return 'review'
  if (code === 'foreign-file') return FOREIGN_DATA.test(message) ? 'unknown' : null
  if (code !== 'bad-text') return 'unknown'
  const words = String(bytes)
    .replaceAll('\0', '')
    .split(/[\r\n]+/)
    .map((line) => line.split(/[\s,;|"]+/))
  return mostRows(words, hasCounts) ? 'table' : null
}

async function dataIn(bytes: Buffer, replacement: Replacement): Promise<DataKind | null> {
  if (bytes.toString('latin1', 0, 15) === 'SQLite format 3') return 'project'
  try {
    if ((await isReport(bytes)) || (await isOwnOutput(bytes, replacement))) return null
    const heading = firstLine(bytes)
    const dataSet = await readDataBytes(bytes, '')
    if (replacement.isPlan && holdsOnlyPlan(dataSet)) return null
    const kind = kindOf(dataSet, heading)
    // Results that we exported before. A spreadsheet program may have changed their byte order mark and line ends since.
    const isExport = replacement.kind === 'csv' && heading.trim() === firstLine(replacement.content ?? '').trim()
    return kind === 'table' && isExport ? null : kind
  } catch (error) {
    return kindOfUnreadable(bytes, fixable(error))
  }
}

/** Null if there is nothing to lose at `path`. */
function existingBytes(path: string): Buffer | null {
  const found = statOf(path)
  if (!found?.isFile() || found.size === 0n) return null
  try {
    return retryWhileHeld(() => readFileSync(path))
  } catch (error) {
    throw writeError(path, error)
  }
}

/** Refuses to replace a project, a review, a workbook or a table of studies. */
export async function refuseToReplaceData(replacements: Replacement[]): Promise<void> {
  for (const replacement of replacements) {
    const { path, kind } = replacement
    const bytes = existingBytes(path)
    const found = bytes && (await dataIn(bytes, replacement))
    if (found === null || found === kind) continue
    const cure = 'Choose another name, or delete the file yourself if you no longer need it.'
    throw new InputError('overwrites-data', `${path} ${DATA[found]}, so it is not replaced. ${cure}`)
  }
}
