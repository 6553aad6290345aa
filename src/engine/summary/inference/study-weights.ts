/** Each study's share of the information about the two summary logits (Riley 2018). */
import { inverse, Matrix } from 'ml-matrix'
import { ARMS, byArm } from '../../arms.ts'
import { expit } from '../../maths/logistic.ts'
import { sum } from '../../maths/statistics.ts'
import type { StudyWeight } from '../../results.ts'
import type { Solution } from '../fit/ladder.ts'
import { WITHIN } from '../model/forms.ts'

/** For each subject and arm, the sum of n p (1 - p) at its own fitted p. A level's nested effect adds to its variance. */
function precisionsOf({ likelihood, x }: Solution, ownVariances: number[]): number[][] {
  const { rows, layout } = likelihood.model
  const logits = likelihood.fittedLogits(x)
  return layout.subjects.map((members) =>
    ARMS.map((arm, place) => {
      const byLevel = new Map<number | undefined, number>()
      for (const row of members) {
        const record = layout.recordsOfRows[row][arm]
        if (record === null) continue
        const precision = layout.records.totals[record] * expit(logits[record]) * expit(-logits[record])
        byLevel.set(rows[row].covariate, precision + (byLevel.get(rows[row].covariate) ?? 0))
      }
      return sum([...byLevel.values()].map((precision) => precision / (1 + ownVariances[place] * precision)))
    }),
  )
}

/** For a fit without a covariate, and with no arm separated. */
export function studyWeights(solution: Solution): StudyWeight[] {
  const { model } = solution.likelihood
  const [, , vA, vB, c] = model.momentsAt(solution.x, 0)
  const locals = model.localsAt(solution.x, 0)
  const ownVariances = WITHIN.map((local) => (locals[local] ?? 0) ** 2)
  const between = new Matrix([
    [vA - ownVariances[0], c],
    [c, vB - ownVariances[1]],
  ])
  const informations = new Map<string, Matrix>()
  const total = Matrix.zeros(2, 2)
  precisionsOf(solution, ownVariances).forEach((precisions, subject) => {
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
