/** Between a threshold, the scale x on which test values are logistic, and the standardised place that is fitted. */
import { covariance, mean } from '../maths/statistics.ts'
import type { AccuracyLines, ThresholdAxis } from './results.ts'

export type Axis = Pick<AccuracyLines, 'scale' | 'positive' | 'centre' | 'unit'>

function toScale({ scale }: ThresholdAxis, threshold: number): number {
  return scale === 'log' ? Math.log(threshold) : threshold
}

export function axisOf({ scale, positive }: ThresholdAxis, thresholds: readonly number[]): Axis {
  const values = thresholds.map((threshold) => toScale({ scale, positive }, threshold))
  const unit = Math.sqrt(covariance(values, values))
  if (!(unit > 0 && unit < Infinity)) {
    throw new RangeError('The model needs two different thresholds, each above 0 on the log scale.')
  }
  return { scale, positive, centre: mean(values), unit }
}

export function placeOf(axis: Axis, threshold: number): number {
  return (toScale(axis, threshold) - axis.centre) / axis.unit
}

export function scaleValueAt({ centre, unit }: Axis, place: number): number {
  return centre + unit * place
}

export function thresholdAt(axis: Axis, place: number): number {
  const value = scaleValueAt(axis, place)
  return axis.scale === 'log' ? Math.exp(value) : value
}
