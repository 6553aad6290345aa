/** Each study's share of the information about the two summary logits (Riley 2018). */
import { getOrInsert } from '../../../common/get-or-insert.ts'
import { ARMS, byArm } from '../../arms.ts'
import { expit } from '../../maths/logistic.ts'
import { sum } from '../../maths/statistics.ts'
import type { StudyWeight } from '../../results.ts'
import type { Solution } from '../fit/ladder.ts'
import { WITHIN } from '../model/forms.ts'

/** A symmetric matrix over the two arms. */
type Information = Record<'aa' | 'ab' | 'bb', number>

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
  const [betweenA, betweenB] = [vA - ownVariances[0], vB - ownVariances[1]]
  const informations = new Map<string, Information>()
  const total = { aa: 0, ab: 0, bb: 0 }
  precisionsOf(solution, ownVariances).forEach(([a, b], subject) => {
    const { study } = model.rows[model.layout.subjects[subject][0]]
    const own = getOrInsert(informations, study, () => ({ aa: 0, ab: 0, bb: 0 }))
    // (between + D^-1)^-1, written so that a missing arm, whose precision is 0, gives a zero row and column.
    const determinant = (1 + betweenA * a) * (1 + betweenB * b) - c * c * a * b
    for (const information of [own, total]) {
      information.aa += (a * (1 + betweenB * b)) / determinant
      information.ab -= (c * a * b) / determinant
      information.bb += (b * (1 + betweenA * a)) / determinant
    }
  })
  // The diagonal of V I V over that of V, the inverse of the total. These are V's columns, but for a factor that cancels.
  const columns = { sensitivity: [total.bb, -total.ab], specificity: [-total.ab, total.aa] }
  const along = ({ aa, ab, bb }: Information, [u, v]: number[]): number => aa * u * u + 2 * ab * u * v + bb * v * v
  return [...informations].map(([study, own]) => ({
    study,
    ...byArm((arm) => (100 * along(own, columns[arm])) / along(total, columns[arm])),
  }))
}
