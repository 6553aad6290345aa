import Papa from 'papaparse'
import { LIMITS } from '../../common/limits.ts'
import { checkPosition } from '../size.ts'

export interface Split {
  cells: string[][]
  /** Why the text cannot be split this way, beginning with the row. */
  fault?: string
}

/** papaparse takes a quote for one only at the very start of a field. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  return text.includes(`${delimiter}"`) ? text : text.replaceAll(`${delimiter} "`, `${delimiter}"`)
}

/** Splits text whose lines end in \n, and stops at the first value that is past the limits. */
export function splitDelimited(text: string, delimiter: string, name: string): Split {
  const split: Split = { cells: [] }
  let row = 0
  Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text into lines first, however many there are.
    fastMode: false,
    step: ({ data, errors }, parser) => {
      row++
      if (errors.length > 0) {
        split.fault = `row ${row}: a quotation mark is not closed at the end of its value, so the rows after it cannot be told apart. Close it or remove it.`
        parser.abort()
      }
      const filled = data.findLastIndex((cell) => cell.trim() !== '') + 1
      if (filled > 0) checkPosition(name, row, filled)
      if (row <= LIMITS.rows + 1) split.cells.push(data.length > LIMITS.columns ? data.slice(0, LIMITS.columns) : data)
    },
  })
  return split
}
