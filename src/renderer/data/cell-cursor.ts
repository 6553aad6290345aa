import { computed, type ComputedRef, type Ref, ref, shallowRef } from 'vue'
import { type Cells, type Position, type Range, rangeBetween, widthOf, writeBlock } from '../sheets/sheet-edits.ts'

export interface Sheet {
  cells: () => Cells
  /** From 1; 0 when there is none. */
  headerRow: () => number
  save: (cells: Cells) => void
  /** Scrolls to a cell, and gives the keys to the active one. */
  reveal: (at: Position) => void
  undo: () => void
  redo: () => void
}

export interface CellCursor {
  /** The active cell, which is one corner of the selection. */
  at: Ref<Position>
  /** The opposite corner. */
  reach: Ref<Position>
  range: ComputedRef<Range>
  /** With the blank rows and column at the sheet's end. */
  size: ComputedRef<Position>
  /** What has been typed and not yet saved. */
  typed: Ref<string | null>
  /** After F2 or a double click, the arrows move within the text. */
  isEditing: Ref<boolean>
  commit: () => void
  cancel: () => void
  moveTo: (next: Position, reach?: Position) => void
  extendTo: (reach: Position) => void
  /** Selects whole rows, or whole columns. */
  selectLines: (axis: keyof Position, from: number, to: number) => void
  selectAll: () => void
}

const LEAST_ROWS = 14

/** The active cell and the selection. */
export function useCellCursor(sheet: Sheet, start: Position): CellCursor {
  const at = shallowRef(start)
  const reach = shallowRef(start)
  const typed = ref<string | null>(null)
  const isEditing = ref(false)
  const range = computed(() => rangeBetween(at.value, reach.value))
  const size = computed(() => ({
    row: Math.max(LEAST_ROWS, sheet.cells().length + 2, range.value.last.row + 1),
    column: Math.max(2, widthOf(sheet.cells()) + 1, range.value.last.column + 1),
  }))

  function cancel(): void {
    typed.value = null
    isEditing.value = false
  }

  function commit(): void {
    const text = typed.value
    cancel()
    const old = sheet.cells()[at.value.row]?.[at.value.column] ?? ''
    if (text !== null && text !== old) sheet.save(writeBlock(sheet.cells(), at.value, [[text]]))
  }

  function inside({ row, column }: Position): Position {
    return {
      row: Math.max(0, Math.min(row, size.value.row - 1)),
      column: Math.max(0, Math.min(column, size.value.column - 1)),
    }
  }

  function moveTo(next: Position, opposite = next): void {
    commit()
    const corner = inside(opposite)
    at.value = inside(next)
    reach.value = corner
    sheet.reveal(at.value)
  }

  function extendTo(corner: Position): void {
    commit()
    reach.value = inside(corner)
    sheet.reveal(reach.value)
  }

  function lastFilled(): Position {
    return { row: sheet.cells().length - 1, column: widthOf(sheet.cells()) - 1 }
  }

  function selectLines(axis: keyof Position, from: number, to: number): void {
    moveTo({ row: 0, column: 0, [axis]: from }, { ...lastFilled(), [axis]: to })
  }

  function selectAll(): void {
    moveTo({ row: 0, column: 0 }, lastFilled())
  }

  return { at, reach, range, size, typed, isEditing, commit, cancel, moveTo, extendTo, selectLines, selectAll }
}
