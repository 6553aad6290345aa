/** A file that holds only judgements: a row for each study, and a column for each domain. */
import { InputError } from '../../common/input-error.ts'
import { type Entry, warning } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { cleanText, hasYear, isBlankRow, keyOf } from '../cells/text.ts'
import { findLabels } from '../layout/label-columns.ts'
import type { DataSet, Sheet } from '../table.ts'
import { type JudgedColumn, judgedColumns, judgementIn, type NumberedRow, readColumns } from './columns.ts'
import type { Assessment } from './tools.ts'

const LAST_HEADER_ROW = 20
const KIND_HEADING = /^(riskofbias|applicability(concerns?)?|comparison)$/

interface Layout {
  headers: string[]
  rows: NumberedRow[]
  columns: JudgedColumn[]
}

/** QUADAS-2's own table has "Risk of bias" and "Applicability concerns" over the names of the domains. */
function withHeadingsAbove(headers: string[], above: string[] = []): string[] {
  if (!above.some((cell) => KIND_HEADING.test(keyOf(cell)))) return headers
  let heading = ''
  return headers.map((header, index) => {
    heading = above[index] || heading
    if (header === '') return above[index] ?? ''
    return KIND_HEADING.test(keyOf(heading)) ? `${heading}: ${header}` : header
  })
}

function layoutsOf({ cells }: Sheet): Layout[] {
  const filled = cells
    .map((row, index) => ({ row: index + 1, cells: row.map(cleanText) }))
    .filter((row) => !isBlankRow(row.cells))
  return filled.slice(0, LAST_HEADER_ROW).map(({ cells: own }, index) => {
    const headers = withHeadingsAbove(own, filled[index - 1]?.cells)
    // A long table may repeat its header.
    const rows = filled.slice(index + 1).filter((row) => row.cells.join() !== own.join())
    return { headers, rows, columns: judgedColumns(headers, rows, true) }
  })
}

function noJudgements({ name }: DataSet): InputError {
  return new InputError(
    'no-judgements',
    `${name} has no judgements of study quality. It needs a header, a row for each study, and for each domain a column of low, high or unclear.`,
  )
}

/** A domain that went unread would let its studies pass for low risk. */
function unreadColumns({ name }: DataSet, { headers, rows }: Layout, others: number[]): Entry[] {
  const partly = others.filter((index) => rows.some(({ cells }) => judgementIn(cells[index] ?? '')))
  if (partly.length === 0) return []
  const message = `In ${name}, most of ${listed(partly.map((index) => headers[index] ?? ''))} is not judgements, so it was not read.`
  return [warning('unread-domain', message, 'If it is a domain, write low, high or unclear in it.')]
}

export function readAssessment(dataSet: DataSet): { assessment: Assessment; log: Entry[] } {
  if (dataSet.assessment) return { assessment: dataSet.assessment, log: [] }
  const [layout] = dataSet.sheets.flatMap(layoutsOf).sort((a, b) => b.columns.length - a.columns.length)
  if (!layout?.columns.length) throw noJudgements(dataSet)
  const { headers, rows, columns } = layout
  const others = headers.flatMap((_, index) => (columns.some((column) => column.index === index) ? [] : index))
  const { labels } = findLabels(
    headers,
    rows.map(({ cells }) => cells),
    others,
    {},
  )
  const subject = labels.subject ?? others.find((index) => rows.some(({ cells }) => cells[index]))
  if (subject === undefined) {
    throw new InputError('no-study-column', `${dataSet.name} does not name its studies. Add a column headed Study.`)
  }
  const { domains, judgements, log } = readColumns(dataSet.name, columns, rows)
  const studies = rows.map(({ row, cells }, index) => {
    const name = cells[subject] || `Row ${row}`
    const year = hasYear(name) ? '' : (/\d{4}/.exec(cells[labels.yearcolumn ?? -1] ?? '')?.[0] ?? '')
    const test = cells[labels.testcolumn ?? -1] || null
    return { study: `${name} ${year}`.trim(), test, judgements: judgements[index] }
  })
  // A footnote under the table is no study.
  const judged = studies.filter((study) => study.judgements.some((judgement) => judgement !== 'missing'))
  if (judged.length === 0) throw noJudgements(dataSet)
  const named = Object.values({ ...labels, subject })
  const unread = unreadColumns(
    dataSet,
    layout,
    others.filter((index) => !named.includes(index)),
  )
  return { assessment: { domains, studies: judged }, log: [...log, ...unread] }
}
