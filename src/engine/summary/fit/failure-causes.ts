/** Signs that a search was on its way to infinity. */
import { ARMS } from '../../arms.ts'
import { ALPHA, BETA, BOUND, HSROC, THETA } from '../model/forms.ts'
import type { Model } from '../model/model.ts'

/** A shape this far from symmetric, in a search that failed, was on its way to infinity. */
const WILD_SHAPE = 3
/** And one this uncertain is held only by rounding. */
const WILD_SHAPE_VARIANCE = 100 ** 2
/** So was a logit's variance this large. */
const WILD_VARIANCE = 30 ** 2

function variancesAt(model: Model, x: Float64Array, value: number): number[] {
  const [, , vA, vB] = model.momentsAt(x, value)
  return [vA, vB]
}

/** When each study is at 0% or 100%, but not all alike, the likelihood can rise for ever with the variance. */
export function spreadRunsOff(model: Model, x: Float64Array): boolean {
  return model.design.anchors.some((value) => Math.max(...variancesAt(model, x, value)) > WILD_VARIANCE)
}

/**
 * The HSROC shape is the log ratio of the logits' standard deviations, so it has no finite estimate when one is zero.
 * When both are, a covariate on accuracy or threshold alone may still hold it. `covariance` is null if the search failed.
 */
export function shapeRunsOff(model: Model, x: Float64Array, covariance: number[][] | null): boolean {
  if (model.form !== HSROC || !model.has(BETA)) return false
  if (covariance && model.indexesOf([BETA]).some((index) => covariance[index][index] > WILD_SHAPE_VARIANCE)) return true
  return model.design.anchors.some((value) => {
    if (model.separatedAt(value).length === ARMS.length) return false
    const flat = variancesAt(model, x, value).filter((variance) => variance < BOUND ** 2).length
    return covariance
      ? flat === 1 || (flat === 2 && model.varies[ALPHA] === model.varies[THETA])
      : flat > 0 || Math.abs(model.localsAt(x, value)[BETA]) > WILD_SHAPE
  })
}
