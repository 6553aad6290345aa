/** Cells that hold several counts, as 12/4/3/123 or a sensitivity of 12/15 do, are unpacked into columns of their own. */
import { isMissingCount, withoutFootnoteMark } from '../cells/numbers.ts'
import { keyOf, mostly } from '../cells/text.ts'
import { ARM_ROLES, type CountRole } from '../reading.ts'
import { readCountHeader, readMeasureHeader, readPackedHeader } from './header-words.ts'
import type { Header } from './header.ts'
import { valuesOf } from './stand-ins.ts'

export interface Unpacked {
  header: Header
  /** The sheet's cells, cleaned. */
  grid: string[][]
  /** For each column that was made by unpacking a cell, the sheet's column. */
  origins: Record<number, number>
}

interface Packed {
  column: number
  names: string[]
  split: (cell: string) => string[] | null
}

const ROLE_NAMES: Partial<Record<CountRole, string>> = { diseased: 'TP+FN', healthy: 'FP+TN' }
const NUMBER = String.raw`\d{1,3}(?:[,.]\d{3})+(?!\d)|\d+`
const FRACTION = new RegExp(String.raw`(?<![\d/.,-])(${NUMBER}) ?(?:/|of) ?(${NUMBER})(?![\d/]|[.,]\d)`)
const SEPARATORS = [/ ?\/ ?/, / ?[;:|] ?/, /, /, /,/, / ?[-–] ?/, / /]
const LONGEST_CELL = 100

/** The two numbers of "12/15", "12/15 (80%)" or "80% (12/15)". */
export function fractionIn(cell: string): string[] | null {
  return (cell.length <= LONGEST_CELL && FRACTION.exec(cell)?.slice(1)) || null
}

function partsOf(cell: string, count: number): string[] | null {
  const text = withoutFootnoteMark(cell).replace(/\bn\/([ar])\b/gi, 'N$1')
  const parts = SEPARATORS.map((separator) => text.split(separator, count + 1)).find(({ length }) => length > 1)
  return parts?.length === count ? parts : null
}

function nameOf(role: CountRole, label: string): string {
  const name = label && role in ROLE_NAMES ? role : (ROLE_NAMES[role] ?? role.toUpperCase())
  return `${name} ${label}`.trim()
}

function packedNames(header: string): string[] | null {
  const parts = readPackedHeader(header)
  const label = parts?.find((part) => part.label)?.label ?? ''
  return parts?.map(({ role }) => nameOf(role, readMeasureHeader(label) ? '' : label)) ?? null
}

function packedAt(name: string, column: number, values: string[]): Packed | null {
  const measure = readMeasureHeader(name)
  const count = readCountHeader(name)
  const arm = ARM_ROLES.find(
    (it) => it.measure === measure?.measure || [it.right, it.wrong].some((role) => role === count?.role),
  )
  const names = packedNames(name)
  if (names && !measure) {
    const split = (cell: string): string[] | null =>
      (names.length === 2 && fractionIn(cell)) || partsOf(cell, names.length)
    return values.some(split) ? { column, names, split } : null
  }
  if (!arm || !mostly(values, (value) => fractionIn(value) !== null)) return null
  const label = (measure ?? count)?.label ?? ''
  return { column, names: [nameOf(count?.role ?? arm.right, label), nameOf(arm.size, label)], split: fractionIn }
}

/** A cell that cannot be unpacked is given whole to each column, where it is missing or bad. */
function unpackedCell(cell: string, { names, split }: Packed, headerCell: string): string[] {
  if (cell === headerCell) return names
  const laterHeader = packedNames(cell)
  if (laterHeader?.length === names.length) return laterHeader
  if (isMissingCount(cell)) return names.map(() => cell)
  // A lone number must not pass for each of the counts.
  return split(cell) ?? names.map(() => (/^[\d.,]/.test(cell) ? `${cell}${NOT_UNPACKED}` : cell))
}

/** Ends the text of a cell that had too few or too many counts in it. */
export const NOT_UNPACKED = ' /?'

/** In "TP 12/142, TN 123/142" the 142 is everyone, which does not tell the size of either group. */
function areOutOfEveryone(packed: Packed[], names: string[], body: string[][]): boolean {
  if (packed.length !== 2 || !packed.every(({ column }) => readCountHeader(names[column]))) return false
  const pairs = body.flatMap((cells) => {
    const [first, second] = packed.map(({ column }) =>
      fractionIn(cells[column] ?? '')?.map((part) => Number(part.replace(/\D/g, ''))),
    )
    return first && second ? [{ first, second }] : []
  })
  return (
    pairs.length > 0 && pairs.every(({ first, second }) => first[1] === second[1] && first[0] + second[0] <= first[1])
  )
}

/** Null if no column is packed. The packed columns give their names to the new ones, and take none that names a count. */
export function unpack(header: Header, grid: string[][]): Unpacked | null {
  const body = grid.slice(header.row)
  const packed = header.names.flatMap((name, column) => {
    if (!readMeasureHeader(name) && !readCountHeader(name) && !readPackedHeader(name)) return []
    return packedAt(name, column, valuesOf(header, grid, column)) ?? []
  })
  if (header.row === 0 || packed.length === 0 || areOutOfEveryone(packed, header.names, body)) return null
  const made = packed.flatMap(({ names }) => names)
  const isTaken = (name: string): boolean => made.some((other) => keyOf(other) === keyOf(name))
  const isPacked = (column: number): boolean => packed.some((it) => it.column === column)
  const own = header.names.map((name, column) =>
    isTaken(name) || (isPacked(column) && readCountHeader(name)) ? `Column ${column + 1}` : name,
  )
  if (new Set([...own, ...made].map((name) => name.toLowerCase())).size < own.length + made.length) return null
  const headerCells = grid[header.row - 1]
  const widened = grid.map((cells, index) => {
    if (index < header.row - 1) return cells
    const isHeader = packed.some(({ column }) => cells[column] && cells[column] === headerCells[column])
    const parts = packed.flatMap((it) => unpackedCell(cells[it.column] ?? '', it, headerCells[it.column] || '\n'))
    return [...own.map((_, column) => (isHeader && isPacked(column) ? '' : (cells[column] ?? ''))), ...parts]
  })
  const sources = packed.flatMap(({ column, names }) => names.map(() => column))
  return {
    header: { ...header, names: [...own, ...made], numbered: [...header.numbered, ...made.map(() => false)] },
    grid: widened,
    origins: Object.fromEntries(sources.map((column, at) => [own.length + at, column])),
  }
}
