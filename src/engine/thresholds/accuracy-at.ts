/** Reads a stored fit at any threshold. Nothing here needs the data, or a refit. */
import { byArm } from '../arms.ts'
import { withoutLimits } from '../estimate.ts'
import { derive, type Quantity } from '../maths/chain-rule.ts'
import { criticalT } from '../maths/distributions.ts'
import { expit, logExpit } from '../maths/logistic.ts'
import { extent } from '../maths/statistics.ts'
import { Delta } from '../measures/delta.ts'
import type { Interval, RocPoint } from '../results.ts'
import type { Arm } from '../types.ts'
import { placeOf, thresholdAt } from './axis.ts'
import type { AccuracyLines, AtThreshold, ThresholdMeasures } from './results.ts'

export function smallSampleDf({ studies }: AccuracyLines): Record<Arm, number> {
  return byArm((arm) => studies[arm] - 1)
}

export function deltasOf(lines: AccuracyLines): Record<'standard' | 'smallSample', Delta> {
  const { covariance, alpha } = lines
  return { standard: new Delta(covariance, alpha), smallSample: new Delta(covariance, alpha, smallSampleDf(lines)) }
}

/** Parameters, as the inputs of the delta method. */
export function asQuantities(values: ArrayLike<number>): Quantity[] {
  return Array.from(values, (value, own) => ({
    value,
    gradient: Array.from(values, (_, index) => Number(index === own)),
  }))
}

export function logitsAt(coefficients: readonly number[], place: number): Record<Arm, number> {
  return byArm((_, index) => coefficients[2 * index] + coefficients[2 * index + 1] * place)
}

function measuresOf(logits: Record<Arm, Quantity>, delta: Delta): ThresholdMeasures {
  const both = [logits.sensitivity, logits.specificity]
  return {
    ...byArm((arm) => delta.forArm(arm).proportion(logits[arm]) ?? withoutLimits(expit(logits[arm].value))),
    dor: delta.ratio(derive(both, ([a, b]) => a + b)),
    lrPositive: delta.ratio(derive(both, ([a, b]) => logExpit(a) - logExpit(-b))),
    lrNegative: delta.ratio(derive(both, ([a, b]) => logExpit(-a) - logExpit(b))),
  }
}

/** Higgins, Thompson and Spiegelhalter 2009, on the logit scale. */
function predictionOf(lines: AccuracyLines, arm: Arm, logit: Quantity, delta: Delta): Interval | null {
  const df = lines.studies[arm] - 2
  if (df < 1) return null
  const reach = criticalT(lines.alpha, df) * Math.sqrt(delta.covarianceOf(logit, logit) + lines.sds[arm] ** 2)
  return { lower: expit(logit.value - reach), upper: expit(logit.value + reach) }
}

export function accuracyAt(lines: AccuracyLines, threshold: number): AtThreshold {
  const place = placeOf(lines, threshold)
  if (!Number.isFinite(place)) throw new RangeError(`${threshold} is not on the ${lines.scale} scale.`)
  const values = logitsAt(lines.coefficients, place)
  const logits = {
    sensitivity: { value: values.sensitivity, gradient: [1, place, 0, 0] },
    specificity: { value: values.specificity, gradient: [0, 0, 1, place] },
  }
  const { standard, smallSample } = deltasOf(lines)
  return {
    threshold,
    ...measuresOf(logits, standard),
    smallSample: measuresOf(logits, smallSample),
    prediction: byArm((arm) => predictionOf(lines, arm, logits[arm], standard)),
  }
}

/** Evenly spaced on the model's scale, from the lowest observed threshold to the highest. */
export function thresholdsAcross(lines: AccuracyLines, steps: number): number[] {
  const { lower, upper } = lines.observed
  const from = placeOf(lines, lower)
  const width = placeOf(lines, upper) - from
  const inner = Array.from({ length: steps - 1 }, (_, step) => thresholdAt(lines, from + (width * (step + 1)) / steps))
  return [lower, ...inner, upper]
}

function pointAt(lines: AccuracyLines, threshold: number): RocPoint {
  const logits = logitsAt(lines.coefficients, placeOf(lines, threshold))
  return byArm((arm) => expit(logits[arm]))
}

/** Of the curve, between the lowest and the highest threshold. */
export function specificitySpan(lines: AccuracyLines): Interval {
  const [lower, upper] = extent(Object.values(lines.observed).map((end) => pointAt(lines, end).specificity))
  return { lower, upper }
}
