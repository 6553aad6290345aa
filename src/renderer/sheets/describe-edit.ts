import { counted } from '../../common/wording.ts'
import { type Cells, widthOf } from './sheet-edits.ts'

/** For each row, the one that it was: itself wherever it has moved, or else the one that stood in its place. */
export function originsOf(before: Cells, after: Cells): (number | undefined)[] {
  const places = new Map(before.map((row, at) => [row, at]))
  const kept = new Set(after)
  return after.map((row, at) => places.get(row) ?? (at < before.length && !kept.has(before[at]) ? at : undefined))
}

function rowsIn(rows: number[]): string {
  return rows.length === 1 ? `row ${rows[0] + 1}` : counted(rows.length, 'row')
}

/** The words that follow "Undo". */
export function describeEdit(before: Cells, after: Cells, origins: (number | undefined)[]): string {
  const kept = new Set(origins)
  const deleted = [...before.keys()].filter((row) => !kept.has(row))
  if (deleted.length > 0) return `the deletion of ${rowsIn(deleted)}`
  if (origins.some((from, row) => from !== undefined && from !== row)) {
    const added = [...after.keys()].filter((row) => origins[row] === undefined)
    return added.length > 0 ? `the insertion of ${rowsIn(added)}` : 'the sort'
  }
  const width = Math.max(widthOf(before), widthOf(after))
  const changed = after.flatMap((own, row) =>
    own === before[row]
      ? []
      : Array.from({ length: width }, (_, column) => ({ row, column })).filter(
          ({ column }) => (own[column] ?? '') !== (before[row]?.[column] ?? ''),
        ),
  )
  if (changed.length === 1) return `the change in row ${changed[0].row + 1}, column ${changed[0].column + 1}`
  const isEveryRow = after.every((own, row) => own !== before[row] || own.length === 0)
  if (isEveryRow && before.length === after.length && widthOf(before) !== widthOf(after)) return 'the change of columns'
  return `the change to ${counted(changed.length, 'cell')}`
}
