import { InputError } from '../common/input-error.ts'
import { note } from '../common/log.ts'
import { findDecimalMark, type MarkFound } from './cells/decimal-mark.ts'
import { isBlankRow } from './cells/text.ts'
import { describeCounts, describeLabels } from './column-notes.ts'
import { countColumnsOf, findLayout, type Layout } from './layout/find-layout.ts'
import { findLabels, type LabelColumns } from './layout/label-columns.ts'
import { judgedColumns } from './quality/columns.ts'
import {
  ARM_ROLES,
  type Doubt,
  type Given,
  givenOptions,
  type Reading,
  type ReadOptions,
  ROLES,
  roundsCounts,
  COUNT_ROLES,
} from './reading.ts'
import { readBody } from './records/body-rows.ts'
import { checkRowLengths, checkRowNumbers, findSlips } from './slips/cross-checks.ts'
import { separateNamesakes } from './records/namesakes.ts'
import type { RecordContext } from './records/faults.ts'
import { type CountColumns, statedColumns } from './layout/stand-ins.ts'
import { findColumn } from './layout/find-column.ts'
import { parseCount } from './cells/numbers.ts'
import { commentedStudies, dropVacant, fillDown, unnamedStudies } from './records/names.ts'
import { buildRecords } from './records/records.ts'
import { unifySpellings } from './records/spellings.ts'
import { type Stack, stackTables, type TableRow } from './records/table-rows.ts'
import { dropTotals } from './records/totals.ts'
import { MOST_CELLS } from './size.ts'
import type { DataSet, DecimalMark, StudyTable } from './table.ts'
import { changeWith, doubt, quoted } from './wording.ts'

const NO_DATA = doubt(
  'no-data',
  'There are no data rows. Each study needs a row with its name and its TP, FP, FN and TN.',
)
const TOO_LARGE = doubt(
  'too-large',
  'The table has too many cells. Keep only the rows and columns that are to be analysed.',
)

function placeOf({ name, sheets }: DataSet, sheet: number): string {
  return sheets.length > 1 ? `${name}, sheet ${quoted(sheets[sheet].name)}` : name
}

function decimalMarkOf(stack: Stack, layout: Layout, dataSet: DataSet, given: Given): MarkFound {
  const counts = layout.sets.flatMap(({ columns }) => COUNT_ROLES.flatMap((role) => columns[role] ?? []))
  if (given.decimal === undefined) return findDecimalMark(stack.rows, new Set(counts), dataSet)
  return { mark: given.decimal.toLowerCase() === 'comma' ? ',' : '.', doubt: null, log: [] }
}

/** Near enough to tell a column of sizes by, before the decimal mark is known. */
function sampleSizeOf({ cells, counts }: TableRow): number {
  const at = (column = -1): number => parseCount(cells[column] ?? '', '.').value ?? NaN
  if ('samplesize' in counts) return at(counts.samplesize)
  const sizes = ARM_ROLES.map(({ right, wrong, size }) =>
    size in counts ? at(counts[size]) : at(counts[right]) + at(counts[wrong]),
  )
  return sizes[0] + sizes[1]
}

/** With several tables on a row, nothing says which of them a size or a percentage belongs to. */
function statedIn({ sets, header, grid }: Layout, given: Given): CountColumns {
  if (sets.length > 1) return {}
  const chosen = given.samplesize === undefined ? {} : { samplesize: findColumn(given.samplesize, header.names) }
  return { ...statedColumns(header, grid), ...chosen, ...sets[0].columns }
}

/** The rows that are studies, each with its names written out. */
function tidyRows(
  stack: Stack,
  labels: LabelColumns,
  decimalMark: DecimalMark,
  { kind }: DataSet,
): Pick<Stack, 'rows' | 'log'> {
  const occupied = dropVacant(stack.rows, labels)
  const { rows, log } = dropTotals(occupied.rows, labels, decimalMark)
  const unified = unifySpellings(rows, stack.eligible)
  // In a Stata data set a blank is a missing value, never a label written once.
  const filled = kind === 'stata' ? [] : fillDown(rows, labels, stack.eligible)
  return {
    rows,
    log: [occupied.log, log, unified, filled, unnamedStudies(rows, labels), commentedStudies(rows)].flat(),
  }
}

/** Tables that share a row, or stand under different headings, are never pooled unless the user says so. */
function withParts(labels: LabelColumns, stack: Stack, layout: Layout, given: Given): LabelColumns {
  const { part } = stack
  const test = labels.testcolumn
  if (part === null || given.testcolumn !== undefined || (test !== null && layout.sets.length === 1)) return labels
  if (test !== null) for (const { cells } of stack.rows) cells[part] = `${cells[test]} (${cells[part]})`.trim()
  return { ...labels, testcolumn: part }
}

