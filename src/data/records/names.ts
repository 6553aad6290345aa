import { type Entry, note, warning } from '../../common/log.ts'
import { isMissing, isNumeric } from '../cells/numbers.ts'
import { hasYear } from '../cells/text.ts'
import type { LabelColumns } from '../layout/label-columns.ts'
import { LEAVE_OUT, rowList } from '../wording.ts'
import type { TableRow } from './table-rows.ts'

const DITTO = /^(["“”〃]|''|idem|ibid\.?|ditto)?$/i

/** Merged cells that were saved as text, or a label written once for a run of rows: no label follows itself. */
function isWrittenOnce(rows: TableRow[], column: number): boolean {
  return rows.every(
    ({ row, cells }, at) =>
      at === 0 || DITTO.test(cells[column]) || row === rows[at - 1].row || cells[column] !== rows[at - 1].cells[column],
  )
}

/** A second row of one study says how it differs: another test, threshold or subgroup. */
function continues(current: TableRow, previous: TableRow, labels: LabelColumns, eligible: number[]): boolean {
  const { cells } = current
  const year = labels.yearcolumn
  if (year !== null && cells[year] !== '' && cells[year] !== previous.cells[year]) return false
  const describing = eligible.filter((column) => column !== labels.subject && column !== year)
  if (labels.testcolumn !== null && cells[labels.testcolumn] !== previous.cells[labels.testcolumn]) return true
  return describing.some((column) => cells[column] !== '' && cells[column] !== previous.cells[column])
}

/** Leaves out rows with neither a name nor anybody in them: a template's spare rows, or a note beside the table. */
export function dropVacant(rows: TableRow[], { subject }: LabelColumns): { rows: TableRow[]; log: Entry[] } {
  const isVacant = ({ cells, counts }: TableRow): boolean =>
    subject !== null &&
    cells[subject] === '' &&
    Object.values(counts).every((column) => cells[column] === '0' || isMissing(cells[column]))
  const vacant = rows.filter(isVacant).map(({ row }) => row)
  const message = `Passed over, having neither a study's name nor counts: ${rowList(vacant)}.`
  return { rows: rows.filter((row) => !isVacant(row)), log: vacant.length > 0 ? [note('vacant-rows', message)] : [] }
}

/** Fills blank names of studies and tests from the row above, where the table is written that way. Changes `rows`. */
export function fillDown(rows: TableRow[], labels: LabelColumns, eligible: number[]): Entry[] {
  const fill = (
    what: string,
    column: number | null,
    applies: (at: number) => boolean,
    also: number | null,
  ): Entry[] => {
    if (column === null) return []
    const isRun = isWrittenOnce(rows, column)
    const filled: number[] = []
    rows.forEach(({ row, cells }, at) => {
      const above = rows[at - 1]?.cells
      if (!above?.[column] || !DITTO.test(cells[column])) return
      if (cells[column] === '' && !(isRun && applies(at))) return
      cells[column] = above[column]
      if (also !== null && DITTO.test(cells[also])) cells[also] = above[also]
      filled.push(row)
    })
    if (filled.length === 0) return []
    const message = `The ${what} is not named in ${rowList(filled)}, and was taken to be that of the row above.`
    const advice = `If that is wrong, write the ${what}'s name in each row.`
    return [{ ...warning(`${what}-from-above`, message, advice), rows: filled }]
  }
  const isContinued = (at: number): boolean =>
    rows[at].row === rows[at - 1].row || continues(rows[at], rows[at - 1], labels, eligible)
  return [
    ...fill('test', labels.testcolumn, () => true, null),
    ...fill('study', labels.subject, isContinued, labels.yearcolumn),
  ]
}

export function studyName({ row, cells }: TableRow, { subject, yearcolumn }: LabelColumns): string {
  const name = subject === null ? '' : cells[subject]
  if (name === '') return `Row ${row}`
  const year =
    yearcolumn === null || isMissing(cells[yearcolumn]) ? '' : cells[yearcolumn].replace(/[.,]0+$|-\d\d-\d\d$/, '')
  return year === '' || (hasYear(name) && !isNumeric(name)) ? name : `${name} ${year}`
}

/** To R a line that begins with # is a comment, but "#3" is a name. */
export function commentedStudies(rows: TableRow[]): Entry[] {
  const marked = rows.filter(({ cells }) => cells[0].startsWith('#') && !isMissing(cells[0])).map(({ row }) => row)
  if (marked.length === 0 || marked.length === rows.length) return []
  const message = `A "#" begins ${rowList(marked)}, as it would a comment. Having counts, each was read as a study.`
  return [{ ...warning('commented-study', message, LEAVE_OUT), rows: marked }]
}

export function unnamedStudies(rows: TableRow[], { subject }: LabelColumns): Entry[] {
  const unnamed = subject === null ? [] : rows.filter(({ cells }) => cells[subject] === '').map(({ row }) => row)
  if (unnamed.length === 0) return []
  const message = `No study is named in ${rowList(unnamed)}: each was taken as a study of its own, named for its row.`
  return [
    { ...warning('unnamed-study', message, 'Write the name in, or delete the row if it is no study.'), rows: unnamed },
  ]
}
