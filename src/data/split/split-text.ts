/**
 * Finds what separates the columns of a text, by trying each way on its first lines. papaparse's own guess sees only
 * ten rows, is misled by titles and by commas in names, and knows no spaces.
 */
import { InputError, orFault } from '../../common/input-error.ts'
import { isNumeric } from '../cells/numbers.ts'
import { cleanText, isBlankRow } from '../cells/text.ts'
import { countHeadersIn, indirectHeadersIn } from '../layout/header-words.ts'
import { splitAtGaps, splitAtGutters, splitAtSpaces } from './aligned.ts'
import { splitDelimited, type Split } from './delimited.ts'
import { withRowNames } from './row-names.ts'

export type Separator = 'comma' | 'semicolon' | 'tab' | 'pipe' | 'space'

export interface SplitText {
  cells: string[][]
  separator: Separator
}

const DELIMITERS = { tab: '\t', semicolon: ';', comma: ',', pipe: '|' } as const
const SAMPLE_LINES = 150
const INDIRECT_HEADER_ROWS = 10
const SAMPLE_LENGTH = 300_000
/** All four counts are named, and every row has its numbers under them. */
const PERFECT = 4.99

interface Way {
  separator: Separator
  /** The text must have this for the way to be worth trying. */
  sign: string
  split: (text: string, name: string) => Split
}

/** In order of preference, when two read the text equally well. */
const WAYS: Way[] = [
  ...Object.entries(DELIMITERS).map(([separator, sign]) => ({
    separator: separator as Separator,
    sign,
    split: (text: string, name: string) => splitDelimited(text, sign, name),
  })),
  ...[splitAtGaps, splitAtGutters, splitAtSpaces].map((split) => ({ separator: 'space' as const, sign: '', split })),
]

/** Under 1, for a table that names no counts: how well its rows split, how evenly, and whether into figures. */
function shapeScore(rows: string[][], isSpaced: boolean): number {
  const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1]
  if (!(width > 1)) return 0
  const share = (fits: (row: string[]) => boolean): number => rows.filter(fits).length / rows.length
  const even = share((row) => row.length === width)
  const figures = share((row) => row.length === width && row.filter(isNumeric).length >= 3)
  // Any text splits at its spaces, so that is weak evidence.
  const words = (0.3 * share((row) => row.length > 1) + 0.1 * even + 0.01 * Math.min(width, 8)) / (isSpaced ? 4 : 1)
  return words + 0.5 * figures
}

/** The number of counts that a header names, if it names several, plus the share of the rows of figures that fit. */
export function tableScore(cells: string[][], isSpaced = false): number {
  const rows = cells
    .slice(0, SAMPLE_LINES)
    .map((row) => row.map(cleanText))
    .filter((row) => !isBlankRow(row))
  let header = { at: -1, kinds: 1, columns: [] as number[] }
  for (let at = 0; at < rows.length && header.kinds < 4; at++) {
    const found = countHeadersIn(rows[at])
    if (found.kinds > header.kinds) header = { at, ...found }
  }
  const figures = rows.slice(header.at + 1).filter((row) => row.some((cell) => /\d/.test(cell)))
  const share = (fits: (row: string[]) => boolean): number =>
    (0.99 * figures.filter(fits).length) / (figures.length || 1)
  if (header.at < 0) {
    const indirect = rows.slice(0, INDIRECT_HEADER_ROWS).find((row) => indirectHeadersIn(row).length > 0) ?? []
    const columns = indirectHeadersIn(indirect)
    const fitting = share((row) => row.length === indirect.length && columns.every((at) => /^[\d.]/.test(row[at])))
    // Between semicolons, "TP, FP, FN, TN" is one column. Between spaces, a comma shows that the split is wrong.
    const kinds = Math.max(1, ...indirect.map((cell) => countHeadersIn(cell.split(',', 9)).kinds))
    if (fitting > 0 && !(isSpaced && /[,;|]/.test(indirect.join('')))) return kinds + fitting
    return shapeScore(rows, isSpaced)
  }
  const { kinds, columns } = header
  return kinds + share((row) => columns.every((at) => at < row.length) && columns.some((at) => isNumeric(row[at])))
}

function scoreOf({ split, separator }: Way, sample: string): number {
  const found = orFault(() => split(sample, ''))
  // Too many columns: if this is the separator, the whole text will be refused for that.
  if (found instanceof InputError) return separator === 'space' ? 0 : 1
  const score = tableScore(found.cells, separator === 'space')
  return found.fault && separator === 'space' ? Math.floor(score) : score
}

function bestWay(text: string, ways: Way[]): Way {
  if (ways.length === 1) return ways[0]
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/^\n+/, '').split('\n', SAMPLE_LINES).join('\n')
  let best = { way: ways.find(({ separator }) => separator === 'comma') ?? ways[0], score: 0 }
  for (const way of ways) {
    const score = best.score < PERFECT - 1e-9 && sample.includes(way.sign) ? scoreOf(way, sample) : 0
    if (score > best.score) best = { way, score }
  }
  return best.way
}

/** Excel can write a million rows of bare separators after the data. */
function withoutEmptyTail(text: string): string {
  let end = text.length
  while (end > 0 && '\n\t ,;'.includes(text[end - 1])) end--
  const lineEnd = text.indexOf('\n', end)
  return end === 0 ? '' : text.slice(0, lineEnd < 0 ? undefined : lineEnd)
}

/** A CSV file that Excel opened with the wrong separator has each whole line in one cell. */
export function splitOneColumn(cells: string[][], name: string): SplitText | null {
  if (cells.length < 2 || cells.some((row) => row.slice(1).some(Boolean))) return null
  const text = cells.map((row) => row[0] ?? '').join('\n')
  const way = bestWay(text, WAYS)
  const split = way.split(text, name)
  const rows = split.cells.filter((row) => !isBlankRow(row))
  const isEven = way.separator !== 'space' && rows.every(({ length }) => length > 2 && length === rows[0].length)
  const isTable = !split.fault && (isEven || tableScore(split.cells) > 2)
  return isTable ? { cells: split.cells, separator: way.separator } : null
}

/** Splits text into cells at the given separator, or at the one that reads it best. */
export function splitText(source: string, name: string, given?: string): SplitText {
  let text = withoutEmptyTail(source.replace(/^\ufeff/, '').replace(/\r{1,2}\n|\r/g, '\n'))
  // Excel's line that declares the separator. It stays as a blank row, so that rows keep their numbers.
  const declared = /^"?sep=(.)"?[\t;,]*(?=\n)/i.exec(text)
  text = declared ? text.slice(declared[0].length) : withRowNames(text)
  const allowed = WAYS.filter((way) => (given ? way.separator === given.toLowerCase() : way.sign === declared?.[1]))
  const way = bestWay(text, allowed.length > 0 ? allowed : WAYS)
  const { cells, fault } = way.split(text, name)
  if (fault) throw new InputError('bad-text', `${name}, ${fault}`)
  cells.length = cells.findLastIndex((row) => row.some((cell) => cell.trim() !== '')) + 1
  return (given ? null : splitOneColumn(cells, name)) ?? { cells, separator: way.separator }
}
