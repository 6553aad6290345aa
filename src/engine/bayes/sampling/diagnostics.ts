/** R-hat and effective sample sizes, as in Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021. */
import { normalQuantile } from '../../maths/distributions.ts'
import { covariance } from '../../maths/statistics.ts'
import { autocovariances } from './autocovariance.ts'
import { orderOf } from './order.ts'

/** Each is NaN for a quantity that never moved. */
export interface Mixing {
  rhat: number
  bulkEss: number
  tailEss: number
}

/** The variance within the halves of the chains, and the estimate of the posterior variance that adds the spread between. */
interface Variances {
  within: number
  total: number
}

/** Judges quantities whose chains lie end to end. Every chain is split in two, so its length must be even. */
export class MixingJudge {
  private readonly halves: number
  private readonly length: number
  /** The normal score of ranks 1, 1.5, 2, and so on, as they are needed: tied draws share their mean rank. */
  private readonly scores: Float64Array
  /** The draws in ascending order, and then by their distance from the median. */
  private readonly sorted: Float64Array
  private readonly distances: Float64Array
  private readonly outwards: Int32Array
  /** What is being judged: a function of the draws, in their own order. */
  private readonly series: Float64Array

  constructor(chains: number, draws: number) {
    const count = chains * draws
    this.halves = 2 * chains
    this.length = draws / 2
    this.scores = new Float64Array(2 * count - 1)
    this.sorted = new Float64Array(count)
    this.distances = new Float64Array(count)
    this.outwards = new Int32Array(count)
    this.series = new Float64Array(count)
  }

  judge(draws: Float32Array): Mixing {
    const { sorted } = this
    const order = orderOf(draws)
    for (let rank = 0; rank < order.length; rank++) sorted[rank] = draws[order[rank]]
    const bulk = this.normalise(sorted, order)
    const bulkEss = this.ess(bulk)
    this.fold(order)
    const folded = this.normalise(this.distances, this.outwards)
    return {
      rhat: Math.sqrt(Math.max(bulk.total / bulk.within, folded.total / folded.within)),
      bulkEss,
      tailEss: Math.min(this.tailEss(draws, 0.05), this.tailEss(draws, 0.95)),
    }
  }

  private quantile(probability: number): number {
    const position = (this.sorted.length - 1) * probability
    const below = this.sorted[Math.floor(position)]
    return below + (position % 1) * (this.sorted[Math.ceil(position)] - below)
  }

  private tailEss(draws: Float32Array, probability: number): number {
    const { series } = this
    const limit = this.quantile(probability)
    for (let index = 0; index < draws.length; index++) series[index] = draws[index] <= limit ? 1 : 0
    return this.ess(this.centre())
  }

  /** Merges the draws below the median with those above. */
  private fold(order: Int32Array): void {
    const { sorted, distances, outwards } = this
    const median = this.quantile(0.5)
    let up = sorted.length / 2
    let down = up - 1
    for (let rank = 0; rank < sorted.length; rank++) {
      const goesUp = down < 0 || (up < sorted.length && sorted[up] - median < median - sorted[down])
      const from = goesUp ? up++ : down--
      distances[rank] = Math.abs(sorted[from] - median)
      outwards[rank] = order[from]
    }
  }

  /** Makes the series the normal scores of the ranks. */
  private normalise(ascending: Float64Array, order: Int32Array): Variances {
    const { scores, series } = this
    for (let first = 0, last = 0; first < ascending.length; first = ++last) {
      while (last + 1 < ascending.length && ascending[last + 1] === ascending[first]) last++
      const place = first + last
      if (scores[place] === 0) {
        scores[place] = normalQuantile((1 + place / 2 - 3 / 8) / (ascending.length + 1 / 4))
        scores[scores.length - 1 - place] = -scores[place]
      }
      for (let rank = first; rank <= last; rank++) series[order[rank]] = scores[place]
    }
    return this.centre()
  }

  /** Takes each half's mean from it. */
  private centre(): Variances {
    const { halves, length, series } = this
    const means: number[] = []
    let squares = 0
    for (let start = 0; start < series.length; start += length) {
      let total = 0
      for (let index = start; index < start + length; index++) total += series[index]
      const mean = total / length
      for (let index = start; index < start + length; index++) squares += (series[index] -= mean) ** 2
      means.push(mean)
    }
    const between = (covariance(means, means) * halves) / (halves - 1)
    return { within: squares / (series.length - halves), total: squares / series.length + between }
  }

  /** Sums the autocorrelations in pairs while those are positive, and keeps them falling (Geyer's initial monotone sequence). */
  private ess({ within, total }: Variances): number {
    if (!(total > 0)) return NaN
    const { series, length } = this
    const autocovarianceAt = autocovariances(series, length)
    const correlationAt = (lag: number): number => 1 - (within - autocovarianceAt(lag)) / total
    let sum = 0
    let leastPair = Infinity
    let even = 1
    for (let lag = 0; lag < length - 5; lag += 2) {
      leastPair = Math.min(leastPair, even + correlationAt(lag + 1))
      if (!(leastPair > 0)) break
      sum += leastPair
      even = correlationAt(lag + 2)
    }
    // The next even lag steadies the estimate for chains that alternate.
    const time = 2 * sum - 1 + Math.max(0, even)
    return series.length / Math.max(time, 1 / Math.log10(series.length))
  }
}
