import { factorise, solve } from '../maths/cholesky.ts'
import { largestMagnitude } from '../maths/vectors.ts'
import type { Objective } from './search.ts'

const STEP = 1e-4

/** Central differences of the exact gradient, made symmetric. False if the objective has no value nearby. */
export function hessianAt(objective: Objective, x: Float64Array, hessian: Float64Array): boolean {
  const { size } = objective
  const point = x.slice()
  const above = new Float64Array(size)
  const below = new Float64Array(size)
  hessian.fill(0)
  for (let row = 0; row < size; row++) {
    point[row] = x[row] + STEP
    const high = objective.evaluate(point, above)
    point[row] = x[row] - STEP
    const low = objective.evaluate(point, below)
    point[row] = x[row]
    if (!Number.isFinite(high + low)) return false
    for (let column = 0; column < size; column++) {
      const half = (above[column] - below[column]) / (4 * STEP)
      hessian[row * size + column] += half
      hessian[column * size + row] += half
    }
  }
  return Number.isFinite(largestMagnitude(hessian))
}

/** Writes Newton's step for H + ridge I, raising the ridge from `least` until that is positive definite. Returns the ridge. */
export function newtonStep(hessian: Float64Array, gradient: Float64Array, step: Float64Array, least = 0): number {
  const factor = new Float64Array(hessian.length)
  let ridge = least
  while (!factorise(hessian, gradient.length, factor, ridge) && ridge < Infinity) {
    ridge = Math.max(4 * ridge, 1e-8 * (1 + largestMagnitude(hessian)))
  }
  solve(factor, gradient, step, -1)
  return ridge
}
