import { combine, dot, largestMagnitude } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import { lineSearch } from './line-search.ts'
import type { Search } from './search.ts'

/** Polak and Ribière's directions, begun again when they stop pointing downhill (Nocedal and Wright 2006, 5.2). */
export function conjugateGradient(search: Search): StopReason {
  const { gradient, step, change } = search
  const direction = search.vector()
  let memory = 0
  let length = 1 / largestMagnitude(gradient)
  let decrement = Infinity
  for (;;) {
    const reason = search.stopReason(decrement)
    if (reason) return reason
    const squared = dot(gradient, gradient)
    combine(-1, gradient, memory, direction, direction)
    if (!lineSearch(search, direction, length, 0.1)) {
      if (memory === 0) return 'no-progress'
      memory = 0
      continue
    }
    memory = Math.max(0, dot(gradient, change) / squared)
    if (memory * dot(gradient, direction) >= dot(gradient, gradient)) memory = 0
    // With no matrix, the curvature along the last step stands for the Hessian.
    const curvature = dot(step, change) / dot(step, step)
    if (curvature > 0) length = 1 / curvature
    decrement = curvature > 0 ? dot(gradient, gradient) / curvature : Infinity
  }
}
