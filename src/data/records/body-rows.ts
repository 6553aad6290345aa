/** Sorts the rows under the header into studies, headings and remarks. */
import { type Entry, note, warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { holdsNumbers, isMissingCount, isNumeric } from '../cells/numbers.ts'
import { hasLetter, isBlankRow, isDatedName, isRule } from '../cells/text.ts'
import { PERCENTAGES } from '../layout/column-questions.ts'
import { countColumnsOf, type Layout } from '../layout/find-layout.ts'
import { COUNT_NAMES, type Doubt } from '../reading.ts'
import { doubt, quoted, rowList } from '../wording.ts'
import { type NestedRow, nestRows } from './nested-rows.ts'
import { type Blocks, namesInHeaders, readBlocks } from './repeated-headers.ts'

export interface BodyRow extends NestedRow {
  /** The heading that the row stands under, when the table is in sections. */
  heading: string | null
  /** The heading, such as "Excluded studies", that says the row is not for analysis. */
  excludedBy?: string
}

export interface Body {
  rows: BodyRow[]
  doubt: Doubt | null
  log: Entry[]
}

const REMARK =
  /^([*†‡§¶#¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠ]|\d [a-z]+ [a-z]+ \D+$|\/\/|```|(foot)?notes?\b|sources?\b|abbreviations?\b|legend\b|key:|table \d)/i
const EXCLUDED =
  /^[^\p{L}]*((studies|papers|articles|trials) (that were )?)?(exclu(ded|sions?|es|s|idos)\b|not (included|eligible|used|analy[sz]ed)|ineligible|removed|omitted|rejected|awaiting|ausgeschlossen|排除)|^(é|e)(tudes|studios) exclu/iu
const PERCENT_UNIT = /^[([]?(in )?(%|per ?cent(age)?|pct)( of \w+)?[)\]]?$/i
/** With its sign or its interval, a percentage still makes a row of data. */
const AFTER_PERCENTAGE = /(?<=^[\d.,]{1,20}) ?(%.*|[([][\d.,% ]+([-–,] ?|to ).*)/
const LONGEST_NAME = 60

function namesStudy(cells: string[]): boolean {
  return cells.some((cell) => cell.length <= LONGEST_NAME && isDatedName(cell))
}

function headingIn(cells: string[] = []): string | null {
  const filled = cells.filter(Boolean)
  return filled.length === 1 && hasLetter(filled[0]) && !REMARK.test(filled[0]) && !namesStudy(filled)
    ? filled[0]
    : null
}

/** By row. Headings count only if there are several, and every study is under one. */
function headingsOf({ rows, headers }: Blocks, isData: boolean[], layout: Layout): Map<number, string> {
  const found = rows.flatMap(({ row, cells }, at) => {
    const text = !isData[at] && isData[at + 1] ? headingIn(cells) : null
    return text === null ? [] : [[row, text] as const]
  })
  if (found.length === 0) return namesInHeaders(layout, headers)
  if (found[0][0] < rows[isData.indexOf(true)].row) return new Map(found.length > 1 ? found : [])
  // When each later heading stands over a header, the first is the title over the first header.
  const title = headingIn(layout.grid.slice(0, Math.max(layout.header.row - 1, 0)).findLast((row) => !isBlankRow(row)))
  const isHeader = new Set(headers)
  const isOverHeaders = found.every(([row]) => isHeader.has(row + 1) || isHeader.has(row + 2))
  return new Map(title !== null && isOverHeaders ? [[0, title], ...found] : [])
}

function skippedAbove({ grid, header }: Layout): Entry[] {
  const above = grid.slice(0, Math.max(header.row - 1, 0))
  const numeric = above.flatMap((cells, index) => (cells.filter(isNumeric).length >= 4 ? index + 1 : []))
  const advice = 'If the header is in another row, give it with the option headerrow.'
  if (numeric.length > 0) {
    const message = `The header is row ${header.row}, so the numbers in ${rowList(numeric)} were not read.`
    return [warning('numbers-above-header', message, advice)]
  }
  return header.row > 1
    ? [note('header-row', `The header is row ${header.row}; what is above it is not data.`, advice)]
    : []
}

/** Whether a row without counts is a note, rather than a study that lacks them. */
function isRemark(cells: string[], counts: string[], place: 'before' | 'among' | 'after'): boolean {
  const first = cells.find(Boolean) ?? ''
  if (REMARK.test(first) || EXCLUDED.test(first) || cells.every(isRule)) return true
  if (namesStudy(cells) || (counts.some(Boolean) && counts.every(isMissingCount))) return false
  // Mistyped counts are for the user to fix, not to be passed over.
  if (counts.filter((cell) => /^\S{0,3}\d/.test(cell)).length >= 2) return false
  return place === 'after' || (place === 'before' && !/\d/.test(counts.join('')))
}

/** A row of units that says "%" under a count. */
function percentagesIn(rows: NestedRow[], { sets, header }: Layout): Doubt | null {
  const counts = sets.flatMap(({ columns }) => COUNT_NAMES.flatMap((name) => columns[name] ?? []))
  for (const { row, cells } of rows) {
    const names = counts
      .filter((column) => PERCENT_UNIT.test(cells[column] ?? ''))
      .map((column) => header.names[column])
    if (names.length > 0)
      return doubt('percentages', `Row ${row} says that ${abridged(names.map(quoted))} ${PERCENTAGES}`)
  }
  return null
}

/** By row: the heading that excludes it. That holds until the next heading. */
function excludedRows({ grid, header }: Layout, hasCounts: (cells: string[]) => boolean): Map<number, string> {
  const excluded = new Map<number, string>()
  let heading: string | null = null
  for (let index = header.row; index < grid.length; index++) {
    const first = grid[index].find(Boolean) ?? ''
    if (hasCounts(grid[index])) {
      if (heading !== null) excluded.set(index + 1, heading)
    } else if (EXCLUDED.test(first)) heading = first
    else if (headingIn(grid[index]) !== null) heading = null
  }
  return excluded
}

/** `raw` is the sheet before its cells were cleaned. */
export function readBody(layout: Layout, raw: string[][]): Body {
  const flat = readBlocks(layout)
  const refusal = flat.doubt ?? percentagesIn(flat.rows, layout)
  if (refusal) return { rows: [], doubt: refusal, log: [] }
  const columns = countColumnsOf(layout)
  const blocks = { ...flat, rows: nestRows(flat.rows, columns, raw) }
  const countsIn = (cells: string[]): string[] =>
    columns.map((column) => (cells[column] ?? '').replace(AFTER_PERCENTAGE, ''))
  const excluded = excludedRows(layout, (cells) => holdsNumbers(countsIn(cells)))
  const isData = blocks.rows.map(({ cells }) => holdsNumbers(countsIn(cells)))
  const first = isData.indexOf(true)
  const last = isData.lastIndexOf(true)
  const headings = headingsOf(blocks, isData, layout)
  const starts = [...headings.keys()]

  const rows: BodyRow[] = []
  const remarks: string[] = []
  let section = -1
  blocks.rows.forEach((own, at) => {
    const { row, cells } = own
    while (starts[section + 1] <= row) section++
    if (headings.has(row)) return
    if (!isData[at] && isRemark(cells, countsIn(cells), at > last ? 'after' : at < first ? 'before' : 'among')) {
      remarks.push(`row ${row} (${quoted(cells.filter(Boolean).join(' '))})`)
    } else rows.push({ ...own, heading: headings.get(starts[section]) ?? null, excludedBy: excluded.get(row) })
  })

  const log = skippedAbove(layout)
  if (blocks.headers.length > 0) {
    const message = `The counts are named again in ${rowList(blocks.headers)}. The rows below were read by those names.`
    log.push(note('repeated-header', message))
  }
  if (remarks.length > 0) log.push(note('remark-rows', `Passed over as notes, having no counts: ${abridged(remarks)}.`))
  return { rows, doubt: null, log }
}
