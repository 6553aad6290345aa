import { ARMS, byArm } from '../../arms.ts'
import { finiteWithoutLimits } from '../../estimate.ts'
import { derive, difference, type Quantity } from '../../maths/chain-rule.ts'
import { expit, logExpit } from '../../maths/logistic.ts'
import type { Delta } from '../../measures/delta.ts'
import type { AccuracyPair, Estimate, Level, PairMeasures, RelativeName } from '../../results.ts'
import type { Arm } from '../../types.ts'
import { accuracyOf, type FittedLevel } from './fitted-level.ts'

/** A positive measure of accuracy: its logarithm from the logits of the arms that it needs, and itself from their proportions. */
interface Measure {
  arms: readonly Arm[]
  logarithm(logits: number[]): number
  exact(proportions: number[]): number
}

const oddsOf = (arm: Arm): Measure => ({ arms: [arm], logarithm: ([a]) => a, exact: ([p]) => p / (1 - p) })
const proportionOf = (arm: Arm): Measure => ({ arms: [arm], logarithm: ([a]) => logExpit(a), exact: ([p]) => p })

const DOR: Measure = {
  arms: ARMS,
  logarithm: ([a, b]) => a + b,
  exact: ([se, sp]) => (se * sp) / ((1 - se) * (1 - sp)),
}
const LR_POSITIVE: Measure = {
  arms: ARMS,
  logarithm: ([a, b]) => logExpit(a) - logExpit(-b),
  exact: ([se, sp]) => se / (1 - sp),
}
const LR_NEGATIVE: Measure = {
  arms: ARMS,
  logarithm: ([a, b]) => logExpit(-a) - logExpit(b),
  exact: ([se, sp]) => (1 - se) / sp,
}

/** Null if it rests on a separated arm. */
function logarithmOf(measure: Measure, fitted: FittedLevel): Quantity | null {
  const logits = measure.arms.flatMap((arm) => fitted.logits[arm] ?? [])
  return logits.length === measure.arms.length ? derive(logits, measure.logarithm) : null
}

function exactly(measure: Measure, fitted: FittedLevel): number {
  return measure.exact(measure.arms.map((arm) => fitted.accuracy[arm]?.estimate ?? NaN))
}

/** A ratio that rests on a separated arm has no limits, and none at all if it is infinite. */
export function summaryOf(fitted: FittedLevel, delta: Delta): Level['summary'] {
  const ratio = (measure: Measure): Estimate | null => {
    const logarithm = logarithmOf(measure, fitted)
    return logarithm ? delta.ratio(logarithm) : finiteWithoutLimits(exactly(measure, fitted))
  }
  return {
    ...accuracyOf(fitted, delta),
    dor: ratio(DOR),
    lrPositive: ratio(LR_POSITIVE),
    lrNegative: ratio(LR_NEGATIVE),
  }
}

export function ratiosBetween(
  fitted: FittedLevel,
  against: FittedLevel,
  delta: Delta,
): Record<RelativeName, Estimate | null> {
  const ratio = (measure: Measure): Estimate | null => {
    const above = logarithmOf(measure, fitted)
    const below = logarithmOf(measure, against)
    const own = measure.arms.length === 1 ? delta.forArm(measure.arms[0]) : delta
    if (above && below) return own.ratio(difference(above, below))
    const denominator = exactly(measure, against)
    return Number.isFinite(denominator) ? finiteWithoutLimits(exactly(measure, fitted) / denominator) : null
  }
  return {
    truePositiveOr: ratio(oddsOf('sensitivity')),
    trueNegativeOr: ratio(oddsOf('specificity')),
    ...byArm((arm) => ratio(proportionOf(arm))),
    dor: ratio(DOR),
  }
}

function differencesBetween(fitted: FittedLevel, against: FittedLevel, delta: Delta): AccuracyPair {
  return byArm((arm) => {
    const proportionAt = ({ logits }: FittedLevel): Quantity | null =>
      logits[arm] && derive([logits[arm]], ([a]) => expit(a))
    const first = proportionAt(fitted)
    const second = proportionAt(against)
    if (first && second) return delta.forArm(arm).plain(difference(first, second))
    return finiteWithoutLimits(exactly(proportionOf(arm), fitted) - exactly(proportionOf(arm), against))
  })
}

export function measuresBetween(fitted: FittedLevel, against: FittedLevel, delta: Delta): PairMeasures {
  const { sensitivity, specificity, dor } = ratiosBetween(fitted, against, delta)
  return { sensitivity, specificity, dor, differences: differencesBetween(fitted, against, delta) }
}
