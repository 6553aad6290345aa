/** A fit's random effects in lme4's terms. */
import type { FittedModel, Level } from '../../../engine/results.ts'
import type { FittedGroup } from '../../models/fits.ts'
import { rString } from './r-syntax.ts'

export const MEANS = ['msens', 'mspec'] as const

/** A term of the formula, and our estimates of its `theta`: the lower Cholesky factor, column after column. */
export interface RandomTerm {
  formula: string
  theta: number[]
}

function randomTerms(
  fit: FittedModel,
  spread: Partial<Level['bivariate']>,
  [sens, spec]: readonly string[],
  unit: string,
): RandomTerm[] {
  const sdSens = Math.sqrt(spread.s2usens?.estimate ?? 0)
  const sdSpec = Math.sqrt(spread.s2uspec?.estimate ?? 0)
  const shared = sdSens > 0 ? (spread.covsesp?.estimate ?? 0) / sdSens : 0
  const rest = Math.sqrt(Math.max(0, sdSpec ** 2 - shared ** 2))
  const term = (slopes: string, ...theta: number[]): RandomTerm => ({ formula: `(0 + ${slopes} | ${unit})`, theta })
  const byStructure: Partial<Record<FittedModel['structure'], RandomTerm[]>> = {
    full: [term(`${sens} + ${spec}`, sdSens, shared, rest)],
    independent: [term(sens, sdSens), term(spec, sdSpec)],
    'fixed-se': [term(spec, sdSpec)],
    'fixed-sp': [term(sens, sdSens)],
  }
  return byStructure[fit.structure] ?? []
}

/** The units come first: lme4 orders `theta` by the number of groups, and keeps the formula's order only if it agrees. */
function nestedTerms(fit: FittedModel): RandomTerm[] {
  const own = [fit.parameters.s2wsens, fit.parameters.s2wspec].flatMap((variance, at) =>
    variance ? { formula: `(0 + ${MEANS[at]} | unit)`, theta: [Math.sqrt(variance.estimate)] } : [],
  )
  return [...own, ...randomTerms(fit, fit.parameters, MEANS, 'study')]
}

/** The terms, and the lines that make any columns that they need. */
export function randomPart(group: FittedGroup, fit: FittedModel): { columns: string[]; terms: RandomTerm[] } {
  const grouping = group.covariate?.variances ?? 'shared'
  if (grouping === 'nested') return { columns: [], terms: nestedTerms(fit) }
  const unit = grouping === 'shared' ? 'study' : 'unit'
  if (fit.variances !== 'unequal') return { columns: [], terms: randomTerms(fit, fit.levels[0].bivariate, MEANS, unit) }
  return {
    columns: fit.levels.flatMap(({ label }, level) =>
      MEANS.map(
        (mean) => `records$${mean}_${level} <- records$${mean} * (records$covariate == ${rString(label ?? '')})`,
      ),
    ),
    terms: fit.levels.flatMap(({ bivariate }, index) =>
      randomTerms(fit, bivariate, [`msens_${index}`, `mspec_${index}`], 'study'),
    ),
  }
}
