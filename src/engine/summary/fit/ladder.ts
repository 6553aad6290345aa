import { finiteOrNull } from '../../estimate.ts'
import { confirmMinimum } from '../../optimise/confirm-minimum.ts'
import type { FailureCause } from '../../results.ts'
import type { Listener, Rung } from '../findings.ts'
import type { Likelihood } from '../model/likelihood.ts'
import { slopeRunsOff } from '../model/separation.ts'
import { covarianceOf, roundedToBounds } from './covariance.ts'
import { hasTooFewStudies, shapeRunsOff, spreadRunsOff } from './failure-causes.ts'
import { descendFrom, type Descent, type Method, reachedLimit, SAME_VALUE, type Start } from './multistart.ts'
import { fallbackGrid } from './starts.ts'

interface Ending {
  likelihood: Likelihood
  x: Float64Array
  /** -ln L. */
  value: number
  /** Whether `value` is confirmed as the least nearby. It can be, even where the data do not determine `x`. */
  isMinimum: boolean
  /** The descent that led here, then those that ended elsewhere. */
  descents: Descent[]
}

export type Solution = Ending & { failure: null; covariance: number[][] }
export type Outcome = Solution | (Ending & { failure: FailureCause })

function conclude(likelihood: Likelihood, descents: Descent[]): Outcome {
  const { model } = likelihood
  const [best] = descents
  const confirmed = reachedLimit(best) ? null : confirmMinimum(likelihood, best.x)
  const { x, value } = confirmed ?? best
  const covariance = confirmed && covarianceOf(model, x, confirmed.hessian)
  const ending = { likelihood, x, value, isMinimum: confirmed !== null, descents }
  // Far enough along such a slope, the likelihood is flat enough to pass for a maximum.
  if (slopeRunsOff(model)) return { ...ending, failure: 'separated-by-covariate' }
  if (!covariance && spreadRunsOff(model, x)) return { ...ending, failure: 'variance-unbounded' }
  const noShape = shapeRunsOff(model, x, covariance)
  if (covariance && !noShape) return { ...ending, x: roundedToBounds(model, x), failure: null, covariance }
  if (reachedLimit(best) && !noShape) return { ...ending, failure: 'iteration-limit' }
  if (hasTooFewStudies(model)) return { ...ending, failure: 'too-few-studies' }
  return { ...ending, failure: noShape ? 'shape-unbounded' : confirmed ? 'singular-hessian' : 'no-convergence' }
}

function bestOf(likelihood: Likelihood, points: Float64Array[]): Start {
  const values = points.map((x) => likelihood.evaluate(x, null))
  return { x: points[values.indexOf(Math.min(...values))] }
}

/** The starts; then the macro's grid about a simpler fit; then a trust region from the best point so far. */
export function climbLadder(likelihood: Likelihood, starts: Start[], method: Method, listener?: Listener): Outcome {
  const attempt = (rung: Rung, from: Start[], before?: Outcome): Outcome => {
    const technique = rung === 'trust-region' ? 'trureg' : method.technique
    const descents = descendFrom(likelihood, from, { ...method, technique }, listener)
    const outcome = conclude(likelihood, descents)
    // A local optimum is no answer once a higher likelihood has been seen.
    const kept = before && outcome.value > before.value + SAME_VALUE ? before : outcome
    const minus2LogL = finiteOrNull(2 * outcome.value)
    listener?.({ code: 'rung', rung, starts: from.length, failure: kept.failure, minus2LogL })
    return kept
  }
  const first = attempt('first', starts)
  if (first.failure === null) return first
  const second = attempt('grid', [bestOf(likelihood, fallbackGrid(likelihood.model))], first)
  if (second.failure === null) return second
  const third = attempt('trust-region', [{ x: second.x }], second)
  // A failure is reported with the start and the technique that were asked for.
  return third.failure === null ? third : { ...third, descents: first.descents }
}
