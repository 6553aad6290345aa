import { countStudies } from '../../arms.ts'
import { STUDIES_NEEDED } from '../../few-studies.ts'
import type { Alternative, Fit } from '../../results.ts'
import { type CurvePlace, STRUCTURES } from '../../types.ts'
import type { Outcome } from '../fit/ladder.ts'
import { Solver } from '../fit/solver.ts'
import { refitLevel } from '../inference/fitted-level.ts'
import { levelsAsRead } from '../inference/on-curve.ts'
import { fitStatistics, statusOf } from '../inference/status.ts'
import { HSROC } from '../model/forms.ts'
import { Model } from '../model/model.ts'
import { TOLERATED_SHIFT } from './accuracy-check.ts'

export function needsAlternatives(fit: Fit, model: Model): boolean {
  return (
    fit.status === 'failed' ||
    fit.bounds.length > 0 ||
    fit.levels.some((level) => level.poorlyDetermined.length > 0) ||
    (fit.accuracyCheck?.largestShift ?? 0) > TOLERATED_SHIFT ||
    countStudies(model.rows) < STUDIES_NEEDED.fullModel
  )
}

function simplerModels(full: Model): Model[] {
  const { model, covariate } = full.specification
  const effects = covariate?.effects.filter((effect) => effect !== 'beta') ?? []
  // A symmetric curve has no shape for the covariate to act on.
  if (covariate && effects.length === 0) return []
  // With an arm separated, the one simpler model is the other arm's without a random effect.
  return STRUCTURES[model]
    .slice(full.extreme.length > 0 ? -1 : 1)
    .map((structure) => full.with({ structure, covariate: covariate && { ...covariate, effects } }))
    .filter((simpler) => simpler.size < full.size)
}

/** The simpler structures of Takwoingi 2017; and the bivariate model, if the HSROC shape ran off or had too few studies. */
export function fitAlternatives({ likelihood, failure }: Outcome, alpha: number, place?: CurvePlace): Alternative[] {
  const models = simplerModels(likelihood.model)
  const lacksShape = failure === 'shape-unbounded' || (failure === 'too-few-studies' && likelihood.model.form === HSROC)
  if (lacksShape) models.unshift(likelihood.model.asBivariate())
  return models.map((model) => {
    const outcome = new Solver(model).check(likelihood.points)
    const { minus2LogL, aic } = fitStatistics(outcome)
    const levels = levelsAsRead(outcome, alpha, place).map((fitted) => ({ label: fitted.label, ...refitLevel(fitted) }))
    const { model: kind, structure } = model.specification
    return { model: kind, structure, status: statusOf(outcome), minus2LogL, aic, levels }
  })
}
