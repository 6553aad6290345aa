import { note } from '../../../common/log.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import { abridged, joined, whole } from '../../../common/wording.ts'
import { capitalised, fixed, inProse, MISSING, plain } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import {
  LEVEL_LOG_SD_SCALE,
  NOTABLE_PRIOR_SHIFT,
  SHAPE_PRIOR,
  SLOPE_PRIOR,
  WITHIN_SD_SCALE,
} from '../../../engine/bayes/priors.ts'
import type { BayesFit, BayesVariances, Diagnostics, NormalPrior } from '../../../engine/bayes/results.ts'
import { hasSeveralShapes } from '../../answer/design.ts'
import { confidence, forLevel } from '../../answer/names.ts'
import { Bibliography, type Sentence } from '../../answer/part.ts'
import { levelsOf, type Result } from '../../answer/result.ts'
import { hasRepeats } from '../../answer/rows.ts'
import type { FittedGroup } from '../fits.ts'
import { citedModel, covariateSentence, GROUPINGS, NYAGA } from '../likelihood/methods-text.ts'
import type { FitContext, FitResult } from '../model.ts'
import { isOfCurves, mainBayesFit } from './answer.ts'

/** What is said of the Bayesian fit: its notices and its methods. */

const ROVER =
  'Röver C, Bender R, Dias S, Schmid CH, Schmidli H, Sturtz S, et al. On weakly informative prior distributions for the heterogeneity parameter in Bayesian random-effects meta-analysis. Res Synth Methods 2021;12:448-74.'
const LEWANDOWSKI =
  'Lewandowski D, Kurowicka D, Joe H. Generating random correlation matrices based on vines and extended onion method. J Multivar Anal 2009;100:1989-2001.'
export const VEHTARI =
  'Vehtari A, Gelman A, Simpson D, Carpenter B, Bürkner PC. Rank-normalization, folding, and localization: an improved R-hat for assessing convergence of MCMC (with discussion). Bayesian Anal 2021;16:667-718.'

function departures({ run: { options }, group }: FitResult, fit: BayesFit): Notice[] {
  const { design, covariate, bayes } = group
  const isUnrestricted = covariate && design.model === 'hsroc' && !isOfCurves(fit) && options.cveffect !== null
  const ignored = [
    design.model === 'hsroc' && !isOfCurves(fit) && 'it is bivariate, not HSROC',
    options.structure !== 'full' && 'it is the full model, not a simpler one',
    isUnrestricted && 'the covariate acts on both sensitivity and specificity',
    design.variances.wanted === 'shared' &&
      fit.variances === 'nested' &&
      "a study's levels share only part of their random effects",
  ].filter((text) => typeof text === 'string')
  const unlike = ignored.length > 0 ? ` Whatever the options of the other fit, ${joined(ignored)}.` : ''
  return [note('bayes', `The Bayesian fit leads${bayes?.because ? `, because ${bayes.because}` : ''}.${unlike}`)]
}

function oneShape({ covariate, design }: FittedGroup, fit: BayesFit): Notice[] {
  if (!covariate || !isOfCurves(fit) || !hasSeveralShapes(design)) return []
  const message = 'The Bayesian fit gives every curve the same shape, though a shape for each level was asked for.'
  const gist = 'the curves were given one shape'
  return [caution('one-shape', 'care', message, { gist, advice: 'Say so with the result.' })]
}

function missingArms({ run, answer }: Result): Notice[] {
  const missing = levelsOf(answer).flatMap((each) =>
    ARMS.filter((arm) => each.studiesByArm[arm] === 0).map((arm) => arm + forLevel(run, each)),
  )
  if (missing.length === 0) return []
  const gist = `no study gives a ${abridged(missing, 3)}`
  return [caution('missing-arm', 'care', `${capitalised(gist)}.`, { gist, advice: 'Say so with the result.' })]
}

export function diagnosticsClause({ rhat, ess }: Diagnostics): string {
  return `largest R-hat ${fixed(rhat, 3)}, least effective sample size ${ess === null ? MISSING : whole(ess)}`
}

function convergence({ diagnostics }: BayesFit): Notice[] {
  if (diagnostics.converged) return []
  const message = `The Bayesian fit's chains had not settled after ${whole(diagnostics.sweeps)} sweeps each (${diagnosticsClause(diagnostics)}), so its intervals may be inexact.`
  const advice = 'Run it with another seed, and see that the results stay the same.'
  return [caution('unconverged', 'doubt', message, { gist: 'the sampling had not settled', advice })]
}

