import { groupBy } from '../../common/group-by.ts'
import { holdsNumbers, isMissingCount, isNumeric } from '../cells/numbers.ts'
import { filledOn, hasLetter, isBlankRow, keyOf } from '../cells/text.ts'
import { isKindHeading, readHeading } from './judgement-headings.ts'
import { COUNT_ROLES, type Given } from '../reading.ts'
import { countHeadersIn, indirectHeadersIn, isSize, readCountHeader } from './header-words.ts'

/** Rows that are not blank, among which the header is sought. */
const SEARCHED_ROWS = 100
const WITHOUT = /^(?:(?:no|not|without) |non[ -]?)(.{2,40})$|^(.{2,40}) absent$/i
const RESULT = /^(?:[^,]{0,30}?[ -]?)??(pos(?:itive)?|neg(?:ative)?|[+−–-](?:ve)?)\.?(?: ?\(n\))?$/i

export interface Header {
  /** From 1; 0 when there is none. */
  row: number
  /** Unique, and never blank. */
  names: string[]
  /** Whether names that were the same had to be numbered. */
  numbered: boolean[]
}

interface Candidate {
  index: number
  columns: number[]
  kinds: number
}

/** A column's cells, under the header. */
export function cellsUnder({ row }: Header, grid: string[][], column: number): string[] {
  return grid.slice(row).map((cells) => cells[column] ?? '')
}

/** "Cancer" beside "No cancer", or "Malignant" beside "Benign", in words that name the groups of any disease. */
function inPlainWords(groups: string[]): string[] {
  const lacked = new Set(groups.flatMap((name) => WITHOUT.exec(name)?.slice(1).find(Boolean)?.toLowerCase() ?? []))
  const hasBenign = groups.some((name) => /^benign$/i.test(name))
  const diseaseIn = (name: string): string => name.toLowerCase().replace(/^with | present$/g, '')
  const isDiseased = (name: string): boolean =>
    lacked.has(diseaseIn(name)) || (hasBenign && /^malignan(t|cy)$/i.test(name))
  if (!groups.some(isDiseased)) return groups
  return groups.map((name) =>
    isDiseased(name) ? 'Diseased' : WITHOUT.test(name) || /^benign$/i.test(name) ? 'Non-diseased' : name,
  )
}

/** "Disease present" over "Test +", or over "Positive" or "CT +", names a count. So does the same upside down. */
function crossedName(upper: string, lower: string): string | undefined {
  const isStatus = (name: string): boolean => isSize(readCountHeader(name)?.role ?? 'tp')
  const status = isStatus(upper) ? upper : lower
  const result = isStatus(upper) ? lower : upper
  const sign = RESULT.exec(result)?.[1]
  if (!sign || !isStatus(status) || readCountHeader(result)?.weak === false) return undefined
  return [`${status}, test ${/^(pos|\+)/i.test(sign) ? 'positive' : 'negative'}`].find(readCountHeader)
}

/** "True" over "positive", or "Positive" over "true", is one name. */
function joinedWithAbove(grid: string[][], index: number): string[] {
  const groups = filledOn(grid[index - 1] ?? [], grid[index].length)
  // In a row of units a dash is no result.
  const hasPositive = [...groups, ...grid[index]].some((name) => /pos|\+/i.test(name))
  const upper = hasPositive ? inPlainWords(groups) : groups
  const lower = hasPositive ? inPlainWords(grid[index]) : grid[index]
  return grid[index].map((name, column) => {
    const crossed = hasPositive && crossedName(upper[column], lower[column])
    if (crossed) return crossed
    if (!/^(true|false|pos\w*|neg\w*)$/i.test(name)) return name
    return [`${groups[column]} ${name}`, `${name} ${groups[column]}`].find(readCountHeader) ?? name
  })
}

function candidateAt(grid: string[][], index: number, wanted: string[]): Candidate {
  const cells = joinedWithAbove(grid, index)
  const known = countHeadersIn(cells)
  const named = wanted.length === 0 ? [] : cells.flatMap((cell, column) => (wanted.includes(keyOf(cell)) ? column : []))
  const others = named.filter((column) => !known.columns.includes(column))
  return { index, columns: [...known.columns, ...others], kinds: known.kinds + others.length }
}

