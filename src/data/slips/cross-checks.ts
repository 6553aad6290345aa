/** Counts can be readable and still wrong. These checks use what else the file says, and change the records. */
import { type Entry, warning } from '../../common/log.ts'
import { isNumeric, parseCount, parseNumber } from '../cells/numbers.ts'
import { hasYear, isStruck, mostly } from '../cells/text.ts'
import { countColumnsOf, type Layout } from '../layout/find-layout.ts'
import { isMeasureHeader, isSizeHeader } from '../layout/header-words.ts'
import { sampleSizeColumns } from '../layout/stand-ins.ts'
import { ARM_ROLES, COUNT_NAMES, peopleIn } from '../reading.ts'
import { addBadCell, addSlip, type RecordContext, sheetColumn } from '../records/faults.ts'
import type { TableRow } from '../records/table-rows.ts'
import type { Slip, StudyRecord } from '../table.ts'
import { quoted, rowList } from '../wording.ts'

/** The records, each beside the row that it was read from. */
export interface Checked {
  records: StudyRecord[]
  rows: TableRow[]
  layout: Layout
  context: RecordContext
}

const LEAST_NUMBERED = 5
const YEAR = /^(19[5-9]|20[0-4])\d$/
const MISSING_CODE = /^(9{3,6}|8{3,6}|7{4,6})$/

function lastCountColumn(layout: Layout): number {
  return Math.max(...countColumnsOf(layout).map((column) => layout.origins[column] ?? column))
}

