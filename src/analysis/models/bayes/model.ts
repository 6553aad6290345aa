/** The Bayesian fit, for few studies, few pairs and separated data. */
import { countStudiesByArm } from '../../../engine/arms.ts'
import { fitBayes } from '../../../engine/bayes/fit-bayes.ts'
import type { BayesVariances } from '../../../engine/bayes/results.ts'
import { hasPairedStudy } from '../../../engine/network/links.ts'
import type { GroupResult } from '../../../engine/results.ts'
import { mayBeBayesian } from '../../options/model.ts'
import { priorsOf } from '../../options/priors.ts'
import type { FittedGroup } from '../fits.ts'
import type { Job, SummaryModel } from '../model.ts'
import { bayesAnswer, mainBayesFit } from './answer.ts'
import { bayesReviewMethods } from './review-methods.ts'
import { asDrawnLevel } from './revman.ts'
import { bayesDrafts } from './tables.ts'
import { whyBayesian } from './when.ts'
import { bayesMethods, bayesNotices } from './words.ts'

/** Paired levels never share all of their random effect, as the macro's do: such limits covered 79%. */
function variancesOf({ rows, design }: FittedGroup): BayesVariances {
  const { wanted } = design.variances
  if (wanted !== 'shared' && wanted !== 'nested') return wanted
  return hasPairedStudy(rows) ? 'nested' : 'independent'
}

function fitPosterior({ options, settings, quick, progress, log }: Job, group: FittedGroup): Partial<GroupResult> {
  const because = options.limits === 'auto' ? whyBayesian(group, options, log) : undefined
  // Nested effects that no study can inform are the user's slip, and are told as a failure.
  if (group.studies < 2 || because === null || group.covariate?.failure === 'no-paired-study') return {}
  const covariate = settings.covariate && { ...settings.covariate, variances: variancesOf(group) }
  const { cialpha: alpha, seed, reference } = options
  const priorCheck = !quick && reference === 'perfect'
  const curves = Object.values(countStudiesByArm(group.rows)).includes(0) ? [] : group.design.places
  const fit = fitBayes(group.rows, covariate, { priors: priorsOf(options), alpha, seed, priorCheck, curves }, progress)
  return { bayes: { basic: covariate ? null : fit, covariate: covariate && fit, because }, leading: 'bayes' }
}

export const BAYESIAN_MODEL: SummaryModel = {
  heading: 'The Bayesian fit',
  isUsed: (options) => mayBeBayesian(options) && options.threshold === null,
  fit: fitPosterior,
  answer: bayesAnswer,
  forRevMan(run, group) {
    const fit = mainBayesFit(group)
    return fit ? [{ fit: 'bayes', levels: fit.levels.map((level) => asDrawnLevel(run, group, level)) }] : []
  },
  notices: bayesNotices,
  drafts: bayesDrafts,
  methods: bayesMethods,
  methodsOfMany: bayesReviewMethods,
}
