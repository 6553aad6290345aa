import type { Listener } from '../findings.ts'
import type { Likelihood } from '../likelihood/likelihood.ts'
import { largestMagnitude } from '../maths/vectors.ts'
import { BOUND } from '../model/forms.ts'
import { minimise, type Minimum } from '../optimise/minimise.ts'
import type { Search } from '../optimise/search.ts'
import type { Criteria, Technique } from '../types.ts'

export interface Start {
  x: Float64Array
  /** The user's own values, where they gave this start. */
  values?: number[]
}

export interface Descent extends Minimum {
  start: Start
  technique: Technique
}

/** Values of -ln L this close are the same optimum. */
export const SAME_VALUE = 2e-4

/** Zero is always stationary, so a search that starts there starts here instead. */
const OFF_ZERO = 0.1

export function ranOut({ reason }: Minimum): boolean {
  return reason === 'maxiter' || reason === 'maxfunc'
}

/** Whether a search is so near an earlier one's end that it can only arrive there too. The spread's signs are arbitrary. */
function hasJoined(search: Search, earlier: Descent): boolean {
  const gap = search.value - earlier.value
  if (!(gap >= 0 && gap < 0.02)) return false
  return search.x.every((value, index) => Math.abs(Math.abs(value) - Math.abs(earlier.x[index])) < 0.15)
}

/** Descends from every start. The lowest comes first; among equals, the earliest that converged. */
export function descendFrom(
  likelihood: Likelihood,
  starts: readonly Start[],
  technique: Technique,
  criteria: Criteria,
  trace: Listener | null,
): Descent[] {
  const descents: Descent[] = []
  for (const start of starts) {
    let joined = false
    const watch = (search: Search): boolean => {
      if (trace) {
        const largestGradient = technique === 'nmsimp' ? null : largestMagnitude(search.gradient)
        trace({ code: 'iteration', iteration: search.iterations, minus2LogL: 2 * search.value, largestGradient })
      }
      for (const earlier of descents) joined ||= !ranOut(earlier) && hasJoined(search, earlier)
      return joined
    }
    const from = likelihood.model.steppedOff(start.x, BOUND, OFF_ZERO)
    const minimum = minimise(technique, likelihood, from, criteria, watch)
    if (!joined) descents.push({ ...minimum, start, technique })
  }
  const least = Math.min(...descents.map((descent) => descent.value))
  const rank = (descent: Descent): number =>
    descent.value > least + SAME_VALUE ? descent.value : least - Number(!ranOut(descent))
  return descents.sort((a, b) => rank(a) - rank(b) || 0)
}
