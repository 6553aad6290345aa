import { expit, logit } from '../maths/logistic.ts'
import { sum } from '../maths/statistics.ts'
import type { Interval, Level, RocPoint } from '../results.ts'

const CURVE_POINTS = 200

/** A logit beyond this is 0 or 1 to any eye, and to any sum. */
const LOGIT_LIMIT = 16

function clampedLogit(probability: number): number {
  return Math.max(-LOGIT_LIMIT, Math.min(LOGIT_LIMIT, logit(probability)))
}

/** Rutter and Gatsonis 2001. */
function sensitivityOnCurve(alpha: number, beta: number): (logitSpecificity: number) => number {
  const intercept = alpha * Math.exp(-beta / 2)
  const slope = Math.exp(-beta)
  return (logitSpecificity) => expit(intercept - slope * logitSpecificity)
}

/** The summary curve, from the highest specificity down; by default over the observed specificities only. */
export function srocCurve(level: Level, range: Interval | null = level.observedSpecificity): RocPoint[] | null {
  if (level.hsroc === null || range === null) return null
  const sensitivityAt = sensitivityOnCurve(level.hsroc.alpha.estimate, level.hsroc.beta.estimate)
  const from = clampedLogit(range.upper)
  const to = clampedLogit(range.lower)
  return Array.from({ length: CURVE_POINTS + 1 }, (_, index) => {
    const logitSpecificity = from + ((to - from) * index) / CURVE_POINTS
    return { sensitivity: sensitivityAt(logitSpecificity), specificity: expit(logitSpecificity) }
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
    const sensitivityAt = sensitivityOnCurve(alpha, beta)
    let height = 0
    for (let index = 0; index <= intervals; index++) height += weights[index] * sensitivityAt(nodes[index])
    return height / total
  }
}
