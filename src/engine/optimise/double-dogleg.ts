import { combine, dot, largestMagnitude, multiply, setDiagonal } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import { newtonStep } from './hessian.ts'
import type { Search } from './search.ts'
import { stepWithin } from './trust-region.ts'

/** Where the path from the Cauchy point to a shortened Newton point, and on to the whole one, meets the radius. */
function dogleg({ gradient }: Search, bend: number, newton: Float64Array, radius: number, step: Float64Array): void {
  const squared = dot(gradient, gradient)
  const newtonLength = Math.sqrt(dot(newton, newton))
  const cauchy = squared / bend
  const shortened = 0.2 + (0.8 * cauchy * squared) / -dot(gradient, newton)
  if (shortened * newtonLength <= radius) return combine(0, gradient, Math.min(1, radius / newtonLength), newton, step)
  if (cauchy * Math.sqrt(squared) >= radius) return combine(-radius / Math.sqrt(squared), gradient, 0, newton, step)
  combine(cauchy, gradient, shortened, newton, step)
  // The radius is met where a t^2 + 2 b t + c = 0.
  const a = dot(step, step)
  const b = -cauchy * dot(gradient, step)
  const c = cauchy ** 2 * squared - radius ** 2
  combine(-cauchy, gradient, (Math.sqrt(b * b - a * c) - b) / a, step, step)
}

/** A trust region on a BFGS approximation of the Hessian (Dennis and Mei 1979). */
export function doubleDogleg(search: Search): StopReason {
  const { size, gradient, step, change } = search
  const hessian = search.matrix()
  const newton = search.vector()
  const bent = search.vector()
  setDiagonal(hessian, size, Math.max(1, Math.sqrt(largestMagnitude(gradient))))
  let radius = 1
  for (;;) {
    newtonStep(hessian, gradient, newton)
    const reason = search.stopReason(-dot(gradient, newton))
    if (reason) return reason
    multiply(hessian, gradient, bent)
    const bend = dot(gradient, bent)
    radius = stepWithin(search, hessian, radius, (within, next) => dogleg(search, bend, newton, within, next))
    if (radius === 0) return 'no-progress'

    multiply(hessian, step, bent)
    const curvature = dot(step, change)
    const expected = dot(step, bent)
    // Powell's damping keeps the matrix positive definite where the function curves down.
    const share = curvature >= 0.2 * expected ? 1 : (0.8 * expected) / (expected - curvature)
    combine(share, change, 1 - share, bent, change)
    const damped = dot(step, change)
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        hessian[row * size + column] += (change[row] * change[column]) / damped - (bent[row] * bent[column]) / expected
      }
    }
  }
}
