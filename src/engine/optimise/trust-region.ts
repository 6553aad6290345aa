import { type Eigenpair, eigenpairs } from '../maths/eigen.ts'
import { combine, dot, multiply, toRows } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import { hessianAt } from './hessian.ts'
import type { Search } from './search.ts'

const SMALLEST_RADIUS = 1e-12

/**
 * Takes a step that `propose` makes within a radius, shrinking that until the value falls as the quadratic model
 * predicted (Nocedal and Wright 2006, algorithm 4.1). Returns the next radius, or 0 if no step helps.
 */
export function stepWithin(
  search: Search,
  hessian: Float64Array,
  firstRadius: number,
  propose: (radius: number, step: Float64Array) => void,
): number {
  const step = search.vector()
  const bent = search.vector()
  let radius = firstRadius
  while (radius > SMALLEST_RADIUS) {
    propose(radius, step)
    multiply(hessian, step, bent)
    const predicted = -dot(search.gradient, step) - dot(step, bent) / 2
    const agreement = predicted > 0 ? (search.value - search.probe(step, 1)) / predicted : 0
    const length = Math.sqrt(dot(step, step))
    radius = agreement > 0.75 ? Math.max(radius, 2 * length) : agreement > 0.25 ? radius : length / 4
    if (agreement > 1e-4) {
      search.accept()
      return radius
    }
  }
  return 0
}

/** The quadratic model's least point within the radius, in the Hessian's eigenvectors (Moré and Sorensen 1983). */
function bestStep(pairs: Eigenpair[], slopes: number[], radius: number, step: Float64Array): void {
  const coordinates = (ridge: number): number[] =>
    pairs.map(({ value }, index) => -slopes[index] / (value + ridge) || 0)
  const length = (ridge: number): number => Math.hypot(...coordinates(ridge))
  let ridge = 0
  if (pairs[0].value <= 0 || length(0) > radius) {
    let low = Math.max(0, -pairs[0].value)
    ridge = low + Math.hypot(...slopes) / radius + 1e-12
    for (let halving = 0; halving < 50; halving++) {
      const middle = (low + ridge) / 2
      if (length(middle) > radius) low = middle
      else ridge = middle
    }
  }
  const along = coordinates(ridge)
  // The "hard case": on a saddle, the rest of the radius goes down the way that curves down.
  if (pairs[0].value < 0)
    along[0] = (slopes[0] > 0 ? -1 : 1) * Math.sqrt(Math.max(0, radius ** 2 - Math.hypot(...along.slice(1)) ** 2))
  step.fill(0)
  pairs.forEach(({ vector }, index) => combine(1, step, along[index], vector, step))
}

export function trustRegion(search: Search): StopReason {
  const hessian = search.matrix()
  let radius = 1
  while (radius > 0 && hessianAt(search, search.x, hessian)) {
    const pairs = eigenpairs(toRows(hessian, search.size))
    const slopes = pairs.map(({ vector }) => dot(vector, search.gradient))
    const decrement = pairs.reduce((total, { value }, index) => total + slopes[index] ** 2 / Math.max(value, 0), 0)
    const reason = search.stopReason(decrement)
    if (reason) return reason
    radius = stepWithin(search, hessian, radius, (within, step) => bestStep(pairs, slopes, within, step))
  }
  return 'no-progress'
}
