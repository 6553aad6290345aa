import { factorise, solve } from '../maths/cholesky.ts'
import { eigenpairs } from '../maths/eigen.ts'
import { combine, dot, toRows } from '../maths/vectors.ts'
import { hessianAt } from './hessian.ts'
import type { Objective } from './search.ts'

export interface ConfirmedMinimum {
  x: Float64Array
  value: number
  hessian: Float64Array
}

/** Newton's decrement is the squared distance to the minimum, in standard errors. */
const ARRIVED = 1e-9
/** Near enough, where rounding in the value, or a flat and curving valley, allows no more. */
const NEARLY_ARRIVED = 1e-5
/** An eigenvalue within this of zero is flat. */
const FLAT = 1e-6
const MOST_STEPS = 40

/** Newton's step with each curvature made positive, and a unit step down any way that curves down. Returns the decrement. */
function stepOffSaddle(hessian: Float64Array, gradient: Float64Array, step: Float64Array): number {
  let decrement = 0
  step.fill(0)
  for (const { value, vector } of eigenpairs(toRows(hessian, step.length))) {
    const slope = dot(vector, gradient)
    const length = value < -FLAT ? 1 : Math.abs(slope) / Math.max(value, FLAT)
    combine(1, step, slope > 0 ? -length : length, vector, step)
    decrement += Math.abs(slope) * length + (value < -FLAT ? Math.min(-value, NEARLY_ARRIVED / 2) : 0)
  }
  return decrement
}

/**
 * Confirms that a technique stopped at a minimum, and finishes the last digits with Newton's method, so that no
 * stopping rule can change an answer. A zero variance is always stationary; if it is a saddle, this leaves it.
 * Null if no minimum is near.
 */
export function confirmMinimum(objective: Objective, start: Float64Array): ConfirmedMinimum | null {
  const { size } = objective
  const x = start.slice()
  const gradient = new Float64Array(size)
  const step = new Float64Array(size)
  const trial = new Float64Array(size)
  const hessian = new Float64Array(size * size)
  const factor = new Float64Array(size * size)
  for (let steps = 0; ; steps++) {
    const value = objective.evaluate(x, gradient)
    if (value === Infinity || !hessianAt(objective, x, hessian)) return null
    const definite = factorise(hessian, size, factor)
    if (definite) solve(factor, gradient, step, -1)
    const decrement = definite ? -dot(gradient, step) : stepOffSaddle(hessian, gradient, step)
    if (decrement < ARRIVED) return { x, value, hessian }

    let length = Math.min(1, 4 / Math.sqrt(dot(step, step)))
    for (; length > 1e-8; length /= 2) {
      combine(1, x, length, step, trial)
      if (objective.evaluate(trial, null) < value - 1e-12 * Math.abs(value)) break
    }
    if (length <= 1e-8 || steps === MOST_STEPS) return decrement < NEARLY_ARRIVED ? { x, value, hessian } : null
    x.set(trial)
  }
}
