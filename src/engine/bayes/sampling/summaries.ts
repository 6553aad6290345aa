/** From a quantity's draws to the figures that are reported. */
import type { Credible } from '../results.ts'

export function meanOf(draws: Float64Array): number {
  let total = 0
  for (let index = 0; index < draws.length; index++) total += draws[index]
  return total / draws.length
}

/** Divided by n - 1. */
export function covarianceOf(first: Float64Array, second: Float64Array): number {
  const firstMean = meanOf(first)
  const secondMean = meanOf(second)
  let total = 0
  for (let index = 0; index < first.length; index++) total += (first[index] - firstMean) * (second[index] - secondMean)
  return total / (first.length - 1)
}

/** Puts at `rank` the value that sorting would, with none larger before it and none smaller after (Hoare's selection). */
function select(values: Float64Array, from: number, rank: number): number {
  let left = from
  let right = values.length - 1
  while (left < right) {
    const pivot = values[(left + right) >>> 1]
    let up = left
    let down = right
    while (up <= down) {
      while (values[up] < pivot) up++
      while (values[down] > pivot) down--
      if (up > down) break
      const held = values[up]
      values[up++] = values[down]
      values[down--] = held
    }
    if (down < rank) left = up
    if (rank < up) right = down
  }
  return values[rank]
}

/** Type 7 quantiles at ascending probabilities. Fifty levels have 6,125 comparisons, too many to sort the draws of each. */
export function quantilesOf(draws: Float64Array, probabilities: readonly number[]): number[] {
  const values = draws.slice()
  let from = 0
  return probabilities.map((probability) => {
    const position = (values.length - 1) * probability
    const rank = Math.floor(position)
    const below = select(values, from, rank)
    from = rank
    if (position === rank) return below
    let above = Infinity
    for (let index = rank + 1; index < values.length; index++) if (values[index] < above) above = values[index]
    return below + (position - rank) * (above - below)
  })
}

/** The median and equal-tailed limits, taken through an increasing function. Null without draws, or if one overflows. */
export function summarise(
  draws: Float64Array | null,
  alpha: number,
  convert: (value: number) => number = (value) => value,
): Credible | null {
  if (!draws) return null
  const [lower, estimate, upper] = quantilesOf(draws, [alpha / 2, 0.5, 1 - alpha / 2]).map((value) => convert(value))
  return [lower, estimate, upper].every(Number.isFinite) ? { estimate, lower, upper } : null
}

export const add = (first: number, second: number): number => first + second
export const subtract = (first: number, second: number): number => first - second
export const divide = (first: number, second: number): number => first / second

/** A function of two quantities, draw by draw. Null if either has no draws. */
export function combineDraws(
  first: Float64Array | null,
  second: Float64Array | null,
  combine: (first: number, second: number) => number,
): Float64Array | null {
  if (!first || !second) return null
  const result = new Float64Array(first.length)
  for (let index = 0; index < result.length; index++) result[index] = combine(first[index], second[index])
  return result
}