/** In a text file, a separator inside a name, or one left out, moves the counts into each other's columns. */
export function checkRowLengths({ records, rows, layout, context }: Checked): Entry[] {
  const { grid, header } = layout
  const { raw } = context
  const lengths = rows.map(({ row }) => raw[row - 1].length)
  const usual = lengths.toSorted((a, b) => a - b)[(lengths.length - 1) >> 1]
  const width = header.row > 0 ? (raw[header.row - 1]?.length ?? usual) : usual
  const lastCount = lastCountColumn(layout)
  const uneven: number[] = []
  rows.forEach((from, at) => {
    if (from.order || !grid[from.row - 1].some(isNumeric)) return
    const cells = grid[from.row - 1].slice(0, lengths[at])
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
  const advice = 'Check that each value is under its own header.'
  return [{ ...warning('uneven-row', message, advice), severity: 'doubt', rows: uneven }]
}

/** A name without its year, and then a count that could be that year. With a number left over, the row has slipped. */
function checkYearsInCounts({ records, rows, layout, context }: Checked): void {
  const { subject } = context.labels
  const names = records.map(({ study }) => study)
  if (subject === null || !mostly(names, hasYear)) return
  const next = lastCountColumn(layout) + 1
  const areNumbersNext = 2 * rows.filter(({ cells }) => isNumeric(cells[next] ?? '')).length > rows.length
  rows.forEach((from, at) => {
    const text = from.cells[subject + 1]
    const isCount = Object.values(from.counts).includes(subject + 1)
    if (!isCount || hasYear(names[at]) || records[at].badCells.length > 0 || !YEAR.test(text)) return
    if (areNumbersNext || !isNumeric(from.cells[next] ?? '')) {
      return addSlip(records[at], {
        code: 'year-in-count',
        detail: `${text} under ${quoted(context.names[subject + 1])}`,
      })
    }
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

/** Compares the counts with the file's own sensitivities, specificities and group sizes: swapped columns show here. */
function checkArms({ records, layout, context }: Checked): void {
  const used = [...countColumnsOf(layout), ...Object.values(layout.origins)]
  layout.header.names.forEach((name, column) => {
    const arm = ARM_ROLES.find((it) => isMeasureHeader(name, it) || isSizeHeader(name, it))
    if (!arm || used.includes(column)) return
    const isSize = isSizeHeader(name, arm)
    const about = `${quoted(name)} does not agree with ${arm.right.toUpperCase()} and ${arm.wrong.toUpperCase()}`
    for (const record of records) {
      const stated = parseNumber(record.values[column].replace(/ ?%$/, ''), context.decimalMark)
      const right = record[arm.right]
      const wrong = record[arm.wrong]
      if (stated === null || right === null || wrong === null || right + wrong === 0) continue
      if (record.slips?.some(({ code }) => code === 'counts-worked-out')) continue
      const isEveryone = /case/i.test(name) && stated === peopleIn(record)
      const fits = isSize ? stated === right + wrong || isEveryone : agrees(stated, right / (right + wrong))
      if (!fits) addSlip(record, { code: 'counts-disagree', about })
    }
  })
}

function checkSampleSizes({ records, layout, context }: Checked): void {
  if ('samplesize' in layout.sets[0].columns) return
  const chosen = context.stated.samplesize
  const columns = chosen === undefined ? sampleSizeColumns(layout.header, layout.grid) : [chosen]
  const compared = records.flatMap((record) => {
    const sizes = columns.flatMap((column) => {
      const size = parseCount(record.values[column], context.decimalMark).value
      return size === null ? [] : { column, size }
    })
    const total = peopleIn(record)
    return total && sizes.length > 0 ? { record, total, sizes } : []
  })
  const differing = compared.filter(({ total, sizes }) => sizes.every(({ size }) => size !== total))
  // Where most rows differ, the column is of those enrolled, and fewer may be analysed. Percentages add up to 100.
  const isOfAnalysed = 2 * differing.length <= compared.length
  const arePercentages = [100, 200].some((sum) => compared.every(({ total }) => Math.abs(total - sum) <= 2))
  for (const { record, total, sizes } of differing) {
    if (!isOfAnalysed && !arePercentages && sizes.some(({ size }) => size > total)) continue
    const [{ column, size }] = sizes
    const isOver = 2 * differing.length < compared.length && sizes.every((own) => own.size < total)
    const slip: Slip = { code: 'size-disagrees', about: context.names[column], detail: `${total}, not ${size}` }
    addSlip(record, isOver ? { ...slip, isOverSize: true } : slip)
  }
}

/** 999 twice in a row, or once and far above the rest of its column. 99 only if it fills an arm. */
function checkMissingCodes({ records }: Checked): void {
  const isCode = (count: number | null): boolean => MISSING_CODE.test(String(count))
  const largest = COUNT_NAMES.map((name) =>
    records.reduce((most, record) => (isCode(record[name]) ? most : Math.max(most, record[name] ?? 0)), 0),
  )
  for (const record of records) {
    const coded = COUNT_NAMES.filter((name, at) => {
      const count = record[name] ?? 0
      if (count === 99) return ARM_ROLES.some(({ right, wrong }) => record[right] === 99 && record[wrong] === 99)
      const isRepeated = COUNT_NAMES.some((other) => other !== name && record[other] === count)
      return isCode(count) && (isRepeated || (String(count).startsWith('9') && count > 2 * largest[at]))
    })
    for (const name of coded) addSlip(record, { code: 'missing-code', detail: `${name.toUpperCase()} ${record[name]}` })
  }
}

/** Row numbers without a header of their own move each count under its neighbour's. */
export function checkRowNumbers({ records }: Checked): Entry[] {
  const name = COUNT_NAMES.find((count) => records.every((record, at) => record[count] === at + 1))
  if (name === undefined || records.length < LEAST_NUMBERED) return []
  const message = `${name.toUpperCase()} runs from 1 to ${records.length}, so it may hold the rows' numbers, and not counts.`
  return [{ ...warning('row-numbers', message, 'Check that each count is under its own header.'), severity: 'doubt' }]
}

/** Rows that the reviewer has marked as not for analysis. */
function checkMarkedRows({ records, rows, context }: Checked): void {
  const { subject } = context.labels
  rows.forEach((from, at) => {
    const isStruckAt = (row: number, column: number): boolean =>
      isStruck(context.raw[row - 1][sheetColumn(from, column, context)] ?? '')
    const isNameStruck =
      subject !== null && [from.row, from.parentRow ?? from.row].some((row) => isStruckAt(row, subject))
    if (isNameStruck || Object.values(from.counts).some((column) => isStruckAt(from.row, column))) {
      addSlip(records[at], { code: 'struck-row' })
    }
    if (from.excludedBy) addSlip(records[at], { code: 'excluded-heading', about: from.excludedBy })
  })
}

export function findSlips(checked: Checked): void {
  checkYearsInCounts(checked)
  checkMissingCodes(checked)
  checkMarkedRows(checked)
  // With several tables on a row, nothing says which of them a size or a percentage belongs to.
  if (checked.layout.sets.length > 1) return
  checkArms(checked)
  checkSampleSizes(checked)
}
