/**
 * How the random effects follow a move of the SDs or the correlation. If each row's likelihood were normal, an effect
 * would be normal too, given the rest; it keeps its standardised place in that distribution. So a small study's effect
 * scales with the SD and a large study's stays, and the move goes almost as if the effects were integrated out (partial
 * non-centring; Papaspiliopoulos, Roberts and Sköld 2007). Only the speed rests on the approximation.
 *
 * Each function writes to the arm's `shifts`, and returns the change in the effects' log density, with the log Jacobian.
 */
import type { ArmState } from './arm-state.ts'
import type { BlockState, Spread } from './spread.ts'

/** A product is taken into its log before it can leave the range of a double. */
const LARGE = 1e100

/** `given` is the arm on which this one is conditioned, and `hasMoved` whether that was carried first. */
export function carryUnits(block: BlockState, arm: ArmState, given: ArmState | null, hasMoved: boolean): number {
  const { present, proposed } = block
  const { index, effects, logits, starts, shifts, anchoring, proposedEffects } = arm
  const { peaks } = arm.design
  const size = block.sizes[index]
  if (size === 0) {
    for (let unit = block.from; unit < block.to; unit++) proposedEffects[unit] = 0
    return 0
  }
  const others = (given ?? arm).effects
  const newOthers = given && hasMoved ? given.proposedEffects : others
  const regression = given ? present.regression(index) : 0
  const newRegression = given ? proposed.regression(index) : 0
  const precision = 1 / (given ? present.residualVariance(index) : present.variances[index])
  const newPrecision = 1 / (given ? proposed.residualVariance(index) : proposed.variances[index])
  const priorRatio = newPrecision / precision
  const share = 1 / size
  let change = 0
  let product = 1
  for (let unit = block.from; unit < block.to; unit++) {
    const first = starts[unit]
    let peak = effects[unit]
    for (let place = first; place < first + size; place++) peak += share * (peaks[place] - logits[place])
    const information = anchoring[unit]
    const expected = regression * others[unit]
    const newExpected = newRegression * newOthers[unit]
    const variance = 1 / (precision + information)
    const newVariance = 1 / (newPrecision + information)
    const ratio = newVariance * (precision + information)
    const residual = effects[unit] - expected
    const newResidual =
      newVariance * information * (peak - newExpected) +
      Math.sqrt(ratio) * (residual - variance * information * (peak - expected))
    proposedEffects[unit] = newExpected + newResidual
    for (let place = first; place < first + size; place++) shifts[place] = proposedEffects[unit] - effects[unit]
    change += precision * residual * residual - newPrecision * newResidual * newResidual
    product *= ratio * priorRatio
    if (product < LARGE && product > 1 / LARGE) continue
    change += Math.log(product)
    product = 1
  }
  return (change + Math.log(product)) / 2
}

/** Adds to what `carryUnits` proposed. A unit's rows are taken to be equally informative, so that they still sum to zero. */
export function carryDeviations({ from, to, sizes }: BlockState, arm: ArmState, spread: Spread): number {
  const { index, deviations, logits, starts, shifts, anchoring } = arm
  const { peaks } = arm.design
  const size = sizes[index]
  if (size < 2 || spread.withinRatio(index) === 1) return 0
  const precision = spread.withinPrecision(index)
  const newPrecision = precision / spread.withinRatio(index) ** 2
  let change = 0
  for (let unit = from; unit < to; unit++) {
    const first = starts[unit]
    let average = 0
    for (let place = first; place < first + size; place++) average += (peaks[place] - logits[place]) / size
    const information = anchoring[unit] / size
    const ratio = (precision + information) / (newPrecision + information)
    const keep = Math.sqrt(ratio)
    const pull = (information * (ratio - keep)) / (precision + information)
    for (let place = first; place < first + size; place++) {
      const deviation = deviations[place]
      const moved = keep * deviation + pull * (deviation + peaks[place] - logits[place] - average)
      shifts[place] += moved - deviation
      change += precision * deviation * deviation - newPrecision * moved * moved
    }
    change += (size - 1) * Math.log((ratio * newPrecision) / precision)
  }
  return change / 2
}
