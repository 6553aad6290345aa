import { expect, it } from 'vitest'
import { bivariateSampler, movingParameters } from '../../../src/engine/bayes/chain/sweep.ts'
import { designBayes } from '../../../src/engine/bayes/design.ts'
import { fitBayes } from '../../../src/engine/bayes/fit-bayes.ts'
import { Posterior } from '../../../src/engine/bayes/posterior.ts'
import { DEFAULT_PRIORS, scalePriors } from '../../../src/engine/bayes/priors.ts'
import { weigh, weightedQuantiles } from '../../../src/engine/bayes/reweight.ts'
import { runChains } from '../../../src/engine/bayes/sampling/chains.ts'
import { quantilesOf } from '../../../src/engine/bayes/sampling/summaries.ts'
import { rowsOf } from '../../support/fits.ts'
import { ORDINARY, seeded, simulate } from '../../support/simulate.ts'

const SETTINGS = { priors: DEFAULT_PRIORS, alpha: 0.05, seed: 1, priorCheck: true }
/** So little data that every prior matters. */
const SPARSE = [
  { study: 'A', tp: 1, fp: 1, fn: 1, tn: 1, covariate: 0 },
  { study: 'A', tp: 2, fp: 0, fn: 0, tn: 2, covariate: 1 },
]

it.each([
  ['nested points', 'nested', ['msens', 'mspec'], false],
  ['unequal points', 'unequal', ['msens', 'mspec'], false],
  ['curves that differ in accuracy', 'nested', ['alpha'], true],
])('weights the draws of %s to what chains with other priors give', (_, variances, effects, isCurve) => {
  const model = { rows: SPARSE, isCurve, covariate: { kind: 'categorical', levels: ['a', 'b'], variances, effects } }
  const design = designBayes(model)
  const narrow = scalePriors(DEFAULT_PRIORS, 0.5, 0.5)
  const [wide, direct] = [DEFAULT_PRIORS, narrow].map(
    (priors) => runChains(bivariateSampler(design, priors), { ess: 4000, sweepLimit: 4000 }, 1).draws,
  )
  const weighting = weigh(new Posterior(design, wide, 0.05), DEFAULT_PRIORS, narrow)
  const errors = (quantileOf) =>
    movingParameters(design).map((parameter) => {
      const [lower, upper] = quantilesOf(direct.of(parameter), [0.1, 0.9])
      return Math.abs(quantileOf(wide.of(parameter)) - upper) / (upper - lower)
    })
  expect(Math.max(...errors((draws) => weightedQuantiles(draws, weighting, [0.9])[0]))).toBeLessThan(0.1)
  expect(Math.max(...errors((draws) => quantilesOf(draws, [0.9])[0]))).toBeGreaterThan(0.5)
})

it('runs new chains only when the weights are poor', () => {
  const ways = (rows) => fitBayes(rows, null, SETTINGS).priorCheck!.refits.map(({ reweighted }) => reweighted)
  expect(ways(simulate(ORDINARY, seeded(1)))).toEqual([true, true])
  expect(ways(rowsOf([1, 1].map((tp) => [tp, 3, 0, 40])))[1]).toBe(false)
})

it('judges curves at every place, and reports the first', () => {
  const rows = simulate({ ...ORDINARY, studies: 3 }, seeded(1))
  const near = { fixed: 'specificity', at: 0.9 }
  const far = { fixed: 'sensitivity', at: 0.99 }
  const [alone, both] = [[near], [near, far]].map((curves) => fitBayes(rows, null, { ...SETTINGS, curves }))
  const { sensitivity, specificity } = both.priorCheck!.refits[0].levels[0]
  expect(specificity).toBeNull()
  expect(sensitivity!.estimate).toBeCloseTo(both.levels[0].readings![0].summary.sensitivity!.estimate, 1)
  expect(both.priorCheck!.largestShift).toBeGreaterThan(alone.priorCheck!.largestShift)
})
