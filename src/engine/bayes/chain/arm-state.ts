import { empiricalLogit } from '../../arms.ts'
import type { ArmDesign } from '../design.ts'
import type { Block } from '../units.ts'
import type { ArmLikelihood } from './likelihood.ts'

/**
 * One arm of one chain. A row's logit is its mean, plus its unit's effect, plus its deviation. A unit's effect is the
 * average over its rows, so their deviations sum to zero. The study's own effect u of the nested model is thereby
 * integrated out: the average of m rows has the variance of u, plus that of w over m.
 */
export class ArmState {
  /** Its place in the order of the arms. */
  readonly index: number
  readonly design: ArmDesign
  readonly starts: Int32Array
  readonly logits: Float64Array
  readonly deviations: Float64Array
  /** For each unit; 0 if it lacks this arm. */
  readonly effects: Float64Array
  readonly unitInformation: Float64Array
  /** The same, as far as it may hold an effect still while an SD moves. */
  readonly anchoring: Float64Array
  /** The move that is proposed for each row's logit. */
  readonly shifts: Float64Array
  /** With a move of the spread, each unit's proposed effect. */
  readonly proposedEffects: Float64Array
  private readonly likelihood: ArmLikelihood

  /** It starts with every mean at 0. */
  constructor(index: number, design: ArmDesign, likelihood: ArmLikelihood) {
    const { tallies, starts, information } = design
    this.index = index
    this.design = design
    this.starts = starts
    this.likelihood = likelihood
    this.logits = Float64Array.from(tallies, empiricalLogit)
    this.deviations = new Float64Array(tallies.length)
    this.effects = new Float64Array(starts.length - 1)
    this.unitInformation = this.effects.map((_, unit) =>
      information.subarray(starts[unit], starts[unit + 1]).reduce((total, value) => total + value, 0),
    )
    this.anchoring = this.unitInformation.map((value) => (likelihood.hasFixedPeaks ? value : 0))
    this.proposedEffects = this.effects.slice()
    this.shifts = this.logits.slice()
    this.shiftEffects(1)
  }

  /** The effect at which the rough likelihood of a unit's rows peaks. */
  peakEffect(unit: number): number {
    const { starts, logits } = this
    const { peaks } = this.design
    const from = starts[unit]
    const to = starts[unit + 1]
    let total = peaks[from] - logits[from]
    if (to - from === 1) return this.effects[unit] + total
    for (let place = from + 1; place < to; place++) total += peaks[place] - logits[place]
    return this.effects[unit] + total / (to - from)
  }

  /** Proposes a move of one row's logit, and returns the change in the log likelihood. */
  propose(place: number, shift: number): number {
    this.shifts[place] = shift
    return this.likelihood.propose(place, this.logits[place] + shift)
  }

  /** Proposes the `shifts` of a block's rows. */
  proposeShifts({ from, to }: Pick<Block, 'from' | 'to'>): number {
    const { logits, shifts, starts } = this
    let change = 0
    for (let place = starts[from]; place < starts[to]; place++)
      change += this.likelihood.propose(place, logits[place] + shifts[place])
    return change
  }

  /** Takes the proposed move as one of the row's mean. */
  moveLogit(place: number): void {
    this.logits[place] += this.shifts[place]
    this.likelihood.accept(place)
  }

  /** Takes the moves proposed for a unit's rows as moves of its random effects. */
  moveUnit(unit: number): void {
    for (let place = this.starts[unit]; place < this.starts[unit + 1]; place++) this.moveLogit(place)
    this.shiftUnit(unit, 1)
  }

  /** Adds `sign` times `shifts` to every row's random effects. With -1, that makes up for such a move of the means. */
  shiftEffects(sign: number): void {
    for (let unit = 0; unit < this.effects.length; unit++) this.shiftUnit(unit, sign)
  }

  private shiftUnit(unit: number, sign: number): void {
    const { shifts, deviations } = this
    const from = this.starts[unit]
    const to = this.starts[unit + 1]
    if (to - from === 1) this.effects[unit] += sign * shifts[from]
    if (to - from <= 1) return
    let total = 0
    for (let place = from; place < to; place++) total += deviations[place] += sign * shifts[place]
    const average = total / (to - from)
    this.effects[unit] += average
    for (let place = from; place < to; place++) deviations[place] -= average
  }
}
