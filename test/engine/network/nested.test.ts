import { describe, expect, it } from 'vitest'
import { piecesOf } from '../../../src/engine/network/links.ts'
import { fitGroup } from '../../../src/engine/summary/fit-group.ts'
import { Likelihood } from '../../../src/engine/summary/model/likelihood.ts'
import { Model } from '../../../src/engine/summary/model/model.ts'
import { SIMULATED_PAIRS } from '../../support/example.ts'
import { levelsCovariate, nonFinite, plainSettings, runFile } from '../../support/fits.ts'
import { seeded } from '../../support/simulate.ts'

const NESTED = { covariate: 'Test', cvvariances: 'nested' }
const [group] = runFile(SIMULATED_PAIRS, { ...NESTED, predict: 'y', randeffs: 'y', influence: 'y', ident: 'y' }).groups
const { rows, covariate: fit } = group
const nested = (some, changes = {}) =>
  fitGroup(some, plainSettings({ covariate: levelsCovariate(3, 'nested'), derived: true, ...changes }))
const estimates = (values) => values.map(({ estimate }) => estimate)
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits))

describe('the nested likelihood', () => {
  // A row twice in its cell, an empty arm, and zero cells.
  const awkward = [...rows.slice(0, 7), { ...rows[0], tp: 3 }, { ...rows[7], tp: 0, fn: 0, fp: 0 }]
  const specification = { model: 'bivariate', structure: 'full', covariate: levelsCovariate(3), splitStudies: false }
  const likelihood = new Likelihood(new Model(awkward, { ...specification, nested: true }), 1)

  it('has a gradient that equals finite differences', () => {
    const random = seeded(3)
    for (let trial = 0; trial < 10; trial++) {
      const x = Float64Array.from({ length: likelihood.size }, () => 4 * random() - 2)
      const gradient = new Float64Array(x.length)
      likelihood.evaluate(x, gradient)
      x.forEach((value, index) => {
        const [above, below] = [1e-4, -1e-4].map((step) => likelihood.evaluate(x.with(index, value + step), null))
        expect(Math.abs(gradient[index] - (above - below) / 2e-4) / (1 + Math.abs(gradient[index]))).toBeLessThan(1e-5)
      })
    }
  })

  it("is the shared one when the levels' own effects vanish, wherever it was evaluated before", () => {
    const x = [1, 2, 1.5, 2, 1, 0.5, 0.7, 0.5, -0.3]
    const shared = new Likelihood(new Model(awkward, specification), 1).evaluate(Float64Array.from(x), null)
    for (const wild of [0, 90, -1e200, NaN]) {
      likelihood.evaluate(new Float64Array(11).fill(wild), null)
      expect(likelihood.evaluate(Float64Array.from([...x, 0, 0]), null)).toBeCloseTo(shared, 8)
    }
  })
})

// The expected values are lme4's, with (0 + sens + spec | study) + (0 + sens | cell) + (0 + spec | cell).
describe('a network of three tests', () => {
  it("has glmer's likelihood, variances and tests", () => {
    expect(fit).toMatchObject({ status: 'converged', parameterCount: 11, minus2LogL: expect.closeTo(368.027, 2) })
    const { s2usens, s2uspec, covsesp, s2wsens, s2wspec } = fit.parameters
    expect(estimates([s2usens, s2uspec, covsesp, s2wsens, s2wspec])).toEqual(
      near([0.5973, 0.2679, -0.2621, 0.0482, 0.0232]),
    )
    expect(fit.parameters.msens_cv1).toMatchObject({
      estimate: expect.closeTo(-0.8885, 3),
      se: expect.closeTo(0.1745, 3),
    })
    expect(group.likelihoodRatio).toMatchObject({ statistic: expect.closeTo(416.475 - 368.027, 2), df: 4 })
    expect(group.varianceTest).toMatchObject({ statistic: expect.closeTo(369.941 - 368.027, 2), df: 2 })
    expect(group.otherGroupings.shared.aic).toBeCloseTo(369.941 + 18, 2)
  })

  it('gives a level the sum of both variances', () => {
    const { s2usens, s2uspec, corr } = fit.levels[2].bivariate
    expect(estimates([s2usens, s2uspec, corr])).toEqual(near([0.6455, 0.2912, -0.2621 / Math.sqrt(0.6455 * 0.2912)]))
  })

  it('compares every pair, and counts the studies that did so directly', () => {
    expect(fit.pairwise.map(({ level, versus, directStudies }) => [level, versus, directStudies])).toEqual([
      ['Test B', 'Test A', 9],
      ['Test C', 'Test A', 5],
      ['Test C', 'Test B', 0],
    ])
    const { sensitivity, smallSample } = fit.pairwise[2]
    expect([sensitivity.estimate, sensitivity.lower, sensitivity.upper]).toEqual(near([1.1246, 1.0025, 1.2616]))
    // Fourteen paired studies: qt(0.975, 13) in place of qt(0.975, 1000).
    expect(smallSample.sensitivity.lower).toBeCloseTo(1.1246 * (1.0025 / 1.1246) ** (2.160369 / 1.962339), 3)
    expect(fit.pieces).toEqual([['Test A', 'Test B', 'Test C']])
  })

  it("predicts each row with its own effect and its study's", () => {
    const [first, second] = fit.predictions
    expect(estimates([first.sensitivity, second.sensitivity, first.specificity, second.specificity])).toEqual(
      near([0.8456, 0.6999, 0.9314, 0.9799]),
    )
    expect(estimates(Object.values(fit.randomEffects[0].effects))).toEqual(near([-0.4336, 0.8237]))
  })

  it('leaves each study out as a refit without it would', () => {
    const { levels } = nested(rows.slice(2)).covariate
    expect(fit.leaveOneOut[0].levels[1].specificity.lower).toBeCloseTo(levels[1].summary.specificity.lower, 5)
  })

  it('has weights, an identified Hessian, and no accuracy check', () => {
    expect(group.basic.weights.reduce((total, { specificity }) => total + specificity, 0)).toBeCloseTo(100, 8)
    expect(fit.identifiability.verdict).toBe('identified')
    expect(fit.identifiability.final.names).toContain('s2wspec')
    expect(fit.accuracyCheck).toBeUndefined()
    expect(nonFinite(group)).toEqual([])
  })
})

