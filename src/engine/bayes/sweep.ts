/**
 * Metropolis within Gibbs for the bivariate binomial model. Each mean, each SD and the correlation moves twice a sweep:
 * carrying the rows' logits along, which mixes well when the studies are small, and with the logits held, which mixes
 * well when they are large (interweaving; Yu and Meng 2011). An arm that a row lacks is integrated out, not sampled.
 */
import { ARMS } from '../arms.ts'
import type { Random } from '../maths/random.ts'
import type { Arm } from '../types.ts'
import { ArmState, BinomialLikelihood, type ArmLikelihood } from './arm-state.ts'
import { CORRELATION_PARAMETER, designBayes, type BayesDesign, type Term } from './design.ts'
import type { Priors } from './results.ts'
import { type Chain, type Sampler, shareableSampler } from './sampling/chains.ts'
import { accepts, step } from './sampling/metropolis.ts'

/** With the logits held, moving the SDs and the correlation takes no pass over the rows, so it is worth repeating. */
const HELD_REPEATS = 3

function sumOfProducts(first: Float64Array, second: Float64Array, from: number, to: number): number {
  let total = 0
  for (let place = from; place < to; place++) total += first[place] * second[place]
  return total
}

export class BivariateChain implements Chain {
  readonly arms: ArmState[]
  private readonly random: Random
  private readonly paired: number
  private readonly sdScale: number
  /** By `Term.parameter`. */
  private readonly coefficients: Float64Array
  private correlation: number

  constructor(
    design: BayesDesign,
    priors: Priors,
    random: Random,
    likelihoods: Partial<Record<Arm, ArmLikelihood>> = {},
  ) {
    this.random = random
    this.paired = design.paired
    this.sdScale = priors.sdScale
    this.coefficients = new Float64Array(design.parameterCount)
    this.correlation = 1.6 * random.uniform() - 0.8
    this.arms = ARMS.map((name) => {
      const sd = Math.min(priors.sdScale, 1.5) * (0.2 + 1.3 * random.uniform())
      const likelihood = likelihoods[name] ?? new BinomialLikelihood(design.arms[name].tallies)
      const arm = new ArmState(design.arms[name], likelihood, priors[name], sd)
      for (const term of arm.design.terms) {
        this.coefficients[term.parameter] = term.start + random.normal()
        arm.offsetEffects(term, this.coefficients[term.parameter])
      }
      return arm
    })
  }

  sweep(): void {
    const [first, second] = this.arms
    this.sweepArm(first, second)
    this.sweepArm(second, first)
    // Carry the arm whose counts resist less. The move changes neither side of this comparison.
    if (first.sd ** 2 * first.totalInformation < second.sd ** 2 * second.totalInformation) {
      this.moveCorrelationWithLogits(first, second)
    } else {
      this.moveCorrelationWithLogits(second, first)
    }
    this.moveSpreadAlone(first, second)
  }

  read(parameters: Float64Array): void {
    parameters.set(this.coefficients)
    for (const arm of this.arms) parameters[arm.design.sdParameter] = arm.sd
    parameters[CORRELATION_PARAMETER] = this.correlation
  }

  /** The change in the log density of a row's random effects, if each arm's moved by its `shifts`. */
  effectsChange(place: number): number {
    const [first, second] = this.arms
    const u = first.effects[place] / first.sd
    const uShift = first.shifts[place] / first.sd
    if (place >= this.paired) return -uShift * (u + uShift / 2)
    const { correlation } = this
    const residual = second.effects[place] / second.sd - correlation * u
    const shift = second.shifts[place] / second.sd - correlation * uShift
    return -uShift * (u + uShift / 2) - (shift * (residual + shift / 2)) / (1 - correlation ** 2)
  }

  private sweepArm(arm: ArmState, other: ArmState): void {
    this.moveEffects(arm, other)
    for (const term of arm.design.terms) {
      this.moveTermWithLogits(arm, term)
      this.drawTermAlone(arm, other, term)
    }
    this.moveSdWithLogits(arm)
  }

