import { onScopeDispose } from 'vue'
import type { CellCursor } from './cell-cursor.ts'
import type { Position } from '../sheets/sheet-edits.ts'

type Listeners = Record<string, (event: MouseEvent) => void>

export interface CellMouse {
  onCell: (cell: Position) => Listeners
  /** For the number of a row or a column. */
  onLine: (axis: keyof Position, index: number) => Listeners
}

/** A click selects, Shift or a drag extends, and a double click edits. A right click inside the selection keeps it. */
export function useCellMouse(cursor: CellCursor): CellMouse {
  const { at, typed, isEditing, isWithin } = cursor
  let dragged: 'cell' | keyof Position | null = null
  const stop = (): void => void (dragged = null)
  addEventListener('mouseup', stop)
  onScopeDispose(() => removeEventListener('mouseup', stop))

  function onCell(cell: Position): Listeners {
    return {
      mousedown(event) {
        const isActive = cell.row === at.value.row && cell.column === at.value.column
        if (isActive && (event.detail > 1 || typed.value !== null)) isEditing.value = true
        if (isActive && isEditing.value) return
        event.preventDefault()
        if (event.button !== 0 && isWithin('row', cell.row) && isWithin('column', cell.column)) return
        if (event.shiftKey) cursor.extendTo(cell)
        else cursor.moveTo(cell)
        if (event.button === 0) dragged = 'cell'
      },
      mouseenter: () => dragged === 'cell' && cursor.extendTo(cell),
    }
  }

  function onLine(axis: keyof Position, index: number): Listeners {
    return {
      mousedown(event) {
        event.preventDefault()
        if (event.button !== 0 && isWithin(axis, index)) return
        cursor.selectLines(axis, event.shiftKey ? at.value[axis] : index, index)
        if (event.button === 0) dragged = axis
      },
      mouseenter: () => dragged === axis && cursor.selectLines(axis, at.value[axis], index),
    }
  }

  return { onCell, onLine }
}
