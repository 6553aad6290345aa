import betaQuantile from '@stdlib/stats-base-dists-beta-quantile'
import type { Estimate } from '../results.ts'

/** A proportion with exact limits (Clopper and Pearson 1934); null when there is nobody to count. */
export function exactProportion(successes: number, total: number, alpha: number): Estimate | null {
  if (total === 0) return null
  const lowerLimit = (count: number): number => (count === 0 ? 0 : betaQuantile(alpha / 2, count, total - count + 1))
  return {
    estimate: successes / total,
    se: null,
    lower: lowerLimit(successes),
    upper: 1 - lowerLimit(total - successes),
    p: null,
  }
}
