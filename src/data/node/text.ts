import { note } from '../../common/log.ts'
import type { Given } from '../reading.ts'
import { splitText } from '../split/split-text.ts'
import type { DataSet } from '../table.ts'
import { changeWith } from '../wording.ts'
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
