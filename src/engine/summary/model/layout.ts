import logBinomialCoefficient from '@stdlib/math-base-special-binomcoefln'
import { ARMS, tallyOf } from '../../arms.ts'
import type { Records } from '../../integrate/integrator.ts'
import type { Arm, StudyRow } from '../../types.ts'
import { LOADINGS } from './forms.ts'

/** The rows as the integrator takes them. */
export interface Layout {
  /** The covariate's distinct values: each has one set of loadings. */
  patterns: number[]
  records: Records
  /** The indexes of the rows that share each subject's random effects. */
  subjects: number[][]
  logCoefficients: number
}

export interface LayoutRules {
  /** Whether each level of a study is a subject of its own. */
  splitStudies: boolean
  valueOf(row: StudyRow): number
  separatedAt(value: number): readonly Arm[]
}

export function layOut(rows: readonly StudyRow[], rules: LayoutRules): Layout {
  const subjects = new Map<string, number[]>()
  rows.forEach((row, index) => {
    const key = rules.splitStudies ? `${row.covariate} ${row.study}` : row.study
    const members = subjects.get(key)
    if (members) members.push(index)
    else subjects.set(key, [index])
  })

  const patterns = new Map<number, number>()
  const records: Records = { successes: [], totals: [], offsets: [], starts: [0] }
  let logCoefficients = 0
  for (const members of subjects.values()) {
    for (const index of members) {
      const value = rules.valueOf(rows[index])
      const pattern = patterns.get(value) ?? patterns.size
      patterns.set(value, pattern)
      ARMS.forEach((arm, place) => {
        const { right, wrong } = tallyOf(rows[index], arm)
        if (right + wrong === 0 || rules.separatedAt(value).includes(arm)) return
        records.successes.push(right)
        records.totals.push(right + wrong)
        records.offsets.push((pattern + place / 2) * LOADINGS)
        logCoefficients += logBinomialCoefficient(right + wrong, right)
      })
    }
    records.starts.push(records.totals.length)
  }
  return { patterns: [...patterns.keys()], records, subjects: [...subjects.values()], logCoefficients }
}
