import { finiteOrNull } from '../../estimate.ts'
import { confirmMinimum } from '../../optimise/confirm-minimum.ts'
import type { Objective } from '../../optimise/search.ts'
import type { FailureCause } from '../../results.ts'
import type { Listener, Rung } from '../search-events.ts'
import type { Likelihood } from '../model/likelihood.ts'
import { covarianceOf, roundedToBounds } from './covariance.ts'
import { descendFrom, type Descent, type Optimiser, reachedLimit, SAME_VALUE, type Start } from './multistart.ts'
import type { Problem } from './problem.ts'

interface Ending<Own> {
  likelihood: Own
  x: Float64Array
  /** -ln L. */
  value: number
  /** Whether `value` is confirmed as the least nearby. It can be, even where the data do not determine `x`. */
  isMinimum: boolean
  /** The descent that led here, then those that ended elsewhere. */
  descents: Descent[]
}

export type Solution<Own = Likelihood> = Ending<Own> & { failure: null; covariance: number[][] }
export type Outcome<Own = Likelihood> = Solution<Own> | (Ending<Own> & { failure: FailureCause })

function conclude<Own extends Objective>(problem: Problem<Own>, descents: Descent[]): Outcome<Own> {
  const { likelihood, spread } = problem
  const [best] = descents
  const confirmed = reachedLimit(best) ? null : confirmMinimum(likelihood, best.x)
  const { x, value } = confirmed ?? best
  const covariance = confirmed && covarianceOf(spread, x, confirmed.hessian)
  const ending = { likelihood, x, value, isMinimum: confirmed !== null, descents }
  const failure = problem.failureAt({ ...ending, covariance, reachedLimit: reachedLimit(best) })
  if (failure !== null || !covariance) return { ...ending, failure: failure ?? 'no-convergence' }
  return { ...ending, x: roundedToBounds(spread, x), failure: null, covariance }
}

/** Undefined where a parameter was held on its bound, since a search guided by that could never move it. */
export function fullCovariance(outcome: Outcome<unknown>): number[][] | undefined {
  return outcome.failure === null && outcome.covariance.every((row, index) => row[index] > 0)
    ? outcome.covariance
    : undefined
}

function bestOf(likelihood: Objective, points: Float64Array[]): Start {
  const values = points.map((x) => likelihood.evaluate(x, null))
  return { x: points[values.indexOf(Math.min(...values))] }
}

/** The starts; then the macro's grid about a simpler fit; then a trust region from the best point so far. */
export function climbLadder<Own extends Objective>(
  problem: Problem<Own>,
  starts: Start[],
  method: Optimiser,
  listener?: Listener,
): Outcome<Own> {
  const attempt = (rung: Rung, from: Start[], before?: Outcome<Own>): Outcome<Own> => {
    const technique = rung === 'trust-region' ? 'trureg' : method.technique
    const descents = descendFrom(problem, from, { ...method, technique }, listener)
    const outcome = conclude(problem, descents)
    // A local optimum is no answer once a higher likelihood has been seen.
    const kept = before && outcome.value > before.value + SAME_VALUE ? before : outcome
    const minus2LogL = finiteOrNull(2 * outcome.value)
    listener?.({ code: 'rung', rung, starts: from.length, failure: kept.failure, minus2LogL })
    return kept
  }
  const first = attempt('first', starts)
  if (first.failure === null) return first
  const second = attempt('grid', [bestOf(problem.likelihood, problem.fallbacks())], first)
  if (second.failure === null) return second
  const third = attempt('trust-region', [{ x: second.x }], second)
  // A failure is reported with the start and the technique that were asked for.
  return third.failure === null ? third : { ...third, descents: first.descents }
}
