/** Each study's share of the information about the two summary logits (Riley 2018). */
import { inverse, Matrix } from 'ml-matrix'
import { ARMS, byArm } from '../../arms.ts'
import { expit } from '../../maths/logistic.ts'
import { sum } from '../../maths/statistics.ts'
import type { StudyWeight } from '../../results.ts'
import type { Solution } from '../fit/ladder.ts'

/** The sum of n p (1 - p) over a subject's rows, for each arm, at its own fitted p. */
function precisionsOf({ likelihood, x }: Solution): number[][] {
  const { subjects, records, recordsOfRows } = likelihood.model.layout
  const logits = likelihood.fittedLogits(x)
  return subjects.map((members) =>
    ARMS.map((arm) => {
      const own = members.flatMap((row) => recordsOfRows[row][arm] ?? [])
      return sum(own.map((record) => records.totals[record] * expit(logits[record]) * expit(-logits[record])))
    }),
  )
}

/** For a fit without a covariate, and with no arm separated. */
export function studyWeights(solution: Solution): StudyWeight[] {
  const { model } = solution.likelihood
  const [, , vA, vB, c] = model.momentsAt(solution.x, 0)
  const between = new Matrix([
    [vA, c],
    [c, vB],
  ])
  const informations = new Map<string, Matrix>()
  const total = Matrix.zeros(2, 2)
  precisionsOf(solution).forEach((precisions, subject) => {
    // (between + D^-1)^-1, written so that a missing arm, whose precision is 0, gives a zero row and column.
    const within = Matrix.diag(precisions)
    const information = within.mmul(inverse(between.mmul(within).add(Matrix.eye(2))))
    const { study } = model.rows[model.layout.subjects[subject][0]]
    total.add(information)
    informations.set(study, information.add(informations.get(study) ?? 0))
  })
  const variance = inverse(total)
  return [...informations].map(([study, information]) => {
    const share = variance.mmul(information).mmul(variance)
    return { study, ...byArm((_, place) => (100 * share.get(place, place)) / variance.get(place, place)) }
  })
}
