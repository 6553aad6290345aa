/** From the optimiser's outcome to the reported fit. */
import { bare, finiteOrNull } from '../estimate.ts'
import type { Outcome, Solution } from '../fit/ladder.ts'
import type { Likelihood } from '../likelihood/likelihood.ts'
import type { Quantity } from '../maths/derive.ts'
import { ARMS, countStudies, talliesOf } from '../model/arms.ts'
import { boundsAt, namesOnBound } from '../model/bounds.ts'
import { HSROC } from '../model/forms.ts'
import { MacroScale } from '../model/macro-scale.ts'
import type { Model } from '../model/model.ts'
import type { Bound, Fit, Identifiability, Status } from '../results.ts'
import type { Settings } from '../types.ts'
import { Delta } from './delta.ts'
import { derivedMeasures, prevalenceQuartiles, trendOf } from './derived.ts'
import { EmpiricalBayes } from './empirical-bayes.ts'
import { curvatureAt, finalCurvature } from './identifiability.ts'
import { describeLevel } from './level.ts'
import { compareEveryPair } from './ratios.ts'
import { readLevels } from './reading.ts'
import { waldTests } from './tests.ts'

function boundsOf({ likelihood: { model }, x }: Outcome): Bound[] {
  return [...new Set(model.design.anchors.flatMap((value) => boundsAt(model, x, value)))]
}

export function statusOf(outcome: Outcome): Status {
  const { model } = outcome.likelihood
  if (outcome.failure !== null) return 'failed'
  if (model.design.anchors.some((value) => model.separatedAt(value).length > 0)) return 'separated'
  return boundsOf(outcome).length > 0 ? 'boundary' : 'converged'
}

export function fitStatistics(outcome: Outcome): Pick<Fit, 'parameterCount' | 'minus2LogL' | 'aic' | 'aicc' | 'bic'> {
  const { rows, parameterCount } = outcome.likelihood.model
  if (outcome.failure !== null) return { parameterCount, minus2LogL: null, aic: null, aicc: null, bic: null }
  const minus2LogL = 2 * outcome.value + 0
  const records = ARMS.flatMap((arm) => talliesOf(rows, arm)).length
  const spare = records - parameterCount - 1
  return {
    parameterCount,
    minus2LogL,
    aic: minus2LogL + 2 * parameterCount,
    aicc: spare > 0 ? minus2LogL + (2 * parameterCount * records) / spare : null,
    bic: minus2LogL + parameterCount * Math.log(countStudies(rows)),
  }
}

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
    comparisons: [],
  }
}

function gradientsAt(likelihood: Likelihood, scale: MacroScale, x: Float64Array): (number | null)[] {
  return scale.gradientAt(x, (point, gradient) => likelihood.evaluate(point, gradient))?.map(finiteOrNull) ?? []
}

function describeStart({ likelihood, descents: [{ start }] }: Outcome, scale: MacroScale): Fit['start'] {
  const values =
    start.values ?? scale.quantitiesAt(likelihood.model.steppedOff(start.x, 1e-6, 1e-6)).map(({ value }) => value)
  const gradients = gradientsAt(likelihood, scale, start.x)
  const entries = scale.parameters.map(({ name }, index) => [
    name,
    { value: values[index], gradient: gradients[index] ?? null },
  ])
  return values.every(Number.isFinite) ? Object.fromEntries(entries) : {}
}

function describeParameters(
  solution: Solution,
  scale: MacroScale,
  quantities: Quantity[],
  delta: Delta,
): Fit['parameters'] {
  const { likelihood, x } = solution
  const { model, notation } = scale
  const gradients = gradientsAt(likelihood, scale, x)
  const bounds = model.design.anchors.map((value) => boundsAt(model, x, value))
  const entries = scale.parameters.map(({ name, local, term }, index) => {
    const quantity = quantities[index]
    const onBound = namesOnBound(bounds[term]).includes(notation.names[local])
    // Against a bound the spread's gradient is the push on it, and says nothing of convergence.
    const gradient = local >= notation.means && bounds[term].length > 0 ? null : (gradients[index] ?? null)
    return [name, { ...((onBound ? null : delta.plain(quantity)) ?? bare(quantity.value)), gradient }]
  })
  return Object.fromEntries(entries)
}

function identifiabilityOf(outcome: Outcome, fit: Fit, startScale: MacroScale, scale: MacroScale): Identifiability {
  const { likelihood, x } = outcome
  const start = curvatureAt(
    likelihood,
    startScale,
    Object.values(fit.start).map(({ value }) => value),
  )
  if (fit.covariance === null) {
    const values = scale.quantitiesAt(x).map(({ value }) => value)
    return { start, final: curvatureAt(likelihood, scale, values), verdict: 'not-identified' }
  }
  // A perfect correlation ties the covariance to the variances, so it is no parameter of its own.
  const free = scale.parameters.map(
    ({ name, term }) =>
      fit.parameters[name].se !== null &&
      !(name.startsWith('covsesp') && boundsAt(scale.model, x, scale.model.design.anchors[term]).length > 0),
  )
  const weak = fit.levels.some((level) => level.poorlyDetermined.length > 0)
  return {
    start,
    final: finalCurvature(fit.covariance, free),
    verdict: weak ? 'weak' : fit.bounds.length > 0 ? 'boundary' : 'identified',
  }
}

/** Fills in the estimates, and returns the scale that they are on. */
function addEstimates(fit: Fit, solution: Solution, settings: Settings, askedScale: MacroScale): MacroScale {
  const { model } = solution.likelihood
  const delta = new Delta(solution.covariance, settings.alpha)
  const readings = readLevels(solution, delta)
  fit.levels = readings.map((reading) => describeLevel(solution, delta, reading, readings[0]))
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

  if (settings.derived) {
    const prevalences = settings.prevalences.length > 0 ? settings.prevalences : prevalenceQuartiles(model.rows)
    fit.levels.forEach((level, index) =>
      Object.assign(level, derivedMeasures(solution, delta, readings[index], level, prevalences)),
    )
    fit.comparisons = compareEveryPair(readings, delta)
    if (model.specification.covariate?.kind === 'continuous') fit.trend = trendOf(solution, delta)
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
    fit.identifiability = identifiabilityOf(outcome, fit, askedScale, scale)
  }
  return fit
}
