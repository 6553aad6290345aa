import { ARMS } from '../../arms.ts'
import type { AccuracyPair, Fit } from '../../results.ts'
import { levelsAsRead } from '../inference/on-curve.ts'
import type { Listener } from '../search-events.ts'
import { enoughPoints } from '../fit/quadrature.ts'
import type { Solver } from '../fit/solver.ts'

/** The check objects when a summary sensitivity, specificity or one of their limits moves by more. */
export const TOLERATED_SHIFT = 0.01

export function shiftBetween(before: AccuracyPair, after: AccuracyPair): number {
  const shifts = ARMS.flatMap((arm) =>
    (['estimate', 'lower', 'upper'] as const).map((part) =>
      Math.abs((before[arm]?.[part] ?? 0) - (after[arm]?.[part] ?? 0)),
    ),
  )
  return Math.max(...shifts)
}

/** Refits with enough quadrature points for the likelihood to be exact. Nothing, if the fit already has the most. */
export function checkAccuracy(solver: Solver, fit: Fit, alpha: number, listener: Listener): Fit['accuracyCheck'] {
  const enough = enoughPoints(solver, { points: 'auto' }, fit.quadraturePoints)
  if (!enough) return undefined
  const exact = solver.check(enough.points, [enough.start])
  if (exact.failure !== null) {
    listener({ code: 'accuracy-check-failed' })
    return undefined
  }
  const levels = levelsAsRead(exact, alpha).map(({ accuracy }) => accuracy)
  return {
    quadraturePoints: exact.likelihood.points,
    minus2LogL: 2 * exact.value,
    largestShift: Math.max(...levels.map((level, index) => shiftBetween(fit.levels[index].summary, level))),
    levels,
  }
}
