/** The SDs and the correlation in one chain, and the density that they give the random effects. */
import type { Random } from '../../maths/random.ts'
import type { BayesDesign } from '../design.ts'
import { CORRELATION, sdLogPrior, SDS, WITHIN_SDS, type SdPrior } from '../spread-design.ts'
import type { Block } from '../units.ts'
import type { ArmState } from './arm-state.ts'

/** A block's effects under one set of parameters. An arm that it lacks counts as standard normal and 0. */
export class Moments {
  readonly variances = Float64Array.of(1, 1)
  covariance = 0
  /** Minus the log density of the effects when they were last gathered. */
  misfit = 0

  /** Given the other arm's effect, an arm's is normal with this multiple of it as its mean. */
  regression(arm: number): number {
    return this.covariance / this.variances[1 - arm]
  }

  residualVariance(arm: number): number {
    return this.variances[arm] - this.covariance * this.regression(arm)
  }
}

export class BlockState {
  readonly from: number
  readonly to: number
  readonly sizes: number[]
  /** For each arm, its SD's parameter. */
  readonly sds: number[]
  present = new Moments()
  proposed = new Moments()
  /** Sums over its units: each arm's squared effects, and their products. */
  readonly sums = new Float64Array(3)

  constructor({ from, to, sizes }: Block, sds: number[]) {
    this.from = from
    this.to = to
    this.sizes = sizes
    this.sds = sds
  }

  misfitOf({ variances, covariance }: Moments): number {
    const { sums } = this
    const determinant = variances[0] * variances[1] - covariance * covariance
    const squares = variances[1] * sums[0] + variances[0] * sums[1] - 2 * covariance * sums[2]
    return 0.5 * ((this.to - this.from) * Math.log(determinant) + squares / determinant)
  }
}

interface PriorState {
  family: SdPrior['family']
  scale: number
  logarithm: number
  density: number
  proposedLogarithm: number
  proposedDensity: number
}

/** What changes when some SDs are multiplied by one factor, or when the correlation moves. */
export interface SpreadMove {
  parameters: number[]
  blocks: BlockState[]
  /** The arms whose variances change. */
  arms: number[]
  /** Each prior that changes, and the power of the factor in its product. */
  priors: { state: PriorState; power: number }[]
}

/** A move writes into `proposed`, and ends with `settle`. */
export class Spread {
  readonly present: Float64Array
  readonly proposed: Float64Array
  readonly blocks: BlockState[]
  readonly nested: boolean
  private readonly priors: Map<SdPrior, PriorState>
  /** For each arm, the sum of the rows' squared deviations, and its degrees of freedom. */
  private readonly withinSquares = new Float64Array(2)
  private readonly withinDf: number[]

  constructor({ spread, blocks, shapeParameter }: BayesDesign, sdScale: number, random: Random) {
    const values = new Float64Array(spread.parameterCount).map(
      () => Math.min(sdScale, 1.5) * (0.2 + 1.3 * random.uniform()),
    )
    values[CORRELATION] = 1.6 * random.uniform() - 0.8
    if (spread.nested && shapeParameter !== null)
      values[WITHIN_SDS[1]] = (values[WITHIN_SDS[0]] * values[SDS[1]]) / values[SDS[0]]
    this.present = values
    this.proposed = values.slice()
    this.nested = spread.nested
    this.blocks = blocks.map(
      (block) =>
        new BlockState(
          block,
          SDS.map((common, arm) => spread.sds[arm].get(block.level) ?? common),
        ),
    )
    for (const block of this.blocks) this.load(block, block.present)
    this.withinDf = SDS.map((_, arm) =>
      blocks.reduce((total, { from, to, sizes }) => total + (to - from) * Math.max(0, sizes[arm] - 1), 0),
    )
    this.priors = new Map(
      spread.priors.map((prior) => {
        const { family, powers } = prior
        const scale = prior.scale ?? sdScale
        const logarithm = powers.reduce((total, { parameter, power }) => total + power * Math.log(values[parameter]), 0)
        const density = sdLogPrior(family, scale, logarithm)
        return [prior, { family, scale, logarithm, density, proposedLogarithm: logarithm, proposedDensity: density }]
      }),
    )
  }

  moveOf(parameters: number[]): SpreadMove {
    const changes = (block: BlockState, arm: number): boolean =>
      block.sizes[arm] > 0 &&
      (parameters.includes(block.sds[arm]) || (this.nested && parameters.includes(WITHIN_SDS[arm])))
    const arms = [0, 1].filter((arm) => this.blocks.some((block) => changes(block, arm)))
    const blocks = this.blocks.filter((block) =>
      parameters.includes(CORRELATION) ? !block.sizes.includes(0) : arms.some((arm) => changes(block, arm)),
    )
    const priors = [...this.priors].map(([{ powers }, state]) => ({
      state,
      power: powers.reduce((total, { parameter, power }) => total + (parameters.includes(parameter) ? power : 0), 0),
    }))
    return { parameters, blocks, arms, priors: priors.filter(({ power }) => power !== 0) }
  }

