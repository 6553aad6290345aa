/** Random-walk Metropolis steps. */
import type { Random } from '../../maths/random.ts'

/** Plus or minus Uniform(1.1, 3.3): no proposal is spent on a move too small to matter (Yang and Rodriguez 2013). */
function standardStep(random: Random): number {
  const bits = random.bits()
  // The lowest bit gives the sign, without a branch that the processor could not predict.
  return (2 * (bits & 1) - 1) * (2.2 + (bits >> 1) * (1.1 / 2 ** 30))
}

/** In conditional SDs. The step is symmetric only if `precision` does not depend on what is being moved. */
export function step(random: Random, precision: number): number {
  return standardStep(random) / Math.sqrt(precision)
}

/** Whether to take a move that changes the log density by this much. NaN is refused. */
export function accepts(random: Random, change: number): boolean {
  const uniform = random.uniform()
  // Two bounds on the exponential settle nearly every case without it.
  if (uniform * (1 - change * (1 - change * (0.5 - change / 6))) >= 1) return false
  return uniform < 1 + change || uniform < Math.exp(change)
}

/** The share of such steps that a normal density accepts, when they are of the best size. */
const BEST_ACCEPTANCE = 0.3

/** Steps whose size no formula gives. It is tuned during the warm-up only, so the draws that are kept are exact. */
export class Stride {
  private readonly random: Random
  private size: number
  private tunings = 0

  /** `precision` is a first guess. */
  constructor(random: Random, precision: number) {
    this.random = random
    this.size = 1 / Math.sqrt(precision)
  }

  step(): number {
    return this.size * standardStep(this.random)
  }

  accepts(change: number, isTuning: boolean): boolean {
    const isAccepted = accepts(this.random, change)
    if (isTuning) this.size *= Math.exp((Number(isAccepted) - BEST_ACCEPTANCE) * (8 / (++this.tunings + 10)))
    return isAccepted
  }
}

/** A little wider than the draws, so that a chain soon leaves their tails. */
const LEAP_WIDTH = 1.2

/** Proposes a fresh draw from a normal distribution like that of the warm-up, so one move forgets the present value. */
export class Leap {
  /** The share of its proposals that were taken in the warm-up. */
  acceptance = 0
  private readonly random: Random
  private centre = 0
  private variance = 0.04
  private width = 0
  private tunings = 0
  /** The log of the last proposal's Hastings ratio. */
  private correction = 0

  constructor(random: Random) {
    this.random = random
  }

  propose(value: number, isTuning: boolean): number {
    if (isTuning) this.learn(value)
    const before = (value - this.centre) / this.width
    const after = this.random.normal()
    this.correction = (after * after - before * before) / 2
    return this.centre + this.width * after
  }

  accepts(change: number, isTuning: boolean): boolean {
    const isAccepted = accepts(this.random, change + this.correction)
    if (isTuning) this.acceptance += (Number(isAccepted) - this.acceptance) * this.weight
    return isAccepted
  }

  /** Later draws weigh more, so the starting point is forgotten. */
  private get weight(): number {
    return 2 / (this.tunings + 10)
  }

  private learn(value: number): void {
    if (this.tunings++ === 0) this.centre = value
    const gap = value - this.centre
    this.centre += this.weight * gap
    this.variance = (1 - this.weight) * (this.variance + this.weight * gap * gap)
    this.width = LEAP_WIDTH * Math.sqrt(this.variance)
  }
}
