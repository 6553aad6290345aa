import { isMissingCount } from '../cells/numbers.ts'
import { hasLetter } from '../cells/text.ts'
import { readCountHeader } from '../layout/header-words.ts'
import { wordsOf } from './aligned.ts'
import { splitDelimited } from './delimited.ts'

const LONGEST_LINE = 1000
const ROWS_CHECKED = 50

/** R prints and writes its row names without a header over them, which leaves the header one short. */
export function withRowNames(text: string): string {
  const [header, ...lines] = text.split('\n', 4).filter((line, at) => at === 0 || line !== '')
  if (lines.length < 2 || [header, ...lines].some((line) => line.length > LONGEST_LINE)) return text
  const delimiter = /[\t;,]/.exec(header)?.[0]
  const valuesOf = (line: string): string[] =>
    delimiter ? (splitDelimited(line, delimiter, '').cells[0] ?? []) : wordsOf(line)
  const names = valuesOf(header)
  const rows = lines.map(valuesOf)
  if (!rows.every((row) => row.length === names.length + 1 && row.at(-1) !== '')) return text

  // The extra value could as well be an unnamed last column, so the first must plainly not belong to its header.
  const isNamed =
    readCountHeader(names[0] ?? '') !== null && rows.every(([first]) => hasLetter(first) && !isMissingCount(first))
  const isMarked = header.startsWith(' ') || lines.every((line) => line.startsWith('"') && !/^"\d+"."\d+"/.test(line))
  const numbers = text
    .trimEnd()
    .split('\n', ROWS_CHECKED)
    .slice(1)
    .map((line) => Number(/^\s*"?(\d+)\b/.exec(line)?.[1]))
  // A data frame that was filtered keeps its old numbers.
  const isRising = numbers.every((number, at) => number > (numbers[at - 1] ?? 0))
  const areFromOne = (some: number[]): boolean => some.every((number, at) => number === at + 1)
  const isNumbered = isMarked
    ? areFromOne(rows.map(([first]) => Number(first))) || (isRising && numbers.length > 3)
    : areFromOne(numbers) && numbers.length > 2
  return isNamed || isNumbered ? `Row${delimiter ?? '  '}${text}` : text
}
