import { finiteOrNull } from '../../estimate.ts'
import { settle } from '../../optimise/settle.ts'
import type { FailureCause } from '../../results.ts'
import type { Settings, Technique } from '../../types.ts'
import type { Listener, Rung } from '../findings.ts'
import type { Likelihood } from '../model/likelihood.ts'
import { covarianceOf, roundedToBounds, shapeRunsOff, spreadRunsOff } from './appraise.ts'
import { descendFrom, type Descent, ranOut, SAME_VALUE, type Start } from './multistart.ts'
import { fallbackGrid } from './starts.ts'

interface Ending {
  likelihood: Likelihood
  x: Float64Array
  /** -ln L. */
  value: number
  /** The descent that led here, then those that ended elsewhere. */
  descents: Descent[]
}

export type Solution = Ending & { failure: null; covariance: number[][] }
export type Outcome = Solution | (Ending & { failure: FailureCause })

export type Method = Pick<Settings, 'technique' | 'criteria' | 'trace'>

function conclude(likelihood: Likelihood, descents: Descent[]): Outcome {
  const { model } = likelihood
  const [best] = descents
  const settled = ranOut(best) ? null : settle(likelihood, best.x)
  const { x, value } = settled ?? best
  const covariance = settled && covarianceOf(model, x, settled.hessian)
  const ending = { likelihood, x, value, descents }
  if (!covariance && spreadRunsOff(model, x)) return { ...ending, failure: 'variance-unbounded' }
  if (shapeRunsOff(model, x, covariance)) return { ...ending, failure: 'shape-unbounded' }
  if (covariance) return { ...ending, x: roundedToBounds(model, x), failure: null, covariance }
  return { ...ending, failure: settled ? 'singular-hessian' : ranOut(best) ? 'iteration-limit' : 'no-convergence' }
}

function bestOf(likelihood: Likelihood, points: Float64Array[]): Start {
  const values = points.map((x) => likelihood.evaluate(x, null))
  return { x: points[values.indexOf(Math.min(...values))] }
}

/** The starts; then the macro's grid about a simpler fit; then a trust region from the best point so far. */
export function climbLadder(
  likelihood: Likelihood,
  starts: Start[],
  method: Method,
  listener: Listener | null,
): Outcome {
  const attempt = (rung: Rung, technique: Technique, from: Start[], before?: Outcome): Outcome => {
    const descents = descendFrom(likelihood, from, technique, method.criteria, method.trace ? listener : null)
    const outcome = conclude(likelihood, descents)
    // A local optimum is no answer once a higher likelihood has been seen.
    const kept = before && outcome.value > before.value + SAME_VALUE ? before : outcome
    listener?.({
      code: 'rung',
      rung,
      starts: from.length,
      failure: kept.failure,
      minus2LogL: finiteOrNull(2 * outcome.value),
    })
    return kept
  }
  const first = attempt('first', method.technique, starts)
  if (first.failure === null) return first
  const second = attempt('grid', method.technique, [bestOf(likelihood, fallbackGrid(likelihood.model))], first)
  if (second.failure === null) return second
  const third = attempt('trust-region', 'trureg', [{ x: second.x }], second)
  // A failure is reported with the start and the technique that were asked for.
  return third.failure === null ? third : { ...third, descents: first.descents }
}
