/** A table that is kept beside the counts: judgements of quality, GRADE, or a review's plan. */
import type { Entry } from '../common/log.ts'
import { cleanText, isBlankRow, isRule } from './cells/text.ts'
import { MOST_CELLS, tooLarge } from './size.ts'
import type { DataSet } from './table.ts'
import { quoted } from './wording.ts'

export interface NumberedRow {
  /** In the sheet, from 1. */
  row: number
  cells: string[]
}

export interface SideTable {
  /** The file, and the sheet if there are several: for messages. */
  place: string
  header: NumberedRow
  /** The rows over the header, the nearest first: titles, or the upper half of the header. */
  above: string[][]
  /** Each is as wide as the header. Blank rows, rules, footnotes and repeats of the header are left out. */
  rows: NumberedRow[]
}

/** Rows that are not blank, among which the header is sought. */
const SEARCHED_ROWS = 30
/** Enough to tell a header by. */
const SAMPLED_ROWS = 300
const FOOTNOTE = /^([*†‡§¶#¹²³]|\/\/|```|((foot)?notes?|sources?|abbreviations?|legend|key) ?:)/i

function isAside(cells: string[]): boolean {
  const filled = cells.filter(Boolean)
  return filled.every(isRule) || (filled.length === 1 && FOOTNOTE.test(filled[0]))
}

function tableAt(place: string, filled: NumberedRow[], index: number, most = Infinity): SideTable {
  const header = filled[index]
  const body = filled.slice(index + 1, index + 1 + most)
  const isHeader = (cells: string[]): boolean => cells.every((cell, column) => cell === header.cells[column])
  return {
    place,
    header,
    above: filled
      .slice(0, index)
      .map(({ cells }) => cells)
      .reverse(),
    rows: body.filter(({ cells }) => !isHeader(cells)),
  }
}

/**
 * The table that scores highest, of any sheet and under any row; null if none scores above 0. The file's reader has
 * settled its encoding and separator. Find columns by their headings, never by their places.
 */
export function findSideTable(
  { name, sheets }: Pick<DataSet, 'name' | 'sheets'>,
  score: (table: SideTable) => number,
): SideTable | null {
  let best = { score: 0, table: (): SideTable | null => null }
  for (const sheet of sheets) {
    const place = sheets.length > 1 ? `${name}, sheet ${quoted(sheet.name)}` : name
    const rows = sheet.cells
      .map((cells, index) => ({ row: index + 1, cells: cells.map(cleanText) }))
      .filter(({ cells }) => !isBlankRow(cells) && !isAside(cells))
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0)
    if (rows.length * width > MOST_CELLS) throw tooLarge(name, MOST_CELLS, 'cells')
    const filled = rows.map(({ row, cells }) => ({
      row,
      cells: Array.from({ length: width }, (_, at) => cells[at] ?? ''),
    }))
    for (let index = 0; index < Math.min(filled.length, SEARCHED_ROWS); index++) {
      const own = score(tableAt(place, filled, index, SAMPLED_ROWS))
      if (own > best.score) best = { score: own, table: () => tableAt(place, filled, index) }
    }
  }
  return best.table()
}

/** The table whose header has the most headings that `isKnown`. */
export function readSideTable(dataSet: DataSet, isKnown: (heading: string) => boolean): SideTable | null {
  return findSideTable(dataSet, ({ header }) => header.cells.filter((cell) => cell !== '' && isKnown(cell)).length)
}

/** What the user should know of how the file's names were decoded. */
export function sideFileLog({ name, log }: DataSet): Entry[] {
  return log.flatMap((entry) =>
    entry.code === 'encoding'
      ? {
          ...entry,
          code: 'side-encoding',
          message: `${name}: ${entry.message}`,
          advice: 'If names look wrong, save the file as CSV UTF-8.',
        }
      : [],
  )
}
