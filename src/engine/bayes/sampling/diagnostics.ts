/** R-hat and effective sample sizes, as in Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021. */
import { normalQuantile } from '../../maths/distributions.ts'
import { covariance, mean } from '../../maths/statistics.ts'
import { Autocovariance } from './autocovariance.ts'
import { covarianceOf, meanOf, quantilesOf } from './summaries.ts'

/** Each is NaN for a quantity that never moved. */
export interface Mixing {
  rhat: number
  bulkEss: number
  tailEss: number
}

/** How many of the ascending values are below `value`. */
function countBelow(sorted: Float64Array, value: number): number {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sorted[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}

/** Judges quantities whose chains lie end to end. Every chain is split in two, so `sweeps` must be even. */
export class MixingJudge {
  private readonly halves: number
  private readonly length: number
  private readonly autocovariance: Autocovariance
  /** The normal score of ranks 1, 1.5, 2, and so on: tied draws share their mean rank. */
  private readonly scores: Float64Array

  constructor(chains: number, sweeps: number) {
    this.halves = 2 * chains
    this.length = sweeps / 2
    this.autocovariance = new Autocovariance(this.length)
    const count = chains * sweeps
    this.scores = new Float64Array(2 * count - 1)
    for (let index = 0; index < count; index++) {
      this.scores[index] = normalQuantile((1 + index / 2 - 3 / 8) / (count + 1 / 4))
      this.scores[2 * count - 2 - index] = -this.scores[index]
    }
  }

  judge(draws: Float64Array): Mixing {
    const [low, median, high] = quantilesOf(draws, [0.05, 0.5, 0.95])
    const normalised = this.rankNormalise(draws)
    const folded = this.rankNormalise(draws.map((draw) => Math.abs(draw - median)))
    const tailEss = [low, high].map((limit) => this.ess(draws.map((draw) => (draw <= limit ? 1 : 0))))
    return {
      rhat: Math.max(this.rhat(normalised), this.rhat(folded)),
      bulkEss: this.ess(normalised),
      tailEss: Math.min(...tailEss),
    }
  }

  private rankNormalise(draws: Float64Array): Float64Array {
    const sorted = draws.toSorted()
    const scoreAt = new Float64Array(sorted.length)
    for (let first = 0, last = 0; first < sorted.length; first = ++last) {
      while (last + 1 < sorted.length && sorted[last + 1] === sorted[first]) last++
      scoreAt[first] = this.scores[first + last]
    }
    return draws.map((draw) => scoreAt[countBelow(sorted, draw)])
  }

  /** The halves' means, the variance within them, and the estimate of the posterior variance that adds the spread between. */
  private variances(values: Float64Array): { means: number[]; within: number; total: number } {
    const { halves, length } = this
    const parts = Array.from({ length: halves }, (_, half) => values.subarray(half * length, (half + 1) * length))
    const means = parts.map(meanOf)
    const within = mean(parts.map((part) => covarianceOf(part, part)))
    const between = (covariance(means, means) * halves) / (halves - 1)
    return { means, within, total: (within * (length - 1)) / length + between }
  }

  private rhat(values: Float64Array): number {
    const { within, total } = this.variances(values)
    return Math.sqrt(total / within)
  }

  /** Sums the autocorrelations in pairs while those are positive, and keeps them falling (Geyer's initial monotone sequence). */
  private ess(values: Float64Array): number {
    const { means, within, total } = this.variances(values)
    if (!(total > 0)) return NaN
    const autocovariances = this.autocovariance.meanOver(values, means)
    const correlationAt = (lag: number): number => (lag === 0 ? 1 : 1 - (within - autocovariances[lag]) / total)
    const pairAt = (lag: number): number => correlationAt(lag) + correlationAt(lag + 1)
    let sum = 0
    let leastPair = Infinity
    let lag = 0
    for (; lag < this.length - 5 && pairAt(lag) > 0; lag += 2) {
      leastPair = Math.min(leastPair, pairAt(lag))
      sum += leastPair
    }
    // The next even lag steadies the estimate for chains that alternate.
    const time = 2 * sum - 1 + Math.max(0, correlationAt(lag))
    return values.length / Math.max(time, 1 / Math.log10(values.length))
  }
}
