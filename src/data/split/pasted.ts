import { hasCode } from '../../common/input-error.ts'
import { isNumeric } from '../cells/numbers.ts'
import { splitDelimited } from './delimited.ts'
import { splitText, tableScore } from './split-text.ts'

const NAME = 'The pasted text'
const THREE_FIGURES = /\d([,;| ]+\d+(?!\d)){2}/

/** Excel quotes only a cell that has a tab or a line's end in it, so a quotation mark that does not pair up is text. */
function splitAtTabs(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '')
  const { cells, fault } = splitDelimited(lines, '\t', NAME)
  if (!fault) return cells.length > 0 ? cells : [['']]
  const escaped = lines.replace(/[^\t\n]+/g, (cell) => `"${cell.replaceAll('"', '""')}"`)
  return splitDelimited(escaped, '\t', NAME).cells
}

function asTable(text: string): string[][] | null {
  try {
    const { cells } = splitText(text, NAME)
    return tableScore(cells) > 1 || cells.some((row) => row.filter(isNumeric).length >= 4) ? cells : null
  } catch (error) {
    if (hasCode(error, 'bad-text')) return null
    throw error
  }
}

/**
 * The cells of text from the clipboard. Excel and Word put tabs between them; one column has no separator at all. Blank
 * cells and rows are kept, since they are to clear what they cover.
 */
export function parsePasted(text: string): string[][] {
  if (!/[\t\r\n]/.test(text)) return text.trim() === '' ? [] : [[text.trim()]]
  const isLinedUp = /\S {2,}\S+ {2,}\S/.test(text.slice(0, 1000).split('\n')[0])
  const mayBeSplitOtherwise = isLinedUp || (!text.includes('\t') && THREE_FIGURES.test(text))
  return (mayBeSplitOtherwise && asTable(text)) || splitAtTabs(text)
}
