import { byArm } from '../../arms.ts'
import { bareOrNull } from '../../estimate.ts'
import { derive, difference, type Quantity } from '../../maths/derive.ts'
import { expit, logExpit } from '../../maths/logistic.ts'
import type { Delta } from '../../measures/delta.ts'
import type { Comparison, Estimate, Level, RelativeName } from '../../results.ts'
import type { Arm } from '../../types.ts'
import type { Reading } from './reading.ts'

/** A positive measure of accuracy: its logarithm from the logits of the arms that it needs, and itself from their proportions. */
interface Measure {
  arms: Arm[]
  logarithm(logits: number[]): number
  exact(proportions: number[]): number
}

const BOTH: Arm[] = ['sensitivity', 'specificity']
const oddsOf = (arm: Arm): Measure => ({ arms: [arm], logarithm: ([logit]) => logit, exact: ([p]) => p / (1 - p) })
const proportionOf = (arm: Arm): Measure => ({
  arms: [arm],
  logarithm: ([logit]) => logExpit(logit),
  exact: ([p]) => p,
})

const DOR: Measure = {
  arms: BOTH,
  logarithm: ([a, b]) => a + b,
  exact: ([se, sp]) => (se * sp) / ((1 - se) * (1 - sp)),
}
const LR_POSITIVE: Measure = {
  arms: BOTH,
  logarithm: ([a, b]) => logExpit(a) - logExpit(-b),
  exact: ([se, sp]) => se / (1 - sp),
}
const LR_NEGATIVE: Measure = {
  arms: BOTH,
  logarithm: ([a, b]) => logExpit(-a) - logExpit(b),
  exact: ([se, sp]) => (1 - se) / sp,
}

/** Null if it rests on a separated arm. */
function logarithmOf(measure: Measure, reading: Reading): Quantity | null {
  const logits = measure.arms.flatMap((arm) => reading.logits[arm] ?? [])
  return logits.length === measure.arms.length ? derive(logits, measure.logarithm) : null
}

function exactly(measure: Measure, reading: Reading): number {
  return measure.exact(measure.arms.map((arm) => reading.accuracy[arm]?.estimate ?? NaN))
}

/** A ratio that rests on a separated arm has no limits, and none at all if it is infinite. */
export function summaryOf(reading: Reading, delta: Delta): Level['summary'] {
  const ratio = (measure: Measure): Estimate | null => {
    const logarithm = logarithmOf(measure, reading)
    return logarithm ? delta.ratio(logarithm) : bareOrNull(exactly(measure, reading))
  }
  return { ...reading.accuracy, dor: ratio(DOR), lrPositive: ratio(LR_POSITIVE), lrNegative: ratio(LR_NEGATIVE) }
}

export function ratiosBetween(reading: Reading, against: Reading, delta: Delta): Record<RelativeName, Estimate | null> {
  const ratio = (measure: Measure): Estimate | null => {
    const [above, below] = [logarithmOf(measure, reading), logarithmOf(measure, against)]
    if (above && below) return delta.ratio(difference(above, below))
    const denominator = exactly(measure, against)
    return Number.isFinite(denominator) ? bareOrNull(exactly(measure, reading) / denominator) : null
  }
  return {
    truePositiveOr: ratio(oddsOf('sensitivity')),
    trueNegativeOr: ratio(oddsOf('specificity')),
    ...byArm((arm) => ratio(proportionOf(arm))),
    dor: ratio(DOR),
  }
}

function differencesBetween(reading: Reading, against: Reading, delta: Delta): Comparison['differences'] {
  return byArm((arm) => {
    const [first, second] = [reading, against].map(
      ({ logits }) => logits[arm] && derive([logits[arm]], ([logit]) => expit(logit)),
    )
    if (first && second) return delta.plain(difference(first, second))
    return bareOrNull(exactly(proportionOf(arm), reading) - exactly(proportionOf(arm), against))
  })
}

export function compareEveryPair(readings: readonly Reading[], delta: Delta): Comparison[] {
  return readings.flatMap((reference, against) =>
    readings.slice(against + 1).map((reading, offset) => ({
      level: against + 1 + offset,
      against,
      ratios: ratiosBetween(reading, reference, delta),
      differences: differencesBetween(reading, reference, delta),
    })),
  )
}
