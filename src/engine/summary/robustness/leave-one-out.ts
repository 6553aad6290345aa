import { ARMS, byArm } from '../../arms.ts'
import { finiteOrNull } from '../../estimate.ts'
import type { Quantity } from '../../maths/derive.ts'
import { Delta } from '../../measures/delta.ts'
import type { AccuracyPair, LeftOut } from '../../results.ts'
import type { Solution } from '../fit/ladder.ts'
import { Solver, USUAL_METHOD } from '../fit/solver.ts'
import { type Reading, readLevels } from '../inference/reading.ts'
import { statusOf } from '../inference/status.ts'
import { Model } from '../model/model.ts'

/** Above this many studies, one of them cannot move the fit to another optimum, so the full fit is start enough. */
const MANY_STUDIES = 40

function logitsOf(readings: readonly Reading[]): (Quantity | null)[] {
  return readings.flatMap((reading) => ARMS.map((arm) => reading.logits[arm]))
}

/** Refits without each study in turn, in the rows' order. Cook's distance is null if a mean is lost with the study. */
export function leaveOneOut(full: Solution, alpha: number, onStudy: (done: number, total: number) => void): LeftOut[] {
  const { model, points } = full.likelihood
  const delta = new Delta(full.covariance, alpha)
  const fullReadings = readLevels(full, delta)
  const logits = logitsOf(fullReadings)
  const { rank, squared } = delta.distance(logits.filter((logit) => logit !== null))
  const studies = [...new Set(model.rows.map((row) => row.study))]

  return studies.map((study, done) => {
    onStudy(done, studies.length)
    const rest = new Model(
      model.rows.filter((row) => row.study !== study),
      model.specification,
    )
    const plan = { method: USUAL_METHOD, warm: full, warmOnly: studies.length > MANY_STUDIES }
    const outcome = new Solver(rest, plan).check(points)
    const readings = outcome.failure === null ? readLevels(outcome, new Delta(outcome.covariance, alpha)) : []
    const accuracyAt = (level: number): AccuracyPair => readings[level]?.accuracy ?? byArm(() => null)
    const levels = fullReadings.map((_, level) => ({
      ...accuracyAt(level),
      poorlyDetermined: readings[level]?.poorlyDetermined ?? [],
    }))
    const moved = logitsOf(readings)
    const shifts = logits.flatMap((logit, index) => (logit ? logit.value - (moved[index]?.value ?? NaN) : []))
    return {
      study,
      status: statusOf(outcome),
      ...accuracyAt(0),
      cooksDistance: finiteOrNull(squared(shifts) / rank),
      levels,
    }
  })
}
