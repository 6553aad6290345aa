/** Whether a minimum can be reported, and with what covariance. */
import { factorise, solve } from '../../maths/cholesky.ts'
import { BIVARIATE, BOUND, HSROC } from '../model/forms.ts'
import type { Model } from '../model/model.ts'

/** A shape this far from symmetric, in a search that failed, was on its way to infinity. */
const WILD_SHAPE = 3
/** And one this uncertain is held only by rounding. */
const WILD_SHAPE_VARIANCE = 100 ** 2
/** So was a logit's variance this large. */
const WILD_VARIANCE = 30 ** 2
/** A spread this small is zero, but for the optimiser's last digits. */
const ROUNDED_TO_ZERO = 1e-4

/** The inverse of the Hessian, with the parameters in `held` taken as known. Null if it is not positive definite. */
function inverseHolding(hessian: Float64Array, size: number, held: readonly number[]): number[][] | null {
  const reduced = hessian.slice()
  for (const index of held) {
    for (let other = 0; other < size; other++)
      reduced[index * size + other] = reduced[other * size + index] = Number(index === other)
  }
  const [factor, unit, column] = [new Float64Array(size * size), new Float64Array(size), new Float64Array(size)]
  if (!factorise(reduced, size, factor)) return null
  const rows: number[][] = []
  for (let index = 0; index < size; index++) {
    unit[index] = held.includes(index) ? 0 : 1
    solve(factor, unit, column)
    unit[index] = 0
    const row: number[] = []
    for (let other = 0; other < size; other++) row.push(column[other])
    rows.push(row)
  }
  return rows
}

/** The parameters on a bound. With l11 there, only the length of (l21, l22) matters, so one of the two is idle. */
function onBound(model: Model, x: Float64Array): number[] {
  const small = (index: number): boolean => index >= 0 && Math.abs(x[index]) < BOUND
  const held = model.indexesOf(model.form.diagonals).filter(small)
  if (model.form !== BIVARIATE) return held
  const [l11, l22, l21] = model.slots.slice(2)
  return [...held, ...l21.filter((index, at) => index >= 0 && small(l11[at]) && (small(index) || !small(l22[at])))]
}

export function covarianceOf(model: Model, x: Float64Array, hessian: Float64Array): number[][] | null {
  const inverse = (held: number[]): number[][] | null => inverseHolding(hessian, model.size, held)
  // As few are held as can be. l11 is last: unlike the other diagonals it acts through the covariance, and so on the means.
  const held = (): number[] => onBound(model, x)
  return inverse([]) ?? inverse(held().filter((index) => !model.slots[2].includes(index))) ?? inverse(held())
}

/** When each study is at 0% or 100%, but not all alike, the likelihood can rise for ever with the variance. */
export function spreadRunsOff(model: Model, x: Float64Array): boolean {
  return model.design.anchors.some(
    (value) => Math.max(...model.form.toMoments(model.localsAt(x, value)).slice(2, 4)) > WILD_VARIANCE,
  )
}

/** So that a zero variance is reported as 0, and a perfect correlation as 1. */
export function roundedToBounds(model: Model, x: Float64Array): Float64Array {
  const spread = model.indexesOf(model.form.spread)
  return x.map((value, index) => (Math.abs(value) < ROUNDED_TO_ZERO && spread.includes(index) ? 0 : value))
}

/**
 * The HSROC shape is the log ratio of the logits' standard deviations, so it has no finite estimate when one is zero.
 * When both are, a covariate on accuracy or threshold alone may still hold it. `covariance` is null if the search failed.
 */
export function shapeRunsOff(model: Model, x: Float64Array, covariance: number[][] | null): boolean {
  const shapes = model.form === HSROC ? model.indexesOf([2]) : []
  if (shapes.length === 0) return false
  if (covariance && shapes.some((index) => covariance[index][index] > WILD_SHAPE_VARIANCE)) return true
  return model.design.anchors.some((value) => {
    if (model.separatedAt(value).length === 2) return false
    const locals = model.localsAt(x, value)
    const flat = HSROC.toMoments(locals)
      .slice(2, 4)
      .filter((variance) => variance < BOUND ** 2).length
    return covariance
      ? flat === 1 || (flat === 2 && model.varies[0] === model.varies[1])
      : flat > 0 || Math.abs(locals[2]) > WILD_SHAPE
  })
}
