/** Which of the data's columns could be a covariate, and of what kind. */
import type { OptionValues } from '../../analysis/options/spec.ts'
import { columnIndex, distinctValues } from '../../analysis/selection/columns.ts'
import { isNumeric } from '../../data/cells/numbers.ts'
import type { Reading } from '../../data/reading.ts'
import type { StudyTable } from '../../data/table.ts'

/** More numbers than this are more likely a measurement than a set of codes. */
const MOST_CODES = 4

/** Columns that describe a study, not those that count its people. */
export function factorColumns({ columns, countSets }: Reading): string[] {
  const counts = countSets.flatMap((set) => Object.values(set))
  return columns.filter((_, column) => !counts.includes(column))
}

/** The same, less the names of the study and the test, and those that are the same in every row. */
export function covariateColumns(reading: Reading): string[] {
  const { table, columns, roles } = reading
  if (!table) return []
  const names = [roles.subject, table.testColumn].map((column) => columns[column ?? -1])
  return factorColumns(reading).filter(
    (name) => !names.includes(name) && distinctValues(table, columnIndex(table, name)).length > 1,
  )
}

export function looksContinuous(values: string[]): boolean {
  return values.length > MOST_CODES && values.every((value) => isNumeric(value))
}

export function valuesOfColumn(table: StudyTable, name: string): string[] {
  const column = columnIndex(table, name)
  return column < 0 ? [] : distinctValues(table, column)
}

/** The options for this column as the covariate, of the kind that its values suggest. */
export function covariateValues(table: StudyTable, covariate: string): OptionValues {
  return { covariate, cvtype: looksContinuous(valuesOfColumn(table, covariate)) ? 'con' : '' }
}
