import type { DataTable } from '../../document/types.ts'
import type { NamedMatrix } from '../../engine/results.ts'

/** A table of one fit, which is named for the fit and its group once these are known. */
export interface FitTable extends Omit<DataTable, 'name'> {
  stem: string
}

export function matrixTable(stem: string, description: string, matrix: NamedMatrix | null | undefined): FitTable {
  const { names = [], rows = [] } = matrix ?? {}
  return { stem, description, columns: ['Parameter', ...names], rows: rows.map((row, index) => [names[index], ...row]) }
}
