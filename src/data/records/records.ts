import { type Entry, note } from '../../common/log.ts'
import { isMissing, isNumeric, parseCount, withoutFootnoteMark } from '../cells/numbers.ts'
import type { LabelColumns } from '../layout/label-columns.ts'
import { ARM_ROLES, type CountRole } from '../reading.ts'
import type { DecimalMark, StudyRecord } from '../table.ts'
import { quoted, rowList } from '../wording.ts'
import { studyName } from './names.ts'
import type { TableRow } from './table-rows.ts'

const NO_COUNTS = { tp: null, fp: null, fn: null, tn: null }

export interface RecordContext {
  /** The file, and the sheet if there are several. */
  place: string
  names: string[]
  labels: LabelColumns
  decimalMark: DecimalMark
}

/** Marks a cell as bad; `fault` completes a sentence about its value. */
export function addBadCell(
  record: StudyRecord,
  from: TableRow,
  column: number,
  fault: string,
  context: RecordContext,
): void {
  const value = from.cells[column]
  record.badCells.push({
    row: record.row,
    column: (from.order?.[column] ?? column) + 1,
    value,
    message: `${context.place}, row ${record.row}, study ${quoted(record.study)}, column ${quoted(context.names[column])}: ${quoted(value)} ${fault}`,
  })
}

function readCounts(record: StudyRecord, from: TableRow, context: RecordContext): void {
  const read = (role: CountRole): number | null => {
    const column = from.counts[role]
    if (column === undefined) return null
    const { value, fault } = parseCount(from.cells[column], context.decimalMark)
    if (fault) addBadCell(record, from, column, fault, context)
    return value
  }
  for (const { right, wrong, size } of ARM_ROLES) {
    record[right] = read(right)
    record[wrong] = read(wrong)
    const everyone = read(size)
    const known = right in from.counts ? right : wrong
    const rest = known === right ? wrong : right
    const part = record[known]
    const column = from.counts[size]
    if (everyone === null || part === null || column === undefined) continue
    if (everyone >= part) record[rest] = everyone - part
    else {
      const fault = `is a group's size, but is less than the ${known.toUpperCase()} of ${part} in that group. Correct one of them.`
      addBadCell(record, from, column, fault, context)
    }
  }
}

/** The columns whose NA, NR or dash is a value: "Na" is an author, and "-" is a category beside "+". */
function literalColumns(rows: TableRow[], { subject }: LabelColumns): Set<number> {
  const literal = new Set(subject === null ? [] : [subject])
  for (const { cells } of rows) cells.forEach((cell, column) => cell === '+' && literal.add(column))
  return literal
}

export function buildRecords(rows: TableRow[], context: RecordContext): { records: StudyRecord[]; log: Entry[] } {
  const { labels } = context
  const literal = literalColumns(rows, labels)
  const marked: number[] = []
  const records = rows.map((from) => {
    const values = from.cells.map((cell, column) => (!literal.has(column) && isMissing(cell) ? '' : cell))
    const test = labels.testcolumn === null ? null : values[labels.testcolumn] || null
    const study = studyName(from, labels)
    const record: StudyRecord = { row: from.row, study, test, ...NO_COUNTS, values, badCells: [] }
    readCounts(record, from, context)
    const texts = Object.values(from.counts).map((column) => from.cells[column])
    if (texts.some((text) => withoutFootnoteMark(text) !== text && isNumeric(text))) marked.push(from.row)
    return record
  })
  const message = `A footnote's mark after a count was ignored in ${rowList(marked)}.`
  return { records, log: marked.length > 0 ? [note('footnote-mark', message)] : [] }
}
