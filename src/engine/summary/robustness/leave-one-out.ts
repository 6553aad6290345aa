import { ARMS, byArm } from '../../arms.ts'
import { finiteOrNull } from '../../estimate.ts'
import type { Quantity } from '../../maths/chain-rule.ts'
import { Delta } from '../../measures/delta.ts'
import type { LeftOut } from '../../results.ts'
import type { Solution } from '../fit/ladder.ts'
import { Solver } from '../fit/solver.ts'
import { type FittedLevel, fittedLevels, refitLevel } from '../inference/fitted-level.ts'
import { statusOf } from '../inference/status.ts'

/** Above this many studies, one of them cannot move the fit to another optimum, so the full fit is start enough. */
const MANY_STUDIES = 40

function logitsOf(levels: readonly FittedLevel[]): (Quantity | null)[] {
  return levels.flatMap((fitted) => ARMS.map((arm) => fitted.logits[arm]))
}

/** Refits without each study in turn, in the rows' order. Cook's distance is null if a mean is lost with the study. */
export function leaveOneOut(full: Solution, alpha: number, onStudy: (done: number, total: number) => void): LeftOut[] {
  const { model, points } = full.likelihood
  const delta = new Delta(full.covariance, alpha)
  const fullLevels = fittedLevels(full, alpha)
  const logits = logitsOf(fullLevels)
  const { rank, squared } = delta.distance(logits.filter((logit) => logit !== null))
  const studies = [...new Set(model.rows.map((row) => row.study))]

  return studies.map((study, done) => {
    onStudy(done, studies.length)
    const rest = model.rows.filter((row) => row.study !== study)
    const outcome = new Solver(model.with({}, rest), full, studies.length > MANY_STUDIES).check(points)
    const refitted = fittedLevels(outcome, alpha)
    const levels = fullLevels.map((_, level) => refitLevel(refitted[level]))
    const moved = logitsOf(refitted)
    const shifts = logits.flatMap((logit, index) => (logit ? logit.value - (moved[index]?.value ?? NaN) : []))
    const cooksDistance = finiteOrNull(squared(shifts) / rank)
    return { study, status: statusOf(outcome), ...byArm((arm) => levels[0][arm]), cooksDistance, levels }
  })
}
