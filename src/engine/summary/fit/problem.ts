/** What the search for a maximum needs to know of a model. The summary models and the model for several thresholds share it. */
import type { Objective } from '../../optimise/search.ts'
import type { FailureCause } from '../../results.ts'
import { HSROC, L11 } from '../model/forms.ts'
import type { Likelihood } from '../model/likelihood.ts'
import { slopeRunsOff } from '../model/separation.ts'
import { hasTooFewStudies, shapeRunsOff, spreadRunsOff } from './failure-causes.ts'
import { fallbackGrid } from './starts.ts'

/** Where the spread between studies stands among the parameters. */
export interface Spread {
  all: number[]
  /** Those that are 0 on a bound; a group for each, since the levels may have their own. */
  diagonals: number[][]
  /** Of a Cholesky factor, for each level; -1 where the model lacks one. */
  cholesky: Record<'l11' | 'l22' | 'l21', number[]> | null
}

/** Where a search ended. The covariance is null unless it is a minimum, with a Hessian that can be inverted. */
export interface End {
  x: Float64Array
  covariance: number[][] | null
  isMinimum: boolean
  reachedLimit: boolean
}

export interface Problem<Own extends Objective = Objective> {
  likelihood: Own & { points: number }
  spread: Spread
  /** Points to start from when the first starts have failed. */
  fallbacks(): Float64Array[]
  /** Null if the end is a fit. */
  failureAt(end: End): FailureCause | null
}

export function summaryProblem(likelihood: Likelihood): Problem<Likelihood> {
  const { model } = likelihood
  const [l11, l22, l21] = model.slots.slice(L11)
  return {
    likelihood,
    spread: {
      all: model.indexesOf(model.form.spread),
      diagonals: model.form.diagonals.map((local) => model.indexesOf([local])),
      cholesky: model.form === HSROC ? null : { l11, l22, l21 },
    },
    fallbacks: () => fallbackGrid(model),
    failureAt({ x, covariance, isMinimum, reachedLimit }) {
      // Far enough along such a slope, the likelihood is flat enough to pass for a maximum.
      if (slopeRunsOff(model)) return 'separated-by-covariate'
      if (!covariance && spreadRunsOff(model, x)) return 'variance-unbounded'
      const noShape = shapeRunsOff(model, x, covariance)
      if (covariance && !noShape) return null
      if (reachedLimit && !noShape) return 'iteration-limit'
      if (hasTooFewStudies(model)) return 'too-few-studies'
      return noShape ? 'shape-unbounded' : isMinimum ? 'singular-hessian' : 'no-convergence'
    },
  }
}
