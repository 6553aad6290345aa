/** What reviewers report beyond the macro's output. */
import { byArm } from '../../arms.ts'
import { derive } from '../../maths/derive.ts'
import { logit } from '../../maths/logistic.ts'
import { extent, quantile } from '../../maths/statistics.ts'
import { consequencesAt } from '../../measures/consequences.ts'
import { meanHeight } from '../../measures/curve.ts'
import type { Delta } from '../../measures/delta.ts'
import { heterogeneityOf } from '../../measures/heterogeneity.ts'
import { predictionInterval } from '../../measures/regions.ts'
import type { Estimate, Fit, Interval, Level } from '../../results.ts'
import type { StudyRow } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { hsrocQuantities } from './level.ts'
import { readAt, type Reading } from './reading.ts'

const TREND_STEPS = 40

/** To three significant digits, so that the prevalence printed is the one used. */
export function prevalenceQuartiles(rows: readonly StudyRow[]): number[] {
  const prevalences = rows
    .map(({ tp, fp, fn, tn }) => (tp + fn) / (tp + fp + fn + tn))
    .filter((share) => share > 0 && share < 1)
  if (prevalences.length === 0) return []
  const quartiles = [0.25, 0.5, 0.75].map((probability) => Number(quantile(prevalences, probability).toPrecision(3)))
  return [...new Set(quartiles)].filter((share) => share < 1)
}

export function derivedMeasures(
  solution: Solution,
  delta: Delta,
  reading: Reading,
  level: Level,
  prevalences: number[],
): Partial<Level> {
  const hsroc = level.hsroc && hsrocQuantities(solution.likelihood.model, reading)
  const area = (range: Interval | null): Estimate | undefined => {
    if (!hsroc || !range || range.lower === range.upper) return undefined
    const height = meanHeight(range, Math.exp(-hsroc[2].value))
    return delta.proportion(derive([hsroc[0], hsroc[2]], ([alpha, beta]) => logit(height(alpha, beta)))) ?? undefined
  }
  const [auc, observedAuc] = [area({ lower: 0, upper: 1 }), area(level.observedSpecificity)]
  return {
    heterogeneity: heterogeneityOf(level, reading.rows),
    predictionIntervals: byArm((arm) => predictionInterval(level, arm, delta.alpha)),
    ...(auc && { auc }),
    ...(observedAuc && { observedAuc }),
    consequences: prevalences.flatMap((prevalence) => consequencesAt(level, prevalence) ?? []),
  }
}

export function trendOf(solution: Solution, delta: Delta): NonNullable<Fit['trend']> {
  const [from, to] = extent(solution.likelihood.model.layout.patterns)
  return Array.from({ length: TREND_STEPS + 1 }, (_, step) => {
    const value = from + ((to - from) * step) / TREND_STEPS
    return { value, ...readAt(solution, delta, value, null).accuracy }
  })
}
