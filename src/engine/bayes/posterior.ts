import { ARMS, byArm, otherArm } from '../arms.ts'
import { expit, logit } from '../maths/logistic.ts'
import type { Arm, CurvePlace } from '../types.ts'
import type { BayesDesign } from './design.ts'
import type { CrediblePair } from './results.ts'
import type { Draws } from './sampling/chains.ts'
import { combineDraws, summarise } from './sampling/summaries.ts'
import { CORRELATION, SDS, WITHIN_SDS } from './spread-design.ts'

export type ArmDraws = Record<Arm, Float64Array | null>

/** The draws of the bivariate model by name. Each is null where the data say nothing, and it would only repeat the prior. */
export class Posterior {
  readonly design: BayesDesign
  readonly alpha: number
  readonly draws: Draws

  constructor(design: BayesDesign, draws: Draws, alpha: number) {
    this.design = design
    this.draws = draws
    this.alpha = alpha
  }

  /** The mean logits at a level's index, or at a continuous value. */
  logitsAt(value: number): ArmDraws {
    const { arms, tied } = this.design
    return byArm((arm) => {
      const weights = arms[arm].weightsAt(value)
      if (!weights) return null
      const logits = this.weightedSum(
        arms[arm].terms.map((term) => term.parameter),
        weights,
      )
      if (!tied) return logits
      const along = this.weightedSum(tied.parameters, tied.weightsAt(value))
      const ratios = this.sdRatio(arm)
      const sign = arm === 'sensitivity' ? 1 : tied.sign
      return logits.map((mean, index) => mean + sign * Math.sqrt(ratios[index]) * along[index])
    })
  }

  /** On the curve through `logits`, the logit of the arm that is not fixed. Without a place, `logits` themselves. */
  readAt(logits: ArmDraws, place: CurvePlace | undefined): ArmDraws {
    if (!place) return logits
    const free = otherArm(place.fixed)
    const [own, fixed] = [logits[free], logits[place.fixed]]
    const target = logit(place.at)
    const slopes = this.sdRatio(free)
    const reading = own && fixed && own.map((value, index) => value + slopes[index] * (fixed[index] - target))
    return byArm((arm) => (arm === free ? reading : null))
  }

  accuracyOf(logits: ArmDraws): CrediblePair {
    return byArm((arm) => summarise(logits[arm], this.alpha, expit))
  }

  /** For one unit of a continuous covariate. */
  slopes([from, to]: [number, number]): ArmDraws {
    const [first, last] = [this.logitsAt(from), this.logitsAt(to)]
    return byArm((arm) =>
      this.design.varied.includes(arm) && from < to
        ? combineDraws(last[arm], first[arm], (end, start) => (end - start) / (to - from))
        : null,
    )
  }

  /** Of a curve: beta. */
  shape(): Float64Array | null {
    const { shapeParameter } = this.design
    return shapeParameter === null ? null : this.draws.of(shapeParameter)
  }

  /** Of a row's own effect. Only a study with two rows in the arm tells it from the study's. */
  withinSd(arm: Arm): Float64Array | null {
    const index = ARMS.indexOf(arm)
    return this.design.blocks.some(({ sizes }) => sizes[index] > 1) ? this.draws.of(WITHIN_SDS[index]) : null
  }

  /** The SDs and the correlation of a row's whole random effects, at a level's index. */
  spreadAt(value: number): { sds: ArmDraws; correlation: Float64Array | null } {
    const { spread, variances, paired } = this.design
    const shared = byArm((_, index) => {
      const parameter = spread.sds[index].get(variances === 'unequal' ? value : 0)
      return parameter === undefined ? null : this.draws.of(parameter)
    })
    const correlation = paired && shared.sensitivity && shared.specificity ? this.draws.of(CORRELATION) : null
    if (!spread.nested) return { sds: shared, correlation }
    const sds = byArm((arm, index) =>
      combineDraws(shared[arm], this.draws.of(WITHIN_SDS[index]), (study, own) => Math.sqrt(study * study + own * own)),
    )
    const shares = byArm((arm) => combineDraws(shared[arm], sds[arm], (study, whole) => study / whole))
    const multiply = (first: number, second: number): number => first * second
    return {
      sds,
      correlation: combineDraws(correlation, combineDraws(shares.sensitivity, shares.specificity, multiply), multiply),
    }
  }

  /** An arm's SD over the other's. For sensitivity on a curve, that is exp(-beta). */
  private sdRatio(arm: Arm): Float64Array {
    const index = ARMS.indexOf(arm)
    const others = this.draws.of(SDS[1 - index])
    return this.draws.of(SDS[index]).map((sd, draw) => sd / others[draw])
  }

  private weightedSum(parameters: readonly number[], weights: readonly number[]): Float64Array {
    const total = new Float64Array(this.draws.count)
    weights.forEach((weight, term) => {
      if (weight === 0) return
      const draws = this.draws.of(parameters[term])
      for (let index = 0; index < total.length; index++) total[index] += weight * draws[index]
    })
    return total
  }
}
