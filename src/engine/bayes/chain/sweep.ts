/**
 * Metropolis within Gibbs, for every form of the bivariate binomial model. Each mean, each SD and the correlation moves
 * twice a sweep: carrying the rows' logits along, which mixes well when the studies are small, and with the logits held,
 * which mixes well when they are large (interweaving; Yu and Meng 2011). An arm that a row lacks is integrated out.
 */
import { ARMS } from '../../arms.ts'
import type { Random } from '../../maths/random.ts'
import type { Arm } from '../../types.ts'
import { designBayes, termPrior, tiedPrior, type BayesDesign, type BayesModel } from '../design.ts'
import type { Priors } from '../results.ts'
import { type Chain, shareableSampler } from '../sampling/chains.ts'
import { accepts, step, Stride } from '../sampling/metropolis.ts'
import { CORRELATION, SDS } from '../spread-design.ts'
import { ArmState } from './arm-state.ts'
import { BinomialLikelihood, type ArmLikelihood } from './likelihood.ts'
import { Spread, type BlockState, type SpreadMove } from './spread.ts'
import { ArmTerms } from './terms.ts'
import { TiedTerms } from './tied-terms.ts'

/** With the logits held, moving the SDs and the correlation takes no pass over the rows, so it is worth repeating. */
const HELD_REPEATS = 3

interface TunedMove {
  move: SpreadMove
  isTurn: boolean
  carried: Stride
  held: Stride
}

/** Any odd function onto (-1, 1) keeps a step of the correlation symmetric. */
function turnOf(size: number): number {
  return size / Math.sqrt(1 + size * size)
}

export class BivariateChain implements Chain {
  readonly arms: ArmState[]
  private readonly random: Random
  private readonly spread: Spread
  private readonly terms: ArmTerms[]
  private readonly tied: TiedTerms | null
  private readonly moves: TunedMove[]
  private readonly shapeParameter: number | null
  private readonly information: number[]

  constructor(
    design: BayesDesign,
    priors: Priors,
    random: Random,
    likelihoods: Partial<Record<Arm, ArmLikelihood>> = {},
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
    this.information = arms.map((arm) => arm.unitInformation.reduce((total, value) => total + value, 0))
    this.terms = arms.map((arm) => {
      const own = arm.design.terms.map(({ kind }) => termPrior(kind, ARMS[arm.index], priors))
      return new ArmTerms(arm, spread, own, random)
    })
    const { tied, paired } = design
    const { scalings, reshapings } = design.spread
    const movesOf = (sets: number[][]): SpreadMove[] => sets.map((parameters) => spread.moveOf(parameters))
    this.tied = tied && new TiedTerms(tied, arms, spread, movesOf(reshapings), tiedPrior(tied, priors).sd, random)
    this.moves = movesOf([...scalings, ...(tied ? [] : reshapings), ...(paired ? [[CORRELATION]] : [])]).map(
      (move) => ({
        move,
        isTurn: move.parameters[0] === CORRELATION,
        carried: new Stride(random, 25),
        held: new Stride(random, 2 * arms[0].effects.length),
      }),
    )
  }

  sweep(isTuning: boolean): void {
    const { arms, moves, spread } = this
    for (let arm = 0; arm < 2; arm++) {
      if (arms[arm].logits.length === 0) continue
      for (const block of spread.blocks) if (block.sizes[arm] > 0) this.moveEffects(block, arms[arm], arms[1 - arm])
      this.terms[arm].moveWithLogits(isTuning)
      this.terms[arm].drawAlone(arms[1 - arm])
    }
    this.tied?.sweep(isTuning)
    for (const move of moves) if (move.move.blocks.length > 0) this.moveSpreadWithLogits(move, isTuning)
    spread.gather(arms)
    for (let repeat = 0; repeat < HELD_REPEATS; repeat++) for (const move of moves) this.moveSpreadAlone(move, isTuning)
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

  /** Holds the standardised effects. An SD steps on its own scale, reflected at 0, so that it can leave 0 at once. */
  private moveSpreadWithLogits({ move, isTurn, carried }: TunedMove, isTuning: boolean): void {
    const { spread, arms } = this
    const values = spread.present
    let change: number
    let last: number
    if (isTurn) {
      change = spread.proposeTurn(move, turnOf(carried.step()))
      // Carry the arm whose counts resist less. The move changes neither side of this comparison.
      last = values[SDS[0]] ** 2 * this.information[0] < values[SDS[1]] ** 2 * this.information[1] ? 0 : 1
    } else {
      const factor = Math.abs(1 + carried.step() / values[move.parameters[0]])
      const logFactor = Math.log(factor)
      change = spread.proposeScaling(move, factor, logFactor) - logFactor
      last = move.arms[move.arms.length - 1]
    }
    const movesBoth = move.arms.length === 2
    for (const block of move.blocks) {
      const { present, proposed } = block
      const stretch = movesBoth ? Math.sqrt(proposed.variances[0] / present.variances[0]) : 1
      if (movesBoth) change += this.carry(block, arms[0], stretch, 0)
      const keep = Math.sqrt(proposed.residualVariance(last) / present.residualVariance(last))
      change += this.carry(
        block,
        arms[last],
        keep,
        stretch * proposed.regression(last) - keep * present.regression(last),
      )
    }
    const isAccepted = carried.accepts(change, isTuning)
    spread.settle(move, isAccepted)
    if (!isAccepted) return
    for (const { from, to } of move.blocks) {
      for (let unit = from; unit < to; unit++) {
        arms[last].moveUnit(unit)
        if (movesBoth) arms[0].moveUnit(unit)
      }
    }
  }

  /** Proposes effects of `keep` times their own plus `borrow` times the other arm's. Returns the likelihood's change. */
  private carry({ from, to }: BlockState, arm: ArmState, keep: number, borrow: number): number {
    const { effects, deviations, starts } = arm
    const others = this.arms[1 - arm.index].effects
    const widening = this.spread.withinRatio(arm.index) - 1
    let change = 0
    for (let unit = from; unit < to; unit++) {
      const shift = (keep - 1) * effects[unit] + borrow * others[unit]
      for (let place = starts[unit]; place < starts[unit + 1]; place++)
        change += arm.propose(place, shift + widening * deviations[place])
    }
    return change
  }

  /** Holds the effects, and steps in log SD or atanh r. */
  private moveSpreadAlone({ move, isTurn, held }: TunedMove, isTuning: boolean): void {
    const { spread } = this
    const size = held.step()
    const change = isTurn ? spread.proposeTurn(move, turnOf(size)) : spread.proposeScaling(move, Math.exp(size), size)
    spread.settle(move, held.accepts(change + spread.heldChange(move), isTuning))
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

export const bivariateSampler = shareableSampler(
  'bivariate-chains',
  ({ model, priors }: { model: BayesModel; priors: Priors }) => {
    const design = designBayes(model)
    return {
      parameterCount: design.parameterCount,
      monitored: movingParameters(design),
      start: (random) => new BivariateChain(design, priors, random),
    }
  },
)
