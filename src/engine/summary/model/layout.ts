import logBinomialCoefficient from '@stdlib/math-base-special-binomcoefln'
import { getOrInsert } from '../../../common/get-or-insert.ts'
import { groupBy } from '../../../common/group-by.ts'
import { byArm, tallyOf } from '../../arms.ts'
import type { NestedRecords } from '../../network/nested-integrator.ts'
import type { Arm, StudyRow } from '../../types.ts'
import { LOADINGS } from './forms.ts'
import type { Model, Specification } from './model.ts'

/** The rows as an integrator takes them. */
export interface Layout {
  /** The covariates' distinct combinations of values: each has one set of loadings. */
  patterns: number[][]
  records: NestedRecords
  /** The indexes of the rows that share each subject's random effects. */
  subjects: number[][]
  /** Where each row's arms are among the records; null for one that is empty or separated. */
  recordsOfRows: Record<Arm, number | null>[]
  logCoefficients: number
}

/** Keys are numbered as they first appear. */
function numberOf<Key>(numbers: Map<Key, number>, key: Key): number {
  return getOrInsert(numbers, key, () => numbers.size)
}

export function layOut(
  model: Pick<Model, 'rows' | 'form' | 'valuesOf' | 'separatedAt'>,
  { splitStudies, nested }: Pick<Specification, 'splitStudies' | 'nested'>,
): Layout {
  const { rows, form } = model
  const subjectOf = ({ study, covariate }: StudyRow): string => (splitStudies ? `${covariate} ${study}` : study)
  const subjects = [...groupBy([...rows.keys()], (index) => subjectOf(rows[index])).values()]

  const patternNumbers = new Map<string | number, number>()
  const patterns: number[][] = []
  const records: NestedRecords = { successes: [], totals: [], offsets: [], starts: [0], cells: [], sdOffsets: [] }
  const recordsOfRows: Layout['recordsOfRows'] = []
  let logCoefficients = 0
  for (const members of subjects) {
    const cellNumbers = new Map<string, number>()
    for (const index of members) {
      const row = rows[index]
      const values = model.valuesOf(row)
      const pattern = numberOf(patternNumbers, values.length > 1 ? values.join() : values[0])
      patterns[pattern] = values
      recordsOfRows[index] = byArm((arm, place) => {
        const { right, wrong } = tallyOf(row, arm)
        if (right + wrong === 0 || model.separatedAt(values[0]).includes(arm)) return null
        records.successes.push(right)
        records.totals.push(right + wrong)
        records.offsets.push(pattern * form.loadings + (place * LOADINGS) / 2)
        if (nested) {
          records.cells.push(numberOf(cellNumbers, `${row.covariate} ${arm}`))
          records.sdOffsets.push(pattern * form.loadings + LOADINGS + place)
        }
        logCoefficients += logBinomialCoefficient(right + wrong, right)
        return records.totals.length - 1
      })
    }
    records.starts.push(records.totals.length)
  }
  return { patterns, records, subjects, recordsOfRows, logCoefficients }
}
