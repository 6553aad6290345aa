import { InputError } from '../../input-error.ts'
import { isNumeric } from '../cells/numbers.ts'
import { cleanText, isBlankRow } from '../cells/text.ts'
import { countHeadersIn } from '../layout/header-words.ts'
import { splitAtGaps, splitAtGutters, splitAtSpaces } from './aligned.ts'
import { type Split, splitDelimited } from './delimited.ts'

export type Separator = 'comma' | 'semicolon' | 'tab' | 'pipe' | 'space'

const DELIMITERS = { tab: '\t', semicolon: ';', comma: ',', pipe: '|' } as const
const SAMPLE_LINES = 300
const SAMPLE_LENGTH = 300_000

interface Way {
  separator: Separator
  split: (text: string, name: string) => Split
}

/** In order of preference, when two read the text equally well. */
const WAYS: Way[] = [
  ...Object.entries(DELIMITERS).map(([separator, delimiter]) => ({
    separator: separator as Separator,
    split: (text: string, name: string) => splitDelimited(text, delimiter, name),
  })),
  ...[splitAtGaps, splitAtGutters, splitAtSpaces].map((split) => ({ separator: 'space' as const, split })),
]

/** First the counts that a header names, then the share of rows that have their numbers under it. */
function merit(cells: string[][]): number {
  const rows = cells.map((row) => row.map(cleanText)).filter((row) => !isBlankRow(row))
  const headers = rows.slice(0, 100).map(countHeadersIn)
  const kinds = Math.max(0, ...headers.map((header) => header.kinds))
  const withDigits = rows.filter((row) => row.some((cell) => /\d/.test(cell)))
  const share = (test: (row: string[]) => boolean): number => withDigits.filter(test).length / (withDigits.length + 1)
  if (kinds < 2) {
    const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1]
    return width > 1 ? 0.01 + share((row) => row.length === width && row.some(isNumeric)) : 0
  }
  const at = headers.findLastIndex((header) => header.kinds === kinds)
  const { columns } = headers.find((header) => header.kinds === kinds) ?? headers[at]
  return (
    kinds +
    share((row) => columns.every((column) => column < row.length) && columns.some((column) => isNumeric(row[column])))
  )
}

function bestWay(text: string, name: string, ways: Way[]): Way {
  if (ways.length === 1) return ways[0]
  const sample = text.slice(0, SAMPLE_LENGTH).trimStart().split('\n', SAMPLE_LINES).join('\n')
  const merits = ways.map(({ split, separator }) => {
    try {
      const { cells, fault } = split(sample, name)
      const score = merit(cells)
      return fault && separator === 'space' ? Math.floor(score) : score
    } catch (error) {
      // Only a separator that is really there gives too many columns; the whole text will be refused for it.
      if (error instanceof InputError) return separator === 'space' ? 0 : 1
      throw error
    }
  })
  return ways[merits.indexOf(Math.max(...merits))]
}

/** R writes row names without a header over them, which leaves the header one short. */
function withRowNames(text: string): string {
  const [header, ...rest] = text.split('\n', 4)
  const numbered = rest.map((line, index) => new RegExp(`^"?${index + 1}"?([\\t;, ])`).exec(line)?.[1])
  const [delimiter] = numbered
  if (rest.length < 3 || !delimiter || numbered.includes(undefined)) return text
  const lengthOf = (line: string): number =>
    (delimiter === ' ' ? splitAtSpaces(line, '') : splitDelimited(line, delimiter, '')).cells[0]?.length ?? 0
  const isShort = rest.every((line) => lengthOf(line) === lengthOf(header) + 1 && !line.endsWith(delimiter))
  return isShort && !/^"?(id|no|nr|study)/i.test(header.replace(/^"/, '"_')) ? `Row${delimiter}${text}` : text
}

/** Splits text into cells at the given separator, or at the one that reads it best. */
export function splitText(source: string, name: string, given?: string): { cells: string[][]; separator: Separator } {
  let text = source.replace(/^\ufeff/, '').replace(/\r{1,2}\n|\r/g, '\n')
  // Excel's line that declares the separator. It stays as a blank row, so that rows keep their numbers.
  const declared = /^"?sep=(.)"?[\t;,]*(?=\n)/i.exec(text)
  text = declared ? text.slice(declared[0].length) : withRowNames(text)
  const wanted = given?.toLowerCase() ?? Object.entries(DELIMITERS).find(([, mark]) => mark === declared?.[1])?.[0]
  const allowed = WAYS.filter(({ separator }) => separator === wanted)
  const way = bestWay(text, name, allowed.length > 0 ? allowed : WAYS)
  const { cells, fault } = way.split(text, name)
  if (fault) throw new InputError('bad-text', `${name}, ${fault}`)
  cells.length = cells.findLastIndex((row) => row.some((cell) => cell.trim() !== '')) + 1
  return (given === undefined && splitOneColumn(cells, name)) || { cells, separator: way.separator }
}

/** A CSV file that Excel opened with the wrong separator has each whole line in one cell. */
export function splitOneColumn(cells: string[][], name: string): ReturnType<typeof splitText> | null {
  if (cells.length < 2 || cells.some((row) => row.slice(1).some(Boolean))) return null
  const text = cells.map((row) => row[0] ?? '').join('\n')
  const way = bestWay(text, name, WAYS)
  const split = way.split(text, name)
  return !split.fault && merit(split.cells.slice(0, SAMPLE_LINES)) > 2 ? { ...split, separator: way.separator } : null
}

/** The cells of text from the clipboard. Excel and Word put tabs between them. */
export function parsePasted(text: string): string[][] {
  const line = text.trim()
  if (!/[\t\r\n]/.test(line) && !text.includes('\t')) return line === '' ? [] : [[line]]
  const isTabbed = text.includes('\t') && line.split('\n', 1)[0].split(/ {2,}/).length < 3
  const isOneColumn =
    !text.includes('\t') &&
    merit(splitText(text, 'The pasted text').cells.slice(0, SAMPLE_LINES)) < 2 &&
    !/\d([,;| ]+\d+){3}/.test(text)
  return splitText(text, 'The pasted text', isTabbed || isOneColumn ? 'tab' : undefined).cells
}