/** What can be said of a sheet whose counts are in doubt, so that the wizard has something to show. */
function outline(dataSet: DataSet, layout: Layout, given: Given): Reading {
  const { sheet, header, sets, grid } = layout
  const counts = countColumnsOf(layout)
  const eligible = header.names.flatMap((_, column) => (counts.includes(column) ? [] : column))
  const { labels } = findLabels(header.names, grid.slice(header.row, header.row + 200), eligible, given)
  const roles = Object.fromEntries(ROLES.map((role) => [role, null]))
  const log = [...dataSet.log, ...(dataSet.sheets[sheet]?.log ?? [])]
  if (dataSet.sheets.length > 1) {
    log.push(note('sheet', `The data are from the sheet ${quoted(dataSet.sheets[sheet].name)}.`, changeWith('sheet')))
  }
  return {
    sheet,
    headerRow: header.row,
    columns: header.names,
    roles: { ...roles, ...sets[0].columns, ...labels } as Reading['roles'],
    countSets: sets.map(({ columns }) => columns),
    origins: layout.origins,
    decimalMark: '.',
    table: null,
    doubt: null,
    log,
  }
}

/** Gives the columns of a data set their meanings. It never throws: what it cannot settle is the reading's `doubt`. */
export function readStudies(dataSet: DataSet, options: ReadOptions = {}): Reading {
  const given = givenOptions(options)
  const layout = findLayout(dataSet.sheets, given)
  const reading = outline(dataSet, layout, given)
  const stop = (reason: Doubt): Reading => ({ ...reading, doubt: reason })
  if (layout.grid.every(isBlankRow) && given.sheet === undefined) return stop(NO_DATA)
  if (layout.doubt) return stop(layout.doubt)
  if (layout.grid.length * layout.header.names.length * layout.sets.length > MOST_CELLS) return stop(TOO_LARGE)

  const raw = dataSet.sheets[layout.sheet].cells
  const body = readBody(layout, raw)
  if (body.doubt) return stop(body.doubt)
  const stack = stackTables(layout, body.rows)
  if (stack.doubt) return stop(stack.doubt)
  const { names } = stack
  const cells = stack.rows.map((row) => row.cells)
  const asRecords = cells.map((values) => ({ values }))
  const judged = judgedColumns(names, asRecords).map(({ index }) => index)
  const eligible = stack.eligible.filter((column) => !judged.includes(column))
  const found = findLabels(names, cells, eligible, given, stack.rows.map(sampleSizeOf))
  if (found.doubt) return stop(found.doubt)
  const decimal = decimalMarkOf(stack, layout, dataSet, given)
  if (decimal.doubt) return stop(decimal.doubt)
  const decimalMark = decimal.mark
  const tidied = tidyRows(stack, found.labels, decimalMark, dataSet)
  const { rows } = tidied
  if (rows.length === 0) return stop(NO_DATA)

  const labels = withParts(found.labels, stack, layout, given)
  const context: RecordContext = {
    place: placeOf(dataSet, layout.sheet),
    raw,
    names,
    labels,
    decimalMark,
    origins: layout.origins,
    stated: statedIn(layout, given),
    roundsCounts: roundsCounts(given),
  }
  const built = buildRecords(rows, context)
  const { records } = built
  const checked = { records, rows, layout, context }
  const lengthsLog = dataSet.kind === 'text' ? checkRowLengths(checked) : []
  findSlips(checked)
  const log = [
    reading.log,
    describeCounts(layout),
    dataSet.kind === 'rm5' ? [] : describeLabels(labels, names),
    ...[body, stack, decimal, tidied, built].map((step) => step.log),
    lengthsLog,
    checkRowNumbers(checked),
    given.subject === undefined ? separateNamesakes(records, context) : [],
  ].flat()
  const table = { source: dataSet.name, columns: names, testColumn: labels.testcolumn, decimalMark, records, log }
  if (dataSet.revMan) Object.assign(table, { listedTests: dataSet.revMan.tests })
  if (dataSet.assessment) Object.assign(table, { assessment: dataSet.assessment })
  return { ...reading, columns: names, roles: { ...reading.roles, ...labels }, decimalMark, table, log }
}

/** The studies, or an error that names the cause and the flag that settles it. */
export function requireTable(dataSet: DataSet, options: ReadOptions = {}): StudyTable {
  const { table, doubt: reason, sheet } = readStudies(dataSet, options)
  if (table) return table
  const { code, question, flags, options: answers } = reason ?? NO_DATA
  const place = answers.includes('sheet') ? dataSet.name : placeOf(dataSet, sheet)
  throw new InputError(code, `${place}: ${question} ${flags}`.trim())
}
