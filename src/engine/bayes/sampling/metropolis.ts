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
