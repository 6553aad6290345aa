import { note } from '../../../common/log.ts'
import { fitBayes } from '../../../engine/bayes/fit-bayes.ts'
import type { BayesFit } from '../../../engine/bayes/results.ts'
import type { Covariate } from '../../../engine/types.ts'
import type { Job, Method } from '../../answer/part.ts'
import { mainFit } from '../../answer/rows.ts'
import type { Group } from '../../answer/run.ts'
import { mayBeBayesian, priorsOf } from '../../options/priors.ts'
import { bayesLead } from './answer.ts'
import { bayesDrafts } from './tables.ts'
import { bayesMethods, bayesNotices, whyBayesian } from './words.ts'

/** The Bayesian fit of the bivariate model, for few studies and separated data. */

/** The share of the time that the model without the covariate takes, as it has no check of its priors. */
const BASIC_SHARE = 0.3

function compute({ rows, options, settings, quick, progress, log }: Job, group: Group): Partial<Group> {
  if (group.studies < 2 || (options.limits === 'auto' && whyBayesian(options, group) === null)) return {}
  if (options.limits === 'auto' && mainFit(group)?.levels.some((level) => level.onCurve?.length)) {
    log.push(note('no-bayesian-curve', 'The Bayesian fit has no curve to read, so small-sample limits are used.'))
    return {}
  }
  const { covariate } = settings
  const shared = { priors: priorsOf(options), alpha: options.cialpha, seed: options.seed }
  const fit = (of: Covariate | null, from: number, to: number): BayesFit => {
    const isMain = !quick && of === covariate
    return fitBayes(rows, of, { ...shared, priorCheck: isMain, derived: isMain }, (share, label) =>
      progress(from + (to - from) * share, label),
    )
  }
  const basic = fit(null, 0, covariate ? BASIC_SHARE : 1)
  return { bayes: { basic, covariate: covariate && fit(covariate, BASIC_SHARE, 1) }, leading: 'bayes' }
}

export const BAYESIAN_FIT = {
  heading: 'The Bayesian fit',
  isUsed: mayBeBayesian,
  compute,
  lead: bayesLead,
  notices: bayesNotices,
  drafts: bayesDrafts,
  methods: bayesMethods,
} satisfies Method
