import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { fitBayes } from '../../../src/engine/bayes/fit-bayes.ts'
import { DEFAULT_PRIORS, NOTABLE_PRIOR_SHIFT, priorFromRange } from '../../../src/engine/bayes/priors.ts'
import { expit, logit } from '../../../src/engine/maths/logistic.ts'
import { extent, sum } from '../../../src/engine/maths/statistics.ts'
import { credibleRegions, outline } from '../../../src/engine/measures/regions.ts'
import { nonFinite, rowsOf } from '../../support/fits.ts'
import { expectWithinJags } from '../../support/jags.ts'
import { ORDINARY, seeded, simulate } from '../../support/simulate.ts'

const SETTINGS = { priors: DEFAULT_PRIORS, alpha: 0.05, seed: 1, priorCheck: false }
const QUICK = { ...SETTINGS, rule: { ess: 400, sweepLimit: 20_000 } }
const BOTH = { effects: ['msens', 'mspec'], variances: 'shared' } as const
const levels = (...labels) => ({ ...BOTH, effects: [...BOTH.effects], kind: 'categorical' as const, levels: labels })
const TWO = rowsOf([
  [20, 1, 3, 80],
  [15, 2, 2, 60],
])

describe('against JAGS', () => {
  const { tables, at, cases } = JSON.parse(readFileSync('test/engine/bayes/jags.json', 'utf8'))
  for (const { continuous, effects, expected } of cases) {
    it(`${continuous ? 'a continuous covariate' : 'two levels'} acting on ${effects.join(' and ')}`, () => {
      const rows = rowsOf(tables.map((table) => [...table.slice(0, 4), table[continuous ? 5 : 4]]))
      const covariate = { ...levels('A', 'B'), effects, ...(continuous && { kind: 'continuous', at }) }
      const fit = fitBayes(rows, covariate, SETTINGS)
      expect(fit.diagnostics.ess).toBeGreaterThanOrEqual(4000)
      expect(fit.diagnostics.rhat).toBeLessThan(1.01)
      expectWithinJags(fit, expected)
      expect(fit.levels[1].relative?.sensitivity === null).toBe(!effects.includes('msens'))
      expect(fit.levels[1].relative?.specificity === null).toBe(!effects.includes('mspec'))
    })
  }
})

/** The posterior probability that one arm's mean proportion is below each limit, by summing over a grid. */
function sharesBelow(tallies, limits) {
  const grid = (from, to, step) => Array.from({ length: (to - from) / step }, (_, index) => from + (index + 0.5) * step)
  const normal = (value, sd) => Math.exp(-0.5 * (value / sd) ** 2)
  const effects = grid(-5, 5, 0.125)
  const study = (mean, sd, [right, wrong]) =>
    sum(effects.map((z) => normal(z, 1) * expit(mean + sd * z) ** right * expit(-mean - sd * z) ** wrong))
  const joint = (mean, sd) =>
    tallies.reduce((product, tally) => product * study(mean, sd, tally), normal(mean, 3) * normal(sd, 1.5))
  const means = grid(-8, 16, 0.125)
  const weights = means.map((mean) => sum(grid(0, 6, 0.125).map((sd) => joint(mean, sd))))
  const part = (limit, mean) => Math.max(0, Math.min(1, (logit(limit) - mean) / 0.125 + 0.5))
  return limits.map((limit) => sum(weights.map((weight, index) => weight * part(limit, means[index]))) / sum(weights))
}

it.each([
  ['two studies', [18, 11], [4, 6]],
  ['studies without an error', [12, 30, 7], [0, 0, 0]],
  ['one study', [9], [3]],
])('gives the exact posterior for %s of one arm, and nothing for the other', (_, rights, wrongs) => {
  const tallies = rights.map((right, index) => [right, wrongs[index]])
  const [level] = fitBayes(rowsOf(tallies.map(([tn, fp]) => [0, fp, 0, tn])), null, SETTINGS).levels
  const { lower, estimate, upper } = level.summary.specificity!
  const shares = sharesBelow(tallies, [lower, estimate, upper])
  expect(Math.abs(shares[0] - 0.025)).toBeLessThan(0.008)
  expect(Math.abs(shares[1] - 0.5)).toBeLessThan(0.025)
  expect(Math.abs(shares[2] - 0.975)).toBeLessThan(0.008)
  expect(level).toMatchObject({
    summary: { sensitivity: null, dor: null, lrPositive: null, lrNegative: null },
    sdSensitivity: null,
    correlation: null,
    prediction: { sensitivity: null },
  })
  expect(credibleRegions(level.ellipses, 0.05).region).toBeNull()
})

it('gives the same result for the same seed, whatever else is asked for', () => {
  const fit = fitBayes(TWO, null, QUICK)
  expect(fitBayes(TWO, null, QUICK)).toEqual(fit)
  expect(fitBayes(TWO, null, { ...QUICK, priorCheck: true }).levels).toEqual(fit.levels)
  expect(fitBayes(TWO, null, { ...QUICK, seed: 2 }).levels).not.toEqual(fit.levels)
})

