/** What is said of the latent class fit: its answer, its assumptions, its notices and its methods. */
import { warning } from '../../../common/log.ts'
import { abridged, joined, listed, whole } from '../../../common/wording.ts'
import { percent, plain } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { LatentClassFit, ReferenceEstimate } from '../../../engine/latent/results.ts'
import type { Interval } from '../../../engine/results.ts'
import { hasRepeats, isWhole } from '../../answer/rows.ts'
import type { Result } from '../../answer/answer.ts'
import { confidence } from '../../answer/names.ts'
import type { Bibliography, Context, Sentence } from '../../answer/part.ts'
import type { Notice } from '../../../common/notice.ts'
import { accuracyClause } from '../../sections/answer/sentences.ts'
import type { Group } from '../../answer/run.ts'
import { diagnosticsClause, priorsSentence, VEHTARI } from '../bayes/words.ts'
import { RANGE_OPTIONS } from '../../options/reference.ts'

const CHU =
  'Chu H, Chen S, Louis TA. Random effects models in a meta-analysis of the accuracy of two diagnostic tests without a gold standard. J Am Stat Assoc 2009;104:512-23.'
const DENDUKURI =
  'Dendukuri N, Schiller I, Joseph L, Pai M. Bayesian meta-analysis of the accuracy of a test for tuberculous pleuritis in the absence of a gold standard reference. Biometrics 2012;68:1285-93.'

/** As the user gave it, and not rounded. */
function given(proportion: number): string {
  return `${plain(100 * proportion)}%`
}

/** "50% to 90%", or "92%". */
export function assumedText({ lower, upper }: Interval): string {
  return lower === upper ? given(lower) : `${given(lower)} to ${given(upper)}`
}

export function referenceName({ label }: ReferenceEstimate): string {
  return label === null ? 'the reference standard' : `the reference standard "${label}"`
}

function rangesClause({ ranges }: ReferenceEstimate): string {
  return joined(ARMS.map((arm) => `a ${arm} of ${assumedText(ranges[arm])}`))
}

function latentClause({ run, group, lead }: Result, { summary }: LatentClassFit): string {
  return accuracyClause({ run, group, lead: { ...lead, limits: 'bayes' } }, summary)
}

export function latentFinding(result: Result): Sentence {
  const fit = result.group.latentClass
  if (!fit) return null
  const { references, status } = fit
  const assumed =
    references.length === 1
      ? `gave the reference standard ${rangesClause(references[0])}`
      : `allowed for errors in the ${references.length} reference standards`
  const doubt = status === 'converged' ? '' : ' Its sampling had not settled, so these figures should not be relied on.'
  return `In a sensitivity analysis that ${assumed}, the test's ${latentClause(result, fit)}.${doubt}`
}

export function assumptionsText({ references }: LatentClassFit): string {
  const subject = references.length > 1 ? 'each type of reference standard' : 'the reference standard'
  return `This is a sensitivity analysis, and the data cannot show that its three assumptions hold. (1) The two tests make their errors independently. If they tend to miss the same cases, or to give false alarms in the same people, the test looks better here than it is. (2) The accuracy of ${subject} is the same in every study, and is within the values given. (3) Nobody was recruited because of a reference standard's result, as happens in a case-control study.`
}

function unconverged({ status, diagnostics }: LatentClassFit): Notice[] {
  if (status === 'converged') return []
  const message = `The latent class model's chains had not settled after ${whole(diagnostics.chains * diagnostics.sweeps)} sweeps in all (${diagnosticsClause(diagnostics)}), so its results should not be relied on.`
  return [warning('latent-unconverged', message, 'Give narrower ranges, or single values, in refsens and refspec.')]
}

