/** From the optimiser's outcome to the reported fit. */
import { Delta } from '../../measures/delta.ts'
import { piecesOf } from '../../network/links.ts'
import type { Fit } from '../../results.ts'
import type { Settings } from '../../types.ts'
import type { Outcome, Solution } from '../fit/ladder.ts'
import { HSROC } from '../model/forms.ts'
import { MacroScale } from '../model/macro-scale.ts'
import type { Model } from '../model/model.ts'
import { describeLevel } from './describe-level.ts'
import { EmpiricalBayes } from './empirical-bayes.ts'
import { fittedLevelAt } from './fitted-level.ts'
import { furtherMeasures, prevalenceQuartiles, trendOf } from './further-measures.ts'
import { identifiabilityOf } from './identifiability.ts'
import { readCurve } from './on-curve.ts'
import { compareEveryPair, testAllLevels } from './pairs.ts'
import { describeParameters, describeStart } from './parameters.ts'
import { waldTests } from './significance.ts'
import { boundsOf, fitStatistics, statusOf } from './status.ts'
import { studyWeights } from './study-weights.ts'

/** A fit with nothing estimated yet. */
export function emptyFit(model: Model, settings: Settings): Fit {
  const { specification, parameterCount } = model
  const { points } = settings.quadrature
  return {
    status: 'failed',
    model: specification.model,
    form: specification.model,
    structure: specification.structure,
    variances: specification.covariate?.variances ?? null,
    technique: settings.technique,
    quadraturePoints: points === 'auto' ? 1 : points,
    convergence: { reason: 'infeasible-start', iterations: 0, evaluations: 0 },
    bounds: [],
    failure: null,
    parameterCount,
    minus2LogL: null,
    aic: null,
    aicc: null,
    bic: null,
    start: {},
    parameters: {},
    covariance: null,
    levels: [],
    tests: {},
    zeroTests: {},
  }
}

/** Fills in the estimates, and returns the scale that they are on. */
function addEstimates(fit: Fit, solution: Solution, settings: Settings, askedScale: MacroScale): MacroScale {
  const { model } = solution.likelihood
  const delta = new Delta(solution.covariance, settings.alpha)
  const levels = model.design.profiles.map((value) => fittedLevelAt(solution, delta, value))
  fit.levels = levels.map((fitted) => describeLevel(solution, delta, fitted, levels[0]))
  const places = settings.curvePlaces
  fit.levels.forEach((level, index) => Object.assign(level, readCurve(model, delta, levels[index], level, places)))
  if (places.length > 0 && fit.levels.every((level) => level.hsroc)) fit.readAt = places[0]
  const standsIn = askedScale.notation !== model.form && fit.levels[0].hsroc === null
  const scale = standsIn ? new MacroScale(model, 'bivariate') : askedScale
  const quantities = scale.quantitiesAt(solution.x)
  fit.form = scale.notation.kind
  fit.bounds = boundsOf(solution).filter(
    (bound) => fit.form === HSROC.kind || (bound !== 'accuracy' && bound !== 'threshold'),
  )
  fit.parameters = describeParameters(solution, scale, quantities, delta)
  fit.covariance = {
    names: scale.parameters.map(({ name }) => name),
    rows: quantities.map((first) => quantities.map((second) => delta.covarianceOf(first, second))),
  }
  Object.assign(fit, waldTests(scale, quantities, delta))

  const { covariate, nested } = model.specification
  if (nested && covariate?.kind === 'categorical') fit.pieces = piecesOf(model.rows, covariate.levels)
  if (settings.derived) {
    const prevalences = settings.prevalences.length > 0 ? settings.prevalences : prevalenceQuartiles(model.rows)
    fit.levels.forEach((level, index) =>
      Object.assign(level, furtherMeasures(solution, delta, levels[index], level, prevalences)),
    )
    if (covariate) fit.pairwise = compareEveryPair(model, delta, levels, fit.readAt ? places : [])
    const overall =
      covariate?.kind === 'categorical' && levels.length > 2 && testAllLevels(model, delta, levels, fit.readAt)
    if (overall) fit.overall = overall
    if (covariate?.kind === 'continuous') fit.trend = trendOf(solution, delta, fit.readAt)
    if (covariate === null && model.extreme.length === 0) fit.weights = studyWeights(solution)
  }
  if (settings.predictions || settings.randomEffects) {
    const subjects = new EmpiricalBayes(solution, delta)
    if (settings.predictions) fit.predictions = subjects.predictions()
    if (settings.randomEffects) fit.randomEffects = subjects.randomEffects(fit.form)
  }
  return scale
}

export function describeFit(outcome: Outcome, settings: Settings): Fit {
  const { model, points } = outcome.likelihood
  const { technique, reason, iterations, evaluations } = outcome.descents[0]
  const askedScale = new MacroScale(model, model.specification.model)
  const fit: Fit = {
    ...emptyFit(model, settings),
    ...fitStatistics(outcome),
    status: statusOf(outcome),
    failure: outcome.failure,
    technique,
    quadraturePoints: points,
    convergence: { reason, iterations, evaluations },
    start: describeStart(outcome, askedScale),
  }
  const scale = outcome.failure === null ? addEstimates(fit, outcome, settings, askedScale) : askedScale
  if (settings.hessians && outcome.failure !== 'iteration-limit' && model.size > 0) {
    fit.identifiability = identifiabilityOf(outcome, fit, scale)
  }
  return fit
}
