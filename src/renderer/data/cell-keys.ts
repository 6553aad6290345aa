/** The keys of the data grid, which are Excel's. */
import type { CellCursor, Sheet } from './cell-cursor.ts'
import {
  type Cells,
  clearRange,
  type Position,
  readBlock,
  span,
  tiled,
  widthOf,
  writeBlock,
} from '../sheets/sheet-edits.ts'

const PAGE = 12
const STEPS: Record<string, Position | undefined> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
  PageUp: { row: -PAGE, column: 0 },
  PageDown: { row: PAGE, column: 0 },
}

function plus(from: Position, step: Position): Position {
  return { row: from.row + step.row, column: from.column + step.column }
}

/** Ctrl and an arrow: to the end of this run of filled cells, or to the start of the next. */
function edgeOfData(cells: Cells, from: Position, step: Position): Position {
  const width = widthOf(cells)
  const isInside = ({ row, column }: Position): boolean =>
    row >= 0 && column >= 0 && (step.row ? row < cells.length : column < width)
  const isFilled = ({ row, column }: Position): boolean => Boolean(cells[row]?.[column])
  const isInRun = isFilled(from) && isFilled(plus(from, step))
  let at = from
  for (let next = plus(at, step); isInside(next); next = plus(at, step)) {
    if (isInRun && !isFilled(next)) break
    at = next
    if (!isInRun && isFilled(at)) break
  }
  return at
}

/** Where a key leads from a cell; null if it is not a key that moves. */
function targetOf(key: string, hasControl: boolean, from: Position, cells: Cells): Position | null {
  const step = STEPS[key]
  if (step) return hasControl && key.startsWith('Arrow') ? edgeOfData(cells, from, step) : plus(from, step)
  if (key === 'Home') return { row: hasControl ? 0 : from.row, column: 0 }
  return key === 'End' ? { row: hasControl ? cells.length - 1 : from.row, column: widthOf(cells) - 1 } : null
}

/** Escape lets the next Tab leave the grid. */
export function useCellKeys(sheet: Sheet, cursor: CellCursor): (event: KeyboardEvent) => void {
  const { at, reach, range, typed, isEditing } = cursor
  /** Where a run of Tabs began, and the cell that it has reached. Enter goes back to that column. */
  let tabs: { column: number; reached: Position; hasWrapped: boolean } | null = null
  let mayLeave = false

  /** As in a table of Excel's, Tab in the last column begins the next row. In the header it goes on, to add a column. */
  function tab(isBack: boolean): void {
    cursor.commit()
    const { row, column } = at.value
    const last = widthOf(sheet.cells()) - 1
    const start = tabs?.reached === at.value && !tabs.hasWrapped ? tabs.column : column
    const hasWrapped = !isBack && column === last && row >= sheet.headerRow() && sheet.headerRow() > 0
    if (hasWrapped) cursor.moveTo({ row: row + 1, column: 0 })
    else if (isBack && column === 0 && row > 0) cursor.moveTo({ row: row - 1, column: last })
    else cursor.moveTo({ row, column: column + (isBack ? -1 : 1) })
    tabs = { column: start, reached: at.value, hasWrapped }
  }

  function enter(isBack: boolean): void {
    const run = !isBack && tabs?.reached === at.value ? tabs : null
    const { row, column } = at.value
    // The last Tab has already begun the next row.
    if (run?.hasWrapped && typed.value === null) cursor.moveTo({ row, column: run.column })
    else cursor.moveTo({ row: row + (isBack ? -1 : 1), column: run && !run.hasWrapped ? run.column : column })
  }

  function fillDown(): void {
    const { first, last } = range.value
    const source = span(range.value, 'row') > 1 ? first.row : first.row - 1
    const block = readBlock(sheet.cells(), { first: { ...first, row: source }, last: { ...last, row: source } })
    if (source >= 0) sheet.save(writeBlock(sheet.cells(), first, tiled(block, range.value)))
  }

  function cancel(): void {
    cursor.cancel()
    cursor.moveTo(at.value)
  }

  /** What a key does while nothing is being typed. */
  function commandFor(key: string): (() => void) | undefined {
    const { first, last } = range.value
    const commands: Record<string, () => void> = {
      delete: () => sheet.save(clearRange(sheet.cells(), range.value)),
      backspace: () => sheet.save(clearRange(sheet.cells(), range.value)),
      'control+z': sheet.undo,
      'control+y': sheet.redo,
      'control+shift+z': sheet.redo,
      'control+a': cursor.selectAll,
      'control+d': fillDown,
      'shift+ ': () => cursor.selectLines('row', first.row, last.row),
      'control+ ': () => cursor.selectLines('column', first.column, last.column),
    }
    return commands[key]
  }

  function actionFor({ key, shiftKey, ctrlKey, metaKey, target }: KeyboardEvent): (() => void) | undefined {
    const hasControl = ctrlKey || metaKey
    const chord = `${hasControl ? 'control+' : ''}${shiftKey ? 'shift+' : ''}${key.toLowerCase()}`
    if (key === 'Escape' || (chord === 'control+z' && typed.value !== null)) return cancel
    if (key === 'Tab') return mayLeave || hasControl ? undefined : () => tab(shiftKey)
    if (key === 'Enter') return hasControl ? undefined : () => enter(shiftKey)
    if (key === 'F2') {
      const input = target as HTMLInputElement
      return () => {
        isEditing.value = true
        input.setSelectionRange(input.value.length, input.value.length)
      }
    }
    if (isEditing.value) return undefined
    const next = targetOf(key, hasControl, shiftKey ? reach.value : at.value, sheet.cells())
    if (next) return () => (shiftKey ? cursor.extendTo(next) : cursor.moveTo(next))
    return typed.value === null ? commandFor(chord) : undefined
  }

  return (event) => {
    if (event.isComposing || event.altKey || event.key === 'Shift') return
    const action = actionFor(event)
    mayLeave = event.key === 'Escape'
    if (!action) return
    event.preventDefault()
    action()
  }
}
