import { eigenpairs } from '../../maths/eigen.ts'
import type { Curvature, Fit, Identifiability, NamedMatrix } from '../../results.ts'
import type { Outcome } from '../fit/ladder.ts'
import { boundsAt } from '../model/bounds.ts'
import type { Likelihood } from '../model/likelihood.ts'
import { MacroScale } from '../model/macro-scale.ts'

const STEP = 1e-3
/** Second differences cost the square of the parameters. */
const MOST_PARAMETERS = 40

/**
 * The Hessian of -ln L on the macro's scale, at a point that need not be a minimum. A parameter that cannot move both
 * ways from there is left out.
 */
function curvatureAt(likelihood: Likelihood, scale: MacroScale, values: number[]): Curvature | null {
  if (!scale.complete || values.length > MOST_PARAMETERS) return null
  const { design, specification } = scale.model
  // A slope's step must be small beside the covariate, which may be a year.
  const reach = specification.covariate?.kind === 'continuous' ? Math.max(...design.anchors.map(Math.abs)) : 1
  const steps = scale.parameters.map(({ term }) => STEP / (term > 0 ? reach : 1))
  const valueAt = (first: number, second: number, direction: number): number => {
    const moved = values.map((value, index) =>
      index === first || index === second ? value + direction * steps[index] : value,
    )
    const x = scale.pointFor(moved)
    return x === null ? Infinity : likelihood.evaluate(x, null)
  }
  const centre = valueAt(0, 0, 0)
  const bend = (first: number, second: number): number =>
    valueAt(first, second, 1) + valueAt(first, second, -1) - 2 * centre
  const own = values.map((_, index) => bend(index, index))
  const free = values.map((_, index) => index).filter((index) => Number.isFinite(own[index]))
  const rows = free.map((index) => free.map(() => own[index] / steps[index] ** 2))
  free.forEach((first, row) => {
    free.slice(0, row).forEach((second, column) => {
      rows[row][column] = rows[column][row] =
        (bend(first, second) - own[first] - own[second]) / (2 * steps[first] * steps[second])
    })
  })
  if (free.length === 0 || !rows.flat().every(Number.isFinite)) return null
  const eigenvalues = eigenpairs(rows).map((pair) => pair.value)
  return { names: free.map((index) => scale.parameters[index].name), rows, eigenvalues: eigenvalues.reverse() }
}

/** At a minimum, the Hessian of the parameters that are `free` of any bound is the inverse of their covariance. */
function finalCurvature(covariance: NamedMatrix, free: readonly boolean[]): Curvature | null {
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, index) => free[index])
  const names = kept(covariance.names)
  const pairs = eigenpairs(kept(covariance.rows).map(kept))
  if (pairs.length === 0 || !(pairs[0].value > 0)) return null
  const rows = names.map((_, row) =>
    names.map((_, column) =>
      pairs.reduce((total, { value, vector }) => total + (vector[row] * vector[column]) / value, 0),
    ),
  )
  return { names, rows, eigenvalues: pairs.map((pair) => 1 / pair.value) }
}

export function identifiabilityOf(outcome: Outcome, fit: Fit, scale: MacroScale): Identifiability {
  const { likelihood, x } = outcome
  const { model } = likelihood
  const startValues = Object.values(fit.start).map(({ value }) => value)
  const start = curvatureAt(likelihood, new MacroScale(model, fit.model), startValues)
  if (fit.covariance === null) {
    const values = scale.quantitiesAt(x).map(({ value }) => value)
    return { start, final: curvatureAt(likelihood, scale, values), verdict: 'not-identified' }
  }
  // A perfect correlation ties the covariance to the variances, so it is no parameter of its own.
  const free = scale.parameters.map(
    ({ name, term }) =>
      fit.parameters[name].se !== null &&
      !(name.startsWith('covsesp') && boundsAt(model, x, model.design.anchors[term]).length > 0),
  )
  const weak = fit.levels.some((level) => level.poorlyDetermined.length > 0)
  return {
    start,
    final: finalCurvature(fit.covariance, free),
    verdict: weak ? 'weak' : fit.bounds.length > 0 ? 'boundary' : 'identified',
  }
}
