import { ARMS, observedRange } from '../arms.ts'
import { expit, logit } from '../maths/logistic.ts'
import { sum } from '../maths/statistics.ts'
import type { Curve, Interval, RocPoint } from '../results.ts'
import type { CurvePlace, StudyRow } from '../types.ts'

/** A curve whose specificities span less than this says nothing of the rest of the plot. */
export const LEAST_SPAN = 0.03

const CURVE_POINTS = 200

/** A logit beyond this is 0 or 1 to any eye, and to any sum. */
const LOGIT_LIMIT = 16

export type CurveLine = Pick<Curve, 'intercept' | 'slope'>

function clampedLogit(probability: number): number {
  return Math.max(-LOGIT_LIMIT, Math.min(LOGIT_LIMIT, logit(probability)))
}

/** On the logit scale the curve is a line: A = intercept - slope B (Rutter and Gatsonis 2001). */
export function lineOf(alpha: number, beta: number): CurveLine {
  return { intercept: alpha * Math.exp(-beta / 2), slope: Math.exp(-beta) }
}

/** The logit of the arm that is not fixed. */
export function logitOnCurve({ intercept, slope }: CurveLine, { fixed, at }: CurvePlace): number {
  return fixed === 'specificity' ? intercept - slope * logit(at) : (intercept - logit(at)) / slope
}

/** Whether a point lies beyond the sensitivities or specificities of these rows. */
export function isBeyond(point: RocPoint, rows: readonly StudyRow[]): boolean {
  return ARMS.some((arm) => {
    const range = observedRange(rows, arm)
    return !range || point[arm] < range.lower || point[arm] > range.upper
  })
}

/** The part of a curve that lies within the sensitivities and specificities of these rows; null if none does. */
export function curveWithin(line: CurveLine, rows: readonly StudyRow[]): Curve | null {
  const sensitivities = observedRange(rows, 'sensitivity')
  const specificities = observedRange(rows, 'specificity')
  if (!sensitivities || !specificities) return null
  const logitSpecificityAt = (at: number): number => logitOnCurve(line, { fixed: 'sensitivity', at })
  const from = Math.min(clampedLogit(specificities.upper), logitSpecificityAt(sensitivities.lower))
  const to = Math.max(clampedLogit(specificities.lower), logitSpecificityAt(sensitivities.upper))
  return from > to ? { ...line, from, to } : null
}

export function curvePoints({ intercept, slope, from, to }: Curve): RocPoint[] {
  return Array.from({ length: CURVE_POINTS + 1 }, (_, index) => {
    const logitSpecificity = from + ((to - from) * index) / CURVE_POINTS
    return { sensitivity: expit(intercept - slope * logitSpecificity), specificity: expit(logitSpecificity) }
  })
}

/**
 * The curve's mean height over a range of specificities: over 0 to 1, the area under it. Simpson's rule on the logit
 * scale, where the integrand is smooth; on the probability scale it is infinitely steep at an end.
 */
export function meanHeight(range: Interval, steepness: number): (alpha: number, beta: number) => number {
  const from = clampedLogit(range.lower)
  const to = clampedLogit(range.upper)
  const intervals = 2 * Math.ceil(Math.max(4, (to - from) * Math.min(200, Math.max(1.5, steepness))))
  const nodes = Array.from({ length: intervals + 1 }, (_, index) => from + ((to - from) * index) / intervals)
  const weights = nodes.map((node, index) => {
    const specificity = expit(node)
    return (index === 0 || index === intervals ? 1 : 2 + 2 * (index % 2)) * specificity * (1 - specificity)
  })
  const total = sum(weights)
  return (alpha, beta) => {
    const { intercept, slope } = lineOf(alpha, beta)
    let height = 0
    for (let index = 0; index <= intervals; index++) height += weights[index] * expit(intercept - slope * nodes[index])
    return height / total
  }
}
