/** Rows such as "Reader 1" and "Reader 2" that stand under a study's name, and are results of that study. */
import { holdsNumbers } from '../cells/numbers.ts'
import { hasLetter, hasYear, isDatedName, keyOf, unstruck } from '../cells/text.ts'
import type { SheetRow } from './repeated-headers.ts'
import { isTotalLabel } from './totals.ts'

export interface NestedRow extends SheetRow {
  /** The row's own label, now that its cells name the study. */
  subgroup?: string
  /** The row that names the study. */
  parentRow?: number
}

const PART_OF_STUDY =
  /^((reader|observer|rater|radiologist|reviewer|examiner|operator|cohort|group|arm|site|centre|center) ?#?(\d+|[a-e]|i{1,3})\b|(first|second|third|junior|senior) (reader|observer|rater|radiologist)|cut-? ?off\b|threshold\b|per[ -](patient|lesion|segment)|(training|validation|derivation|test) (set|cohort)$|[<>≤≥]=? ?\d)/i
const BULLET = /^[-–—•·◦>*] +/

function indentOf(raw = ''): number {
  const [margin] = /^\s*/.exec(raw.slice(0, 100)) ?? ['']
  return margin.replaceAll('\t', '  ').length + (BULLET.test(unstruck(raw).trimStart()) ? 2 : 0)
}

function isDated(cells: string[], counts: number[]): boolean {
  return cells.some((cell, column) => !counts.includes(column) && isDatedName(cell))
}

/** `raw` is the sheet before its cells were trimmed. A row that only names the study is left out. */
export function nestRows(rows: SheetRow[], counts: number[], raw: string[][]): NestedRow[] {
  const hasCounts = ({ cells }: SheetRow): boolean => holdsNumbers(counts.map((column) => cells[column] ?? ''))
  const indentAt = ({ row, order }: SheetRow, column: number): number =>
    indentOf(raw[row - 1][order?.[column] ?? column])
  const nameColumn = ({ cells }: SheetRow): number => {
    const dated = cells.findIndex((cell) => hasLetter(cell) && hasYear(cell))
    return dated >= 0 ? dated : cells.findIndex(hasLetter)
  }
  // A label that follows the bare names of two studies is no study's name.
  const followers = rows.flatMap((above, at) =>
    rows[at + 1] && !hasCounts(above) && isDated(above.cells, counts)
      ? keyOf(rows[at + 1].cells[nameColumn(above)] ?? '')
      : [],
  )
  const seen = new Set<string>()
  const recurring = new Set(followers.filter((key) => seen.has(key) || !seen.add(key)))

  const isUnder = (own: SheetRow, parent: SheetRow, column: number, isListed: boolean): boolean => {
    const label = (own.cells[column] ?? '').replace(BULLET, '')
    if (label === '' || label === parent.cells[column] || hasYear(label) || isTotalLabel(label)) return false
    const isBare = !hasCounts(parent)
    const depth = indentAt(own, column) - indentAt(parent, column)
    if (PART_OF_STUDY.test(label)) {
      return !PART_OF_STUDY.test(parent.cells[column]) && (depth > 0 || isDated(parent.cells, counts))
    }
    if (!isDated(parent.cells, counts) || (isDated(own.cells, counts) && !isBare)) return false
    return depth >= (isBare ? 1 : 2) || (isBare && isListed && !isDated(own.cells, counts))
  }

  const nested: NestedRow[] = []
  for (let at = 0; at < rows.length;) {
    const parent = rows[at++]
    const column = nameColumn(parent)
    const isListed = recurring.has(keyOf(rows[at]?.cells[column] ?? ''))
    const children: SheetRow[] = []
    while (column >= 0 && !counts.includes(column) && at < rows.length && isUnder(rows[at], parent, column, isListed)) {
      children.push(rows[at++])
    }
    if (children.length === 0 || hasCounts(parent)) nested.push(parent)
    for (const child of children) {
      const cells = Array.from({ length: Math.max(child.cells.length, parent.cells.length) }, (_, index) => {
        const inherited = counts.includes(index) ? '' : (parent.cells[index] ?? '')
        return index === column ? inherited : child.cells[index] || inherited
      })
      nested.push({ ...child, cells, subgroup: child.cells[column].replace(BULLET, ''), parentRow: parent.row })
    }
  }
  return nested
}
