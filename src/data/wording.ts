/** Pieces of the messages about data. */
import { abridged } from '../common/wording.ts'
import type { Doubt, ReadOptionName } from './reading.ts'

const LONGEST_QUOTE = 60

export const LEAVE_OUT = 'To leave a study out, untick it, or use the option exclude.'

export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}"`
}

/** "row 3" or "rows 3, 4 and 9". */
export function rowList(rows: readonly number[], most?: number): string {
  const distinct = [...new Set(rows)]
  return `${distinct.length === 1 ? 'row' : 'rows'} ${abridged(distinct, most)}`
}

/** The advice that goes with an assumption. */
export function changeWith(...options: ReadOptionName[]): string {
  return `If that is wrong, change it with the option${options.length > 1 ? 's' : ''} ${abridged(options)}.`
}

export function doubt(code: string, question: string, answer: Partial<Omit<Doubt, 'code' | 'question'>> = {}): Doubt {
  return { code, question, options: [], choices: [], flags: '', ...answer }
}
