import { unstruck } from '../../data/cells/text.ts'
import { parsePasted } from '../../data/split/pasted.ts'
import { gridText } from '../common/grid-text.ts'
import type { CellCursor, Sheet } from './cell-cursor.ts'
import { type Cells, clearRange, pasteBlock, readBlock, tiled, writeBlock } from '../sheets/sheet-edits.ts'

type Handlers = Record<'copy' | 'cut' | 'paste', (event: ClipboardEvent) => void>

/** The text for other programs has formulas disarmed and blank rows at its end lost, so our own paste uses the cells. */
let copied: { text: string; block: Cells } | null = null

/** Copy, cut and paste of the selection. While a cell is being typed in, they act on its text. */
export function useCellClipboard(sheet: Sheet, cursor: CellCursor): Handlers {
  const { range, typed, isEditing } = cursor
  const isInText = (): boolean => isEditing.value || typed.value !== null

  function copy(event: ClipboardEvent): void {
    if (isInText()) return
    event.preventDefault()
    const block = readBlock(sheet.cells(), range.value)
    const [header, ...rows] = block.map((row) => row.map(unstruck))
    copied = { text: gridText({ header, rows, notes: [] }), block }
    event.clipboardData?.setData('text/plain', copied.text)
  }

  function cut(event: ClipboardEvent): void {
    copy(event)
    if (!isInText()) sheet.save(clearRange(sheet.cells(), range.value))
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? ''
    const own = copied?.text === text.replaceAll('\r\n', '\n') ? copied.block : null
    const isOneValue = !/[\t\r\n]/.test(text.replace(/\r?\n$/, ''))
    if (isInText() && isOneValue) return
    // First, so that text which is refused does not land in the cell either.
    event.preventDefault()
    const block = own ?? parsePasted(text)
    if (block.length === 0) return
    cursor.cancel()
    const { first } = range.value
    const filling = tiled(block, range.value)
    const pasted = (own ? writeBlock : pasteBlock)(sheet.cells(), first, filling)
    sheet.save(pasted)
    const last = { row: first.row + filling.length - 1, column: first.column + filling[0].length - 1 }
    // A table that replaced the whole sheet is not where the cursor is.
    cursor.moveTo(first, pasted === filling ? first : last)
  }

  return { copy, cut, paste }
}