/** The row that names the most counts. A legend names them too, but has no numbers under it. */
function byNames(grid: string[][], searched: number[], given: Given): number | null {
  const wanted = COUNT_ROLES.flatMap((role) => (hasLetter(given[role] ?? '') ? keyOf(given[role] ?? '') : []))
  const candidates = searched.map((index) => candidateAt(grid, index, wanted)).filter(({ kinds }) => kinds >= 2)
  const overNumbers = candidates.filter(({ index, columns }, at) =>
    grid
      .slice(index + 1, candidates[at + 1]?.index)
      .some((cells) => columns.some((column) => isNumeric(cells[column] ?? ''))),
  )
  const pool = overNumbers.length > 0 ? overNumbers : candidates
  const best = pool.toSorted((a, b) => b.kinds - a.kinds).at(0)
  return best ? best.index + 1 : null
}

/** The row that names packed counts, or sensitivity and specificity, over figures. */
function byIndirectNames(grid: string[][], searched: number[]): number | null {
  const found = searched.find((index, at) => {
    const below = searched.slice(at + 1, at + 4).map((next) => grid[next])
    const hasFigures = (column: number): boolean => below.some((cells) => /^[\d.]/.test(cells[column] ?? ''))
    return indirectHeadersIn(grid[index]).some(hasFigures)
  })
  return found === undefined ? null : found + 1
}

/** The row of words that stands over the first row of numbers. */
function byShape(grid: string[][], searched: number[]): number {
  const first = searched.findIndex((index) => holdsNumbers(grid[index]))
  if (first < 0) return searched.length > 0 ? searched[0] + 1 : 0
  const numeric = grid[searched[first]].flatMap((cell, column) => (isNumeric(cell) ? column : []))
  const isName = (cell = ''): boolean => hasLetter(cell) && !isMissingCount(cell)
  const above = searched
    .slice(0, first)
    .findLast((index) => numeric.filter((column) => isName(grid[index][column])).length >= 2)
  return above === undefined ? 0 : above + 1
}

function repeatedIn(names: string[]): boolean[] {
  const alike = groupBy(names, (name) => name)
  return names.map((name) => name !== '' && alike.get(name)?.length !== 1)
}

function headerAt(grid: string[][], row: number): Header {
  const width = grid.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0)
  const own = row > 0 && row <= grid.length ? joinedWithAbove(grid, row - 1) : []
  // A lone cell above the header is a title; several are the upper half of the header.
  const above = (grid[row - 2] ?? []).filter(Boolean).length > 1 ? grid[row - 2] : []
  const groups = filledOn(above, width)
  const plain = Array.from({ length: width }, (_, column) => own[column] || above[column] || '')
  const isJudged = (column: number): boolean =>
    isKindHeading(groups[column]) && readHeading(plain[column]).domain !== null
  const grouped = repeatedIn(plain.map((name) => name.toLowerCase())).map((isRepeated, column) =>
    (isRepeated || isJudged(column)) && own[column] ? `${groups[column]} ${plain[column]}`.trim() : plain[column],
  )
  const numbered = repeatedIn(grouped)
  const taken = new Set(grouped.map((name) => name.toLowerCase()))
  const names = grouped.map((name, column) => {
    if (name !== '' && !numbered[column]) return name
    let number = name === '' ? column + 1 : 1
    const stem = name || 'Column'
    while (taken.has(`${stem} ${number}`.toLowerCase())) number++
    taken.add(`${stem} ${number}`.toLowerCase())
    return `${stem} ${number}`
  })
  return { row, names, numbered }
}

export function findHeader(grid: string[][], given: Given): Header {
  if (/^\d+$/.test(given.headerrow ?? '')) return headerAt(grid, Number(given.headerrow))
  const searched: number[] = []
  for (let index = 0; index < grid.length && searched.length < SEARCHED_ROWS; index++) {
    if (!isBlankRow(grid[index])) searched.push(index)
  }
  return headerAt(grid, byNames(grid, searched, given) ?? byIndirectNames(grid, searched) ?? byShape(grid, searched))
}
