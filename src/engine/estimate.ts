import type { Estimate } from './results.ts'

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null
}

/** A value without limits, such as one that sits on a bound or rests on a separated arm. */
export function bare(estimate: number): Estimate {
  return { estimate, se: null, lower: null, upper: null, p: null }
}

export function bareOrNull(estimate: number): Estimate | null {
  return Number.isFinite(estimate) ? bare(estimate) : null
}
