/** Reads a stored fit at any threshold. Nothing here needs the data, or a refit. */
import { byArm } from '../arms.ts'
import { withoutLimits } from '../estimate.ts'
import { derive, type Quantity } from '../maths/chain-rule.ts'
import { expit, logExpit } from '../maths/logistic.ts'
import { extent } from '../maths/statistics.ts'
import { Delta } from '../measures/delta.ts'
import { intervalOfNewStudy } from '../measures/regions.ts'
import type { Interval } from '../results.ts'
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

export function accuracyAt(lines: AccuracyLines, threshold: number): AtThreshold {
  const place = placeOf(lines, threshold)
  if (!Number.isFinite(place)) throw new RangeError(`${threshold} is not on the ${lines.scale} scale.`)
  const values = logitsAt(lines.coefficients, place)
  const logits = {
    sensitivity: { value: values.sensitivity, gradient: [1, place, 0, 0] },
    specificity: { value: values.specificity, gradient: [0, 0, 1, place] },
  }
  const { standard, smallSample } = deltasOf(lines)
  const variance = (arm: Arm): number => standard.covarianceOf(logits[arm], logits[arm]) + lines.sds[arm] ** 2
  return {
    threshold,
    ...measuresOf(logits, standard),
    smallSample: measuresOf(logits, smallSample),
    prediction: byArm((arm) => intervalOfNewStudy(values[arm], variance(arm), lines.studies[arm], lines.alpha)),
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

/** Of the curve, between the lowest and the highest threshold. */
export function specificitySpan(lines: AccuracyLines): Interval {
  const ends = Object.values(lines.observed).map((end) => logitsAt(lines.coefficients, placeOf(lines, end)))
  const [lower, upper] = extent(ends.map(({ specificity }) => expit(specificity)))
  return { lower, upper }
}