it('recovers the truth of a large review, with each figure under its own name', () => {
  const rows = simulate({ ...ORDINARY, studies: 80, diseased: 300 }, seeded(2))
  const [level] = fitBayes(rows, null, QUICK).levels
  const truths = { sensitivity: 0.8, specificity: 0.9, dor: 36, lrPositive: 8, lrNegative: 2 / 9 }
  for (const [name, truth] of Object.entries(truths)) expect(level.summary[name].estimate / truth).toBeCloseTo(1, 0.3)
  expect(level.correlation?.upper).toBeLessThan(0)
  const { summary, prediction, sdSensitivity } = level
  const reach = logit(summary.sensitivity!.estimate) - logit(prediction.sensitivity!.lower)
  expect(reach / (1.96 * sdSensitivity!.estimate)).toBeCloseTo(1, 0.7)

  // An ellipse of radius sqrt(5.99) reaches 1.25 times as far as limits of 1.96 SDs.
  const { predictionRegion } = credibleRegions(level.ellipses, 0.05)
  const [lowest] = extent(outline(predictionRegion!).map((point) => point.sensitivity))
  expect((logit(summary.sensitivity!.estimate) - logit(lowest)) / reach).toBeCloseTo(1.25, 0.7)
})

it('fits separated data, and very large studies, to finite numbers', () => {
  const separated = rowsOf([10, 25, 4].map((size) => [size, 0, 0, 3 * size]))
  const large = simulate({ ...ORDINARY, studies: 4, diseased: 1_000_000 }, seeded(1))
  for (const rows of [separated, large]) {
    const fit = fitBayes(rows, null, { ...QUICK, priorCheck: true })
    expect(fit.diagnostics.converged).toBe(true)
    expect(nonFinite(fit)).toEqual([])
    expect(fit.levels[0].summary.sensitivity?.upper).toBeLessThan(1)
  }
})

it('says nothing of a level in an arm that none of its studies gives', () => {
  const rows = [...TWO, { study: 'Cases only', tp: 9, fp: 0, fn: 4, tn: 0, covariate: 1 }]
  const fit = fitBayes(rows, levels('A', 'B'), QUICK)
  expect(fit.levels[1].summary.specificity).toBeNull()
  expect(fit.comparisons[0].differences).toEqual({ sensitivity: expect.any(Object), specificity: null })
  expect(fit.comparisons[0].differences.sensitivity?.estimate).toBeLessThan(0)
})

it('gives a continuous covariate the same results in any unit', () => {
  const fitIn = (unit) => {
    const rows = simulate({ ...ORDINARY, studies: 6 }, seeded(3)).map((row, at) => ({ ...row, covariate: at * unit }))
    return fitBayes(rows, { ...levels(), kind: 'continuous', at: [2 * unit] }, QUICK)
  }
  const plain = fitIn(1)
  const scaled = fitIn(1024)
  expect(scaled.levels[0].summary).toEqual(plain.levels[0].summary)
  expect(1024 * scaled.slopes!.sensitivity!.upper).toBeCloseTo(plain.slopes!.sensitivity!.upper, 10)
})

describe('priors', () => {
  it('puts 95% of a prior between the proportions given', () => {
    const { mean, sd } = priorFromRange(0.6, 0.99)
    expect([expit(mean - 1.959964 * sd), expit(mean + 1.959964 * sd)]).toEqual([
      expect.closeTo(0.6, 5),
      expect.closeTo(0.99, 5),
    ])
    expect(() => priorFromRange(0.9, 0.5)).toThrow(/low < high/)
  })

  it('applies a prior to its own arm', () => {
    const priors = { ...DEFAULT_PRIORS, sensitivity: priorFromRange(0.29, 0.31) }
    const { summary } = fitBayes(TWO, null, { ...QUICK, priors }).levels[0]
    expect(summary.sensitivity?.estimate).toBeCloseTo(0.3, 2)
    expect(summary.specificity?.estimate).toBeGreaterThan(0.9)
  })

  it('notices when the priors matter, and when they do not', () => {
    const check = (rows) => fitBayes(rows, null, { ...QUICK, priorCheck: true }).priorCheck!
    const sparse = check(rowsOf([1, 1].map((tp) => [tp, 3, 0, 40])))
    expect(sparse.refits.map(({ priors }) => [priors.sensitivity.sd, priors.sdScale])).toEqual([
      [3, 0.75],
      [6, 3],
    ])
    expect(sparse.largestShift).toBeGreaterThan(NOTABLE_PRIOR_SHIFT)
    expect(check(simulate(ORDINARY, seeded(1))).largestShift).toBeLessThan(NOTABLE_PRIOR_SHIFT / 2)
  })
})

it('reports progress that rises to 1, and stops wherever that throws', () => {
  const settings = { ...QUICK, priorCheck: true }
  const shares: number[] = []
  fitBayes(TWO, null, settings, (share) => shares.push(share))
  expect(shares).toEqual(shares.toSorted((a, b) => a - b))
  expect([shares[0], shares.at(-1)]).toEqual([0, 1])
  for (const last of [1, 6, shares.length - 1]) {
    let calls = 0
    const cancel = () => {
      if (++calls === last) throw new Error('Cancelled')
    }
    expect(() => fitBayes(TWO, null, settings, cancel)).toThrow('Cancelled')
    expect(calls).toBe(last)
  }
})
