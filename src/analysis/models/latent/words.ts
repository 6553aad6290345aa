/** What is said of the latent class fit: its answer, its assumptions, its notices and its methods. */
import { warning } from '../../../common/log.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import { abridged, joined, listed, whole } from '../../../common/wording.ts'
import { percent, plain } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { LatentClassFit, ReferenceEstimate } from '../../../engine/latent/results.ts'
import type { Interval } from '../../../engine/results.ts'
import { confidence } from '../../answer/names.ts'
import type { Bibliography, Sentence } from '../../answer/part.ts'
import { otherFit } from '../../answer/result.ts'
import { hasRepeats, isWhole } from '../../answer/rows.ts'
import type { Run } from '../../answer/run.ts'
import { accuracyClause } from '../../answer/wording.ts'
import { RANGE_OPTIONS } from '../../options/reference.ts'
import { diagnosticsClause, priorsSentence, VEHTARI } from '../bayes/words.ts'
import type { FittedGroup } from '../fits.ts'
import type { FitContext, FitResult } from '../model.ts'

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

export function latentFinding(result: FitResult): Sentence {
  const ordinary = otherFit(result.answer, 'perfect-reference')
  return (
    ordinary &&
    `With the reference standard taken as perfect, ${accuracyClause({ ...result, answer: ordinary }, ordinary.summaries[0])}.`
  )
}

export function assumptionsText({ references }: LatentClassFit): string {
  const subject = references.length > 1 ? 'each type of reference standard' : 'the reference standard'
  return `This is a sensitivity analysis, and the data cannot show that its three assumptions hold. (1) The two tests make their errors independently. If they tend to miss the same cases, or to give false alarms in the same people, the test looks better here than it is. (2) The accuracy of ${subject} is the same in every study, and is within the values given. (3) Nobody was recruited because of a reference standard's result, as happens in a case-control study.`
}

function unconverged({ status, diagnostics }: LatentClassFit): Notice[] {
  if (status === 'converged') return []
  const message = `The latent class model's chains had not settled after ${whole(diagnostics.chains * diagnostics.sweeps)} sweeps in all (${diagnosticsClause(diagnostics)}), so its results should not be relied on.`
  const advice = 'Give narrower ranges, or single values, for the reference standard.'
  return [caution('latent-unconverged', 'unusable', message, { gist: 'the sampling had not settled', advice })]
}

function contradicted({ rows }: FittedGroup, fit: LatentClassFit): Notice[] {
  if (fit.contradicted.length === 0) return []
  const studies = fit.contradicted.map((index) => {
    const { study, tp, fp, fn, tn } = rows[index]
    return `"${study}" (${percent((tp + fn) / (tp + fp + fn + tn))})`
  })
  const message = `The accuracy assumed for the reference standard cannot hold in ${abridged(studies)}: at no prevalence would it be positive in that share of the people.`
  const advice = 'A small share needs a higher specificity (refspec), and a large share a higher sensitivity (refsens).'
  return [
    caution('reference-contradicted', 'doubt', message, { gist: 'the studies contradict what was assumed', advice }),
  ]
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
  const advice = `Try a wider range (${options}), and report both results.`
  return [caution('reference-at-edge', 'doubt', message, { gist: 'it depends on the range that was assumed', advice })]
}

function oneSided({ rows }: FittedGroup): Notice[] {
  const names = rows.filter((row) => !isWhole(row)).map(({ study }) => study)
  if (names.length === 0) return []
  const message = `Everybody had the same reference result in ${listed(names)}. The latent class model takes that as chance, which is wrong if people were recruited by that result.`
  return [caution('one-reference-result', 'doubt', message, { advice: 'Leave out any such study.' })]
}

function assumed(): Notice {
  const message =
    'The result rests on what was assumed of the reference standard, and may be too high if the two tests tend to err in the same people.'
  const advice = 'Report it as a sensitivity analysis, beside the result that takes the reference standard as perfect.'
  const gist = 'it rests on assumptions that the data cannot check'
  return caution('reference-assumed', 'care', message, { level: 'note', gist, advice })
}

/** Before version 3 the ordinary fit was given first. */
function changedHeadline({ version }: Run): Notice[] {
  const message = `Version ${version}, which made this run, led with the fit that takes the reference standard as perfect. The headline is now the latent class model's, so check any figure that you have quoted.`
  return parseInt(version) < 3 ? [warning('headline-changed', message)] : []
}

export function latentNotices({ run, group }: FitResult): Notice[] {
  const fit = group.latentClass
  if (!fit) return []
  return [
    ...changedHeadline(run),
    ...unconverged(fit),
    ...contradicted(group, fit),
    ...atEdge(fit),
    ...oneSided(group),
    assumed(),
  ]
}

export function latentMethods({ run, group }: FitContext, sources: Bibliography): Sentence[] {
  const fit = group.latentClass
  if (!fit) return []
  const { chains, sweeps } = fit.diagnostics
  const ranges = fit.references.map((reference) => `${referenceName(reference)} ${rangesClause(reference)}`)
  const hasRange = fit.references.some(({ ranges }) => ARMS.some((arm) => ranges[arm].lower < ranges[arm].upper))
  return [
    `For the main result, which is a sensitivity analysis of that fit, we allowed for errors in the reference standard with a Bayesian latent class model ${sources.cite(CHU, DENDUKURI)}, in which the test's logit sensitivity and specificity were bivariate normal between studies and the logit prevalence was normal.`,
    'It assumed that the test and the reference standard erred independently, given the true condition; that a reference standard was equally accurate in every study; and that nobody was recruited by its result.',
    `We gave ${ranges.join('; ')}${hasRange ? ', with a uniform prior on each range' : ''}.`,
    hasRepeats(group) && 'Each result of a study had its own random effects in this model.',
    priorsSentence(fit, sources).replace('The priors', 'Its other priors'),
    `We report its posterior medians with equal-tailed ${confidence(run)} credible intervals (CrI), from ${chains} Markov chains of ${whole(sweeps)} sweeps after warm-up (seed ${run.options.seed}; ${diagnosticsClause(fit.diagnostics)}) ${sources.cite(VEHTARI)}.`,
  ]
}
