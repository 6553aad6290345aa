/** Inserting, deleting and sorting. Each refuses, and says why, where it would change what the other cells mean. */
import {
  mdiSortAscending,
  mdiSortDescending,
  mdiTableColumnPlusBefore,
  mdiTableColumnRemove,
  mdiTableRowPlusBefore,
  mdiTableRowRemove,
} from '@mdi/js'
import { counted } from '../../common/wording.ts'
import { isBlankRow } from '../../data/cells/text.ts'
import type { Reading } from '../../data/reading.ts'
import type { Action } from '../common/overlays.ts'
import {
  type Cells,
  insertRows,
  type Position,
  type Range,
  sortRows,
  span,
  spliceColumns,
  widthOf,
} from '../sheets/sheet-edits.ts'

export interface Selected {
  cells: Cells
  reading: Reading
  range: Range
  /** The active cell's. */
  column: number
  save: (cells: Cells) => void
  refuse: (title: string, reason: string) => void
}

const READ_FROM_ABOVE = ['sections', 'nested-rows', 'study-from-above', 'test-from-above', 'repeated-header']

/** "row 7" or "rows 7 to 9". */
function linesIn({ first, last }: Range, axis: keyof Position): string {
  return first[axis] === last[axis] ? `${axis} ${first[axis] + 1}` : `${axis}s ${first[axis] + 1} to ${last[axis] + 1}`
}

function dependsOnOrder({ log, table }: Reading): boolean {
  return (
    log.some(({ code, level }) => READ_FROM_ABOVE.includes(code) || (code === 'total-row' && level === 'warning')) ||
    Boolean(table?.records.some(({ slips }) => slips?.some(({ code }) => code === 'excluded-heading')))
  )
}

/** Only the studies move: the header, a total and the footnotes stay where they are. */
function sort({ cells, reading, column, save, refuse }: Selected, direction: 1 | -1): void {
  if (dependsOnOrder(reading)) {
    const reason =
      'Some rows take their meaning from the rows above them, such as a heading or a name that is written once. Write it in each row first.'
    return refuse('These rows cannot be sorted', reason)
  }
  const places = reading.table
    ? [...new Set(reading.table.records.map(({ row }) => row - 1))]
    : cells.flatMap((own, row) => (row < reading.headerRow || isBlankRow(own) ? [] : row))
  save(sortRows(cells, places, column, direction, reading.decimalMark))
}

function changeColumns({ cells, reading, range, save, refuse }: Selected, removed: number, added: number): void {
  const at = range.first.column
  const isUnnamed = (column: number | null): boolean =>
    column !== null && column >= at && reading.columns[column] === `Column ${column + 1}`
  const { tp, fp, fn, tn, diseased, healthy, samplesize } = reading.roles
  if ([tp, fp, fn, tn, diseased, healthy, samplesize].some(isUnnamed)) {
    const reason =
      'Their counts have no header, so they are known only by their place. Insert a row above the data, and type TP, FP, FN and TN in it first.'
    return refuse('These columns cannot be moved', reason)
  }
  save(spliceColumns(cells, at, removed, added))
}

export function deleteRows({ cells, range, save }: Selected): Action {
  return {
    label: `Delete ${linesIn(range, 'row')}`,
    icon: mdiTableRowRemove,
    disabled: range.first.row >= cells.length,
    run: () => save(cells.toSpliced(range.first.row, span(range, 'row'))),
  }
}

export function sheetActions(selected: Selected): Action[] {
  const { cells, range, reading, column, save } = selected
  const rows = span(range, 'row')
  const columns = span(range, 'column')
  const isOutside = range.first.column >= widthOf(cells)
  const name = reading.columns[column] ?? `column ${column + 1}`
  return [
    {
      label: `Insert ${counted(rows, 'row')} above`,
      icon: mdiTableRowPlusBefore,
      disabled: range.first.row >= cells.length,
      run: () => save(insertRows(cells, range.first.row, rows)),
    },
    deleteRows(selected),
    {
      label: `Insert ${counted(columns, 'column')} to the left`,
      icon: mdiTableColumnPlusBefore,
      startsGroup: true,
      disabled: isOutside,
      run: () => changeColumns(selected, 0, columns),
    },
    {
      label: `Delete ${linesIn(range, 'column')}`,
      icon: mdiTableColumnRemove,
      disabled: isOutside,
      run: () => changeColumns(selected, columns, 0),
    },
    {
      label: `Sort by ${name}, ascending`,
      icon: mdiSortAscending,
      startsGroup: true,
      disabled: isOutside,
      run: () => sort(selected, 1),
    },
    {
      label: `Sort by ${name}, descending`,
      icon: mdiSortDescending,
      disabled: isOutside,
      run: () => sort(selected, -1),
    },
  ]
}
