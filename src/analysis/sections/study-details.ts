/** What the data tell of each study beside its counts, for sorting a forest plot and for its further columns. */
import { parseNumber } from '../../data/cells/numbers.ts'
import { keyOf } from '../../data/cells/text.ts'
import { judgedColumns } from '../../data/quality/columns.ts'
import { domainLabel, judgementName } from '../../data/quality/tools.ts'
import { COUNT_NAMES } from '../../data/reading.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { SHOWN_JUDGEMENTS } from '../../document/plots/judgements.ts'
import { qualityOf } from '../answer/judgements.ts'
import type { Run } from '../answer/run.ts'
import { type AnalysedRow, rowKey } from '../selection/selected.ts'

export interface Detail {
  name: string
  /** Over its column, if not its name. */
  heading?: string
  /** '' where it is missing. */
  text(row: AnalysedRow): string
  /** What it is sorted by, where that is not its text. */
  rank?(row: AnalysedRow): number | null
}

const YEAR = /(?<!\d)(19|20)\d\d(?!\d)/

export function columnDetails(table: StudyTable, rows: AnalysedRow[]): Detail[] {
  const byKey = new Map(table.records.map((record) => [rowKey(record), record]))
  const records = rows.flatMap((row) => byKey.get(rowKey(row)) ?? [])
  const judged = judgedColumns(table.columns, records)
  return table.columns.flatMap((name, column): Detail | [] => {
    const filled = records.filter(({ values }) => values[column] !== '')
    const numberIn = (record?: StudyRecord): number | null =>
      parseNumber(record?.values[column] ?? '', table.decimalMark)
    const isCount = COUNT_NAMES.some((count) =>
      filled.every((record) => numberIn(record) !== null && numberIn(record) === record[count]),
    )
    const isName = filled.every(({ study, values }) => study.startsWith(values[column]))
    if (isCount || isName || judged.some(({ index }) => index === column)) return []
    const isNumeric = filled.every((record) => numberIn(record) !== null)
    const text = (row: AnalysedRow): string => byKey.get(rowKey(row))?.values[column] ?? ''
    return { name, text, rank: isNumeric ? (row): number | null => numberIn(byKey.get(rowKey(row))) : undefined }
  })
}

function judgementDetails(run: Run, rows: AnalysedRow[]): Detail[] {
  const quality = qualityOf(run.quality, rows)
  const byKey = new Map(quality?.rows.map((row) => [rowKey(row), row.judgements]))
  return (quality?.domains ?? []).map((domain, index) => ({
    name: domainLabel(domain),
    heading: domain.name,
    text: (row) => judgementName(byKey.get(rowKey(row))?.[index] ?? 'missing', quality?.tool),
    rank: (row) => SHOWN_JUDGEMENTS.indexOf(byKey.get(rowKey(row))?.[index] ?? 'missing'),
  }))
}

/** Where the data have no column for the year, it is taken from the studies' names. */
export function detailsOf(run: Run, rows: AnalysedRow[]): Detail[] {
  const columns = run.presented ? columnDetails(run.presented.table, rows) : []
  const year: Detail = { name: 'Year', text: ({ study }) => YEAR.exec(study)?.[0] ?? '' }
  const needsYear = rows.some(year.text) && !columns.some(({ name }) => keyOf(name) === 'year')
  return [...(needsYear ? [year] : []), ...columns, ...judgementDetails(run, rows)]
}

/** Ascending, with what is missing last. */
export function sortedBy(rows: AnalysedRow[], { text, rank }: Pick<Detail, 'text' | 'rank'>): AnalysedRow[] {
  const collator = new Intl.Collator('en', { numeric: true })
  const isMissing = (row: AnalysedRow): number => Number(rank ? rank(row) === null : text(row) === '')
  return rows.toSorted(
    (a, b) =>
      isMissing(a) - isMissing(b) || (rank ? (rank(a) ?? 0) - (rank(b) ?? 0) : collator.compare(text(a), text(b))),
  )
}
