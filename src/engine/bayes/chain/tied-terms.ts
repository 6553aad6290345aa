/** The moves of a `TiedDesign`'s terms, and of the shape, on which the rows' means then depend. */
import type { Random } from '../../maths/random.ts'
import type { TiedDesign } from '../design.ts'
import { Stride } from '../sampling/metropolis.ts'
import { SDS } from '../spread-design.ts'
import type { ArmState } from './arm-state.ts'
import type { Spread, SpreadMove } from './spread.ts'

export class TiedTerms {
  private readonly design: TiedDesign
  private readonly arms: ArmState[]
  private readonly spread: Spread
  private readonly priorSd: number
  private readonly coefficients: Float64Array
  /** For each arm and row: each term's multiplier, and their sum weighted by the coefficients. */
  private readonly weights: number[][][]
  private readonly totals: Float64Array[]
  /** A term's move, or one of the shape; each with the effects held and with the logits held. */
  private readonly moves: { term: number; reshaping: SpreadMove | null; carries: boolean; stride: Stride }[]

  constructor(
    design: TiedDesign,
    arms: ArmState[],
    spread: Spread,
    reshapings: SpreadMove[],
    priorSd: number,
    random: Random,
  ) {
    this.design = design
    this.arms = arms
    this.spread = spread
    this.priorSd = priorSd
    this.coefficients = new Float64Array(design.parameters.length)
    this.weights = arms.map((arm) => arm.design.values.map((value) => design.weightsAt(value)))
    this.totals = arms.map((arm) => new Float64Array(arm.logits.length))
    this.moves = [
      ...design.parameters.map((_, term) => ({ term, reshaping: null })),
      ...reshapings.map((reshaping) => ({ term: 0, reshaping })),
    ].flatMap((move) => [true, false].map((carries) => ({ ...move, carries, stride: new Stride(random, 25) })))
  }

  read(parameters: Float64Array): void {
    this.design.parameters.forEach((parameter, term) => (parameters[parameter] = this.coefficients[term]))
  }

  sweep(isTuning: boolean): void {
    const { arms, spread, coefficients } = this
    for (const { term, reshaping, carries, stride } of this.moves) {
      const step = stride.step()
      const shift = reshaping ? 0 : step
      let change = spread.gather(arms)
      if (reshaping) change += spread.proposeScaling(reshaping, Math.exp(step), step)
      else change -= (shift * (coefficients[term] + shift / 2)) / this.priorSd ** 2
      for (const arm of arms) {
        this.shiftMeans(arm, term, shift)
        if (!carries) arm.shiftEffects(-1)
        else for (let place = 0; place < arm.shifts.length; place++) change += arm.propose(place, arm.shifts[place])
      }
      change -= spread.gather(arms)
      if (reshaping) change += spread.heldChange(reshaping)

      const isAccepted = stride.accepts(change, isTuning)
      if (reshaping) spread.settle(reshaping, isAccepted)
      if (isAccepted && !reshaping) coefficients[term] += shift
      for (const arm of arms) {
        if (!isAccepted && !carries) arm.shiftEffects(1)
        for (let place = 0; isAccepted && place < arm.shifts.length; place++) {
          if (!reshaping) this.totals[arm.index][place] += shift * this.weights[arm.index][place][term]
          if (carries) arm.moveLogit(place)
        }
      }
    }
  }

  /** Sets `shifts` to the change in each row's mean, under the proposed shape and with one coefficient moved. */
  private shiftMeans({ index, shifts }: ArmState, term: number, shift: number): void {
    const loading = (sds: Float64Array): number =>
      (index === 0 ? 1 : this.design.sign) * Math.sqrt(sds[SDS[index]] / sds[SDS[1 - index]])
    const before = loading(this.spread.present)
    const after = loading(this.spread.proposed)
    for (let place = 0; place < shifts.length; place++) {
      const moved = shift === 0 ? 0 : shift * this.weights[index][place][term]
      shifts[place] = (after - before) * this.totals[index][place] + after * moved
    }
  }
}
