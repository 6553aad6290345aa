import { type Entry, warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { isNumeric, parseNumber } from '../cells/numbers.ts'
import { hasYear, keyOf, mostly } from '../cells/text.ts'
import { countColumnsOf, type Layout } from '../layout/find-layout.ts'
import { readCountHeader } from '../layout/header-words.ts'
import { ARM_ROLES } from '../reading.ts'
import type { StudyRecord } from '../table.ts'
import { quoted, rowList } from '../wording.ts'
import { addBadCell, type RecordContext } from './records.ts'
import type { TableRow } from './table-rows.ts'

/** Counts can be readable and still wrong. These checks use what else the file says. */

/** In a text file, a separator inside a name, or one left out, moves the counts into each other's columns. */
export function checkRowLengths(
  records: StudyRecord[],
  rows: TableRow[],
  layout: Layout,
  context: RecordContext,
): Entry[] {
  const { grid, header } = layout
  const lengths = rows.map(({ row }) => grid[row - 1].length)
  const usual = lengths.toSorted((a, b) => a - b)[(lengths.length - 1) >> 1]
  const width = header.row > 0 ? (grid[header.row - 1]?.length ?? usual) : usual
  const lastCount = Math.max(...countColumnsOf(layout))
  const uneven: number[] = []
  rows.forEach((from, at) => {
    const cells = grid[from.row - 1]
    if (from.order || !cells.some(isNumeric)) return
    const extra = cells.findIndex((cell, column) => column >= width && cell !== '')
    if (extra >= 0 && isNumeric(cells[lastCount + 1] ?? '')) {
      const fault = `lies beyond the last column, so the row's counts may be in the wrong columns. Put quotes around a name or number that contains the separator, or name the column.`
      addBadCell(records[at], from, extra, fault, context)
    } else if (extra >= 0 || cells.length > Math.max(width, usual) || cells.length < Math.min(width, usual)) {
      uneven.push(from.row)
    }
  })
  if (uneven.length === 0) return []
  const message = `The number of values in ${rowList(uneven)} is not that of the other rows. They were read from the left.`
  return [warning('uneven-row', message, 'Check that each value is under its own header.')]
}

/** A name without its year, and then a count that could be that year: the row has slipped a column. */
export function checkYearsInCounts(records: StudyRecord[], rows: TableRow[], context: RecordContext): void {
  const { subject } = context.labels
  const names = records.map(({ study }) => study)
  if (subject === null || !mostly(names, hasYear)) return
  rows.forEach((from, at) => {
    const isCount = Object.values(from.counts).includes(subject + 1)
    if (!isCount || hasYear(names[at]) || records[at].badCells.length > 0) return
    if (!/^(19[5-9]|20[0-4])\d$/.test(from.cells[subject + 1])) return
    const fault =
      "looks like the study's year, not a count. Add the year to the name, and check that each count is under its own header."
    addBadCell(records[at], from, subject + 1, fault, context)
  })
}

/** Whether a stated proportion or percentage is what the counts give, but for rounding. */
function agrees(stated: number, proportion: number): boolean {
  const slack = 0.02
  return [stated, stated / 100].some((value) => Math.abs(value - proportion) <= slack)
}

const PROPORTIONS = { tp: /^(se|sn|sens|sensitivity)(tptpfn)?$/, tn: /^(sp|spec|specificity)(tntnfp|tnfptn)?$/ }

/** Compares the counts with the file's own sensitivities, specificities and group sizes: swapped columns show here. */
export function checkAgainstOtherColumns(records: StudyRecord[], layout: Layout, context: RecordContext): Entry[] {
  if (layout.sets.length > 1) return []
  const used = countColumnsOf(layout)
  return layout.header.names.flatMap((name, column) => {
    const meaning = readCountHeader(name)
    const isSizeOf = (size: string): boolean => meaning?.role === size && meaning.label === '' && !meaning.weak
    const arm = ARM_ROLES.find(({ right, size }) => PROPORTIONS[right].test(keyOf(name)) || isSizeOf(size))
    if (!arm || used.includes(column)) return []
    const differing = records.filter((record) => {
      const stated = parseNumber(record.values[column].replace(/ ?%$/, ''), context.decimalMark)
      const right = record[arm.right]
      const wrong = record[arm.wrong]
      if (stated === null || right === null || wrong === null || right + wrong === 0) return false
      return isSizeOf(arm.size) ? stated !== right + wrong : !agrees(stated, right / (right + wrong))
    })
    if (differing.length === 0) return []
    const counts = `${arm.right.toUpperCase()} and ${arm.wrong.toUpperCase()}`
    const studies = differing.map(({ study, row }) => `${study} (row ${row})`)
    const message = `The column ${quoted(name)} does not agree with ${counts} for ${abridged(studies, 5)}. The counts were used.`
    const advice = 'Check these counts against the papers, and that each column has the right header.'
    return warning('counts-disagree', message, advice)
  })
}
