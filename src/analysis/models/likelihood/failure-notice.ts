/** Why a likelihood fit failed, and what to try. */
import { caution, type Notice, type Remedy } from '../../../common/notice.ts'
import type { FittedModel } from '../../../engine/results.ts'
import { isAdjusted } from '../../options/model.ts'
import type { Options } from '../../options/spec.ts'
import type { FittedGroup } from '../fits.ts'
import { FAILURE_CAUSES } from './search-log.ts'
import { bayesCure, simplerModel } from './remedies.ts'

function remedyFor(fit: FittedModel, options: Options): Remedy {
  const simpler = simplerModel(fit, options)
  switch (fit.failure) {
    case 'basic-failed':
      return { advice: 'Fix that failure first.' }
    case 'no-paired-study':
      return {
        advice:
          'Check that the rows of a study have the same name. If each study gives one level, use cvvariances=auto.',
        offer: { label: 'Refit without nested effects', options: { cvvariances: 'auto', method: 'b' } },
      }
    case 'too-few-studies': {
      const bayes = isAdjusted(options) ? '' : ', or use the Bayesian fit (limits=bayes)'
      return { ...simpler, advice: `Merge the levels that have few studies${bayes}. ${simpler.advice}` }
    }
    case 'separated-by-covariate':
      return bayesCure(options, ', or treat the covariate as categories (cvtype=cat)')
    case 'shape-unbounded':
      return { ...simpler, advice: 'Use a symmetric curve (structure=symmetric) or the bivariate model (method=b).' }
    case 'iteration-limit': {
      const limited = options.tech.criteria.maxiter !== undefined || options.tech.criteria.maxfunc !== undefined
      return {
        advice: `${limited ? 'Raise or remove the limit in tech' : 'Try another optimiser (tech)'}. ${simpler.advice}`,
        offer: limited ? { label: 'Refit with the default optimiser', options: { tech: '' } } : simpler.offer,
      }
    }
    default:
      return simpler
  }
}

export function failureNotices(group: FittedGroup, fit: FittedModel, options: Options): Notice[] {
  // The adjusted model's failure leaves the other results standing, and has its own notice.
  if (fit.failure === null || fit === group.regression) return []
  const subject = group.covariate && fit === group.basic ? 'Even without the covariate, the model' : 'The model'
  const isTooFew = fit.parameterCount > 2 * group.studies && !['basic-failed', 'iteration-limit'].includes(fit.failure)
  const cause = isTooFew ? `only ${group.studies} studies could be used, which is too few` : FAILURE_CAUSES[fit.failure]
  const message = `${subject} could not be fitted: ${cause}.`
  return [caution(fit.failure, 'unusable', message, { level: 'model-failure', ...remedyFor(fit, options) })]
}
