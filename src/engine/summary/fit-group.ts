/** Everything that is fitted to one set of studies. */
import { byArm, countStudies } from '../arms.ts'
import type { Fit, GroupResult } from '../results.ts'
import type { Covariate, Settings, StudyRow } from '../types.ts'
import type { Finding, Listener } from './findings.ts'
import type { Outcome } from './fit/ladder.ts'
import { enoughPoints } from './fit/quadrature.ts'
import { type Plan, Solver, USUAL_METHOD } from './fit/solver.ts'
import { describeFit, emptyFit } from './inference/describe.ts'
import { exactAccuracy } from './inference/reading.ts'
import { fitStatistics } from './inference/status.ts'
import { likelihoodRatio } from './inference/tests.ts'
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

function solve(solver: Solver, { quadrature }: Settings, listener: Listener): Outcome {
  if (quadrature.points !== 'auto') return solver.solve(quadrature.points, listener)
  const { points = 1, confirmed = false } = enoughPoints(solver, quadrature, 0) ?? {}
  if (!confirmed) listener({ code: 'quadrature-unsettled', points })
  return solver.solve(points, listener)
}

function fitModel(
  model: Model,
  starts: Omit<Plan, 'method'>,
  settings: Settings,
  observer: Observer,
): { fit: Fit; outcome: Outcome } {
  const listener: Listener = (event) =>
    observer.finding?.({ ...event, fit: model.specification.covariate ? 'covariate' : 'basic' })
  const solver = new Solver(model, { ...starts, method: settings })
  const outcome = solve(solver, settings, listener)
  const fit = describeFit(outcome, settings)
  if (outcome.failure === null) {
    const integrated = model.indexesOf(model.form.diagonals).length > 0 && settings.quadrature.points !== 'auto'
    const check = settings.accuracyCheck && integrated && checkAccuracy(solver, fit, settings.alpha, listener)
    if (check) fit.accuracyCheck = check
    if (settings.leaveOneOut && countStudies(model.rows) > 2) {
      fit.leaveOneOut = leaveOneOut(outcome, settings.alpha, (done, total) => observer.leftOut?.(done, total))
    }
  }
  const alternatives =
    settings.alternatives && needsAlternatives(fit, model) ? fitAlternatives(outcome, settings.alpha) : []
  if (alternatives.length > 0) fit.alternatives = alternatives
  return { fit, outcome }
}

/** The covariate model with each level's random effects apart, and equal variances. */
function fitIndependent({ rows, specification }: Model, covariate: Covariate, basic: Outcome, points: number): Outcome {
  const model = new Model(rows, {
    ...specification,
    covariate: { ...covariate, variances: 'independent' },
    splitStudies: true,
  })
  return new Solver(model, { method: USUAL_METHOD, warm: basic }).check(points)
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
  const { rows, specification } = basic.likelihood.model
  const model = new Model(rows, { ...specification, covariate })
  if (basic.failure !== null) return { covariate: { ...emptyFit(model, settings), failure: 'basic-failed' } }

  const { fit, outcome } = fitModel(model, { warm: basic, grids: [settings.covariateStarts] }, settings, observer)
  const result = { covariate: fit, likelihoodRatio: likelihoodRatio(fitStatistics(basic), fit) }
  if (outcome.failure !== null) return result
  if (covariate.variances === 'unequal') {
    const varianceTest = likelihoodRatio(
      fitStatistics(fitIndependent(model, covariate, basic, fit.quadraturePoints)),
      fit,
    )
    return varianceTest ? { ...result, varianceTest } : result
  }
  if (covariate.variances === 'shared' && settings.alternatives && hasPairedStudy(rows)) {
    // Even a search that failed has shown that this likelihood can be reached.
    const [shared, independent] = [
      2 * outcome.value,
      2 * fitIndependent(model, covariate, basic, fit.quadraturePoints).value,
    ]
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
  const basic = fitModel(basicModel, { grids: settings.startGrids }, settings, observer)
  return {
    ...result,
    basic: basic.fit,
    ...(covariate && fitCovariate(basic.outcome, covariate, settings, observer)),
  }
}