function contradicted({ rows }: Group, fit: LatentClassFit): Notice[] {
  if (fit.contradicted.length === 0) return []
  const studies = fit.contradicted.map((index) => {
    const { study, tp, fp, fn, tn } = rows[index]
    return `"${study}" (${percent((tp + fn) / (tp + fp + fn + tn))})`
  })
  const message = `The accuracy assumed for the reference standard cannot hold in ${abridged(studies, 12)}: at no prevalence would it be positive in that share of the people.`
  const advice = 'A small share needs a higher specificity (refspec), and a large share a higher sensitivity (refsens).'
  return [warning('reference-contradicted', message, advice)]
}

function atEdge({ references }: LatentClassFit): Notice[] {
  const edges = references.flatMap((reference) => reference.atEdge.map((edge) => ({ reference, ...edge })))
  if (edges.length === 0) return []
  const clauses = edges.map(({ reference, arm, end }) => {
    const side = end === 'upper' ? 'top' : 'bottom'
    return `the ${arm} of ${referenceName(reference)} is ${percent(reference[arm].estimate)}, at the ${side} of its range (${assumedText(reference.ranges[arm])})`
  })
  const message = `In the latent class model, ${abridged(clauses, 4)}. The studies would go beyond what was assumed, so the result depends on where ${edges.length > 1 ? 'these ranges end' : 'the range ends'}.`
  const options = joined([...new Set(edges.map(({ arm }) => RANGE_OPTIONS[arm]))])
  return [warning('reference-at-edge', message, `Try a wider range (${options}), and report both results.`)]
}

function oneSided({ rows }: Group): Notice[] {
  const names = rows.filter((row) => !isWhole(row)).map(({ study }) => study)
  if (names.length === 0) return []
  const message = `Everybody had the same reference result in ${listed(names)}. The latent class model takes that as chance, which is wrong if people were recruited by that result.`
  return [warning('one-reference-result', message, 'Leave out any such study (exclude).')]
}

/** They bear on the sensitivity analysis alone, so they have no severity, and a paper gives them after its results. */
export function latentNotices({ group }: Result): Notice[] {
  const fit = group.latentClass
  return fit ? [...unconverged(fit), ...contradicted(group, fit), ...atEdge(fit), ...oneSided(group)] : []
}

export function latentMethods({ run, group }: Context, sources: Bibliography): Sentence[] {
  const fit = group.latentClass
  if (!fit) return []
  const { chains, sweeps } = fit.diagnostics
  const assumed = fit.references.map((reference) => `${referenceName(reference)} ${rangesClause(reference)}`)
  const hasRange = fit.references.some(({ ranges }) => ARMS.some((arm) => ranges[arm].lower < ranges[arm].upper))
  return [
    `As a sensitivity analysis we allowed for errors in the reference standard with a Bayesian latent class model ${sources.cite(CHU, DENDUKURI)}, in which the test's logit sensitivity and specificity were bivariate normal between studies and the logit prevalence was normal.`,
    'It assumed that the test and the reference standard erred independently, given the true condition; that a reference standard was equally accurate in every study; and that nobody was recruited by its result.',
    `We gave ${assumed.join('; ')}${hasRange ? ', with a uniform prior on each range' : ''}.`,
    hasRepeats(group) && 'Each result of a study had its own random effects in this model.',
    priorsSentence(fit, sources).replace('The priors', 'Its other priors'),
    `We report its posterior medians with equal-tailed ${confidence(run)} credible intervals (CrI), from ${chains} Markov chains of ${whole(sweeps)} sweeps after warm-up (seed ${run.options.seed}; ${diagnosticsClause(fit.diagnostics)}) ${sources.cite(VEHTARI)}.`,
  ]
}

export function latentResults(context: Context): Sentence[] {
  const fit = context.group.latentClass
  if (!fit) return []
  return [
    `In the sensitivity analysis that allowed for errors in the reference standard, ${latentClause(context, fit)}.`,
    'These figures may be too high if the two tests tend to err in the same people.',
    ...latentNotices(context).map(({ message }) => message),
  ]
}
