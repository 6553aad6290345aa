import { countStudies } from '../../arms.ts'
import { Delta } from '../../measures/delta.ts'
import type { Alternative, Fit } from '../../results.ts'
import { BIVARIATE_STRUCTURES, HSROC_STRUCTURES } from '../../types.ts'
import type { Outcome } from '../fit/ladder.ts'
import { Solver, USUAL_METHOD } from '../fit/solver.ts'
import { readLevels } from '../inference/reading.ts'
import { fitStatistics, statusOf } from '../inference/status.ts'
import { Model } from '../model/model.ts'
import { TOLERATED_SHIFT } from './accuracy-check.ts'

/** With this many studies or fewer, five parameters are too many. */
export const FEW_STUDIES = 3

export function needsAlternatives(fit: Fit, model: Model): boolean {
  return (
    fit.status === 'failed' ||
    fit.bounds.length > 0 ||
    fit.levels.some((level) => level.poorlyDetermined.length > 0) ||
    (fit.accuracyCheck?.largestShift ?? 0) > TOLERATED_SHIFT ||
    countStudies(model.rows) <= FEW_STUDIES
  )
}

function simplerModels({ rows, specification, size, extreme }: Model): Model[] {
  const { model, covariate } = specification
  const effects = covariate?.effects.filter((effect) => effect !== 'beta') ?? []
  // A symmetric curve has no shape for the covariate to act on.
  if (covariate && effects.length === 0) return []
  const structures = model === 'hsroc' ? HSROC_STRUCTURES : BIVARIATE_STRUCTURES
  // With an arm separated, the one simpler model is the other arm's without a random effect.
  return structures
    .slice(extreme.length > 0 ? -1 : 1)
    .map(
      (structure) =>
        new Model(rows, { ...specification, structure, covariate: covariate && { ...covariate, effects } }),
    )
    .filter((simpler) => simpler.size < size)
}

/** The simpler structures of Takwoingi 2017; and the bivariate model, if the HSROC shape ran off. */
export function fitAlternatives({ likelihood, failure }: Outcome, alpha: number): Alternative[] {
  const models = simplerModels(likelihood.model)
  if (failure === 'shape-unbounded') models.unshift(likelihood.model.asBivariate())
  return models.map((model) => {
    const outcome = new Solver(model, { method: USUAL_METHOD }).check(likelihood.points)
    const { minus2LogL, aic } = fitStatistics(outcome)
    const readings = outcome.failure === null ? readLevels(outcome, new Delta(outcome.covariance, alpha)) : []
    const levels = readings.map(({ label, accuracy, poorlyDetermined }) => ({ label, ...accuracy, poorlyDetermined }))
    return {
      model: model.specification.model,
      structure: model.specification.structure,
      status: statusOf(outcome),
      minus2LogL,
      aic,
      levels,
    }
  })
}
