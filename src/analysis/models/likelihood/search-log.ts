/** What happened during a fit, in words. */
import { type Entry, note, warning } from '../../../common/log.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import { counted, joined } from '../../../common/wording.ts'
import type { FailureCause } from '../../../engine/results.ts'
import type { FitEvent } from '../../../engine/summary/search-events.ts'
import { MODEL_NAMES } from '../../options/model.ts'
import type { Options } from '../../options/spec.ts'
import { TECHNIQUE_NAMES } from '../../options/tech.ts'
import { FIT_ROLES, type FittedGroup } from '../fits.ts'
import { equationEntries } from './equations.ts'
import { givenStarts } from './settings.ts'

export const FAILURE_CAUSES: Record<FailureCause, string> = {
  'iteration-limit': 'the optimiser reached its limit (maxiter or maxfunc) before it converged',
  'no-convergence': 'the optimiser did not converge, because the likelihood has no clear maximum',
  'singular-hessian': 'the data do not determine every parameter (the Hessian is singular)',
  'shape-unbounded':
    "the curve's shape (beta) has no finite estimate, because sensitivity or specificity hardly varies between the studies",
  'variance-unbounded': 'a variance has no finite estimate, as happens when every study is at either 0% or 100%',
  'separated-by-covariate':
    "the covariate separates the data (on one side of some value, every study's sensitivity or specificity is 100%, or every one is 0%), so its slope has no finite estimate",
  'too-few-studies': 'the likeliest cause is too few studies for this covariate, in all or in one of its levels',
  'basic-failed': 'it starts from the model without the covariate, which failed',
  'no-paired-study': 'nested random effects need a study that gives two levels of the covariate, and there is none',
  'too-many-terms': 'it has too many terms for this number of rows',
  collinear: 'one of its terms can be worked out from the others',
}

function rungEntry({ rung, starts, failure, minus2LogL }: FitEvent & { code: 'rung' }, options: Options): Entry {
  const technique = TECHNIQUE_NAMES[options.tech.technique]
  const attempt = {
    first: `${technique}, from ${counted(starts, 'starting point')}`,
    grid: `Second attempt: ${technique}, from a grid about a simpler fit`,
    'trust-region': 'Third attempt: a trust region, from the best point so far',
  }[rung]
  const reached = minus2LogL === null ? '' : ` at -2 log likelihood ${minus2LogL.toFixed(4)}`
  const ending = failure === null ? `converged${reached}` : `stopped${reached}: ${FAILURE_CAUSES[failure]}`
  return note(`attempt-${rung}`, `${attempt}, ${ending}.`)
}

function unusedStarts(names: string[], options: Options): Entry | null {
  const given = givenStarts(options)
  const written = names.flatMap((name) =>
    options.tbpe !== null && !name.includes('_cv') ? name : (given.get(name) ?? []),
  )
  if (written.length === 0) return null
  const message = `The starting values of ${joined(written)} were not used: this fit has no such parameter, or no finite one.`
  return { ...warning('starts-unused', message, 'Remove them to silence this warning.'), severity: 'doubt' }
}

export function eventEntry(event: FitEvent, options: Options): Notice | null {
  const { code } = event
  switch (code) {
    case 'rung':
      return rungEntry(event, options)
    case 'iteration': {
      const gradient =
        event.largestGradient === null ? '' : `, largest gradient ${event.largestGradient.toPrecision(3)}`
      return note(code, `Iteration ${event.iteration}: -2 log likelihood ${event.minus2LogL.toFixed(6)}${gradient}.`)
    }
    case 'starts-unused':
      return unusedStarts(event.names, options)
    case 'starts-infeasible': {
      const message = 'None of the starting values given is feasible, so starts were taken from the data.'
      const advice = 'A variance cannot be negative, nor a covariance larger than the variances allow.'
      return { ...warning(code, message, advice), severity: 'doubt' }
    }
    case 'starts-beaten': {
      const given = event.given === null ? 'led nowhere' : `led to -2 log likelihood ${event.given.toFixed(4)}`
      const message = `The starting values given ${given}. A start from the data converged at ${event.found.toFixed(4)}, and that fit is reported.`
      return note(code, message)
    }
    case 'quadrature-unsettled': {
      const message = `The likelihood had not settled with fewer than ${counted(event.points, 'quadrature point')}, the most that were allowed.`
      const advice = 'Set qpoints to a larger number, and see that the summary stays the same.'
      return caution(code, 'doubt', message, { advice })
    }
    case 'accuracy-check-failed': {
      const message = 'The fit could not be confirmed: with more quadrature points the model does not converge.'
      const advice = 'Treat the summary with caution, and compare it with a simpler structure.'
      return caution(code, 'doubt', message, { advice })
    }
    case 'shared-effects-fit-badly': {
      const message = `The levels of a study share its random effects, and that fits badly: -2 log likelihood is ${event.shared.toFixed(1)}, against ${event.independent.toFixed(1)} with independent random effects. The confidence intervals of the comparison may be far too narrow, and its P values too small.`
      return caution(code, 'doubt', message, {
        advice: 'Let the levels of a study differ by more than chance (cvvariances=auto).',
        offer: { label: 'Refit with nested random effects', options: { cvvariances: 'auto', method: 'b' } },
      })
    }
  }
}

export function fittingNote(model: string, { studies, rows }: FittedGroup): Entry {
  const data = `${counted(studies, 'study', 'studies')} (${counted(rows.length, 'row')})`
  return note('fitting', `Fitting the ${model} to ${data}.`)
}

/** How the models were fitted, which the results do not tell. */
export function searchLog(group: FittedGroup, events: readonly FitEvent[], options: Options): Notice[] {
  if (!group.basic) return []

  const ofFits = FIT_ROLES.flatMap((role) => {
    const fit = role === 'regression' ? null : group[role]
    const equations = fit && options.debug && fit.failure !== 'basic-failed' ? equationEntries(fit) : []
    const found = events.flatMap((event) => (event.fit === role && eventEntry(event, options)) || [])
    return [...equations, ...found].map((entry) => ({ ...entry, fit: role }))
  })
  return [fittingNote(`${MODEL_NAMES[group.design.model]} model`, group), ...ofFits]
}
