/** Columns that can stand in for a count that the table lacks: the sample size, prevalence, sensitivity and specificity. */
import { isMissingCount, isNumeric, parseCount } from '../cells/numbers.ts'
import { mostly } from '../cells/text.ts'
import { ARM_ROLES, type ArmRoles, COUNT_NAMES, type CountRole, type Measure } from '../reading.ts'
import { isMeasureHeader, isPrevalenceHeader, isSampleSizeHeader, isSizeHeader } from './header-words.ts'
import { cellsUnder, type Header } from './header.ts'

export type CountColumns = Partial<Record<CountRole | Measure | 'prevalence', number>>

export function valuesOf(header: Header, grid: string[][], column: number): string[] {
  return cellsUnder(header, grid, column).filter((cell) => !isMissingCount(cell))
}

export function isOfNumbers(header: Header, grid: string[][], column: number): boolean {
  return mostly(valuesOf(header, grid, column), isNumeric)
}

export function sampleSizeColumns(header: Header, grid: string[][]): number[] {
  const isRowNumber = (column: number): boolean => {
    const values = valuesOf(header, grid, column)
    return values.length > 2 && values.every((value, at) => value === String(at + 1))
  }
  return header.names.flatMap((name, column) =>
    isSampleSizeHeader(name) && isOfNumbers(header, grid, column) && !isRowNumber(column) ? column : [],
  )
}

/** What the file states of each study beside its counts, wherever just one column does. */
export function statedColumns(header: Header, grid: string[][]): CountColumns {
  const only = (isWanted: (name: string) => boolean): number[] =>
    header.names.flatMap((name, column) => (isWanted(name) ? column : []))
  const found = ARM_ROLES.flatMap((arm): [string, number[]][] => {
    const sizes = only((name) => isSizeHeader(name, arm)).filter((column) => isOfNumbers(header, grid, column))
    const measures = only((name) => isMeasureHeader(name, arm))
    // Beside the estimates there may be a column of their intervals.
    const isInterval = (column: number): boolean => /ci/i.test(header.names[column].replace(/specifici/i, ''))
    return [
      [arm.size, sizes],
      [arm.measure, measures.filter((column) => measures.length === 1 || !isInterval(column))],
    ]
  })
  found.push(['samplesize', sampleSizeColumns(header, grid)], ['prevalence', only(isPrevalenceHeader)])
  return Object.fromEntries(found.flatMap(([role, columns]) => (columns.length === 1 ? [[role, columns[0]]] : [])))
}

/** The arm of which a table has nothing, as in a review of sensitivity alone. */
export function lackedArm(columns: CountColumns): ArmRoles | undefined {
  return ARM_ROLES.find((arm) => !Object.values(arm).some((role) => role in columns))
}

/** Completes a table from the stated columns; null if they are not enough. */
export function withStandIns(found: CountColumns, stated: CountColumns): CountColumns | null {
  const columns = { ...found }
  const known = ARM_ROLES.map(({ right, wrong, size, measure }) => {
    const hasCount = right in columns || wrong in columns
    if (!hasCount && measure in stated) columns[measure] = stated[measure]
    const roles = [right, wrong, size, measure].filter((role) => role in columns)
    return roles.length === 1 && size in columns ? 0 : roles.length
  })
  if (known[0] + known[1] === 3 && 'samplesize' in stated) columns.samplesize = stated.samplesize
  const areOnlyMeasures = ARM_ROLES.every(({ measure, size }) => measure in columns && !(size in columns))
  if (areOnlyMeasures && 'samplesize' in stated && 'prevalence' in stated) {
    return { ...columns, samplesize: stated.samplesize, prevalence: stated.prevalence }
  }
  return new Set(Object.values(columns)).size === 4 && !known.includes(0) ? columns : null
}

/**
 * Radiologists and surgeons call every patient a case. Beside three of the counts, the share of the rows in which
 * "Cases" could be everyone, being no less than their sum.
 */
export function shareOfEveryone(header: Header, grid: string[][], found: CountColumns, cases: number): number {
  const counts = COUNT_NAMES.flatMap((name) => found[name] ?? [])
  if (counts.length !== 3 || !/case/i.test(header.names[cases])) return 0
  const rows = grid
    .slice(header.row)
    .map((cells) => [cases, ...counts].map((column) => parseCount(cells[column] ?? '', '.').value ?? NaN))
    .filter((values) => !values.some(Number.isNaN))
  return rows.filter(([size, first, second, third]) => size >= first + second + third).length / (rows.length || 1)
}
