import { computed, ref, shallowRef } from 'vue'
import { type Cells, type Position, rangeBetween, widthOf, writeBlock } from '../sheets/sheet-edits.ts'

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

const LEAST_ROWS = 14

/** The active cell and the selection. */
export class CellCursor {
  /** The active cell, which is one corner of the selection. */
  readonly at = shallowRef<Position>({ row: 0, column: 0 })
  /** The opposite corner. */
  readonly reach = shallowRef(this.at.value)
  readonly range = computed(() => rangeBetween(this.at.value, this.reach.value))
  /** With the blank rows and column at the sheet's end. */
  readonly size = computed(() => ({
    row: Math.max(LEAST_ROWS, this.#sheet.cells().length + 2, this.range.value.last.row + 1),
    column: Math.max(2, widthOf(this.#sheet.cells()) + 1, this.range.value.last.column + 1),
  }))
  /** What has been typed and not yet saved. */
  readonly typed = ref<string | null>(null)
  /** After F2 or a double click, the arrows move within the text. */
  readonly isEditing = ref(false)
  readonly #sheet: Sheet

  constructor(sheet: Sheet) {
    this.#sheet = sheet
    this.at.value = this.reach.value = { row: sheet.headerRow(), column: 0 }
  }

  /** Whether the selection covers this row, or this column. */
  readonly isWithin = (axis: keyof Position, index: number): boolean =>
    index >= this.range.value.first[axis] && index <= this.range.value.last[axis]

  readonly cancel = (): void => {
    this.typed.value = null
    this.isEditing.value = false
  }

  readonly commit = (): void => {
    const [text, at, cells] = [this.typed.value, this.at.value, this.#sheet.cells()]
    this.cancel()
    if (text !== null && text !== (cells[at.row]?.[at.column] ?? '')) this.#sheet.save(writeBlock(cells, at, [[text]]))
  }

  readonly moveTo = (next: Position, opposite = next): void => {
    this.commit()
    const corner = this.#inside(opposite)
    this.at.value = this.#inside(next)
    this.reach.value = corner
    this.#sheet.reveal(this.at.value)
  }

  readonly selectAll = (): void => this.moveTo({ row: 0, column: 0 }, this.#lastFilled())

  extendTo(corner: Position): void {
    this.commit()
    this.reach.value = this.#inside(corner)
    this.#sheet.reveal(this.reach.value)
  }

  /** Selects whole rows, or whole columns. */
  selectLines(axis: keyof Position, from: number, to: number): void {
    this.moveTo({ row: 0, column: 0, [axis]: from }, { ...this.#lastFilled(), [axis]: to })
  }

  #inside({ row, column }: Position): Position {
    return {
      row: Math.max(0, Math.min(row, this.size.value.row - 1)),
      column: Math.max(0, Math.min(column, this.size.value.column - 1)),
    }
  }

  #lastFilled(): Position {
    return { row: this.#sheet.cells().length - 1, column: widthOf(this.#sheet.cells()) - 1 }
  }
}
