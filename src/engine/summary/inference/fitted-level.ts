import { ARMS, byArm, pooled, sizeOf } from '../../arms.ts'
import { deriveEach, type Quantity } from '../../maths/chain-rule.ts'
import type { Delta } from '../../measures/delta.ts'
import { exactProportion } from '../../measures/exact.ts'
import { countPairedStudies } from '../../network/links.ts'
import type { AccuracyPair, RefitLevel } from '../../results.ts'
import type { Arm, StudyRow } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { localQuantities } from '../model/macro-scale.ts'
import type { Model } from '../model/model.ts'

/** A logit's standard deviation, and its mean's standard error, above which a summary is poorly determined. */
export const WIDEST_SD = 5
export const WIDEST_SE = 3
/** With five pairs among 21 studies, 19 degrees of freedom covered 90%, and 4 covered 96%. */
const FEWEST_PAIRED_DF = 4

/** What a fit says at one value of the covariate. */
export interface FittedLevel {
  value: number
  label: string | null
  rows: readonly StudyRow[]
  separated: Arm[]
  locals: Quantity[]
  /** Between studies, of the logits. Those of a separated arm mean nothing. */
  variances: Record<Arm, Quantity>
  covariance: Quantity
  logits: Record<Arm, Quantity | null>
  accuracy: AccuracyPair
  /** The same, with small-sample limits. */
  smallSample: AccuracyPair
  poorlyDetermined: Arm[]
}

export function exactAccuracy(rows: readonly StudyRow[], arm: Arm, alpha: number): AccuracyPair[Arm] {
  const tally = pooled(rows, arm)
  return exactProportion(tally.right, sizeOf(tally), alpha)
}

/**
 * A continuous covariate has two columns. A level that lost its only study in a refit has none. Nested levels are
 * compared within studies, and so cost the studies nothing.
 */
export function smallSampleDelta(model: Model, delta: Delta): Delta {
  const levels = model.design.anchors.filter((value) => model.rowsAt(value).length > 0).length
  return delta.smallSample(model.rows, (model.specification.nested ? 1 : levels) + model.design.adjusterLevels.length)
}

/** The same for a contrast. How nested levels vary within a study is known only from the studies that give several. */
export function contrastDelta(model: Model, delta: Delta): Delta {
  const most = model.specification.nested ? Math.max(FEWEST_PAIRED_DF, countPairedStudies(model.rows) - 1) : Infinity
  return smallSampleDelta(model, delta).atMost(most)
}

/** A separated arm has exact limits, whatever the degrees of freedom. */
export function accuracyOf({ logits, rows }: Pick<FittedLevel, 'logits' | 'rows'>, delta: Delta): AccuracyPair {
  return byArm((arm) =>
    logits[arm] ? delta.forArm(arm).proportion(logits[arm]) : exactAccuracy(rows, arm, delta.alpha),
  )
}

export function fittedLevelAt({ likelihood: { model }, x }: Solution, delta: Delta, value: number): FittedLevel {
  const rows = model.rowsAt(value)
  const separated = model.separatedAt(value)
  const locals = localQuantities(model, x, value)
  const [a, b, vA, vB, covariance] = deriveEach(locals, model.form.toMoments)
  const variances = { sensitivity: vA, specificity: vB }
  const logits = byArm((arm, place) => (separated.includes(arm) ? null : [a, b][place]))
  const accuracy = accuracyOf({ logits, rows }, delta)
  const smallSample = accuracyOf({ logits, rows }, smallSampleDelta(model, delta))
  const poorlyDetermined = ARMS.filter((arm) => {
    const logit = logits[arm]
    return logit && !(variances[arm].value <= WIDEST_SD ** 2 && delta.covarianceOf(logit, logit) <= WIDEST_SE ** 2)
  })
  const label = model.labelAt(value)
  return {
    value,
    label,
    rows,
    separated,
    locals,
    variances,
    covariance,
    logits,
    accuracy,
    smallSample,
    poorlyDetermined,
  }
}

/** What the tables of refits show. `fitted` is missing if the refit failed. */
export function refitLevel(fitted?: FittedLevel): RefitLevel {
  if (!fitted) return { ...byArm(() => null), poorlyDetermined: [], smallSample: byArm(() => null) }
  return { ...fitted.accuracy, poorlyDetermined: fitted.poorlyDetermined, smallSample: fitted.smallSample }
}
