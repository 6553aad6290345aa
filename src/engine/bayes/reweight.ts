/** The posterior under other priors, from the draws in hand: each is weighted by the ratio of the priors' densities. */
import { ARMS } from '../arms.ts'
import { termPrior, tiedPrior } from './design.ts'
import type { Posterior } from './posterior.ts'
import type { NormalPrior, Priors } from './results.ts'
import { orderOf } from './sampling/order.ts'

/** Less a constant. */
function logRatios({ design, draws }: Posterior, from: Priors, to: Priors): Float64Array {
  const ratios = new Float64Array(draws.count)
  const addNormal = (values: Float64Array, before: NormalPrior, after: NormalPrior): void => {
    for (let index = 0; index < ratios.length; index++) {
      const value = values[index]
      ratios[index] += (((value - before.mean) / before.sd) ** 2 - ((value - after.mean) / after.sd) ** 2) / 2
    }
  }
  for (const { powers } of design.spread.priors.filter(({ scale }) => scale === null)) {
    const factors = powers.map(({ parameter, power }) =>
      power === 1 ? draws.of(parameter) : draws.of(parameter).map((sd) => sd ** power),
    )
    const sds = factors.reduce((product, factor) => product.map((value, index) => value * factor[index]))
    addNormal(sds, { mean: 0, sd: from.sdScale }, { mean: 0, sd: to.sdScale })
  }
  for (const arm of ARMS) {
    for (const { kind, parameter } of design.arms[arm].terms)
      addNormal(draws.of(parameter), termPrior(kind, arm, from), termPrior(kind, arm, to))
  }
  const { tied } = design
  tied?.parameters.forEach((parameter) => addNormal(draws.of(parameter), tiedPrior(tied, from), tiedPrior(tied, to)))
  return ratios
}

export interface Weighting {
  /** They sum to 1. */
  weights: Float64Array
  /** The share of the draws' worth that is left: 1 if the weights are equal (Kish 1965). */
  efficiency: number
}

export function weigh(posterior: Posterior, from: Priors, to: Priors): Weighting {
  const weights = logRatios(posterior, from, to)
  let largest = -Infinity
  let total = 0
  let squares = 0
  for (let index = 0; index < weights.length; index++) largest = Math.max(largest, weights[index])
  for (let index = 0; index < weights.length; index++) total += weights[index] = Math.exp(weights[index] - largest)
  for (let index = 0; index < weights.length; index++) squares += (weights[index] /= total) ** 2
  return { weights, efficiency: 1 / (weights.length * squares) }
}

/** At ascending probabilities. */
export function weightedQuantiles(
  draws: Float64Array,
  { weights }: Weighting,
  probabilities: readonly number[],
): number[] {
  const order = orderOf(new Float32Array(draws))
  const quantiles: number[] = []
  let rank = -1
  let reached = 0
  for (const probability of probabilities) {
    while (reached < probability && rank < order.length - 1) reached += weights[order[++rank]]
    quantiles.push(draws[order[rank]])
  }
  return quantiles
}
