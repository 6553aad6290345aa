/** The threshold at which W sensitivity + (1 - W) specificity is greatest, within the observed range. W = 0.5 gives Youden's. */
import { withoutLimits } from '../estimate.ts'
import { derive, type Quantity } from '../maths/chain-rule.ts'
import { expit } from '../maths/logistic.ts'
import type { Delta } from '../measures/delta.ts'
import type { Estimate } from '../results.ts'
import { accuracyAt, asQuantities, deltasOf, logitsAt } from './accuracy-at.ts'
import { placeOf, scaleValueAt, thresholdAt } from './axis.ts'
import type { AccuracyLines, Optimum } from './results.ts'

const GRID_STEPS = 400
const HALVINGS = 50

/** The two error rates together. Unlike the sum of the accuracies, this keeps its digits for a very good test. */
function errorsAt(coefficients: readonly number[], weight: number, place: number): number {
  const { sensitivity, specificity } = logitsAt(coefficients, place)
  return weight * expit(-sensitivity) + (1 - weight) * expit(-specificity)
}

/** The derivative of the index along the threshold. */
function riseAt(coefficients: readonly number[], weight: number, place: number): number {
  const { sensitivity, specificity } = logitsAt(coefficients, place)
  const density = (logit: number): number => expit(logit) * expit(-logit)
  return weight * coefficients[1] * density(sensitivity) + (1 - weight) * coefficients[3] * density(specificity)
}

/** With unequal scales the index has a trough as well as a peak, so a grid finds the place before halving refines it. */
function bestPlace(
  coefficients: readonly number[],
  weight: number,
  from: number,
  to: number,
): number | 'lower' | 'upper' {
  const spacing = (to - from) / GRID_STEPS
  const errors = Array.from({ length: GRID_STEPS + 1 }, (_, step) =>
    errorsAt(coefficients, weight, from + step * spacing),
  )
  const best = errors.indexOf(Math.min(...errors))
  if (best === 0 && riseAt(coefficients, weight, from) <= 0) return 'lower'
  if (best === GRID_STEPS && riseAt(coefficients, weight, to) >= 0) return 'upper'
  let low = from + Math.max(best - 1, 0) * spacing
  let high = from + Math.min(best + 1, GRID_STEPS) * spacing
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2
    if (riseAt(coefficients, weight, middle) > 0) low = middle
    else high = middle
  }
  return low
}

/** The rise stays 0 as the coefficients move, which gives the peak's gradient (the implicit function theorem). */
function peakOnScale(lines: AccuracyLines, weight: number, place: number): Quantity {
  const inputs = asQuantities([place, ...lines.coefficients])
  const [curvature, ...others] = derive(inputs, ([at, ...coefficients]) => riseAt(coefficients, weight, at)).gradient
  return { value: scaleValueAt(lines, place), gradient: others.map((slope) => (-lines.unit * slope) / curvature) }
}

export function optimumOf(lines: AccuracyLines, weight = 0.5): Optimum {
  const { coefficients, observed, scale } = lines
  const best = bestPlace(coefficients, weight, placeOf(lines, observed.lower), placeOf(lines, observed.upper))
  const isInside = typeof best === 'number'
  const accuracy = accuracyAt(lines, isInside ? thresholdAt(lines, best) : observed[best])
  const peak = isInside ? peakOnScale(lines, weight, best) : null
  const thresholdBy = (delta: Delta): Estimate => {
    const estimate = peak && (scale === 'log' ? delta.ratio(peak) : delta.plain(peak))
    return estimate ? { ...estimate, p: null } : withoutLimits(accuracy.threshold)
  }
  const { standard, smallSample } = deltasOf(lines)
  return {
    ...accuracy,
    threshold: thresholdBy(standard),
    smallSample: { ...accuracy.smallSample, threshold: thresholdBy(smallSample) },
    edge: isInside ? null : best,
  }
}
