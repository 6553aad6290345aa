/** The model for several thresholds, as the search for a maximum sees it. */
import { ARMS, empiricalLogit } from '../arms.ts'
import { mean, sum } from '../maths/statistics.ts'
import type { Problem } from '../summary/fit/problem.ts'
import type { Arm } from '../types.ts'
import type { Intervals } from './intervals.ts'
import { L11, L21, L22, ThresholdLikelihood } from './likelihood.ts'

/** As for the bivariate model: l11, l21 and l22. */
const SPREAD_STARTS = [
  [0.8, 0, 0.8],
  [1, -2, 0.3],
  [1, 2, 0.3],
  [2, 0, 4],
]

/** A line through the empirical logits, whose slope is taken within studies. */
function roughLine(studies: readonly Intervals[]): { intercept: number; logSlope: number } {
  const lines = studies
    .filter(({ total }) => total > 0)
    .map(({ places, above, total }) => ({
      places,
      logits: above.map((right) => empiricalLogit({ right, wrong: total - right })),
    }))
  const span = (values: number[]): number => values[values.length - 1] - values[0]
  const slope = -sum(lines.map(({ logits }) => span(logits))) / sum(lines.map(({ places }) => span(places)))
  const intercept = mean(lines.map(({ places, logits }) => mean(logits) + slope * mean(places)))
  return { intercept, logSlope: Math.log(slope) }
}

export function startsFromData(studies: readonly Record<Arm, Intervals>[]): Float64Array[] {
  const lines = ARMS.map((arm) => roughLine(studies.map((study) => study[arm])))
  const means = [...lines.map((line) => line.intercept), ...lines.map((line) => line.logSlope)]
  return SPREAD_STARTS.map((spread) => Float64Array.of(...means, ...spread))
}

export function thresholdProblem(
  studies: readonly Record<Arm, Intervals>[],
  points: number,
): Problem<ThresholdLikelihood> {
  return {
    likelihood: new ThresholdLikelihood(studies, points),
    spread: { all: [L11, L21, L22], diagonals: [[L11], [L22]], cholesky: { l11: [L11], l22: [L22], l21: [L21] } },
    fallbacks: () => startsFromData(studies),
    failureAt({ covariance, isMinimum, reachedLimit }) {
      if (covariance) return null
      return reachedLimit ? 'iteration-limit' : isMinimum ? 'singular-hessian' : 'no-convergence'
    },
  }
}