  /** Given the other arm's effect v, a row's effect is normal with mean r v SD/SD' and variance SD^2 (1 - r^2). */
  private moveEffects(arm: ArmState, other: ArmState): void {
    const { random, paired, correlation } = this
    const regression = (correlation * arm.sd) / other.sd
    const lonePrecision = 1 / arm.sd ** 2
    const pairedPrecision = lonePrecision / (1 - correlation ** 2)
    for (let place = 0; place < arm.size; place++) {
      const precision = place < paired ? pairedPrecision : lonePrecision
      const residual = arm.effects[place] - (place < paired ? regression * other.effects[place] : 0)
      const shift = step(random, precision + arm.design.information[place])
      const change = arm.propose(place, shift) - precision * shift * (residual + shift / 2)
      if (accepts(random, change)) arm.moveEffect(place)
    }
  }

  private moveTermWithLogits(arm: ArmState, term: Term): void {
    const { places, weights, parameter } = term
    const prior = arm.priorOf(term)
    const priorPrecision = 1 / prior.sd ** 2
    // Rows without errors bound the mean on one side, which n p (1 - p) does not show.
    const shift = step(this.random, priorPrecision + term.information + 0.25)
    let change = -priorPrecision * shift * (this.coefficients[parameter] - prior.mean + shift / 2)
    for (let index = 0; index < places.length; index++) change += arm.propose(places[index], shift * weights[index])
    if (!accepts(this.random, change)) return
    this.coefficients[parameter] += shift
    for (let index = 0; index < places.length; index++) arm.moveLogit(places[index])
  }

  /** With the logits held, a term's conditional distribution is normal. */
  private drawTermAlone(arm: ArmState, other: ArmState, term: Term): void {
    const { paired, correlation } = this
    const { places, weights, parameter } = term
    const prior = arm.priorOf(term)
    const regression = (correlation * arm.sd) / other.sd
    const lonePrecision = 1 / arm.sd ** 2
    const pairedPrecision = lonePrecision / (1 - correlation ** 2)
    let precision = 1 / prior.sd ** 2
    let score = precision * (prior.mean - this.coefficients[parameter])
    for (let index = 0; index < places.length; index++) {
      const place = places[index]
      const weighted = weights[index] * (place < paired ? pairedPrecision : lonePrecision)
      precision += weighted * weights[index]
      score += weighted * (arm.effects[place] - (place < paired ? regression * other.effects[place] : 0))
    }
    const change = score / precision + this.random.normal() / Math.sqrt(precision)
    this.coefficients[parameter] += change
    arm.offsetEffects(term, change)
  }

  /** Holds effect/SD. A step through zero mirrors the arm's effects, and so turns the correlation's sign. */
  private moveSdWithLogits(arm: ArmState): void {
    const { effects, size, sd } = arm
    let information = 0
    for (let place = 0; place < size; place++) information += arm.design.information[place] * effects[place] ** 2
    const priorPrecision = 1 / this.sdScale ** 2
    const shift = step(this.random, priorPrecision + information / sd ** 2)
    let change = -priorPrecision * shift * (sd + shift / 2)
    for (let place = 0; place < size; place++) change += arm.propose(place, (effects[place] * shift) / sd)
    if (!accepts(this.random, change)) return
    for (let place = 0; place < size; place++) arm.moveEffect(place)
    arm.sd = Math.abs(sd + shift)
    if (sd + shift < 0) this.correlation = -this.correlation
  }

