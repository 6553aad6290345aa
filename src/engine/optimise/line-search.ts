import { dot, largestMagnitude } from '../maths/vectors.ts'
import type { Search } from './search.ts'

const SUFFICIENT_FALL = 1e-4
const MOST_TRIALS = 30

/** No coordinate moves further than this, plus the point's own size: a wild logit costs many steps to a mode. */
const LONGEST_MOVE = 2

/**
 * Steps along `direction` to where the slope has shrunk to `flatness` of what it was: the strong Wolfe conditions
 * (Nocedal and Wright 2006, algorithms 3.5 and 3.6). False if no lower point was found.
 */
export function lineSearch(search: Search, direction: Float64Array, firstLength: number, flatness: number): boolean {
  const { value } = search
  const slope = dot(search.gradient, direction)
  if (!(slope <= 0)) return false
  const longest = (LONGEST_MOVE + largestMagnitude(search.x)) / largestMagnitude(direction)
  let length = Math.min(firstLength, longest)
  let best = 0
  let bestValue = value
  let bestSlope = slope
  let other = Infinity
  let otherValue = Infinity
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const trialValue = search.probe(direction, length)
    if (trialValue > value + SUFFICIENT_FALL * length * slope || trialValue >= bestValue) {
      other = length
      otherValue = trialValue
    } else {
      const trialSlope = dot(search.trialGradient, direction)
      if (Math.abs(trialSlope) <= -flatness * slope || (length === longest && trialSlope < 0)) {
        search.accept()
        return true
      }
      if (trialSlope * Math.sign(other - best) >= 0) {
        other = best
        otherValue = bestValue
      }
      best = length
      bestValue = trialValue
      bestSlope = trialSlope
    }
    if (other === Infinity) length = Math.min(4 * length, longest)
    else {
      // The least of a parabola through both ends, kept away from them.
      const width = other - best
      const share = (-bestSlope * width) / (2 * (otherValue - bestValue - bestSlope * width))
      length = best + width * (share > 0.1 ? Math.min(share, 0.9) : 0.1)
      if (Math.abs(width) < 1e-12 * longest) break
    }
  }
  if (best === 0) return false
  search.probe(direction, best)
  search.accept()
  return true
}
