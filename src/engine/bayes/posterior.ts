import { byArm } from '../arms.ts'
import { expit } from '../maths/logistic.ts'
import type { Arm } from '../types.ts'
import { CORRELATION_PARAMETER, type BayesDesign } from './design.ts'
import type { CrediblePair } from './results.ts'
import type { Draws } from './sampling/chains.ts'
import { summarise } from './sampling/summaries.ts'

export type ArmDraws = Record<Arm, Float64Array | null>

/** The draws of the bivariate model by name. Each is null where the data say nothing, and it would only repeat the prior. */
export class Posterior {
  readonly design: BayesDesign
  readonly alpha: number
  private readonly draws: Draws

  constructor(design: BayesDesign, draws: Draws, alpha: number) {
    this.design = design
    this.draws = draws
    this.alpha = alpha
  }

  /** The mean logits at a level's index, or at a continuous value. */
  logitsAt(value: number): ArmDraws {
    return byArm((arm) => {
      let logits: Float64Array | null = null
      for (const { term, weight } of this.design.arms[arm].meanAt(value) ?? []) {
        const draws = this.draws.of(term.parameter)
        logits ??= new Float64Array(draws.length)
        for (let index = 0; index < draws.length; index++) logits[index] += weight * draws[index]
      }
      return logits
    })
  }

  accuracyOf(logits: ArmDraws): CrediblePair {
    return byArm((arm) => summarise(logits[arm], this.alpha, expit))
  }

  /** For one unit of the covariate. */
  slope(arm: Arm): Float64Array | null {
    const { slope } = this.design.arms[arm]
    return slope && this.draws.of(slope.term.parameter).map((draw) => draw / slope.scale)
  }

  sd(arm: Arm): Float64Array | null {
    const { tallies, sdParameter } = this.design.arms[arm]
    return tallies.length > 0 ? this.draws.of(sdParameter) : null
  }

  correlation(): Float64Array | null {
    return this.design.paired > 0 ? this.draws.of(CORRELATION_PARAMETER) : null
  }
}
