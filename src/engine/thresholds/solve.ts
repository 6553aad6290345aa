/** Finds the maximum of the likelihood, and the estimates' covariance there. */
import { ARMS, empiricalLogit } from '../arms.ts'
import { eigenpairs } from '../maths/eigen.ts'
import { mean, sum } from '../maths/statistics.ts'
import { toRows } from '../maths/vectors.ts'
import { confirmMinimum } from '../optimise/confirm-minimum.ts'
import { minimise } from '../optimise/minimise.ts'
import { reachedLimit } from '../summary/fit/multistart.ts'
import type { Arm, Settings } from '../types.ts'
import type { Intervals } from './intervals.ts'
import { L11, LOG_SLOPE, PARAMETER_COUNT, type ThresholdLikelihood } from './likelihood.ts'
import type { ThresholdFailure } from './results.ts'

export interface Solution {
  likelihood: ThresholdLikelihood
  x: Float64Array
  /** -ln L. */
  value: number
  covariance: number[][]
}

export type Optimiser = Pick<Settings, 'technique' | 'criteria'>

/** As for the bivariate model: l11, l21 and l22. */
const SPREAD_STARTS = [
  [0.8, 0, 0.8],
  [1, -2, 0.3],
  [1, 2, 0.3],
  [2, 0, 4],
]

/** A curvature, and a spread, this small are zero but for rounding. */
const FLAT = 1e-6
const ROUNDED_TO_ZERO = 1e-4

/** A log slope with a larger standard error is on its way to infinity. */
const RUNAWAY_SE = 10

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

/** On a bound the Cholesky factor can turn without changing the model. Such a direction is left out of the inverse. */
function covarianceOf(hessian: Float64Array): number[][] {
  const movesSpreadOnly = (vector: Float64Array): boolean => Math.hypot(...vector.subarray(0, L11)) < 0.01
  const axes = eigenpairs(toRows(hessian, PARAMETER_COUNT)).filter(
    ({ value, vector }) => value > FLAT || !movesSpreadOnly(vector),
  )
  const entry = (row: number, column: number): number =>
    sum(axes.map(({ value, vector }) => (vector[row] * vector[column]) / Math.max(value, FLAT)))
  const indexes = [...new Array<number>(PARAMETER_COUNT).keys()]
  return indexes.map((row) => indexes.map((column) => entry(row, column)))
}

/** The best of the starts; then, if no minimum is there, a trust region from the best point so far. */
export function solve(
  likelihood: ThresholdLikelihood,
  starts: readonly Float64Array[],
  { technique, criteria }: Optimiser,
  inverseHessian?: number[][],
): Solution | ThresholdFailure {
  const [best] = starts
    .map((start) => minimise(technique, likelihood, start, criteria, { inverseHessian }))
    .sort((a, b) => a.value - b.value)
  if (reachedLimit(best) && (criteria.maxiter ?? criteria.maxfunc) !== undefined) return { cause: 'iteration-limit' }
  const minimum =
    confirmMinimum(likelihood, best.x) ?? confirmMinimum(likelihood, minimise('trureg', likelihood, best.x).x)
  if (!minimum) return { cause: 'no-convergence' }
  const covariance = covarianceOf(minimum.hessian)
  const arm = ARMS.find((_, index) => covariance[LOG_SLOPE + index][LOG_SLOPE + index] > RUNAWAY_SE ** 2)
  if (arm) return { cause: 'scale-undetermined', arm }
  const x = minimum.x.map((value, index) => (index >= L11 && Math.abs(value) < ROUNDED_TO_ZERO ? 0 : value))
  return { likelihood, x, value: minimum.value, covariance }
}
