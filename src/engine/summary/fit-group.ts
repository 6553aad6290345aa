/** Everything that is fitted to one set of studies. */
import { byArm, countStudies } from '../arms.ts'
import type { Fit, GroupResult } from '../results.ts'
import type { Covariate, Settings, StudyRow } from '../types.ts'
import type { Finding, Listener } from './findings.ts'
import type { Outcome } from './fit/ladder.ts'
import { enoughPoints } from './fit/quadrature.ts'
import { Solver } from './fit/solver.ts'
import { describeFit, emptyFit } from './inference/describe-fit.ts'
import { exactAccuracy } from './inference/fitted-level.ts'
import { likelihoodRatio } from './inference/significance.ts'
import { fitStatistics } from './inference/status.ts'
import { meansTest } from './means-test.ts'
import { Model } from './model/model.ts'
import { checkAccuracy } from './robustness/accuracy-check.ts'
import { fitAlternatives, needsAlternatives } from './robustness/alternatives.ts'
import { leaveOneOut } from './robustness/leave-one-out.ts'

export interface Observer {
  finding?(finding: Finding): void
  /** While each study is left out in turn, which is the only step that can take long. */
  leftOut?(done: number, total: number): void
}

/** How much lower -2LL must be with independent random effects before shared ones are called a bad fit. */
const BAD_SHARING = 10

function pointsFor(solver: Solver, { quadrature }: Settings, listener: Listener): number {
  if (quadrature.points !== 'auto') return quadrature.points
  const { points = 1, confirmed = false } = enoughPoints(solver, quadrature, 0) ?? {}
  if (!confirmed) listener({ code: 'quadrature-unsettled', points })
  return points
}

/** The covariate model is given the `basic` one to start from. */
function fitModel(model: Model, settings: Settings, observer: Observer, basic?: Outcome): [Fit, Outcome] {
  const listener: Listener = (event) => observer.finding?.({ ...event, fit: basic ? 'covariate' : 'basic' })
  const solver = new Solver(model, basic)
  const grids = basic ? [settings.covariateStarts] : settings.startGrids
  const outcome = solver.solve(pointsFor(solver, settings, listener), settings, grids, listener)
  const fit = describeFit(outcome, settings)
  if (outcome.failure === null) {
    const integrated = model.has(...model.form.diagonals) && settings.quadrature.points !== 'auto'
    const check = settings.accuracyCheck && integrated && checkAccuracy(solver, fit, settings.alpha, listener)
    if (check) fit.accuracyCheck = check
    if (settings.leaveOneOut && countStudies(model.rows) > 2) {
      fit.leaveOneOut = leaveOneOut(outcome, settings.alpha, (done, total) => observer.leftOut?.(done, total))
    }
  }
  const alternatives =
    settings.alternatives && needsAlternatives(fit, model) ? fitAlternatives(outcome, settings.alpha) : []
  if (alternatives.length > 0) fit.alternatives = alternatives
  return [fit, outcome]
}

function hasPairedStudy(rows: readonly StudyRow[]): boolean {
  return new Set(rows.map((row) => `${row.covariate} ${row.study}`)).size > countStudies(rows)
}

function fitCovariate(
  basic: Outcome,
  covariate: Covariate,
  settings: Settings,
  observer: Observer,
): Partial<GroupResult> {
  const model = basic.likelihood.model.with({ covariate })
  if (basic.failure !== null) return { covariate: { ...emptyFit(model, settings), failure: 'basic-failed' } }

  const [fit, outcome] = fitModel(model, settings, observer, basic)
  const result = { covariate: fit, likelihoodRatio: likelihoodRatio(fitStatistics(basic), fit) }
  if (outcome.failure !== null) return result
  const fitIndependent = (): Outcome => {
    const independent = model.with({ covariate: { ...covariate, variances: 'independent' }, splitStudies: true })
    return new Solver(independent, basic).check(fit.quadraturePoints)
  }
  if (covariate.variances === 'unequal') {
    const varianceTest = likelihoodRatio(fitStatistics(fitIndependent()), fit)
    const ofMeans = meansTest(outcome)
    return { ...result, ...(varianceTest && { varianceTest }), ...(ofMeans && { meansTest: ofMeans }) }
  }
  if (covariate.variances === 'shared' && settings.alternatives && hasPairedStudy(model.rows)) {
    const shared = 2 * outcome.value
    // Even a search that failed has shown that this likelihood can be reached.
    const independent = 2 * fitIndependent().value
    if (shared - independent > BAD_SHARING)
      observer.finding?.({ code: 'shared-effects-fit-badly', shared, independent, fit: 'covariate' })
  }
  return result
}

/** Results that are "sorted by study" keep the order of `rows`, so give them sorted. */
export function fitGroup(rows: readonly StudyRow[], settings: Settings, observer: Observer = {}): GroupResult {
  const { model, structure, covariate } = settings
  const result: GroupResult = { studies: countStudies(rows), basic: null, covariate: null, likelihoodRatio: null }
  if (rows.length === 1) return { ...result, single: byArm((arm) => exactAccuracy(rows, arm, settings.alpha)) }
  if (result.studies < 2) return result

  // The basic model groups its random effects as the covariate model does, so that the two are nested.
  const splitStudies = covariate !== null && covariate.variances !== 'shared'
  const basicModel = new Model(rows, { model, structure, covariate: null, splitStudies })
  const [basic, outcome] = fitModel(basicModel, settings, observer)
  return { ...result, basic, ...(covariate && fitCovariate(outcome, covariate, settings, observer)) }
}
