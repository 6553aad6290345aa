/** What the model's results are called, and how a threshold is printed. */
import { TITRE, withUnit } from '../../../data/cells/threshold.ts'
import { inProse } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { Interval } from '../../../engine/results.ts'
import type { ThresholdFit } from '../../../engine/thresholds/results.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Options } from '../../options/spec.ts'
import type { FittedGroup } from '../fits.ts'

export const PEOPLE: Record<Arm, string> = { sensitivity: 'with the condition', specificity: 'without the condition' }

/** Null for a group of one study, and for a fit that failed. */
export function fitOf({ thresholds }: FittedGroup): ThresholdFit | null {
  return thresholds && thresholds.status !== 'failed' ? thresholds : null
}

/** Three significant digits, or more where the thresholds lie close together and far from 0. */
export function thresholdText(value: number, { lower, upper }: Interval): string {
  const further = Math.max(0, Math.floor(Math.log10(Math.abs(value) / (upper - lower))))
  const text = value.toPrecision(Math.min(15, 3 + further))
  return text.includes('e') ? String(Number(text)) : text
}

/** At an end of the range it is a study's own threshold, and is not rounded. */
export function bestNumber({ optimal: { edge, threshold }, lines }: ThresholdFit): string {
  return edge ? String(threshold.estimate) : thresholdText(threshold.estimate, lines.observed)
}

export function inUnit(number: string | number, { thresholdUnit }: ThresholdFit): string {
  return withUnit(number, thresholdUnit)
}

export function bestThreshold(fit: ThresholdFit): string {
  return inUnit(bestNumber(fit), fit)
}

/** "5 to 100 ng/mL", or "1:10 to 1:160". */
export function rangeText(lower: string, upper: string, fit: ThresholdFit): string {
  return `${fit.thresholdUnit === TITRE ? inUnit(lower, fit) : inProse(lower)} to ${inUnit(inProse(upper), fit)}`
}

export function observedRange(fit: ThresholdFit): string {
  const { lower, upper } = fit.lines.observed
  return rangeText(String(lower), String(upper), fit)
}

/** What the best threshold makes greatest. */
export function bestRule({ sensitivityweight: weight }: Options): string {
  if (weight === 0.5) return 'sum of sensitivity and specificity'
  return `sum of ${weight} × sensitivity and ${Number((1 - weight).toPrecision(12))} × specificity`
}

export function bestMeaning({ sensitivityweight: weight }: Options): string {
  if (weight === 0.5) return '"Best" counts a fall in sensitivity and an equal fall in specificity as equally bad.'
  const [more, less] = weight > 0.5 ? ARMS : ARMS.toReversed()
  const times = Number((Math.max(weight, 1 - weight) / Math.min(weight, 1 - weight)).toPrecision(3))
  return `"Best" counts a fall in ${more} as ${times} times as bad as an equal fall in ${less}.`
}
