import logBinomialCoefficient from '@stdlib/math-base-special-binomcoefln'
import { byArm, tallyOf } from '../../arms.ts'
import type { Records } from '../../integrate/integrator.ts'
import type { Arm } from '../../types.ts'
import { LOADINGS } from './forms.ts'
import type { Model } from './model.ts'

/** The rows as the integrator takes them. */
export interface Layout {
  /** The covariate's distinct values: each has one set of loadings. */
  patterns: number[]
  records: Records
  /** The indexes of the rows that share each subject's random effects. */
  subjects: number[][]
  /** Where each row's arms are among the records; null for one that is empty or separated. */
  recordsOfRows: Record<Arm, number | null>[]
  logCoefficients: number
}

export function layOut(model: Model): Layout {
  const { rows, specification } = model
  const subjects = new Map<string, number[]>()
  rows.forEach((row, index) => {
    const key = specification.splitStudies ? `${row.covariate} ${row.study}` : row.study
    const members = subjects.get(key)
    if (members) members.push(index)
    else subjects.set(key, [index])
  })

  const patterns = new Map<number, number>()
  const records: Records = { successes: [], totals: [], offsets: [], starts: [0] }
  const recordsOfRows: Layout['recordsOfRows'] = []
  let logCoefficients = 0
  for (const members of subjects.values()) {
    for (const index of members) {
      const value = model.valueOf(rows[index])
      const pattern = patterns.get(value) ?? patterns.size
      patterns.set(value, pattern)
      recordsOfRows[index] = byArm((arm, place) => {
        const { right, wrong } = tallyOf(rows[index], arm)
        if (right + wrong === 0 || model.separatedAt(value).includes(arm)) return null
        records.successes.push(right)
        records.totals.push(right + wrong)
        records.offsets.push((pattern + place / 2) * LOADINGS)
        logCoefficients += logBinomialCoefficient(right + wrong, right)
        return records.totals.length - 1
      })
    }
    records.starts.push(records.totals.length)
  }
  return { patterns: [...patterns.keys()], records, subjects: [...subjects.values()], recordsOfRows, logCoefficients }
}
