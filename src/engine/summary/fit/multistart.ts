import { largestMagnitude } from '../../maths/vectors.ts'
import { minimise, type Minimum } from '../../optimise/minimise.ts'
import type { Search } from '../../optimise/search.ts'
import type { Settings, Technique } from '../../types.ts'
import type { Listener } from '../search-events.ts'
import { BOUND } from '../model/forms.ts'
import type { Problem, Spread } from './problem.ts'

export interface Start {
  x: Float64Array
  /** The user's own values, where they gave this start. */
  values?: number[]
  /** Of the fit that this start was taken from. */
  covariance?: number[][]
  /** Begin exactly here, even on a bound. */
  exact?: boolean
}

export interface Descent extends Minimum {
  start: Start
  technique: Technique
}

export type Optimiser = Pick<Settings, 'technique' | 'criteria' | 'trace'>

export const USUAL_METHOD: Optimiser = { technique: 'quanew', criteria: {}, trace: false }

/** Values of -ln L this close are the same optimum. */
export const SAME_VALUE = 2e-4

/** Zero is always stationary, so a search that starts there starts here instead. */
const OFF_ZERO = 0.1

/** No optimum lies this far out, where the likelihood is mostly rounding. */
const RUNAWAY = 1e4

/** A share of -ln L, and a distance in every parameter. */
const JOINED_VALUE = 0.005
const JOINED_DISTANCE = 0.15

export function reachedLimit({ reason }: Minimum): boolean {
  return reason === 'maxiter' || reason === 'maxfunc'
}

/** Whether a search is so near an earlier one's end that it can only arrive there too. The spread's signs are arbitrary. */
function hasJoined({ x, value }: Search, earlier: Descent): boolean {
  const gap = value - earlier.value
  if (!(gap >= 0 && gap < JOINED_VALUE * earlier.value) || reachedLimit(earlier)) return false
  return x.every((at, index) => Math.abs(Math.abs(at) - Math.abs(earlier.x[index])) < JOINED_DISTANCE)
}

/** The lowest first; among equals, the earliest that converged. */
function ranked(descents: Descent[]): Descent[] {
  const least = Math.min(...descents.map((descent) => descent.value))
  const rank = (descent: Descent): number =>
    descent.value > least + SAME_VALUE ? descent.value : least - Number(!reachedLimit(descent))
  return descents.sort((a, b) => rank(a) - rank(b) || 0)
}

/**
 * With a few very large studies, a bound can hold a better optimum that no start inside leads to. A search that starts
 * on a bound stays there, so these points find it: `x` with no spread at all, and with each diagonal at zero in turn.
 */
function pointsOnBounds({ all, diagonals }: Spread, x: Float64Array): Float64Array[] {
  const inside = diagonals.filter((indexes) => indexes.some((index) => Math.abs(x[index]) >= BOUND))
  if (inside.length === 0) return []
  return [all, ...(inside.length > 1 ? inside : [])].map((zeros) =>
    x.map((value, index) => (zeros.includes(index) ? 0 : value)),
  )
}

/** Descends from every start. Several starts are a search for the best optimum, which tries the bounds too. */
export function descendFrom(
  { likelihood, spread }: Problem,
  starts: Start[],
  method: Optimiser,
  listener?: Listener,
): Descent[] {
  const { technique, criteria, trace } = method
  const descents: Descent[] = []
  const descend = (start: Start, from: Float64Array): void => {
    let joined = false
    const watcher = (search: Search): boolean => {
      if (trace) {
        const largestGradient = technique === 'nmsimp' ? null : largestMagnitude(search.gradient)
        listener?.({ code: 'iteration', iteration: search.iterations, minus2LogL: 2 * search.value, largestGradient })
      }
      for (const earlier of descents) joined ||= hasJoined(search, earlier)
      return joined || largestMagnitude(search.x) > RUNAWAY
    }
    const minimum = minimise(technique, likelihood, from, criteria, { watcher, inverseHessian: start.covariance })
    if (!joined) descents.push({ ...minimum, start, technique })
  }
  const diagonals = spread.diagonals.flat()
  const offZero = (value: number, index: number): number =>
    Math.abs(value) < BOUND && diagonals.includes(index) ? OFF_ZERO : value
  for (const start of starts) descend(start, start.exact ? start.x : start.x.map(offZero))
  const [best] = ranked(descents)
  if (starts.length === 1 || likelihood.points > 1 || reachedLimit(best)) return descents

  // A point on a bound may be a saddle, so it is kept only if it is the best.
  const kept = descents.length
  for (const x of pointsOnBounds(spread, best.x)) descend(best.start, x)
  return ranked(descents.filter((descent, index) => index < kept || descent.value < best.value - SAME_VALUE))
}
