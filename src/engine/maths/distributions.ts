import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf'
import fCdf from '@stdlib/stats-base-dists-f-cdf'
import stdlibNormalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import tCdf from '@stdlib/stats-base-dists-t-cdf'
import tQuantile from '@stdlib/stats-base-dists-t-quantile'

/** The macro's stand-in for the normal distribution: t on 1000 degrees of freedom. */
export const MACRO_DF = 1000

/** By alpha, then by degrees of freedom. */
const criticalValues = new Map<number, number[]>()

/** The multiple of a standard error that gives two-sided limits. Remembered, since it costs more than a small fit. */
export function criticalT(alpha: number, df: number): number {
  let known = criticalValues.get(alpha)
  if (!known) criticalValues.set(alpha, (known = []))
  return (known[df] ??= -tQuantile(alpha / 2, df))
}

export function twoSidedP(t: number, df: number): number {
  return 2 * tCdf(-Math.abs(t), df)
}

/** The upper tail, taken as the lower tail of 1/F so that a small p keeps its digits. */
export function fTestP(f: number, df: number, denominatorDf = MACRO_DF): number {
  return f > 0 ? fCdf(1 / f, denominatorDf, df) : 1
}

export function chiSquareP(statistic: number, df: number): number {
  return 1 - chiSquareCdf(statistic, df)
}

export function normalQuantile(probability: number): number {
  return stdlibNormalQuantile(probability, 0, 1)
}
