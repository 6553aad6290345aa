import { describe, expect, it } from 'vitest'
import { softplus } from '../../../src/engine/bayes/chain/softplus.ts'
import { runChains } from '../../../src/engine/bayes/sampling/chains.ts'
import { MixingJudge } from '../../../src/engine/bayes/sampling/diagnostics.ts'
import { orderOf } from '../../../src/engine/bayes/sampling/order.ts'
import { plotOf } from '../../../src/engine/bayes/sampling/plots.ts'
import { quantilesOf } from '../../../src/engine/bayes/sampling/summaries.ts'
import { normalQuantile } from '../../../src/engine/maths/distributions.ts'
import { quantile, sum } from '../../../src/engine/maths/statistics.ts'
import { seeded } from '../../support/simulate.ts'

/** Four autoregressive chains, end to end. The first can be moved or widened. */
function series({ keep = 0, offset = 0, widen = 0, convert = (value) => value, sweeps = 1000 }) {
  const random = seeded(1)
  let value = 0
  return Float64Array.from({ length: 4 * sweeps }, (_, index) => {
    value = (index % sweeps === 0 ? 0 : keep * value) + normalQuantile(random())
    return convert(index < sweeps ? value * (1 + widen) + offset : value)
  })
}

// Expected: rhat, ess_bulk and ess_tail of R's posterior 1.4.0, on the same draws.
it.each([
  ['independent draws', {}, 1.000621, 3918.43, 3971.544],
  ['slow chains', { keep: 0.95 }, 1.05101, 90.237, 255.675],
  ['alternating chains', { keep: -0.5 }, 1.001162, 12835.594, 3914.318],
  ['a chain that lies apart', { keep: 0.5, offset: 1 }, 1.095133, 29.97, 174.53],
  ['a chain that is wider', { keep: 0.5, widen: 2 }, 1.144926, 1529.932, 37.763],
  ['tied draws', { keep: 0.7, convert: Math.round }, 1.006132, 790.893, 1313.124],
  ['a heavy tail', { keep: 0.7, convert: (value) => Math.exp(3 * value) }, 1.006236, 760.178, 1403.182],
])('judges %s as the posterior package does', (_, shape, rhat, bulkEss, tailEss) => {
  const mixing = new MixingJudge(4, 1000).judge(new Float32Array(series(shape)))
  expect(mixing.rhat).toBeCloseTo(rhat, 5)
  expect(mixing.bulkEss / bulkEss).toBeCloseTo(1, 4)
  expect(mixing.tailEss / tailEss).toBeCloseTo(1, 4)
})

it('finds the quantiles that sorting does', () => {
  const shares = [0, 0.025, 0.5, 0.5, 0.975, 1]
  for (const draws of [series({}), series({ convert: Math.round }), series({}).sort(), series({ sweeps: 1 })]) {
    const sorted = shares.map((share) => expect.closeTo(quantile([...draws], share), 12))
    expect(quantilesOf(draws, shares)).toEqual(sorted)
  }
})

it('keeps a thinned trace of each chain, and a density', () => {
  const draws = series({ sweeps: 15_000 })
  const { trace, density } = plotOf(draws, 4)
  expect(trace.chains.map((chain) => chain.length)).toEqual([150, 150, 150, 150])
  expect(trace.chains[2][0]).toBeCloseTo(draws[2 * 15_000 + trace.every - 1], 3)
  const spacing = (density.to - density.from) / (density.heights.length - 1)
  expect(sum(density.heights) * spacing).toBeCloseTo(1, 2)
  expect(Math.max(...density.heights)).toBeCloseTo(1 / Math.sqrt(2 * Math.PI), 1)
})

describe('the stopping rule', () => {
  const run = (start, rule) => runChains({ parameterCount: 1, monitored: [0], start }, rule, 1).diagnostics
  const wandering = (centreOf) => (random) => {
    const centre = centreOf(random)
    let value = 0
    return { sweep: () => (value = 0.9 * value + random.normal()), read: (into) => (into[0] = centre + value) }
  }

  it('extends slow chains until they are worth enough draws', () => {
    const diagnostics = run(
      wandering(() => 0),
      { ess: 1000, sweepLimit: 50_000 },
    )
    // Each sweep is worth (1 - 0.9)/(1 + 0.9) of a draw.
    expect(diagnostics.sweeps).toBeGreaterThan(3500)
    expect(diagnostics.sweeps).toBeLessThan(10_000)
    expect(diagnostics.converged).toBe(true)
  })

  it('gives up at the limit on chains that never meet', () => {
    const apart = wandering((random) => 10 * random.normal())
    expect(run(apart, { ess: 1, sweepLimit: 2200 })).toMatchObject({ converged: false, sweeps: 2200 })
  })

  it('does not call a chain that never moves converged', () => {
    const stuck = () => ({ sweep: () => {}, read: (into) => (into[0] = 1) })
    expect(run(stuck, { ess: 100, sweepLimit: 1000 })).toMatchObject({ converged: false, rhat: null, ess: null })
  })
})

it('puts draws in order, whatever their signs and sizes', () => {
  const draws = Float32Array.from([...series({ convert: (value) => value ** 9 }), 0, 1e-40, -1e-40, 3e38, -Infinity])
  expect(Float32Array.from(orderOf(draws), (index) => draws[index])).toEqual(draws.toSorted())
})

it('reads ln(1 + exp(x)) from its table to ten places', () => {
  const errors = Array.from({ length: 6000 }, (_, index) => {
    const x = -40 + index / 73.1
    return Math.abs(softplus(x) - Math.log1p(Math.exp(x)))
  })
  expect(Math.max(...errors)).toBeLessThan(3e-11)
})
