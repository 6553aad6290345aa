/** Why a search ended without an answer: signs that it was on its way to infinity, or that the studies are too few. */
import { ARMS, countStudiesByArm, talliesOf } from '../../arms.ts'
import { ALPHA, BETA, BOUND, HSROC, THETA } from '../model/forms.ts'
import type { Model } from '../model/model.ts'

/** A shape this far from symmetric, in a search that failed, was on its way to infinity. */
const WILD_SHAPE = 3
/** And one this uncertain is held only by rounding. */
const WILD_SHAPE_VARIANCE = 100 ** 2
/** So was a logit's variance this large. */
const WILD_VARIANCE = 30 ** 2
/** The variances, and so the shape, of fewer studies than this are nearly always on a bound. */
const FEWEST_STUDIES = 3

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

/** Whether the covariate leaves too few studies to show how they vary: in a level with its own spread or shape, or in all. */
export function hasTooFewStudies(model: Model): boolean {
  if (model.specification.covariate === null) return false
  const { anchors, adjusterLevels } = model.design
  const byLevel = anchors.flatMap((level) => Object.values(countStudiesByArm(model.rowsAt(level))))
  if (model.hasSpreadByLevel() && byLevel.some((studies) => studies > 0 && studies < FEWEST_STUDIES)) return true
  // Each mean and slope uses up one row.
  return ARMS.some((arm) => {
    const records = talliesOf(model.rows, arm).length
    return records > 0 && records - anchors.length - adjusterLevels.length < FEWEST_STUDIES - 1
  })
}
