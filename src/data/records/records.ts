import { type Entry, note } from '../../common/log.ts'
import { type Aside, isMissing } from '../cells/numbers.ts'
import { areProportions } from '../cells/percentages.ts'
import type { LabelColumns } from '../layout/label-columns.ts'
import { ARM_ROLES } from '../reading.ts'
import type { StudyRecord } from '../table.ts'
import { rowList } from '../wording.ts'
import { CountReader } from './counts.ts'
import type { RecordContext } from './faults.ts'
import { studyName } from './names.ts'
import type { TableRow } from './table-rows.ts'

const NO_COUNTS = { tp: null, fp: null, fn: null, tn: null }

/** The columns whose NA, NR or dash is a value: "Na" is an author, and "-" is a category beside "+". */
function literalColumns(rows: TableRow[], { subject }: LabelColumns): Set<number> {
  const literal = new Set(subject === null ? [] : [subject])
  for (const { cells } of rows) cells.forEach((cell, column) => cell === '+' && literal.add(column))
  return literal
}

export function buildRecords(rows: TableRow[], context: RecordContext): { records: StudyRecord[]; log: Entry[] } {
  const { labels } = context
  const literal = literalColumns(rows, labels)
  const measures = [...ARM_ROLES.map(({ measure }) => measure), 'prevalence' as const]
  const proportions = new Set(
    measures.filter((measure) => areProportions(rows.map(({ cells }) => cells[context.stated[measure] ?? -1] ?? ''))),
  )
  const rowsWith: Record<Aside, number[]> = { mark: [], letter: [], percentage: [], bracket: [] }
  const records = rows.map((from) => {
    const values = from.cells.map((cell, column) => (!literal.has(column) && isMissing(cell) ? '' : cell))
    const test = labels.testcolumn === null ? null : values[labels.testcolumn] || null
    const study = studyName(from, labels)
    const record: StudyRecord = { row: from.row, study, test, ...NO_COUNTS, values, badCells: [] }
    const reader = new CountReader(record, from, { ...context, proportions })
    reader.read()
    for (const aside of reader.asides) rowsWith[aside].push(from.row)
    return record
  })
  const ignored = (aside: Aside, code: string, what: string): Entry[] =>
    rowsWith[aside].length > 0 ? [note(code, `${what} was ignored in ${rowList(rowsWith[aside])}.`)] : []
  const log = [
    ...ignored('mark', 'footnote-mark', "A footnote's mark after a count"),
    ...ignored('percentage', 'count-with-percentage', 'A percentage beside a count'),
  ]
  return { records, log }
}
