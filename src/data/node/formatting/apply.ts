/** Puts formatting where the reader of tables can see it: in the cells' text. */
import { getOrInsert } from '../../../common/get-or-insert.ts'
import { type Entry, warning } from '../../../common/log.ts'
import { hasLetter, STROKE, struck } from '../../cells/text.ts'
import { type FormattedCell, hasMeaning, type OnCell, type TextSpan } from './look.ts'
import { unescapedXml } from './walk.ts'

const ON_THE_LINE = '0123456789+-−=()abcdefghijklmnoprstuvwxyz'
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ'
const STEP = '  '
const MOST_STEPS = 15

function superscript(text: string): string {
  return [...text].map((sign) => RAISED[ON_THE_LINE.indexOf(sign.toLowerCase())] ?? sign).join('')
}

/** Neighbours that look alike are joined, so that a mark is judged whole. */
function joinedRuns(runs: TextSpan[]): TextSpan[] {
  const joined: TextSpan[] = []
  for (const run of runs.filter(({ text }) => text !== '')) {
    const last = joined.at(-1)
    if (last && !last.raised === !run.raised && !last.struck === !run.struck) last.text += run.text
    else joined.push({ ...run })
  }
  return joined
}

/** The 18 of 18F-FDG and the nd of 2nd are part of a name, which must match the same name typed plainly. */
function isPartOfWord(runs: TextSpan[], at: number): boolean {
  const { text } = runs[at]
  // A cell that is raised whole has nothing for a mark to follow.
  if (runs.length === 1) return true
  const followsDigit = /\d$/.test(runs[at - 1]?.text ?? '')
  return followsDigit ? /^(st|nd|rd|th)$/.test(text) : /^\p{L}/u.test(runs[at + 1]?.text ?? '')
}

function lengthOf(runs: TextSpan[]): number {
  return runs.reduce((sum, { text }) => sum + text.replace(/[^\p{L}\p{N}]/gu, '').length, 0)
}

/** Null if the text needs no change. */
function markedText(runs: TextSpan[]): string | null {
  const digits = runs.filter(({ text, raised }) => !raised && /\d/.test(text))
  // A struck 12 beside its correction, 21, must not be read as 1221. With its stroke it is a bad cell, which is shown.
  const isCorrected =
    digits.some((run) => run.struck) &&
    digits.some((run) => !run.struck) &&
    !runs.some(({ text, raised }) => !raised && hasLetter(text))
  if (!isCorrected && !runs.some(({ raised }) => raised)) return null
  const texts = runs.map((run, at) => {
    if (run.raised) return isPartOfWord(runs, at) ? run.text : superscript(run.text)
    return run.struck && isCorrected ? struck(run.text) : run.text
  })
  return texts.join('')
}

/** Changes one sheet's cells, as their formatting is found. */
class SheetFormatter {
  private readonly cells: string[][]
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

  finish(): void {
    for (const [column, steps] of this.indents) this.indent(column, steps)
  }

  private format(row: number, column: number, { look, runs: given }: FormattedCell): void {
    const text = this.cells[row][column]
    if (!text) return
    const own = given && given.length > 1 ? given : [{ ...given?.[0], text }]
    const runs = joinedRuns(own.map((run) => ({ ...look, ...run })))
    const words = runs.filter(({ raised }) => !raised)
    const isStruck = 2 * lengthOf(words.filter((run) => run.struck)) > lengthOf(words)
    const marked = markedText(runs) ?? text
    this.cells[row][column] = isStruck && !marked.includes(STROKE) ? struck(marked) : marked
    if (look.indent && look.indent > 0 && hasLetter(text)) {
      getOrInsert(this.indents, column, () => new Map()).set(row, look.indent)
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
}

/** Changes `grids`, which has the cells of each of the sheets that `titles` names. */
export function applyFormatting(
  titles: string[],
  grids: string[][][],
  readFormatting: (onCell: OnCell) => void,
): Entry[] {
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
    const advice = 'Check the counts, or save it again as .xlsx and open that.'
    log.push({ ...warning('formatting-not-read', message, advice), severity: 'doubt' })
  }
  for (const formatter of formatters) formatter.finish()
  return log
}
