import { ARMS } from '../../arms.ts'
import { finiteOrNull } from '../../estimate.ts'
import type { Quantity } from '../../maths/chain-rule.ts'
import { Delta } from '../../measures/delta.ts'
import type { LeftOut, RefitLevel } from '../../results.ts'
import type { CurvePlace } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { Solver } from '../fit/solver.ts'
import { type FittedLevel, refitLevel } from '../inference/fitted-level.ts'
import { levelsAsRead } from '../inference/on-curve.ts'
import { statusOf } from '../inference/status.ts'

/** Above this many studies, one of them cannot move the fit to another optimum, so the full fit is start enough. */
const MANY_STUDIES = 40

function logitsOf(levels: readonly FittedLevel[]): (Quantity | null)[] {
  return levels.flatMap((fitted) => ARMS.map((arm) => fitted.logits[arm]))
}

/** Refits without each study in turn, in the rows' order. Cook's distance is null if a mean is lost with the study. */
export function leaveOneOut(
  full: Solution,
  alpha: number,
  place: CurvePlace | undefined,
  onStudy?: (done: number, total: number) => void,
): LeftOut[] {
  const { model, points } = full.likelihood
  const delta = new Delta(full.covariance, alpha)
  const fullLevels = levelsAsRead(full, alpha, place)
  const logits = logitsOf(fullLevels)
  const { rank, squared } = delta.distance(logits.filter((logit) => logit !== null))
  const studies = [...new Set(model.rows.map((row) => row.study))]

  return studies.map((study, done) => {
    onStudy?.(done, studies.length)
    const rest = model.rows.filter((row) => row.study !== study)
    const outcome = new Solver(model.with({}, rest), full, studies.length > MANY_STUDIES).check(points)
    const refitted = levelsAsRead(outcome, alpha, place)
    const levels = fullLevels.map((_, level) => refitLevel(refitted[level]))
    const moved = logitsOf(refitted)
    const shifts = logits.flatMap((logit, index) => (logit ? logit.value - (moved[index]?.value ?? NaN) : []))
    const cooksDistance = finiteOrNull(squared(shifts) / rank)
    return {
      study,
      status: statusOf(outcome),
      cooksDistance,
      ...(model.specification.covariate ? { levels } : levels[0]),
    }
  })
}

export function levelsOfRefit(refit: LeftOut): RefitLevel[] {
  return 'levels' in refit ? refit.levels : [refit]
}
