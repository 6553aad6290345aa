/** The options that follow from whether the studies share a threshold. */
import type { Options, OptionValues } from '../../../analysis/options.ts'

export function hasMixedThresholds({ method }: Options): boolean {
  return method === 'h'
}

/** Curves are compared with a common shape, unless the user asks otherwise. */
export function commonShape(options: Options): OptionValues {
  return hasMixedThresholds(options) && options.cveffect === null ? { cveffect: 'at' } : {}
}

export function thresholdValues({ covariate }: Options, isMixed: boolean): OptionValues {
  return isMixed ? { method: 'h', cveffect: covariate === null ? '' : 'at' } : { method: 'b' }
}
