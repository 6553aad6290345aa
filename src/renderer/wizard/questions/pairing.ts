import type { Options, OptionValues } from '../../../analysis/options/spec.ts'
import { quadratureOf } from '../../../analysis/options/fitting.ts'
import type { Selection } from '../../../analysis/selection/selected.ts'
import { studiesWithLevels } from '../doubts.ts'

/**
 * The random effects for levels that are paired within studies. The macro's shared ones make the limits of a comparison
 * too narrow. Nested ones need the bivariate model, one quadrature point, and a paired study in every group.
 */
export function effectsForPairs(options: Options, { groups }: Selection): OptionValues {
  const paired = groups.filter(({ rows }) => studiesWithLevels(rows) > 0)
  if (options.cvtype === 'con' || paired.length === 0) return { cvvariances: '' }
  const canNest = options.method === 'b' && quadratureOf(options).points === 1 && paired.length === groups.length
  return { cvvariances: canNest ? 'nested' : 'independent' }
}
