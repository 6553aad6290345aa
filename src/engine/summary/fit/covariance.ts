/** The estimates' covariance at a minimum, which may lie on a bound. */
import { factorise, solve } from '../../maths/cholesky.ts'
import { BOUND } from '../model/forms.ts'
import type { Spread } from './problem.ts'

/** A spread this small is zero, but for the optimiser's last digits. */
const ROUNDED_TO_ZERO = 1e-4

/** The inverse of the Hessian, with the parameters in `held` taken as known. Null if it is not positive definite. */
function inverseHolding(hessian: Float64Array, size: number, held: readonly number[]): number[][] | null {
  const reduced = hessian.slice()
  for (const index of held) {
    for (let other = 0; other < size; other++)
      reduced[index * size + other] = reduced[other * size + index] = Number(index === other)
  }
  const factor = new Float64Array(size * size)
  const unit = new Float64Array(size)
  const column = new Float64Array(size)
  if (!factorise(reduced, size, factor)) return null
  return Array.from(unit, (_, index) => {
    unit.fill(0)
    unit[index] = held.includes(index) ? 0 : 1
    solve(factor, unit, column)
    return Array.from(column)
  })
}

/** The parameters on a bound. With l11 there, only the length of (l21, l22) matters, so one of the two is idle. */
function onBound({ diagonals, cholesky }: Spread, x: Float64Array): number[] {
  const small = (index: number): boolean => index >= 0 && Math.abs(x[index]) < BOUND
  const held = diagonals.flat().filter(small)
  if (!cholesky) return held
  const { l11, l22, l21 } = cholesky
  return [...held, ...l21.filter((index, at) => index >= 0 && small(l11[at]) && (small(index) || !small(l22[at])))]
}

export function covarianceOf(spread: Spread, x: Float64Array, hessian: Float64Array): number[][] | null {
  const inverse = (held: number[]): number[][] | null => inverseHolding(hessian, x.length, held)
  // As few are held as can be. l11 is last: unlike the other diagonals it acts through the covariance, and so on the means.
  const held = (): number[] => onBound(spread, x)
  return inverse([]) ?? inverse(held().filter((index) => !spread.cholesky?.l11.includes(index))) ?? inverse(held())
}

/** So that a zero variance is reported as 0, and a perfect correlation as 1. */
export function roundedToBounds({ all }: Spread, x: Float64Array): Float64Array {
  return x.map((value, index) => (Math.abs(value) < ROUNDED_TO_ZERO && all.includes(index) ? 0 : value))
}
