/** Puts formatting where the reader of tables can see it: in the cells' text, and in a list of struck rows. */
import { type Entry, warning } from '../../../common/log.ts'
import { isNumeric } from '../../cells/numbers.ts'
import { hasLetter, hasYear, keyOf } from '../../cells/text.ts'
import { readCountHeader } from '../../layout/header-words.ts'
import { type FormattedCell, hasMeaning, type OnCell, type Run } from './look.ts'
import { unescapedXml } from './walk.ts'

const ON_THE_LINE = '0123456789+-−=()abcdefghijklmnoprstuvwxyz'
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ'
const STROKE = '\u0336'
const STEP = '  '
const MOST_STEPS = 15
const HEADER_ROWS = 100
const STUDY_HEADER = /^(study|(first)?authors?|paper|citation|identifier)(id|name|year|andyear)?$/

function superscript(text: string): string {
  return [...text].map((sign) => RAISED[ON_THE_LINE.indexOf(sign.toLowerCase())] ?? sign).join('')
}

/** Neighbours that look alike are joined, so that a mark is judged whole. */
function joinedRuns(runs: Run[]): Run[] {
  const joined: Run[] = []
  for (const run of runs.filter(({ text }) => text !== '')) {
    const last = joined.at(-1)
    if (last && !last.raised === !run.raised && !last.struck === !run.struck) last.text += run.text
    else joined.push({ ...run })
  }
  return joined
}

/** The 18 of 18F-FDG and the nd of 2nd are part of a name, which must match the same name typed plainly. */
function isPartOfWord(runs: Run[], at: number): boolean {
  const { text } = runs[at]
  if (runs.length === 1) return /\p{L}{2}/u.test(text)
  const followsDigit = /\d$/.test(runs[at - 1]?.text ?? '')
  return followsDigit ? /^(st|nd|rd|th)$/.test(text) : /^\p{L}/u.test(runs[at + 1]?.text ?? '')
}

function lengthOf(runs: Run[]): number {
  return runs.reduce((sum, { text }) => sum + text.replace(/[^\p{L}\p{N}]/gu, '').length, 0)
}

/** Null if the text needs no change. */
function markedText(runs: Run[]): string | null {
  const digits = runs.filter(({ text, raised }) => !raised && /\d/.test(text))
  // A struck 12 beside its correction, 21, must not be read as 1221. With its stroke it is a bad cell, which is shown.
  const isCorrected =
    digits.some(({ struck }) => struck) &&
    digits.some(({ struck }) => !struck) &&
    !runs.some(({ text, raised }) => !raised && hasLetter(text))
  if (!isCorrected && !runs.some(({ raised }) => raised)) return null
  const texts = runs.map(({ text, raised, struck }, at) => {
    if (raised) return isPartOfWord(runs, at) ? text : superscript(text)
    return struck && isCorrected ? text.replace(/\d/g, `$&${STROKE}`) : text
  })
  return texts.join('')
}

/** Changes one sheet's cells, as their formatting is found. */
class SheetFormatter {
  private readonly cells: string[][]
  /** By row, the columns. */
  private readonly struck = new Map<number, number[]>()
  /** By column, each row's steps. */
  private readonly indents = new Map<number, Map<number, number>>()

  constructor(cells: string[][]) {
    this.cells = cells
  }

  add(cell: FormattedCell): void {
    if (!(cell.row >= 0 && cell.column >= 0)) return
    const { rows, columns } = cell.repeats ?? { rows: 1, columns: 1 }
    for (let row = cell.row; row < Math.min(cell.row + rows, this.cells.length); row++) {
      const end = Math.min(cell.column + columns, this.cells[row].length)
      for (let column = cell.column; column < end; column++) this.format(row, column, cell)
    }
  }

  /** Indents the text, and returns the rows whose study or counts are struck through, from 1. */
  finish(): number[] {
    for (const [column, steps] of this.indents) this.indent(column, steps)
    if (this.struck.size === 0) return []
    const counts = this.columnsHeaded((text) => Boolean(readCountHeader(text)))
    const names = this.columnsHeaded((text) => STUDY_HEADER.test(keyOf(text)))
    const isStudyOrCount = (cells: string[], column: number): boolean => {
      const text = cells[column]
      if (counts.has(column) || names.has(column) || (counts.size === 0 && isNumeric(text))) return true
      return names.size === 0 && hasLetter(text) && (hasYear(text) || column === cells.findIndex(hasLetter))
    }
    const rows = [...this.struck].filter(([row, columns]) => columns.some((at) => isStudyOrCount(this.cells[row], at)))
    return rows.map(([row]) => row + 1).sort((a, b) => a - b)
  }

  private format(row: number, column: number, { look, runs: given }: FormattedCell): void {
    const text = this.cells[row][column]
    if (!text) return
    const own = given && given.length > 1 ? given : [{ ...given?.[0], text }]
    const runs = joinedRuns(own.map((run) => ({ ...look, ...run })))
    this.cells[row][column] = markedText(runs) ?? text
    const words = runs.filter(({ raised }) => !raised)
    if (2 * lengthOf(words.filter(({ struck }) => struck)) > lengthOf(words)) {
      if (!this.struck.has(row)) this.struck.set(row, [])
      this.struck.get(row)?.push(column)
    }
    if (look.indent && look.indent > 0 && hasLetter(text)) {
      const steps = this.indents.get(column) ?? new Map<number, number>()
      this.indents.set(column, steps.set(row, look.indent))
    }
  }

  /** An indent that all of a column's text has is only a margin. */
  private indent(column: number, steps: Map<number, number>): void {
    const marginOf = (cells: string[], row: number): number =>
      hasLetter(cells[column] ?? '') ? (steps.get(row) ?? 0) : Infinity
    const margin = this.cells.reduce((least, cells, row) => Math.min(least, marginOf(cells, row)), Infinity)
    for (const [row, own] of steps) {
      if (own > margin)
        this.cells[row][column] = STEP.repeat(Math.min(own - margin, MOST_STEPS)) + this.cells[row][column]
    }
  }

  /** A row without numbers, near the top, may be the header. */
  private columnsHeaded(isWanted: (text: string) => boolean): Set<number> {
    const headers = this.cells.slice(0, HEADER_ROWS).filter((cells) => !cells.some(isNumeric))
    const wide = headers.filter((cells) => cells.filter(Boolean).length > 1)
    return new Set(wide.flatMap((cells) => cells.flatMap((text, column) => (isWanted(text) ? column : []))))
  }
}

/** Changes `grids`, which has the cells of each of the sheets that `titles` names. */
export function applyFormatting(
  titles: string[],
  grids: string[][][],
  readFormatting: (onCell: OnCell) => void,
): { struckRows: number[][]; log: Entry[] } {
  const formatters = grids.map((cells) => new SheetFormatter(cells))
  // xlsx leaves the names of an .ods file's sheets escaped.
  const names = [...titles.map(unescapedXml), ...titles]
  const byName = new Map(names.map((name, at) => [name, formatters[at % titles.length]]))
  const log: Entry[] = []
  try {
    readFormatting((cell) => {
      if (!hasMeaning(cell.look) && !cell.runs?.some(hasMeaning)) return
      const formatter = byName.get(cell.sheet)
      if (!formatter) throw new RangeError(`There is no sheet ${cell.sheet}.`)
      formatter.add(cell)
    })
  } catch {
    const message = "The workbook's formatting could not be read, so a raised footnote digit may have joined a count."
    log.push(warning('formatting-not-read', message, 'Check the counts, or save it again as .xlsx and open that.'))
  }
  return { struckRows: formatters.map((formatter) => formatter.finish()), log }
}