  /** Returns the change in the log prior density of the logs of the SDs. */
  proposeScaling({ parameters, blocks, priors }: SpreadMove, factor: number, logFactor: number): number {
    for (let index = 0; index < parameters.length; index++) this.proposed[parameters[index]] *= factor
    for (let index = 0; index < blocks.length; index++) this.load(blocks[index], blocks[index].proposed)
    let change = 0
    for (let index = 0; index < priors.length; index++) {
      const { state, power } = priors[index]
      state.proposedLogarithm = state.logarithm + power * logFactor
      state.proposedDensity = sdLogPrior(state.family, state.scale, state.proposedLogarithm)
      change += state.proposedDensity - state.density
    }
    return change
  }

  /** Returns the change in its log prior, LKJ(2), whose density is 1 - r^2. */
  proposeCorrelation({ blocks }: SpreadMove, after: number): number {
    const before = this.present[CORRELATION]
    this.proposed[CORRELATION] = after
    for (let index = 0; index < blocks.length; index++) this.load(blocks[index], blocks[index].proposed)
    return Math.log((1 - after * after) / (1 - before * before))
  }

  settle({ parameters, blocks, priors }: SpreadMove, isAccepted: boolean): void {
    const from = isAccepted ? this.proposed : this.present
    const to = isAccepted ? this.present : this.proposed
    for (let index = 0; index < parameters.length; index++) to[parameters[index]] = from[parameters[index]]
    if (!isAccepted) return
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index]
      const spare = block.present
      block.present = block.proposed
      block.proposed = spare
    }
    for (let index = 0; index < priors.length; index++) {
      const { state } = priors[index]
      state.logarithm = state.proposedLogarithm
      state.density = state.proposedDensity
    }
  }

  /** The precision of a row's own effect. */
  withinPrecision(arm: number): number {
    return this.nested ? 1 / this.present[WITHIN_SDS[arm]] ** 2 : 0
  }

  /** The proposed SD of a row's own effect, over the present one. */
  withinRatio(arm: number): number {
    return this.nested ? this.proposed[WITHIN_SDS[arm]] / this.present[WITHIN_SDS[arm]] : 1
  }

  /** Sums up the random effects, for `heldChange`. Returns minus their log density, less what depends on the SDs alone. */
  gather(arms: readonly ArmState[]): number {
    const first = arms[0].effects
    const second = arms[1].effects
    let misfit = 0
    for (const block of this.blocks) {
      let firstSquares = 0
      let secondSquares = 0
      let products = 0
      for (let unit = block.from; unit < block.to; unit++) {
        firstSquares += first[unit] * first[unit]
        secondSquares += second[unit] * second[unit]
        products += first[unit] * second[unit]
      }
      block.sums[0] = firstSquares
      block.sums[1] = secondSquares
      block.sums[2] = products
      misfit += block.present.misfit = block.misfitOf(block.present)
    }
    for (let arm = 0; this.nested && arm < 2; arm++) {
      const { deviations } = arms[arm]
      let squares = 0
      for (let place = 0; place < deviations.length; place++) squares += deviations[place] * deviations[place]
      this.withinSquares[arm] = squares
      misfit += 0.5 * squares * this.withinPrecision(arm)
    }
    return misfit
  }

  /** The change that the proposal makes in the log density of the effects as last gathered. */
  heldChange({ blocks }: SpreadMove): number {
    let change = 0
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index]
      block.proposed.misfit = block.misfitOf(block.proposed)
      change += block.present.misfit - block.proposed.misfit
    }
    for (let arm = 0; this.nested && arm < 2; arm++) {
      const ratio = this.withinRatio(arm)
      if (ratio === 1) continue
      const misfit = 0.5 * this.withinSquares[arm] * this.withinPrecision(arm)
      change += misfit * (1 - 1 / (ratio * ratio)) - this.withinDf[arm] * Math.log(ratio)
    }
    return change
  }

  private load({ sizes, sds }: BlockState, moments: Moments): void {
    const values = this.proposed
    for (let arm = 0; arm < 2; arm++) {
      if (sizes[arm] === 0) continue
      const within = this.nested ? values[WITHIN_SDS[arm]] ** 2 / sizes[arm] : 0
      moments.variances[arm] = values[sds[arm]] ** 2 + within
    }
    if (sizes[0] > 0 && sizes[1] > 0) moments.covariance = values[CORRELATION] * values[sds[0]] * values[sds[1]]
  }
}
