import type { Estimate } from './results.ts'

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null
}

/** Such as a value that sits on a bound or rests on a separated arm. */
export function withoutLimits(estimate: number): Estimate {
  return { estimate, se: null, lower: null, upper: null, p: null }
}

/** False for a variance that the structure sets to zero: it says nothing about how the studies differ. */
export function isEstimated(variance: Estimate | null): variance is Estimate {
  return variance !== null && variance.se !== 0
}

export function finiteWithoutLimits(estimate: number): Estimate | null {
  return Number.isFinite(estimate) ? withoutLimits(estimate) : null
}
