import { solve } from '../maths/cholesky.ts'
import { dot, largestMagnitude } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import { factoriseRidged, hessianAt } from './hessian.ts'
import { lineSearch } from './line-search.ts'
import type { Search } from './search.ts'

/** Newton's method with a line search. A ridge is added only where the Hessian is not positive definite. */
export function newton(search: Search): StopReason {
  const [hessian, factor, direction] = [search.matrix(), search.matrix(), search.vector()]
  while (hessianAt(search, search.x, hessian)) {
    const ridge = factoriseRidged(hessian, search.size, factor, 0)
    solve(factor, search.gradient, direction, -1)
    const reason = search.stopReason(ridge > 0 ? Infinity : -dot(search.gradient, direction))
    if (reason) return reason
    if (!lineSearch(search, direction, 1, 0.9)) break
  }
  return 'no-progress'
}

const MOST_RIDGES = 40

/** Newton's method with no line search: the ridge grows until the full step lowers the value (Marquardt 1963). */
export function ridgedNewton(search: Search): StopReason {
  const { size, gradient } = search
  const [hessian, factor, step] = [search.matrix(), search.matrix(), search.vector()]
  const stepWith = (least: number): number => {
    const used = factoriseRidged(hessian, size, factor, least)
    solve(factor, gradient, step, -1)
    return used
  }
  let ridge = 0
  while (hessianAt(search, search.x, hessian)) {
    const reason = search.stopReason(stepWith(0) > 0 ? Infinity : -dot(gradient, step))
    if (reason) return reason
    ridge = stepWith(ridge / 10)
    for (let tries = 0; !(search.probe(step, 1) < search.value); tries++) {
      if (tries === MOST_RIDGES) return 'no-progress'
      ridge = stepWith(Math.max(4 * ridge, 1e-4 * largestMagnitude(hessian)))
    }
    search.accept()
  }
  return 'no-progress'
}