describe('awkward networks', () => {
  it('is on a boundary, and predicts as the shared model does, when the tests agree within each study', () => {
    const alike = rows.map((row, at) => ({ ...rows[at - (at % 2)], covariate: row.covariate }))
    const { status, bounds, parameters, levels, predictions } = nested(alike, { predictions: true }).covariate
    expect([status, bounds]).toEqual(['boundary', ['within-sensitivity', 'within-specificity']])
    expect(parameters.s2wsens).toMatchObject({ estimate: 0, se: null })
    expect(levels[0].bivariate.s2usens.se).toBeGreaterThan(0)
    const shared = nested(alike, { predictions: true, covariate: levelsCovariate(3) }).covariate
    expect(predictions[3].sensitivity.lower).toBeCloseTo(shared.predictions[3].sensitivity.lower, 4)
  })

  it('fits the rest when separation leaves an arm with one level in each study', () => {
    const { covariate, likelihoodRatio } = nested(rows.map((row) => (row.covariate === 0 ? { ...row, fp: 0 } : row)))
    expect(covariate.status).toBe('separated')
    expect(covariate.parameters.s2wspec).toBeUndefined()
    expect(covariate.levels[1].summary.specificity.lower).toBeGreaterThan(0.9)
    expect(likelihoodRatio.df).toBe(4)
  })

  it('fixes both variances of an arm that the structure fixes', () => {
    const { parameters, levels } = nested(rows, { structure: 'fixed-se' }).covariate
    expect(Object.keys(parameters).filter((name) => name.startsWith('s2'))).toEqual(['s2uspec', 's2wspec'])
    expect(levels[0].bivariate.s2usens).toMatchObject({ estimate: 0, se: 0 })
  })

  it('fails without a paired study, and still fits the basic model', () => {
    const { basic, covariate } = nested(rows.map((row, at) => ({ ...row, study: `Row ${at}` })))
    expect([basic.status, basic.parameterCount, covariate.failure]).toEqual(['converged', 5, 'no-paired-study'])
  })

  it('finds the pieces, joining those that a later study bridges', () => {
    const linking = (...pairs) => pairs.flatMap((pair, at) => pair.map((covariate) => ({ study: `${at}`, covariate })))
    expect(piecesOf(linking([0, 3], [2, 1], [4]), [...'ABCDE'])).toEqual([['A', 'D'], ['B', 'C'], ['E']])
    expect(piecesOf(linking([0, 3], [2, 1], [3, 1]), [...'ABCD'])).toEqual([[...'ABCD']])
  })

  it('gives a trend for a number that varies within studies', () => {
    const covariate = { ...levelsCovariate(3, 'nested'), kind: 'continuous', at: [0] }
    const { trend, levels, pairwise } = nested(rows, { covariate }).covariate
    expect(trend[0].sensitivity).toEqual(levels[0].summary.sensitivity)
    expect(pairwise).toEqual([])
  })
})
