import { dot, largestMagnitude, multiply, setDiagonal } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import { lineSearch } from './line-search.ts'
import type { Search } from './search.ts'

/** Quasi-Newton, updating the inverse Hessian (Nocedal and Wright 2006, algorithm 6.1). */
export function bfgs(search: Search, firstInverse?: number[][]): StopReason {
  const { size, gradient, step, change } = search
  const inverse = search.matrix()
  const direction = search.vector()
  const bent = search.vector()
  let fresh = firstInverse === undefined
  firstInverse?.forEach((row, index) => inverse.set(row, index * size))
  for (;;) {
    if (fresh) setDiagonal(inverse, size, 1 / Math.max(1, largestMagnitude(gradient)))
    multiply(inverse, gradient, direction, -1)
    const reason = search.stopReason(fresh ? Infinity : -dot(gradient, direction))
    if (reason) return reason
    if (!lineSearch(search, direction, 1, 0.9)) {
      if (fresh) return 'no-progress'
      fresh = true
      continue
    }
    const curvature = dot(step, change)
    if (!(curvature > 0)) continue
    fresh = false
    multiply(inverse, change, bent)
    const stretch = 1 + dot(change, bent) / curvature
    for (let row = 0; row < size; row++) {
      const alongStep = (stretch * step[row] - bent[row]) / curvature
      const alongBent = step[row] / curvature
      for (let column = 0; column < size; column++) {
        inverse[row * size + column] += alongStep * step[column] - alongBent * bent[column]
      }
    }
  }
}
