/** Three ways in which text is lined up with spaces. */
import { LIMITS } from '../../common/limits.ts'
import { holdsNumbers, isNumeric } from '../cells/numbers.ts'
import { hasLetter } from '../cells/text.ts'
import { countHeadersIn } from '../layout/header-words.ts'
import { isTotalLabel } from '../records/totals.ts'
import { checkPosition } from '../size.ts'
import type { Split } from './delimited.ts'

function linesOf(text: string, name: string): string[] {
  const lines = text.trimEnd().split('\n', LIMITS.rows + 2)
  checkPosition(name, lines.length, 1)
  return lines
}

export function wordsOf(line: string): string[] {
  const words: string[] = []
  for (const [word, inQuotes] of line.matchAll(/"([^"]{0,500})"(?!\S)|\S+/g)) {
    if (words.push(inQuotes ?? word) > LIMITS.columns) break
  }
  return words
}

function headerIndex(rows: string[][]): number {
  return rows.slice(0, 100).findIndex((cells) => countHeadersIn(cells).kinds >= 2)
}

/** Spaces do not show where a value is missing, so a row of another length cannot be read. */
function evenRows(cells: string[][], name: string): Split {
  for (const row of cells) checkPosition(name, 1, row.length)
  const header = headerIndex(cells)
  const width = (cells[header] ?? cells.find(holdsNumbers))?.length
  const odd = cells.findIndex(
    (row, index) => index > header && row.length !== width && holdsNumbers(row) && !isTotalLabel(row[0]),
  )
  if (odd < 0) return { cells }
  const fault = `row ${odd + 1}: there are ${cells[odd].length} values for ${width} columns, and spaces do not show which is which. Write NA for a missing value and put quotes around a name with spaces, or save the table as CSV.`
  return { cells, fault }
}

/** Columns with a tab, or two spaces or more, between them. */
export function splitAtGaps(text: string, name: string): Split {
  const rows = linesOf(text, name).map((line) => line.trim().split(/\s{2,}|\t/, LIMITS.columns + 1))
  return evenRows(rows, name)
}

/** Columns that every line from the header to the last row of numbers leaves a gutter between. */
export function splitAtGutters(text: string, name: string): Split {
  const lines = linesOf(text, name)
  const words = lines.map(wordsOf)
  const header = headerIndex(words)
  const table = lines.filter((_, index) => index === header || (index > header && holdsNumbers(words[index])))
  if (header < 0 || table.some((line) => line.includes('\t') || line.length > LIMITS.columns)) return { cells: [] }
  const inked: boolean[] = []
  for (const line of table) for (let at = 0; at < line.length; at++) inked[at] ||= line[at] !== ' '
  const starts = inked.flatMap((ink, at) => (ink && !inked[at - 1] ? at : []))
  // A gutter with no header after it runs through a name, as between author and year.
  const headed = starts.filter((start, at) => at === 0 || lines[header].slice(start, starts[at + 1]).trim() !== '')
  const cut = (line: string): string[] => headed.map((start, at) => line.slice(start, headed[at + 1]).trim())
  const inTable = new Set(table)
  return { cells: lines.map((line) => (inTable.has(line) ? cut(line) : [line.trim()])) }
}

/** Single spaces. The words of a study's name are put together again when it is the only text before the numbers. */
export function splitAtSpaces(text: string, name: string): Split {
  const lines = linesOf(text, name)
  const rows = lines.map((line) => wordsOf(line.replace(/(?<=\d) (?=\([\d.,]{1,9}%?\)(?!\S))(?!\((19|20)\d\d\))/g, '')))
  const header = headerIndex(rows)
  if (header < 0) return evenRows(rows, name)
  if (/^study id$/i.test(rows[header].slice(0, 2).join(' '))) rows[header].splice(0, 2, 'Study ID')
  const firstCount = countHeadersIn(rows[header]).columns[0]
  const joined = rows.map((words, index) => {
    if (index <= header || !holdsNumbers(words)) return words.length > 0 && index !== header ? [words.join(' ')] : words
    const nameEnd = words.findIndex(isNumeric)
    if (nameEnd < 1 || !hasLetter(words[0])) return words
    // A year after the name belongs to it, lest it be read as a count in a row that lacks one.
    const hasOwnYear = firstCount === 1 && !lines[index].startsWith('"') && /^(19|20)\d\d$/.test(words[nameEnd])
    const isOnlyText = firstCount === 1 || (firstCount === 2 && /year/i.test(rows[header][1]))
    const end = isOnlyText ? nameEnd + Number(hasOwnYear) : 1
    return [words.slice(0, end).join(' '), ...words.slice(end)]
  })
  return evenRows(joined, name)
}
