import { finiteOrNull } from '../../estimate.ts'
import { largestMagnitude } from '../../maths/vectors.ts'
import type { StartGrid } from '../../types.ts'
import type { Listener } from '../search-events.ts'
import { BETA, HSROC, JUST_INSIDE } from '../model/forms.ts'
import { Likelihood } from '../model/likelihood.ts'
import { Model } from '../model/model.ts'
import { startFromGrids } from './given-starts.ts'
import { climbLadder, fullCovariance, type Outcome } from './ladder.ts'
import { descendFrom, SAME_VALUE, USUAL_METHOD, type Descent, type Optimiser, type Start } from './multistart.ts'
import { summaryProblem } from './problem.ts'
import { localsFromMoments, startsFromData } from './starts.ts'

/** Laplace optima further than this above the best are not followed up with more points. */
const RIVAL_GAP = 3
/** Beyond this, a Laplace optimum may be an artefact, and a poor start for more points. */
const FAR_OUT = 5

/** Another fit's estimates, as a start for this model. */
function startFrom(source: Model, x: Float64Array, model: Model): Float64Array {
  const sameForm = source.form === model.form && source.specification.structure === model.specification.structure
  return model.parametersFor((value) => {
    const locals = source.localsAt(x, source.specification.covariate === null ? 0 : value)
    return sameForm ? locals : localsFromMoments(model, source.form.toMoments(locals), JUST_INSIDE ** 2)
  })
}

/** Where the levels differ in spread or shape, each has optima of its own, which common starts would miss. */
function startFromLevels(model: Model): Float64Array[] {
  if (!model.hasSpreadByLevel()) return []
  const start = model.parametersFor((level) => {
    const specification = { model: 'bivariate', structure: 'full', covariate: null, splitStudies: false } as const
    const alone = new Model(model.rowsAt(level), specification)
    return localsFromMoments(model, alone.momentsAt(new Solver(alone).explore(1).x, 0))
  })
  return [start]
}

/** The bivariate form reaches optima that lie at an extreme shape, to which an HSROC search only crawls. */
function startFromBivariate(model: Model): Start[] {
  if (model.form !== HSROC || model.specification.covariate === null || !model.has(BETA)) return []
  const twin = model.asBivariate()
  const { x } = new Solver(twin).explore(1)
  return [{ x: startFrom(twin, x, model), exact: true }]
}

/** Finds one model's best optimum, at any number of quadrature points. */
export class Solver {
  readonly model: Model
  private readonly warmOnly: boolean
  private readonly starts: Start[]
  private laplaceOptima: Start[] | null = null

  /** `related` is a fit whose estimates are tried first; with `warmOnly` it is trusted, and no other start is tried. */
  constructor(model: Model, related?: Outcome, warmOnly = false) {
    this.model = model
    this.warmOnly = warmOnly
    const warm = related ? startFrom(related.likelihood.model, related.x, model) : null
    this.starts = warm ? [{ x: warm }] : []
    if (warmOnly) return
    for (const x of [...startsFromData(model), ...startFromLevels(model)]) this.starts.push({ x })
    this.starts.push(...startFromBivariate(model))
    // So that a model never ends below the one nested in it.
    if (warm) this.starts.push({ x: warm, exact: true })
  }

  /** The fit that the user asked for. Their start is tried first, but a better optimum elsewhere is not passed over. */
  solve(points: number, method: Optimiser, grids: readonly StartGrid[], listener: Listener): Outcome {
    const likelihood = new Likelihood(this.model, points)
    const given = startFromGrids(likelihood, grids, this.starts[0].x, listener)
    const outcome = climbLadder(
      summaryProblem(likelihood),
      [...(given ? [given] : []), ...this.startsFor(points)],
      method,
      listener,
    )
    if (points === 1 && outcome.failure === null) this.laplaceOptima = this.optimaOf(outcome)
    const fromGiven = outcome.descents.findIndex((descent) => descent.start === given)
    if (fromGiven > 0 && outcome.failure === null) {
      const reached = finiteOrNull(2 * outcome.descents[fromGiven].value)
      listener({ code: 'starts-beaten', given: reached, found: 2 * outcome.value })
    }
    return outcome
  }

  /** A fit for our own checks, which the user's starts, technique and limits have no part in. */
  check(points: number, starts = this.startsFor(points)): Outcome {
    return climbLadder(summaryProblem(new Likelihood(this.model, points)), starts, USUAL_METHOD)
  }

  /** Only where the optimum lies, without its Hessian. */
  explore(points: number, nearby?: Start): Descent {
    const starts = this.startsFor(points)
    // With only one optimum to follow, that of fewer points is a better start than Laplace's.
    return descendFrom(
      summaryProblem(new Likelihood(this.model, points)),
      nearby && starts.length === 1 ? [nearby] : starts,
      USUAL_METHOD,
    )[0]
  }

  /** More points cost their square, so the many starts are explored with one, and only its optima followed up. */
  private startsFor(points: number): Start[] {
    if (points === 1 || this.warmOnly) return this.starts
    return (this.laplaceOptima ??= this.optimaOf(this.check(1)))
  }

  private optimaOf(outcome: Outcome): Start[] {
    const { x, value, descents } = outcome
    const rivals = descents.filter(
      (descent, index) =>
        index > 0 && descent.value < value + RIVAL_GAP && descent.value > descents[index - 1].value + SAME_VALUE,
    )
    const optima: Start[] = [{ x, covariance: fullCovariance(outcome) }, ...rivals.map((rival) => ({ x: rival.x }))]
    return optima.every((optimum) => largestMagnitude(optimum.x) > FAR_OUT) ? [...optima, this.starts[0]] : optima
  }
}
