/**
 * How the random effects follow a move of the SDs or the correlation. If each row's likelihood were normal, an effect
 * would be normal too, given the rest; it keeps its standardised place in that distribution. So a small study's effect
 * scales with the SD and a large study's stays, and the move goes almost as if the effects were integrated out (partial
 * non-centring; Papaspiliopoulos, Roberts and Sköld 2007). Only the speed rests on the approximation.
 */
import { SDS } from '../spread-design.ts'
import type { ArmState } from './arm-state.ts'
import type { BlockState, Spread, SpreadMove } from './spread.ts'
import type { ArmTerms } from './terms.ts'

export interface Carrier {
  /** Before each run of moves of the spread. */
  prepare?(): void
  /** Follows the spread's proposal. Returns the change in the log density of all that it moves, with the log Jacobian. */
  propose(move: SpreadMove): number
  accept(move: SpreadMove): void
}

/** A product is taken into its log before it can leave the range of a double. */
const LARGE = 1e100

/** Carries one arm at a time, given the other. */
export class ArmCarrier implements Carrier {
  private readonly spread: Spread
  private readonly terms: ArmTerms[]
  private readonly arms: ArmState[]
  private readonly information: number[]
  /** The arm that was carried last. */
  private last = 0
  /** Of that arm's mean. */
  private meanShift = 0

  constructor(spread: Spread, terms: ArmTerms[]) {
    this.spread = spread
    this.terms = terms
    this.arms = terms.map(({ arm }) => arm)
    this.information = this.arms.map((arm) => arm.unitInformation.reduce((total, value) => total + value, 0))
  }

  propose({ blocks, arms: changed }: SpreadMove): number {
    const { spread, arms, information } = this
    const values = spread.present
    // With the correlation, carry the arm whose counts resist less. The move changes neither side of this comparison.
    const lighter = values[SDS[0]] ** 2 * information[0] < values[SDS[1]] ** 2 * information[1] ? 0 : 1
    const last = (this.last = changed.length > 0 ? changed[changed.length - 1] : lighter)
    const movesBoth = changed.length === 2
    let change = 0
    this.meanShift = 0
    if (!movesBoth && spread.blocks.length === 1 && this.terms[last].coefficients.length === 1)
      change += this.carryMean(blocks[0], this.terms[last], arms[1 - last])
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index]
      if (movesBoth) change += this.carryBlock(block, arms[0], null, false)
      change += this.carryBlock(block, arms[last], arms[1 - last], movesBoth)
    }
    return change
  }

  accept({ blocks, arms: changed }: SpreadMove): void {
    const { arms, last, meanShift } = this
    for (const { from, to } of blocks) {
      for (let unit = from; unit < to; unit++) {
        arms[last].moveUnit(unit)
        arms[last].effects[unit] -= meanShift
        if (changed.length === 2) arms[0].moveUnit(unit)
      }
    }
    if (meanShift !== 0) this.terms[last].coefficients[0] += meanShift
  }

  /** An arm's only mean follows too, with the effects integrated out: with few studies, it would hold the SD back. */
  private carryMean({ from, to, present, proposed }: BlockState, terms: ArmTerms, given: ArmState): number {
    const { arm } = terms
    const { mean, sd } = terms.priors[0]
    const regression = present.regression(arm.index)
    const newRegression = proposed.regression(arm.index)
    const variance = present.residualVariance(arm.index)
    const newVariance = proposed.residualVariance(arm.index)
    let precision = 1 / (sd * sd)
    let newPrecision = precision
    let score = precision * (mean - terms.coefficients[0])
    let newScore = score
    for (let unit = from; unit < to; unit++) {
      const information = arm.anchoring[unit]
      const peak = arm.peakEffect(unit)
      const weight = information / (1 + information * variance)
      const newWeight = information / (1 + information * newVariance)
      precision += weight
      newPrecision += newWeight
      score += weight * (peak - regression * given.effects[unit])
      newScore += newWeight * (peak - newRegression * given.effects[unit])
    }
    const stretch = Math.sqrt(precision / newPrecision)
    this.meanShift = newScore / newPrecision - (stretch * score) / precision
    return Math.log(stretch) + terms.priorChange(0, this.meanShift)
  }

  /** `given` is the arm on which this one is conditioned, and `hasMoved` whether that was carried first. */
  private carryBlock(block: BlockState, arm: ArmState, given: ArmState | null, hasMoved: boolean): number {
    const { meanShift } = this
    const { present, proposed } = block
    const { index, effects, starts, shifts, anchoring, proposedEffects } = arm
    const size = block.sizes[index]
    if (size === 0) {
      proposedEffects.fill(0, block.from, block.to)
      return 0
    }
    const others = (given ?? arm).effects
    const newOthers = given && hasMoved ? given.proposedEffects : others
    const regression = given ? present.regression(index) : 0
    const newRegression = given ? proposed.regression(index) : 0
    const precision = 1 / (given ? present.residualVariance(index) : present.variances[index])
    const newPrecision = 1 / (given ? proposed.residualVariance(index) : proposed.variances[index])
    const priorRatio = newPrecision / precision
    let change = 0
    let product = 1
    for (let unit = block.from; unit < block.to; unit++) {
      const first = starts[unit]
      const peak = arm.peakEffect(unit)
      const information = anchoring[unit]
      const expected = regression * others[unit]
      const newExpected = newRegression * newOthers[unit]
      const variance = 1 / (precision + information)
      const newVariance = 1 / (newPrecision + information)
      const ratio = newVariance * (precision + information)
      const residual = effects[unit] - expected
      const newResidual =
        newVariance * information * (peak - meanShift - newExpected) +
        Math.sqrt(ratio) * (residual - variance * information * (peak - expected))
      proposedEffects[unit] = newExpected + newResidual
      const shift = meanShift + proposedEffects[unit] - effects[unit]
      for (let place = first; place < first + size; place++) shifts[place] = shift
      change += precision * residual * residual - newPrecision * newResidual * newResidual
      product *= ratio * priorRatio
      if (product < LARGE && product > 1 / LARGE) continue
      change += Math.log(product)
      product = 1
    }
    const within = size > 1 ? carryDeviations(block, arm, this.spread) : 0
    return (change + Math.log(product)) / 2 + within + arm.proposeShifts(block)
  }
}

/** Adds to the `shifts` of the units. A unit's rows are taken to be equally informative, so that they still sum to zero. */
function carryDeviations({ from, to, sizes }: BlockState, arm: ArmState, spread: Spread): number {
  const { index, deviations, logits, starts, shifts, anchoring } = arm
  const { peaks } = arm.design
  const size = sizes[index]
  if (spread.withinRatio(index) === 1) return 0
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
