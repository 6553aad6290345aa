/** From the maximum of the likelihood to the results. */
import { ARMS, byArm, countStudiesByArm } from '../arms.ts'
import { withoutLimits } from '../estimate.ts'
import { derive, type Quantity } from '../maths/chain-rule.ts'
import { logit } from '../maths/logistic.ts'
import { extent, quantile } from '../maths/statistics.ts'
import { meanHeight } from '../measures/curve.ts'
import { Delta } from '../measures/delta.ts'
import type { Estimate, Interval } from '../results.ts'
import type { Solution as Solved } from '../summary/fit/ladder.ts'
import { WIDEST_SD, WIDEST_SE } from '../summary/inference/fitted-level.ts'
import { BOUND } from '../summary/model/forms.ts'
import type { Arm } from '../types.ts'
import { accuracyAt, asQuantities, deltasOf, smallSampleDf, specificitySpan } from './accuracy-at.ts'
import { scaleValueAt, type Axis } from './axis.ts'
import { signOf } from './intervals.ts'
import { INTERCEPT, L11, L21, L22, LOG_SLOPE, type ThresholdLikelihood } from './likelihood.ts'
import { optimumOf } from './optimum.ts'
import type { AccuracyLines, ThresholdFit, ThresholdRow, ThresholdSettings } from './results.ts'

export type Solution = Solved<ThresholdLikelihood>

function logitSd(x: ArrayLike<number>, arm: Arm): number {
  return arm === 'sensitivity' ? Math.abs(x[L11]) : Math.hypot(x[L21], x[L22])
}

function boundsOf(x: Float64Array): ThresholdFit['bounds'] {
  const atZero = ARMS.filter((arm) => logitSd(x, arm) < BOUND)
  return atZero.length === 0 && Math.abs(x[L22]) < BOUND ? ['correlation'] : atZero
}

function parametersOf({ x, covariance }: Solution, axis: Axis, alpha: number): ThresholdFit['parameters'] {
  const delta = new Delta(covariance, alpha)
  const bounds = boundsOf(x)
  const estimate = (formula: (x: number[]) => number, onBound = false): Estimate => {
    const quantity = derive(asQuantities(x), formula)
    return (onBound ? null : delta.plain(quantity)) ?? withoutLimits(quantity.value)
  }
  const [diseased, healthy] = ARMS.map((arm, index) => {
    const slope = (x: number[]): number => Math.exp(x[LOG_SLOPE + index])
    return {
      location: estimate((x) => scaleValueAt(axis, x[INTERCEPT + index] / slope(x))),
      scale: estimate((x) => axis.unit / slope(x)),
      sd: estimate((x) => (axis.unit * logitSd(x, arm)) / slope(x), bounds.includes(arm)),
    }
  })
  const correlation = (x: number[]): number => (Math.sign(x[L11]) * x[L21]) / logitSd(x, 'specificity')
  return {
    locationDiseased: diseased.location,
    locationHealthy: healthy.location,
    scaleDiseased: diseased.scale,
    scaleHealthy: healthy.scale,
    sdDiseased: diseased.sd,
    sdHealthy: healthy.sd,
    corr: ARMS.some((arm) => bounds.includes(arm)) ? null : estimate(correlation, bounds.length > 0),
  }
}

function linesOf({ x, covariance }: Solution, rows: readonly ThresholdRow[], axis: Axis, alpha: number): AccuracyLines {
  const delta = new Delta(covariance, alpha)
  const coefficients = ARMS.flatMap((arm, index) => [
    derive(asQuantities(x), (x) => signOf(axis, arm) * x[INTERCEPT + index]),
    derive(asQuantities(x), (x) => -signOf(axis, arm) * Math.exp(x[LOG_SLOPE + index])),
  ])
  const [lower, upper] = extent(rows.map((row) => row.threshold))
  return {
    ...axis,
    coefficients: coefficients.map(({ value }) => value),
    covariance: coefficients.map((first) => coefficients.map((second) => delta.covarianceOf(first, second))),
    sds: byArm((arm) => logitSd(x, arm)),
    studies: countStudiesByArm(rows),
    observed: { lower, upper },
    alpha,
  }
}

/** Without the threshold, the lines give logit Se = intercept - slope logit Sp, which is an HSROC curve. */
function logitOfArea({ coefficients }: AccuracyLines, specificities: Interval): Quantity {
  const height = meanHeight(specificities, -coefficients[1] / coefficients[3])
  return derive(asQuantities(coefficients), ([a0, a1, b0, b1]) => {
    const slope = -a1 / b1
    return logit(height((a0 + slope * b0) / Math.sqrt(slope), -Math.log(slope)))
  })
}

function areasOf(lines: AccuracyLines): Pick<ThresholdFit, 'auc' | 'observedAuc' | 'smallSample'> {
  const whole = logitOfArea(lines, { lower: 0, upper: 1 })
  const observed = logitOfArea(lines, specificitySpan(lines))
  const { standard, smallSample } = deltasOf(lines)
  const areas = (delta: Delta): Pick<ThresholdFit, 'auc' | 'observedAuc'> => ({
    auc: delta.proportion(whole),
    observedAuc: delta.proportion(observed),
  })
  return { ...areas(standard), smallSample: { df: smallSampleDf(lines), ...areas(smallSample) } }
}

function quartilesOf(rows: readonly ThresholdRow[]): number[] {
  const thresholds = rows.map((row) => row.threshold)
  return [...new Set([0.25, 0.5, 0.75].map((share) => Number(quantile(thresholds, share).toPrecision(12))))]
}

export function describeFit(
  solution: Solution,
  rows: readonly ThresholdRow[],
  axis: Axis,
  { alpha, at, sensitivityWeight }: ThresholdSettings,
): ThresholdFit {
  const bounds = boundsOf(solution.x)
  const lines = linesOf(solution, rows, axis, alpha)
  return {
    status: bounds.length > 0 ? 'boundary' : 'converged',
    failure: null,
    quadraturePoints: solution.likelihood.points,
    quadratureSettled: true,
    bounds,
    // The standard error is that of the logit at the middle threshold.
    poorlyDetermined: ARMS.filter(
      (arm, index) => lines.sds[arm] > WIDEST_SD || lines.covariance[2 * index][2 * index] > WIDEST_SE ** 2,
    ),
    minus2LogL: 2 * solution.value,
    parameters: parametersOf(solution, axis, alpha),
    at: (at.length > 0 ? at : quartilesOf(rows)).map((threshold) => accuracyAt(lines, threshold)),
    optimal: optimumOf(lines, sensitivityWeight),
    ...areasOf(lines),
    lines,
  }
}
