/**
 * Whether an arm's coefficients have finite estimates. That depends only on which records have right results and which
 * have wrong ones (Albert and Anderson 1984), so it is read from a plain logistic regression with one person for each.
 * Newton's method solves that in a few steps if it has a solution, and otherwise moves some logit by 1 at every step.
 */
import { ARMS, tallyOf } from '../../arms.ts'
import { factorise, solve } from '../../maths/cholesky.ts'
import { expit } from '../../maths/logistic.ts'
import { combine, dot } from '../../maths/vectors.ts'
import type { Arm } from '../../types.ts'
import type { Model } from '../model/model.ts'

const MOST_STEPS = 30
const SETTLED = 1e-3

/** `undetermined`: the rows that inform this arm leave a column dependent on others, though all the rows do not. */
export function slopeTrouble(model: Model, arm: Arm): 'separated' | 'undetermined' | null {
  const local = ARMS.indexOf(arm)
  const indexes = model.indexesOf([local])
  const size = indexes.length
  const records = model.rows.flatMap((row, index) => {
    if (model.layout.recordsOfRows[index][arm] === null) return []
    const entries = new Float64Array(size)
    const [value, ...adjusters] = model.valuesOf(row)
    for (const term of model.termsAt(value, adjusters)[local]) entries[indexes.indexOf(term.index)] = term.weight
    const { right, wrong } = tallyOf(row, arm)
    return { entries, right: Math.sign(right), wrong: Math.sign(wrong) }
  })
  const coefficients = new Float64Array(size)
  const step = new Float64Array(size)
  const factor = new Float64Array(size * size)
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const gradient = new Float64Array(size)
    const hessian = new Float64Array(size * size)
    for (const { entries, right, wrong } of records) {
      const logit = dot(entries, coefficients)
      const weight = (right + wrong) * expit(logit) * expit(-logit)
      combine(1, gradient, right * expit(-logit) - wrong * expit(logit), entries, gradient)
      entries.forEach((entry, row) => {
        const line = hessian.subarray(row * size, (row + 1) * size)
        combine(1, line, weight * entry, entries, line)
      })
    }
    if (!factorise(hessian, size, factor)) return steps === 0 ? 'undetermined' : 'separated'
    solve(factor, gradient, step)
    if (records.every(({ entries }) => Math.abs(dot(entries, step)) < SETTLED)) return null
    combine(1, coefficients, 1, step, coefficients)
  }
  return 'separated'
}
