import { ARMS, countStudies } from '../arms.ts'
import { agreesWithNext, type PointsRule, pointsToTry } from '../quadrature-points.ts'
import { climbLadder, fullCovariance } from '../summary/fit/ladder.ts'
import { type Optimiser, type Start, USUAL_METHOD } from '../summary/fit/multistart.ts'
import { shiftBetween } from '../summary/robustness/accuracy-check.ts'
import type { Arm } from '../types.ts'
import { accuracyAt } from './accuracy-at.ts'
import { axisOf } from './axis.ts'
import { describeFit, type Solution } from './describe.ts'
import { cellsOf, intervalsByStudy, type Intervals } from './intervals.ts'
import { LOG_SLOPE, ThresholdLikelihood } from './likelihood.ts'
import { startsFromData, thresholdProblem } from './problem.ts'
import type {
  AccuracyLines,
  FailedThresholdFit,
  ThresholdFailure,
  ThresholdFit,
  ThresholdResult,
  ThresholdRow,
  ThresholdSettings,
} from './results.ts'

type Studies = Record<Arm, Intervals>[]

/** A log slope is on its way to infinity with a larger standard error, or where the search fails beyond this value. */
const RUNAWAY_SE = 10
const RUNAWAY_LOG_SLOPE = 3

function failed(failure: ThresholdFailure): FailedThresholdFit {
  return { status: 'failed', failure, minus2LogL: null, parameters: null, at: [], optimal: null, auc: null }
}

/** Why these rows are no case for the model; null if they are. */
export function lackOfThresholds(rows: readonly ThresholdRow[]): ThresholdFailure | null {
  if (rows.every(({ threshold }) => threshold === rows[0].threshold)) return { cause: 'one-threshold' }
  return countStudies(rows) === rows.length ? { cause: 'one-threshold-each' } : null
}

function solve(studies: Studies, points: number, starts: Start[], method: Optimiser): Solution | ThresholdFailure {
  const outcome = climbLadder(thresholdProblem(studies, points), starts, method)
  const runsAway = (slope: number): boolean =>
    outcome.failure === null ? outcome.covariance[slope][slope] > RUNAWAY_SE ** 2 : outcome.x[slope] > RUNAWAY_LOG_SLOPE
  const arm = ARMS.find((_, index) => runsAway(LOG_SLOPE + index))
  if (arm) return { cause: 'scale-undetermined', arm }
  if (outcome.failure === null) return outcome
  return { cause: outcome.failure === 'iteration-limit' ? outcome.failure : 'no-convergence' }
}

function refit(studies: Studies, from: Solution, points: number): Solution | ThresholdFailure {
  return solve(studies, points, [{ x: from.x, covariance: fullCovariance(from) }], USUAL_METHOD)
}

/** The fit with the first number of points, above those of `from`, whose likelihood agrees with the next number's. */
function withEnoughPoints(
  studies: Studies,
  from: Solution,
  rule: PointsRule,
): { solution: Solution | ThresholdFailure; settled: boolean } {
  const [points = from.likelihood.points, next] = pointsToTry(rule).filter((each) => each > from.likelihood.points)
  const solution = refit(studies, from, points)
  if ('cause' in solution || next === undefined) return { solution, settled: false }
  const closer = new ThresholdLikelihood(studies, next).evaluate(solution.x, null)
  const settled = agreesWithNext(solution.value, closer, rule)
  return settled ? { solution, settled } : withEnoughPoints(studies, solution, rule)
}

function largestShift(fit: ThresholdFit, exact: AccuracyLines): number {
  const readings = [...fit.at, { ...fit.optimal, threshold: fit.optimal.threshold.estimate }]
  return Math.max(...readings.map((before) => shiftBetween(before, accuracyAt(exact, before.threshold))))
}

/**
 * Fits a row for each study and threshold. Rows that cannot be one study's people at different thresholds throw a
 * RangeError: `analyse` checks them first, and says how to correct them.
 */
export function fitThresholds(rows: readonly ThresholdRow[], settings: ThresholdSettings): ThresholdResult {
  const lack = lackOfThresholds(rows)
  if (lack) return failed(lack)
  const thresholds = rows.map((row) => row.threshold)
  const axis = axisOf(settings, thresholds)
  const studies = intervalsByStudy(rows, axis)
  const isBetween = (intervals: Intervals): boolean => cellsOf(intervals).slice(1, -1).some(Boolean)
  const arm = ARMS.find((each) => !studies.some((study) => isBetween(study[each])))
  if (arm) return failed({ cause: 'nobody-between', arm })

  // More points cost their square, so the starts are explored with one.
  const starts = startsFromData(studies).map((x) => ({ x }))
  const laplace = solve(studies, 1, starts, { ...settings, trace: false })
  if ('cause' in laplace) return failed(laplace)
  const { points } = settings.quadrature
  const { solution, settled } =
    points === 'auto'
      ? withEnoughPoints(studies, laplace, settings.quadrature)
      : { solution: points === 1 ? laplace : refit(studies, laplace, points), settled: true }
  if ('cause' in solution) return failed(solution)
  const fit = { ...describeFit(solution, rows, axis, settings), quadratureSettled: settled }
  if (!settings.accuracyCheck || points === 'auto' || points >= Math.max(...pointsToTry({}))) return fit

  const exact = withEnoughPoints(studies, solution, {}).solution
  if ('cause' in exact) return { ...fit, accuracyCheck: null }
  const { quadraturePoints, minus2LogL, lines } = describeFit(exact, rows, axis, settings)
  return { ...fit, accuracyCheck: { quadraturePoints, minus2LogL, largestShift: largestShift(fit, lines) } }
}