  /**
   * With r = sin(angle), the arm's effect is SD (z sin(angle) + e cos(angle)), where z is the other arm's standardised
   * effect and e is independent of it. This holds z and e. The prior of the angle is cos(angle)^3.
   */
  private moveCorrelationWithLogits(arm: ArmState, other: ArmState): void {
    const { paired, correlation } = this
    const ratio = arm.sd / other.sd
    const cosine = Math.sqrt(1 - correlation ** 2)
    let information = 0
    for (let place = 0; place < paired; place++) {
      const shared = ratio * other.effects[place]
      const own = (arm.effects[place] - correlation * shared) / cosine
      information += (arm.design.information[place] * (shared ** 2 + own ** 2)) / 2
    }
    const angle = Math.asin(correlation) + step(this.random, 4 + information)
    if (Math.abs(angle) >= Math.PI / 2) return
    const proposed = Math.sin(angle)
    const shrink = Math.sqrt(1 - proposed ** 2) / cosine
    let change = 3 * Math.log(shrink)
    for (let place = 0; place < paired; place++) {
      const shared = ratio * other.effects[place]
      const effect = proposed * shared + shrink * (arm.effects[place] - correlation * shared)
      change += arm.propose(place, effect - arm.effects[place])
    }
    if (!accepts(this.random, change)) return
    for (let place = 0; place < paired; place++) arm.moveEffect(place)
    this.correlation = proposed
  }

  /** Holds the effects, and steps in log SD and atanh r. */
  private moveSpreadAlone(first: ArmState, second: ArmState): void {
    const { random, paired, sdScale, arms } = this
    const pairedSquares = arms.map(({ effects }) => sumOfProducts(effects, effects, 0, paired))
    const loneSquares = arms.map(({ effects, size }) => sumOfProducts(effects, effects, paired, size))
    const products = sumOfProducts(first.effects, second.effects, 0, paired)
    const pairedMisfit = (correlation: number): number => {
      const squares = pairedSquares[0] / first.sd ** 2 + pairedSquares[1] / second.sd ** 2
      return (squares - (2 * correlation * products) / (first.sd * second.sd)) / (2 * (1 - correlation ** 2))
    }
    const sdMisfit = (index: number): number => {
      const variance = arms[index].sd ** 2
      return pairedMisfit(this.correlation) + (loneSquares[index] / variance + variance / sdScale ** 2) / 2
    }
    for (let repeat = 0; repeat < HELD_REPEATS; repeat++) {
      for (let index = 0; index < arms.length; index++) {
        const arm = arms[index]
        const { sd } = arm
        const before = sdMisfit(index)
        const shift = step(random, 2 * arm.size + 1 + (paired * this.correlation ** 2) / (1 - this.correlation ** 2))
        arm.sd *= Math.exp(shift)
        // Each effect's density brings 1/SD, and the change of scale brings SD.
        if (!accepts(random, before - sdMisfit(index) + (1 - arm.size) * shift)) arm.sd = sd
      }
      const { correlation } = this
      const turn = Math.tanh(step(random, paired + 3))
      const proposed = (correlation + turn) / (1 + correlation * turn)
      // The prior and the change of scale each bring 1 - r^2, and each pair's density its inverse root.
      const logRatio = (2 - paired / 2) * Math.log((1 - proposed ** 2) / (1 - correlation ** 2))
      if (accepts(random, logRatio + pairedMisfit(correlation) - pairedMisfit(proposed))) this.correlation = proposed
    }
  }
}

/** The parameters that the mean logits are made of. */
export function termParameters({ arms }: BayesDesign): number[] {
  return ARMS.flatMap((arm) => arms[arm].terms.map((term) => term.parameter))
}

/** Every parameter of which the data say something. */
export function informedParameters(design: BayesDesign): number[] {
  const sds = ARMS.flatMap((arm) => (design.arms[arm].tallies.length > 0 ? design.arms[arm].sdParameter : []))
  return [...sds, ...(design.paired > 0 ? [CORRELATION_PARAMETER] : []), ...termParameters(design)]
}

const samplerOf = shareableSampler(
  'bivariate-chains',
  ({ rows, covariate, priors }: Pick<BayesDesign, 'rows' | 'covariate'> & { priors: Priors }) => {
    const design = designBayes(rows, covariate)
    return {
      parameterCount: design.parameterCount,
      monitored: informedParameters(design),
      start: (random) => new BivariateChain(design, priors, random),
    }
  },
)

export function bivariateSampler({ rows, covariate }: BayesDesign, priors: Priors): Sampler {
  return samplerOf({ rows, covariate, priors })
}
