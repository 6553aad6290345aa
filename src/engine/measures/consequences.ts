import { finiteWithoutLimits } from '../estimate.ts'
import type { Consequence, Estimate, Level } from '../results.ts'

const COHORT = 1000

/** An estimate and its limits through a monotone function, whose slope at the estimate is `slope`. */
function through(from: Estimate, convert: (value: number) => number, slope: number): Estimate {
  const first = from.lower === null ? null : convert(from.lower)
  const second = from.upper === null ? null : convert(from.upper)
  return {
    estimate: convert(from.estimate),
    se: from.se === null ? null : Math.abs(slope) * from.se,
    lower: slope > 0 ? first : second,
    upper: slope > 0 ? second : first,
    p: null,
  }
}

/** Bayes' theorem: post-test odds are pre-test odds times the likelihood ratio. */
function predictiveValue(ratio: Estimate, odds: number, of: 'disease' | 'health'): Estimate {
  const health = (value: number): number => 1 / (1 + odds * value)
  const slope = odds * health(ratio.estimate) ** 2
  return of === 'health' ? through(ratio, health, -slope) : through(ratio, (value) => 1 - health(value), slope)
}

/** What the summary means at a prevalence, which is taken as known. Null when an arm has nobody in it. */
export function consequencesAt(level: Pick<Level, 'summary'>, prevalence: number): Consequence | null {
  const { sensitivity, specificity, lrPositive, lrNegative } = level.summary
  if (!sensitivity || !specificity) return null
  const diseased = COHORT * prevalence
  const healthy = COHORT * (1 - prevalence)
  const tp = through(sensitivity, (value) => diseased * value, diseased)
  const fn = through(sensitivity, (value) => diseased * (1 - value), -diseased)
  const tn = through(specificity, (value) => healthy * value, healthy)
  const fp = through(specificity, (value) => healthy * (1 - value), -healthy)
  const odds = diseased / healthy
  const share = (right: Estimate, wrong: Estimate): Estimate | null =>
    finiteWithoutLimits(right.estimate / (right.estimate + wrong.estimate))
  return {
    prevalence,
    ppv: lrPositive ? predictiveValue(lrPositive, odds, 'disease') : share(tp, fp),
    npv: lrNegative ? predictiveValue(lrNegative, odds, 'health') : share(tn, fn),
    perThousand: { tp, fp, fn, tn },
  }
}
