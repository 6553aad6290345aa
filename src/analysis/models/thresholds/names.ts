/** What the model's results are called, and how a threshold is printed. */
import { inProse } from '../../../document/format.ts'
import type { Interval } from '../../../engine/results.ts'
import type { ThresholdFit } from '../../../engine/thresholds/results.ts'
import type { Arm } from '../../../engine/types.ts'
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
export function bestThreshold({ optimal: { edge, threshold }, lines }: ThresholdFit): string {
  return edge ? String(threshold.estimate) : thresholdText(threshold.estimate, lines.observed)
}

/** "5 to 100". */
export function observedRange({ lines: { observed } }: ThresholdFit): string {
  return `${inProse(String(observed.lower))} to ${inProse(String(observed.upper))}`
}
