import { InputError } from '../common/input-error.ts'
import { LIMITS } from '../common/limits.ts'
import { whole } from '../common/wording.ts'

/** As many as the largest text file can hold. A compressed or sparse file can describe far more. */
export const MOST_CELLS = LIMITS.fileBytes / 2

const ADVICE = 'A review has far fewer: keep only the table of studies, and open that.'

export function tooLarge(name: string, limit: number, units: string): InputError {
  return new InputError('too-large', `${name} has more than ${whole(limit)} ${units}, which is the limit. ${ADVICE}`)
}

/** Refuses a value that stands past the limits; the header is not counted as a row. Both numbers are from 1. */
export function checkPosition(name: string, row: number, column: number): void {
  if (row > LIMITS.rows + 1) throw tooLarge(name, LIMITS.rows, 'rows')
  if (column > LIMITS.columns) throw tooLarge(name, LIMITS.columns, 'columns')
}
