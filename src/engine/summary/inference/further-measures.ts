/** What reviewers report beyond the macro's output. */
import { byArm, countStudiesByArm } from '../../arms.ts'
import { derive } from '../../maths/chain-rule.ts'
import { logit } from '../../maths/logistic.ts'
import { extent, quantile } from '../../maths/statistics.ts'
import { consequencesAt } from '../../measures/consequences.ts'
import { meanHeight } from '../../measures/curve.ts'
import type { Delta } from '../../measures/delta.ts'
import { heterogeneityOf } from '../../measures/heterogeneity.ts'
import { predictionInterval } from '../../measures/regions.ts'
import type { Estimate, Fit, Interval, Level } from '../../results.ts'
import type { CurvePlace, StudyRow } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { ALPHA, BETA } from '../model/forms.ts'
import { hsrocQuantities } from './describe-level.ts'
import { type FittedLevel, fittedLevelAt } from './fitted-level.ts'
import { levelAsRead } from './on-curve.ts'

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

export function furtherMeasures(
  solution: Solution,
  delta: Delta,
  fitted: FittedLevel,
  level: Level,
  prevalences: number[],
): Partial<Level> {
  const hsroc = level.hsroc && hsrocQuantities(solution.likelihood.model, fitted)
  const area = (range: Interval | null): Estimate | null => {
    if (!hsroc || !range || range.lower === range.upper) return null
    const height = meanHeight(range, Math.exp(-hsroc[BETA].value))
    return delta.proportion(derive([hsroc[ALPHA], hsroc[BETA]], ([alpha, beta]) => logit(height(alpha, beta))))
  }
  const auc = area({ lower: 0, upper: 1 })
  const observedAuc = area(level.observedSpecificity)
  const studies = countStudiesByArm(fitted.rows)
  return {
    heterogeneity: heterogeneityOf(level, fitted.rows),
    predictionIntervals: byArm((arm) => predictionInterval(level, arm, studies[arm], delta.alpha)),
    ...(auc && { auc }),
    ...(observedAuc && { observedAuc }),
    consequences: prevalences.flatMap((prevalence) => consequencesAt(level, prevalence) ?? []),
  }
}

export function trendOf(solution: Solution, delta: Delta, place?: CurvePlace): NonNullable<Fit['trend']> {
  const [from, to] = extent(solution.likelihood.model.layout.patterns.map(([value]) => value))
  return Array.from({ length: TREND_STEPS + 1 }, (_, step) => {
    const value = from + ((to - from) * step) / TREND_STEPS
    const fitted = fittedLevelAt(solution, delta, value)
    const { accuracy, smallSample } = levelAsRead(solution.likelihood.model, delta, fitted, place)
    return { value, ...accuracy, smallSample }
  })
}
