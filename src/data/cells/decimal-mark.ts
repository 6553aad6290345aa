import { type Entry, note, warning } from '../../common/log.ts'
import type { Doubt } from '../reading.ts'
import type { DataSet, DecimalMark } from '../table.ts'
import { changeWith, doubt, quoted } from '../wording.ts'
import { bareCount, parseNumber } from './numbers.ts'

/** 1,234 and 1.234: a little over a thousand, or a little over one. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/
const SHOWS: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?([\d, ]*\.\d+|\d{1,3}(,\d{3}){2,})$/,
  ',': /^[+-]?(\d[\d. ]*,\d+|\d{1,3}(\.\d{3}){2,})$/,
}

interface Seen {
  row: number
  text: string
}

type Rows = readonly { row: number; cells: string[] }[]

function ask({ row, text }: Seen): Doubt {
  const choice = (decimal: string, mark: DecimalMark): Doubt['choices'][number] => ({
    label: `${text} means ${parseNumber(text, mark)} (decimal ${decimal})`,
    options: { decimal },
  })
  return doubt(
    'ambiguous-number',
    `Row ${row} has the count ${quoted(text)}, and nothing shows whether its mark groups thousands or begins decimals. Counts must be whole numbers.`,
    {
      options: ['decimal'],
      choices: [choice('point', '.'), choice('comma', ',')],
      flags: 'Give the decimal mark with --decimal point or --decimal comma.',
    },
  )
}

function readAs({ row, text }: Seen, mark: DecimalMark): string {
  return `${quoted(text)} in row ${row} was read as ${parseNumber(text, mark)}, and numbers like it likewise.`
}

export interface MarkFound {
  mark: DecimalMark
  doubt: Doubt | null
  log: Entry[]
}

/** The decimal mark, from the numbers that can be read only one way, else from the format, else from counts being whole. */
export function findDecimalMark(rows: Rows, countColumns: ReadonlySet<number>, dataSet: DataSet): MarkFound {
  const shows = { '.': 0, ',': 0 }
  const [unclearCounts, unclearOthers, plainCounts]: Seen[][] = [[], [], []]
  for (const { row, cells } of rows) {
    cells.forEach((cell, column) => {
      const isCount = countColumns.has(column)
      const text = isCount ? bareCount(cell).bare : cell
      if (/^\d+$/.test(text)) {
        if (isCount) plainCounts.push({ row, text })
      } else if (EITHER_WAY.test(text)) (isCount ? unclearCounts : unclearOthers).push({ row, text })
      else {
        for (const mark of ['.', ','] as const) {
          if (text.length < 40 && SHOWS[mark].test(text) && parseNumber(text, mark) !== null) shows[mark]++
        }
      }
    })
  }

  const unclear = [...unclearCounts, ...unclearOthers]
  const advice = changeWith('decimal')
  // A workbook's own numbers always have a point, whatever its text cells have.
  const hasOwnPoint = ['workbook', 'stata'].includes(dataSet.kind) && unclear.some(({ text }) => text.includes('.'))
  const isShown = shows['.'] !== shows[','] || dataSet.decimalMark !== undefined
  let mark: DecimalMark = shows[','] > shows['.'] && !hasOwnPoint ? ',' : '.'
  const [first] = unclearCounts
  if (first && !isShown) mark = first.text.includes('.') ? ',' : '.'

  const thousands = unclearCounts.filter(({ text }) => !text.includes(mark))
  const isContested = shows[mark === '.' ? ',' : '.'] > 0 && shows[mark] > 0
  // A count such as 1234 shows that thousands are not grouped.
  const isUngrouped = plainCounts.some(({ text }) => text.length > 3)
  if (thousands.length > 0 && !isShown && (isUngrouped || thousands.length >= plainCounts.length)) {
    return { mark, doubt: ask(thousands[0]), log: [] }
  }
  const log = mark === ',' && shows[','] > 0 ? [note('decimal-comma', 'Numbers have a decimal comma.', advice)] : []
  const example = thousands[0] ?? unclearOthers.find(({ text }) => text.includes(',') || mark === ',')
  if (example) log.push((isShown && !isContested ? note : warning)('thousands', readAs(example, mark), advice))
  return { mark, doubt: null, log }
}
