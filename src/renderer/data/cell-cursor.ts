import { type Ref, ref, shallowRef } from 'vue'
import { parsePasted } from '../../data/split/pasted.ts'
import { type Cells, pasteBlock, type Position, writeBlock } from './sheet-edits.ts'

interface Sheet {
  cells: () => Cells
  /** With the blank rows and column at its end. */
  size: () => Position
  save: (cells: Cells) => void
  reveal: (at: Position) => void
}

export interface CellCursor {
  at: Ref<Position>
  /** What has been typed and not yet saved. */
  typed: Ref<string | null>
  commit: () => void
  moveTo: (next: Position) => void
  onKey: (event: KeyboardEvent) => void
  onPaste: (event: ClipboardEvent) => void
}

/** The cell being edited, moved as in a spreadsheet. Escape lets the next Tab leave the grid. */
export function useCellCursor(sheet: Sheet, start: Position): CellCursor {
  const at = shallowRef(start)
  const typed = ref<string | null>(null)
  let mayLeave = false

  function commit(): void {
    const text = typed.value
    typed.value = null
    const old = sheet.cells()[at.value.row]?.[at.value.column] ?? ''
    if (text !== null && text !== old) sheet.save(writeBlock(sheet.cells(), at.value, [[text]]))
  }

  function moveTo(next: Position): void {
    commit()
    at.value = next
    sheet.reveal(next)
  }

  function target({ key, shiftKey, target: input }: KeyboardEvent): Position | null {
    const { row, column } = at.value
    const { selectionStart, selectionEnd, value } = input as HTMLInputElement
    const lastFilled = sheet.size().column - 2
    if (key === 'ArrowUp' || (key === 'Enter' && shiftKey)) return { row: row - 1, column }
    if (key === 'ArrowDown' || key === 'Enter') return { row: row + 1, column }
    if (key === 'ArrowLeft' && selectionStart === 0) return { row, column: column - 1 }
    if (key === 'ArrowRight' && selectionEnd === value.length) return { row, column: column + 1 }
    if (key !== 'Tab' || mayLeave) return null
    if (shiftKey) return column > 0 ? { row, column: column - 1 } : { row: row - 1, column: Math.max(0, lastFilled) }
    return column < lastFilled ? { row, column: column + 1 } : { row: row + 1, column: 0 }
  }

  function onKey(event: KeyboardEvent): void {
    if (event.isComposing || event.ctrlKey || event.metaKey || event.key === 'Shift') return
    const next = target(event)
    mayLeave = event.key === 'Escape'
    if (mayLeave) typed.value = null
    const size = sheet.size()
    if (!next || next.row < 0 || next.column < 0 || next.row >= size.row || next.column >= size.column) return
    event.preventDefault()
    moveTo(next)
  }

  function onPaste(event: ClipboardEvent): void {
    const block = parsePasted(event.clipboardData?.getData('text/plain') ?? '')
    if (block.flat().length < 2) return
    event.preventDefault()
    typed.value = null
    sheet.save(pasteBlock(sheet.cells(), at.value, block))
  }

  return { at, typed, commit, moveTo, onKey, onPaste }
}
