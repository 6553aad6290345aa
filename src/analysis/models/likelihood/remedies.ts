/** What to try when a likelihood fit is in trouble. */
import type { Remedy } from '../../../common/notice.ts'
import type { Alternative, FittedModel } from '../../../engine/results.ts'
import { BAYES_OFFER, isAdjusted, refitOptions, STRUCTURE_NAMES } from '../../options/model.ts'
import type { Options } from '../../options/spec.ts'

/** A model whose AIC is higher by this much has next to no support (Burnham and Anderson 2002). */
const FAR_WORSE_AIC = 10

function isUsable({ status, levels }: Alternative): boolean {
  return status !== 'failed' && levels.every((level) => level.poorlyDetermined.length === 0)
}

/** The usable simpler model with the lowest AIC, as advice and as an offer. */
export function simplerModel(fit: FittedModel, options: Options): Remedy {
  const [best] = (fit.alternatives ?? []).filter(isUsable).sort((a, b) => (a.aic ?? 0) - (b.aic ?? 0))
  if (!best) return { advice: 'Try a simpler structure (structure).' }
  if (fit.aic !== null && (best.aic ?? 0) > fit.aic + FAR_WORSE_AIC) {
    return { advice: 'Compare the simpler models, but none that is well determined fits these studies nearly as well.' }
  }
  const name = best.model === fit.model ? STRUCTURE_NAMES[best.structure].toLowerCase() : 'the bivariate model'
  const option = best.model === fit.model ? `structure=${best.structure}` : 'method=b'
  return {
    advice: `Compare the simpler models, of which the best by AIC is ${name} (${option}).`,
    offer: { label: `Refit: ${name}`, options: refitOptions(options, best) },
  }
}

/** An adjusted model has no Bayesian form. */
export function bayesCure(options: Options, more: string): Remedy {
  if (isAdjusted(options)) return { advice: `Leave out adjust and use the Bayesian fit (limits=bayes)${more}.` }
  return { advice: `Use the Bayesian fit (limits=bayes)${more}.`, offer: BAYES_OFFER }
}
