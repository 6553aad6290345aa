import { dot, largestMagnitude } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import { hessianAt, newtonStep } from './hessian.ts'
import { lineSearch } from './line-search.ts'
import type { Search } from './search.ts'

/** Newton's method with a line search. A ridge is added only where the Hessian is not positive definite. */
export function newton(search: Search): StopReason {
  const hessian = search.matrix()
  const direction = search.vector()
  while (hessianAt(search, search.x, hessian)) {
    const ridge = newtonStep(hessian, search.gradient, direction)
    const reason = search.stopReason(ridge > 0 ? Infinity : -dot(search.gradient, direction))
    if (reason) return reason
    if (!lineSearch(search, direction, 1, 0.9)) break
  }
  return 'no-progress'
}

const MOST_RIDGES = 40

/** Newton's method with no line search: the ridge grows until the full step lowers the value (Marquardt 1963). */
export function ridgedNewton(search: Search): StopReason {
  const { gradient } = search
  const hessian = search.matrix()
  const step = search.vector()
  let ridge = 0
  while (hessianAt(search, search.x, hessian)) {
    const reason = search.stopReason(newtonStep(hessian, gradient, step) > 0 ? Infinity : -dot(gradient, step))
    if (reason) return reason
    ridge = newtonStep(hessian, gradient, step, ridge / 10)
    for (let tries = 0; !(search.probe(step, 1) < search.value); tries++) {
      if (tries === MOST_RIDGES) return 'no-progress'
      ridge = newtonStep(hessian, gradient, step, Math.max(4 * ridge, 1e-4 * largestMagnitude(hessian)))
    }
    search.accept()
  }
  return 'no-progress'
}
