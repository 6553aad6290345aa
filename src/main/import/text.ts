import type { Given } from '../../shared/data/reading.ts'
import { splitText } from '../../shared/data/split/split-text.ts'
import type { DataSet } from '../../shared/data/table.ts'
import { changeWith, note } from '../../shared/data/wording.ts'
import type { Decoded } from './decode.ts'

/** What a reader of one format returns. */
export type Content = Omit<DataSet, 'name' | 'path'>

const SEPARATED_BY = { semicolon: 'semicolons', tab: 'tabs', pipe: 'vertical bars', space: 'spaces' }

export function readText({ text, log }: Decoded, name: string, given: Given): Content {
  const { cells, separator } = splitText(text, name, given.separator)
  const sheets = [{ name, cells }]
  if (separator === 'comma') return { kind: 'text', sheets, decimalMark: '.', log }
  const assumed = note('separator', `Columns are separated by ${SEPARATED_BY[separator]}.`, changeWith('separator'))
  return { kind: 'text', sheets, log: [...log, assumed] }
}
