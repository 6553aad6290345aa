/** The Bayesian fits, said once for many analyses. */
import { joined } from '../../../common/wording.ts'
import { SHAPE_PRIOR } from '../../../engine/bayes/priors.ts'
import type { Bibliography, Sentence } from '../../answer/part.ts'
import { pooledSummaries } from '../../answer/result.ts'
import type { FitContext } from '../model.ts'
import { isOfCurves, mainBayesFit } from './answer.ts'
import { diagnosticsClause, GROUPING_PRIORS, normalPriorText, PRIOR_CHECK, priorsSentence, VEHTARI } from './words.ts'

export function bayesReviewMethods(all: FitContext[], sources: Bibliography): Sentence[] {
  const pooled = all.filter(({ answer }) => pooledSummaries(answer).length > 0 && answer.model !== 'latent')
  const contexts = pooled.filter(({ group }) => mainBayesFit(group))
  const fits = contexts.flatMap(({ group }) => mainBayesFit(group) ?? [])
  if (fits.length === 0) return []
  const given = contexts.map(({ group }) => group.bayes?.because)
  const reasons = [...new Set(given.flatMap((reason) => reason?.replace('a level', 'a test or subgroup') ?? []))]
  const which = contexts.length === pooled.length ? 'the models' : 'some models'
  const why = `${given.every(Boolean) ? 'We did so' : 'Among other cases, we did so'} where ${joined(
    reasons.map((reason, at) => (at > 0 ? `where ${reason}` : reason)),
    'or',
  )}.`
  const worst = (measure: 'rhat' | 'ess', pick: (...values: number[]) => number): number | null =>
    fits.some(({ diagnostics }) => diagnostics[measure] === null)
      ? null
      : pick(...fits.map(({ diagnostics }) => diagnostics[measure] ?? 0))
  const diagnostics = { ...fits[0].diagnostics, rhat: worst('rhat', Math.max), ess: worst('ess', Math.min) }
  const seeds = joined([...new Set(contexts.map(({ run }) => run.options.seed))], 'or')
  return [
    `We fitted ${which} by Bayesian methods, and report their posterior medians with equal-tailed credible intervals (CrI).`,
    reasons.length > 0 && why,
    ...fits.map((fit) => priorsSentence(fit, sources)),
    fits.some(isOfCurves) && `A curve's shape had a ${normalPriorText(SHAPE_PRIOR).replace(' (', ' prior (')}.`,
    ...fits.map(({ variances = 'independent' }) => GROUPING_PRIORS[variances]),
    `We ran ${diagnostics.chains} Markov chains for each (seed ${seeds}; ${diagnosticsClause(diagnostics)}) ${sources.cite(VEHTARI)}.`,
    fits.some(({ priorCheck }) => priorCheck) && PRIOR_CHECK,
  ]
}
