/**
 * Metropolis within Gibbs, for every form of the bivariate binomial model. Each mean, each SD and the correlation moves
 * in two ways: carrying the rows' logits along, which mixes well when the studies are small, and with the logits held,
 * which mixes well when they are large (interweaving; Yu and Meng 2011). An arm that a row lacks is integrated out.
 */
import { ARMS } from '../../arms.ts'
import type { Random } from '../../maths/random.ts'
import type { Arm } from '../../types.ts'
import { termPrior, tiedPrior, type BayesDesign } from '../design.ts'
import type { Priors } from '../results.ts'
import type { Chain, Sampler } from '../sampling/chains.ts'
import { accepts, step } from '../sampling/metropolis.ts'
import { CORRELATION, SDS } from '../spread-design.ts'
import { ArmState } from './arm-state.ts'
import { ArmCarrier, type Carrier } from './carry.ts'
import { BinomialLikelihood, type ArmLikelihood } from './likelihood.ts'
import { Spread, type BlockState, type SpreadMove } from './spread.ts'
import { SpreadMoves } from './spread-moves.ts'
import { ArmTerms } from './terms.ts'
import { TiedTerms } from './tied-terms.ts'

export class BivariateChain implements Chain {
  readonly arms: ArmState[]
  readonly terms: ArmTerms[]
  private readonly random: Random
  private readonly spread: Spread
  private readonly tied: TiedTerms | null
  private readonly spreadMoves: SpreadMoves
  private readonly shapeParameter: number | null

  constructor(
    design: BayesDesign,
    priors: Priors,
    random: Random,
    likelihoods: Partial<Record<Arm, ArmLikelihood>> = {},
    carrierOf: (spread: Spread, terms: ArmTerms[]) => Carrier = (spread, terms) => new ArmCarrier(spread, terms),
  ) {
    const spread = new Spread(design, priors.sdScale, random)
    const arms = ARMS.map((name, index) => {
      const own = design.arms[name]
      return new ArmState(index, own, likelihoods[name] ?? new BinomialLikelihood(own.tallies))
    })
    this.random = random
    this.spread = spread
    this.arms = arms
    this.shapeParameter = design.shapeParameter
    this.terms = arms.map((arm) => {
      const own = arm.design.terms.map(({ kind }) => termPrior(kind, ARMS[arm.index], priors))
      return new ArmTerms(arm, spread, own, random)
    })
    const { tied, paired } = design
    const { scalings, reshapings } = design.spread
    const movesOf = (sets: number[][]): SpreadMove[] => sets.map((parameters) => spread.moveOf(parameters))
    this.tied = tied && new TiedTerms(tied, arms, spread, movesOf(reshapings), tiedPrior(tied, priors).sd, random)
    const sdMoves = movesOf([...scalings, ...(tied ? [] : reshapings)])
    const moves = [...sdMoves, ...movesOf(paired ? [[CORRELATION]] : [])]
    this.spreadMoves = new SpreadMoves(spread, this.terms, moves, carrierOf(spread, this.terms), random)
  }

  sweep(isTuning: boolean): void {
    const { arms, spread } = this
    for (let arm = 0; arm < 2; arm++) {
      if (arms[arm].logits.length === 0) continue
      for (const block of spread.blocks) if (block.sizes[arm] > 0) this.moveEffects(block, arms[arm], arms[1 - arm])
      this.terms[arm].moveWithLogits(isTuning)
      this.terms[arm].drawAlone(arms[1 - arm])
    }
    this.tied?.sweep(isTuning)
    this.spreadMoves.sweep(isTuning)
  }

  read(parameters: Float64Array): void {
    const values = this.spread.present
    for (let index = 0; index < values.length; index++) parameters[index] = values[index]
    if (this.shapeParameter !== null) parameters[this.shapeParameter] = Math.log(values[SDS[1]] / values[SDS[0]])
    for (const terms of this.terms) terms.read(parameters)
    this.tied?.read(parameters)
  }

  /** The change in the log density of a row's effects, if each arm's moved by its `shifts`. For rows that are all alike. */
  effectsChange(row: number): number {
    const [first, second] = this.arms
    const { present, sizes } = this.spread.blocks[0]
    const firstChange = (-first.shifts[row] * (first.effects[row] + first.shifts[row] / 2)) / present.variances[0]
    if (sizes[1] === 0) return firstChange
    const regression = present.regression(1)
    const residual = second.effects[row] - regression * first.effects[row]
    const shift = second.shifts[row] - regression * first.shifts[row]
    return firstChange - (shift * (residual + shift / 2)) / present.residualVariance(1)
  }

  /** Each unit's rows together, and then, if it has several, each alone. */
  private moveEffects({ from, to, sizes, present }: BlockState, arm: ArmState, other: ArmState): void {
    const { random } = this
    const { effects, deviations, starts, shifts } = arm
    const size = sizes[arm.index]
    const regression = present.regression(arm.index)
    const precision = 1 / present.residualVariance(arm.index)
    const withinPrecision = this.spread.withinPrecision(arm.index)
    const rowPrecision = precision / (size * size) + withinPrecision * (1 - 1 / size)
    for (let unit = from; unit < to; unit++) {
      const first = starts[unit]
      const expected = regression * other.effects[unit]
      const together = step(random, precision + arm.unitInformation[unit])
      let change = -precision * together * (effects[unit] - expected + together / 2)
      for (let place = first; place < first + size; place++) change += arm.propose(place, together)
      if (accepts(random, change)) arm.moveUnit(unit)

      for (let place = first; size > 1 && place < first + size; place++) {
        const shift = step(random, rowPrecision + arm.design.information[place])
        const pull = (precision * (effects[unit] - expected)) / size + withinPrecision * deviations[place]
        if (!accepts(random, arm.propose(place, shift) - shift * (pull + (rowPrecision * shift) / 2))) continue
        arm.moveLogit(place)
        const share = shifts[place] / size
        effects[unit] += share
        deviations[place] += shift
        for (let each = first; each < first + size; each++) deviations[each] -= share
      }
    }
  }
}

/** The parameters that the mean logits, and any curves, are made of. */
export function termParameters({ arms, tied, shapeParameter }: BayesDesign): number[] {
  const terms = ARMS.flatMap((arm) => arms[arm].terms.map((term) => term.parameter))
  return [...(shapeParameter === null ? [] : [shapeParameter]), ...(tied?.parameters ?? []), ...terms]
}

/** Every parameter that moves. */
export function movingParameters(design: BayesDesign): number[] {
  const sds = new Set(design.spread.scalings.flat())
  return [...sds, ...(design.paired ? [CORRELATION] : []), ...termParameters(design)]
}

export function bivariateSampler(design: BayesDesign, priors: Priors): Sampler {
  return {
    parameterCount: design.parameterCount,
    monitored: movingParameters(design),
    start: (random) => new BivariateChain(design, priors, random),
  }
}
