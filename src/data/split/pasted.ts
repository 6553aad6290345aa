import { isNumeric } from '../cells/numbers.ts'
import { splitText, tableScore } from './split-text.ts'

const NAME = 'The pasted text'
const THREE_FIGURES = /\d([,;| ]+\d+(?!\d)){2}/

/** The cells of text from the clipboard. Excel and Word put tabs between them; one column has no separator at all. */
export function parsePasted(text: string): string[][] {
  if (!/[\t\r\n]/.test(text)) return text.trim() === '' ? [] : [[text.trim()]]
  const isLinedUp = /\S {2,}\S+ {2,}\S/.test(text.slice(0, 1000).split('\n')[0])
  if (!isLinedUp && (text.includes('\t') || !THREE_FIGURES.test(text))) return splitText(text, NAME, 'tab').cells
  const { cells } = splitText(text, NAME)
  const isTable = tableScore(cells) > 1 || cells.some((row) => row.filter(isNumeric).length >= 4)
  return isTable ? cells : splitText(text, NAME, 'tab').cells
}
