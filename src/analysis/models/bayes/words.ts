import { groupBy } from '../../../common/group-by.ts'
import { note } from '../../../common/log.ts'
import { abridged, joined, whole } from '../../../common/wording.ts'
import { capitalised, fixed, inProse, MISSING, plain } from '../../../document/format.ts'
import { ARMS, countStudies, countStudiesByArm } from '../../../engine/arms.ts'
import { NOTABLE_PRIOR_SHIFT, SLOPE_PRIOR } from '../../../engine/bayes/priors.ts'
import type { BayesFit, Diagnostics, NormalPrior } from '../../../engine/bayes/results.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import { fewestStudies, hasRepeats } from '../../answer/rows.ts'
import type { Result } from '../../answer/answer.ts'
import { confidence, forLevel } from '../../answer/names.ts'
import type { Options } from '../../options/spec.ts'
import { Bibliography, type Context, type Sentence } from '../../answer/part.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { Group } from '../../answer/run.ts'
import { mainBayesFit } from './answer.ts'

/** What is said of the Bayesian fit: its notices and its methods. */

const ROVER =
  'Röver C, Bender R, Dias S, Schmid CH, Schmidli H, Sturtz S, et al. On weakly informative prior distributions for the heterogeneity parameter in Bayesian random-effects meta-analysis. Res Synth Methods 2021;12:448-74.'
const LEWANDOWSKI =
  'Lewandowski D, Kurowicka D, Joe H. Generating random correlation matrices based on vines and extended onion method. J Multivar Anal 2009;100:1989-2001.'
export const VEHTARI =
  'Vehtari A, Gelman A, Simpson D, Carpenter B, Bürkner PC. Rank-normalization, folding, and localization: an improved R-hat for assessing convergence of MCMC (with discussion). Bayesian Anal 2021;16:667-718.'

/** Why `limits=auto` takes the Bayesian fit; null if it does not. */
export function whyBayesian(options: Options, group: Group): string | null {
  const isFew = (rows: AnalysedRow[]): boolean => fewestStudies(rows) < STUDIES_NEEDED.summary
  if (countStudies(group.rows) < STUDIES_NEEDED.summary) return 'there were fewer than five studies'
  if (isFew(group.rows)) return 'fewer than five studies gave sensitivity or specificity'
  const levels =
    group.covariate && options.cvtype === 'cat' ? [...groupBy(group.rows, (row) => row.level).values()] : []
  if (levels.some(isFew)) return 'a level had fewer than five studies of sensitivity or specificity'
  const isSeparated = [group.basic, group.covariate].some(
    (fit) => fit?.status === 'separated' || fit?.failure === 'separated-by-covariate',
  )
  return isSeparated ? 'the data were separated (a cell was empty in every study, or in every study of a level)' : null
}

function departures({ run: { options }, group }: Result): Notice[] {
  const ignored = [
    options.method === 'h' && 'it is bivariate, not HSROC',
    options.structure !== 'full' && `it is the full model, not structure=${options.structure}`,
    options.method === 'h' &&
      group.covariate &&
      options.cveffect &&
      'the covariate acts on both sensitivity and specificity',
    group.covariate && options.cvvariances === 'unequal' && 'the levels have equal variances',
    hasRepeats(group) && 'each row has its own random effects',
  ].filter((text) => typeof text === 'string')
  const reason = options.limits === 'auto' ? `, because ${whyBayesian(options, group)}` : ''
  const unlike = ignored.length > 0 ? ` Whatever the options of the other fit, ${joined(ignored)}.` : ''
  return [note('bayes', `The Bayesian fit leads${reason}.${unlike}`)]
}

function missingArms({ run, lead }: Result): Notice[] {
  const missing = lead.summaries.flatMap((each) =>
    ARMS.filter((arm) => countStudiesByArm(each.rows)[arm] === 0).map((arm) => arm + forLevel(run, each)),
  )
  if (missing.length === 0) return []
  const gist = `no study gives a ${abridged(missing, 3)}`
  return [{ ...caution('missing-arm', 'care', `${capitalised(gist)}.`), gist, advice: 'Say so with the result.' }]
}

export function diagnosticsClause({ rhat, ess }: Diagnostics): string {
  return `largest R-hat ${fixed(rhat, 3)}, least effective sample size ${ess === null ? MISSING : whole(ess)}`
}

function convergence({ bayes }: Group): Notice[] {
  const { diagnostics } = [bayes?.covariate, bayes?.basic].find((fit) => fit && !fit.diagnostics.converged) ?? {}
  if (!diagnostics) return []
  const message = `The Bayesian fit's chains had not settled after ${whole(diagnostics.sweeps)} sweeps each (${diagnosticsClause(diagnostics)}), so its limits may be inexact.`
  const advice = 'Run it with another seed, and see that the results stay the same.'
  return [{ ...caution('unconverged', 'doubt', message), gist: 'the sampling had not settled', advice }]
}

function priorDependence({ priorCheck }: BayesFit): Notice[] {
  if (!priorCheck) return []
  const points = `${fixed(100 * priorCheck.largestShift, 1)} percentage points`
  if (priorCheck.largestShift <= NOTABLE_PRIOR_SHIFT) {
    const message = `With narrower and wider priors, the summary sensitivity and specificity moved by at most ${points}.`
    return [{ ...note('prior-check', message), paper: message }]
  }
  const message = `With narrower and wider priors, a summary sensitivity or specificity moved by ${points}, so the result depends on the priors as well as on the studies.`
  const advice = 'Report the check of the priors with the result.'
  return [{ ...caution('prior-sensitive', 'care', message), gist: 'it depends on the priors', advice }]
}

export function bayesNotices(result: Result): Notice[] {
  const fit = mainBayesFit(result.group)
  if (!fit) return []
  return [...departures(result), ...convergence(result.group), ...missingArms(result), ...priorDependence(fit)]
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

export function bayesMethods({ run, group }: Context, sources: Bibliography): Sentence[] {
  const fit = mainBayesFit(group)
  if (!fit) return []
  const { options } = run
  const opening = options.limits === 'auto' ? `Because ${whyBayesian(options, group)}, the` : 'The'
  const { chains, sweeps } = fit.diagnostics
  return [
    `${opening} summary estimates that we report come from a Bayesian fit of the full bivariate binomial model, as posterior medians with equal-tailed ${confidence(run)} credible intervals (CrI).`,
    group.covariate &&
      `In it the covariate acted on logit ${joined(fit.varied)}, and the SDs and their correlation were common to all studies.`,
    hasRepeats(group) && 'Each result of a study had its own random effects in this fit.',
    priorsSentence(fit, sources),
    `We ran ${chains} Markov chains of ${whole(sweeps)} sweeps after warm-up (seed ${options.seed}; ${diagnosticsClause(fit.diagnostics)}) ${sources.cite(VEHTARI)}.`,
    fit.priorCheck &&
      'We checked the priors by refitting with the scale of the SDs halved, and with the scales of the SDs and of the means doubled.',
  ]
}
