/** One model that the user asked for, with the checks on it. */
import { countStudies } from '../arms.ts'
import type { Fit } from '../results.ts'
import type { Settings } from '../types.ts'
import type { FitEvent, Listener } from './search-events.ts'
import type { Outcome } from './fit/ladder.ts'
import { enoughPoints } from './fit/quadrature.ts'
import { Solver } from './fit/solver.ts'
import { describeFit } from './inference/describe-fit.ts'
import type { Model } from './model/model.ts'
import { checkAccuracy } from './robustness/accuracy-check.ts'
import { fitAlternatives, needsAlternatives } from './robustness/alternatives.ts'
import { leaveOneOut } from './robustness/leave-one-out.ts'

export interface Observer {
  event?(event: FitEvent): void
  /** While each study is left out in turn, which is the only step that can take long. */
  leftOut?: (done: number, total: number) => void
}

function pointsFor(solver: Solver, { quadrature }: Settings, listener: Listener): number {
  if (quadrature.points !== 'auto') return quadrature.points
  const { points = 1, confirmed = false } = enoughPoints(solver, quadrature, 0) ?? {}
  if (!confirmed) listener({ code: 'quadrature-unsettled', points })
  return points
}

function roleOf({ specification }: Model): FitEvent['fit'] {
  return specification.adjustment ? 'regression' : specification.covariate ? 'covariate' : 'basic'
}

/** `simpler` is a fit to start from. */
export function fitModel(model: Model, settings: Settings, observer: Observer, simpler?: Outcome): [Fit, Outcome] {
  const role = roleOf(model)
  const listener: Listener = (event) => observer.event?.({ ...event, fit: role })
  const solver = new Solver(model, simpler)
  const grids = { basic: settings.startGrids, covariate: [settings.covariateStarts], regression: [] }[role]
  const laplaceOnly = model.specification.nested
  const outcome = solver.solve(laplaceOnly ? 1 : pointsFor(solver, settings, listener), settings, grids, listener)
  const fit = describeFit(outcome, settings)
  if (outcome.failure === null) {
    const checkable = model.has(...model.form.diagonals) && settings.quadrature.points !== 'auto' && !laplaceOnly
    const check = settings.accuracyCheck && checkable && checkAccuracy(solver, fit, settings.alpha, listener)
    if (check) fit.accuracyCheck = check
    if (settings.leaveOneOut && countStudies(model.rows) > 2) {
      fit.leaveOneOut = leaveOneOut(outcome, settings.alpha, fit.readAt, observer.leftOut)
    }
  }
  const alternatives =
    settings.alternatives && needsAlternatives(fit, model) ? fitAlternatives(outcome, settings.alpha, fit.readAt) : []
  if (alternatives.length > 0) fit.alternatives = alternatives
  return [fit, outcome]
}