function priorDependence({ priorCheck }: BayesFit): Notice[] {
  if (!priorCheck) return []
  const points = `${fixed(100 * priorCheck.largestShift, 1)} percentage points`
  if (priorCheck.largestShift <= NOTABLE_PRIOR_SHIFT) {
    const message = `With narrower and wider priors, no summary moved by more than ${points}.`
    return [{ ...note('prior-check', message), paper: message }]
  }
  const message = `With narrower and wider priors, a summary sensitivity or specificity moved by ${points}, so the result depends on the priors as well as on the studies.`
  const advice = 'Report the check of the priors with the result.'
  return [caution('prior-sensitive', 'care', message, { gist: 'it depends on the priors', advice })]
}

export function bayesNotices(result: FitResult): Notice[] {
  const { run, group, answer } = result
  const fit = mainBayesFit(group)
  if (fit) {
    if (answer.model === 'latent') return []
    return [
      ...departures(result, fit),
      ...convergence(fit),
      ...oneShape(group, fit),
      ...missingArms(result),
      ...priorDependence(fit),
    ]
  }
  const isBarred = run.options.limits === 'auto' && group.covariate && hasSeveralShapes(group.design)
  const message = 'Curves of different shapes have no Bayesian form, so the answer has small-sample intervals.'
  return isBarred ? [note('auto-small-sample', message)] : []
}

export function normalPriorText({ mean, sd }: NormalPrior): string {
  return `normal (mean ${inProse(plain(Number(mean.toFixed(2))))}, SD ${plain(Number(sd.toPrecision(3)))})`
}

export function priorsSentence({ priors, slopes }: Pick<BayesFit, 'priors' | 'slopes'>, sources: Bibliography): string {
  const [first, second] = ARMS.map((arm) => normalPriorText(priors[arm]))
  const means =
    first === second
      ? `${first} for the mean logits`
      : `${first} for the mean logit sensitivity, ${second} for the mean logit specificity`
  const slope = slopes ? `, ${normalPriorText(SLOPE_PRIOR)} for their change with one SD of the covariate` : ''
  return `The priors were ${means}${slope}, half-normal (scale ${plain(priors.sdScale)}) for the SDs between studies ${sources.cite(ROVER)}, and LKJ(2) for the correlation ${sources.cite(LEWANDOWSKI)}.`
}

export const PRIOR_CHECK =
  'We checked the priors by halving the scale of the SDs, and by doubling the scales of the SDs and of the means.'

export const GROUPING_PRIORS: Record<BayesVariances, string | null> = {
  independent: null,
  nested: `The SDs of a level's own effects had half-normal priors (scale ${WITHIN_SD_SCALE}).`,
  unequal: `A level's SD was the common SD times exp(${LEVEL_LOG_SD_SCALE} k), with a standard normal prior for k, and the correlation was common.`,
}

function covariateMethods({ run, group, answer }: FitResult, fit: BayesFit, sources: Bibliography): Sentence[] {
  if (!group.covariate) return []
  const { variances = 'independent' } = fit
  const effects = isOfCurves(fit)
    ? (answer.actsOnlyOn ?? 'accuracy and threshold, with one shape')
    : `logit ${joined(fit.varied)}`
  const source = variances === 'nested' ? ` ${sources.cite(NYAGA)}.` : '.'
  return [
    covariateSentence(run, group, effects),
    (hasRepeats(group) || variances === 'unequal') && GROUPINGS[variances].replace(/\.$/, source),
    GROUPING_PRIORS[variances],
  ]
}

export function bayesMethods(context: FitContext, sources: Bibliography): Sentence[] {
  const { run, group } = context
  const fit = mainBayesFit(group)
  if (!fit) return []
  const { chains, sweeps } = fit.diagnostics
  const model = citedModel(isOfCurves(fit) ? 'hsroc' : 'bivariate', sources)
  return [
    `${group.bayes?.because ? `Because ${group.bayes.because}, we` : 'We'} fitted the ${model} by Bayesian methods, with binomial errors, and report posterior medians with equal-tailed ${confidence(run)} credible intervals (CrI).`,
    priorsSentence(fit, sources),
    isOfCurves(fit) &&
      `The curve's shape had a ${normalPriorText(SHAPE_PRIOR).replace(' (', ' prior (')}; the SDs of both logits came from it and from one common SD.`,
    ...covariateMethods(context, fit, sources),
    !group.covariate && hasRepeats(group) && 'Each result of a study had its own random effects.',
    `We ran ${chains} Markov chains of ${whole(sweeps)} sweeps after warm-up (seed ${run.options.seed}; ${diagnosticsClause(fit.diagnostics)}) ${sources.cite(VEHTARI)}.`,
    fit.priorCheck && PRIOR_CHECK,
  ]
}
