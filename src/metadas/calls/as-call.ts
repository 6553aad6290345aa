/** A call's defaults are not those of other analyses, so it must spell out the model that they chose. */
import type { GroupDesign } from '../../analysis/answer/design.ts'
import { readOptions } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { Effect } from '../../engine/types.ts'

const EFFECT_CODES: Record<Effect, string> = { alpha: 'a', theta: 't', beta: 'b', msens: 'se', mspec: 'sp' }

function modelValues({ model, places, effects, variances }: GroupDesign, hasCovariate: boolean): OptionValues {
  const { wanted, likelihood } = variances
  return {
    method: model === 'hsroc' ? 'h' : 'b',
    atspec: places.flatMap(({ fixed, at }) => (fixed === 'specificity' ? at : [])).join(', '),
    ...(hasCovariate && {
      cveffect: effects.map((effect) => EFFECT_CODES[effect]).join(''),
      // Only auto lets the Bayesian fit have richer variances than the likelihood's.
      cvvariances: wanted !== likelihood ? 'auto' : wanted === 'shared' ? '' : wanted,
    }),
  }
}

/** The values with which a call fits what these did. `designs` has one for each group; none if they are not known. */
export function asCall(values: OptionValues, designs: readonly GroupDesign[]): OptionValues {
  const { defaults, limits, accept, covariate, threshold, reference } = readOptions(values).options
  const call = {
    ...values,
    defaults: '',
    limits: limits === 'auto' ? '' : limits,
    accept: accept.filter((study) => study !== 'none'),
  }
  if (defaults === 'metadas') return call
  const hasOwnModel = threshold !== null || reference === 'imperfect'
  const models = hasOwnModel ? [] : designs.map((design) => modelValues(design, covariate !== null))
  const isShared = models.length > 0 && models.every((own) => JSON.stringify(own) === JSON.stringify(models[0]))
  // No one call names different models for its groups; our defaults choose each again.
  return isShared ? { ...call, ...models[0] } : { ...call, defaults: 'own' }
}
