import { describe, expect, it } from 'vitest'
import { fitGroup } from '../../../src/engine/summary/fit-group.ts'
import { SIMULATED_PAIRS } from '../../support/example.ts'
import { levelsCovariate, nonFinite, plainSettings, runFile } from '../../support/fits.ts'

const BOTH = { covariate: 'Test', adjust: ['Setting', 'Mean age'] }
const SETTING = { name: 'setting', levels: ['Clinic', 'Hospital'] }
const groupOf = (values) => runFile(SIMULATED_PAIRS, { qcheck: 'n', ...values }).groups[0]
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits))
const pair = ({ estimate, se }) => [estimate, se]
const tested = ({ tests }) => tests.map(({ term, statistic, df }) => [term, Number(statistic.toFixed(1)), df])

// The expected values are lme4's.
describe('a regression', () => {
  it('with nested effects has the coefficients, tests and adjusted levels of glmer', () => {
    const { regression, covariate } = groupOf({ ...BOTH, cvvariances: 'nested' })
    expect(regression.minus2LogL).toBeCloseTo(361.3096, 3)
    expect(covariate.minus2LogL).toBeCloseTo(368.027, 2)
    const { sensitivity, specificity } = regression.coefficients
    expect(Object.keys(sensitivity)).toEqual([
      'intercept',
      'Test=Test B',
      'Test=Test C',
      'Setting=Hospital',
      'Mean age',
    ])
    expect(pair(sensitivity.intercept)).toEqual(near([1.6847, 0.2843]))
    expect(pair(sensitivity['Mean age'])).toEqual(near([-0.02354, 0.0227], 4))
    expect(pair(specificity['Setting=Hospital'])).toEqual(near([-0.6487, 0.2574]))
    expect(tested(regression)).toEqual([
      ['Test', 48.7, 4],
      ['Setting', 6.5, 2],
      ['Mean age', 1.7, 2],
    ])
    const { summary, smallSample } = regression.levels[1]
    // The tests are compared within studies, so only the intercept and the two adjusters cost a df.
    expect(smallSample.df).toEqual({ sensitivity: 11, specificity: 11 })
    expect([summary.sensitivity.estimate, summary.sensitivity.lower, smallSample.summary.sensitivity.lower]).toEqual(
      near([0.7771, 0.689, 0.677]),
    )
    const { estimate, se, upper } = regression.smallSample.coefficients.sensitivity['Mean age']
    expect(upper).toBeCloseTo(estimate + 2.200985 * se, 6)
    expect(regression.pairwise[0].sensitivity).toEqual(regression.levels[1].relative.sensitivity)
    expect(regression.problem).toEqual({ code: 'few-studies-per-term', studies: 14, slopes: 4 })
    expect(nonFinite(regression)).toEqual([])
  })

  it('drops each interaction from the full model, and main effects from the one without', () => {
    const { regression } = groupOf({ ...BOTH, interaction: 'y' })
    expect(regression.minus2LogL).toBeCloseTo(347.3027, 3)
    const { sensitivity } = regression.coefficients
    expect(pair(sensitivity['Test=Test C'])).toEqual(near([-0.4302, 0.4125]))
    expect(pair(sensitivity['Test=Test C:Setting=Hospital'])).toEqual(near([0.5091, 0.7008], 2))
    expect(pair(sensitivity['Test=Test B:Mean age'])).toEqual(near([-0.02669, 0.01601], 4))
    expect(tested(regression).toSpliced(1, 2)).toEqual([
      ['Test', 200.8, 4],
      ['Test:Setting', 3.5, 4],
      ['Test:Mean age', 6, 4],
    ])
  })

  it('centres a continuous covariate at its mean, and gives its adjusted trend', () => {
    const rows = groupOf(BOTH).rows.map((row) => ({
      ...row,
      covariate: row.adjusters[1],
      adjusters: [row.adjusters[0]],
    }))
    const covariate = { ...levelsCovariate(0), kind: 'continuous', at: [40] }
    const adjustment = { covariateName: 'age', adjusters: [SETTING], interaction: true }
    const { regression } = fitGroup(rows, plainSettings({ covariate, adjustment, derived: true }))
    expect(regression.minus2LogL).toBeCloseTo(560.4191, 3)
    expect(Object.values(regression.coefficients.sensitivity).map(({ estimate }) => estimate)).toEqual(
      near([1.3482, -0.0044, 1.015, -0.0615]),
    )
    expect(regression.trend[0].sensitivity).toEqual(regression.levels[0].summary.sensitivity)
  })

  it('on one arm leaves the other with its intercept, and tests one df a column', () => {
    const { regression } = groupOf({ ...BOTH, cveffect: 'se' })
    expect(Object.keys(regression.coefficients.specificity)).toEqual(['intercept'])
    expect(regression.tests.map(({ df }) => df)).toEqual([2, 1, 1])
  })

  it("keeps each level's variances when it tests the means", () => {
    const { regression } = groupOf({ covariate: 'Test', adjust: 'Setting', cvvariances: 'unequal' })
    expect(regression.parameterCount).toBe(8 + 9)
    expect(regression.tests.map(({ df }) => df)).toEqual([4, 2])
  })
})

describe('a design that the studies cannot support', () => {
  const { rows } = groupOf(BOTH)
  const number = (name) => ({ name, levels: null })
  const fitted = (adjusters, change, interaction = false) => {
    const adjustment = { covariateName: 'test', adjusters, interaction }
    const changed = rows.map((row, at) => ({ ...row, ...change(row, at) }))
    return fitGroup(changed, plainSettings({ covariate: levelsCovariate(3), adjustment })).regression
  }
  const from = (valuesOf) => (row, at) => ({ adjusters: valuesOf(row.adjusters[1], at) })

  it('has too many terms with fewer than two rows to spare', () => {
    const sites = (count) => [{ name: 'site', levels: Array.from({ length: count }, (_, at) => `${at}`) }]
    const { status, problem } = fitted(
      sites(25),
      from((_, at) => [at % 25]),
    )
    expect([status, problem]).toEqual(['failed', { code: 'too-many-terms', rows: 28, columns: 27 }])
    expect(
      fitted(
        sites(24),
        from((_, at) => [at % 24]),
      ).problem.code,
    ).not.toBe('too-many-terms')
  })

  it('names a column, and only those that it depends on', () => {
    const { failure, problem } = fitted(
      ['years', 'other', 'months'].map(number),
      from((age, at) => [age, at % 5, 12 * age + 3]),
    )
    expect([failure, problem]).toEqual(['collinear', { code: 'collinear', term: 'months', dependsOn: ['years'] }])
  })

  it.each([number('same'), { name: 'same', levels: ['Only'] }])('names a constant column', (adjuster) => {
    const { problem } = fitted(
      [adjuster],
      from(() => [adjuster.levels ? 0 : 0.1]),
    )
    expect(problem).toEqual({ code: 'collinear', term: 'same', dependsOn: [] })
  })

  it('warns of columns that nearly agree, with 1/(1 - R^2)', () => {
    const pairs = from((age, at) => [age, age + (Math.floor(at / 2) % 3)])
    const { status, problem } = fitted(['age', 'nearly'].map(number), pairs)
    expect(status).not.toBe('failed')
    expect(problem.terms.map(({ term }) => term)).toEqual(['age', 'nearly'])
    expect(problem.terms[0].inflation).toBeCloseTo(290.15, 1)
  })

  it('names the adjuster that separates an arm', () => {
    const { failure, problem } = fitted([SETTING, number('age')], (row) => row.adjusters[0] === 1 && { fp: 0 })
    expect([failure, problem]).toEqual([
      'separated-by-covariate',
      { code: 'separated', term: 'setting', arm: 'specificity' },
    ])
    const cell = fitted([SETTING], (row) => row.adjusters[0] === 1 && row.covariate === 2 && { fn: 0 }, true)
    expect(cell.problem).toEqual({ code: 'separated', term: 'test:setting', arm: 'sensitivity' })
  })

  it('names an adjuster that is the same in all the rows of one arm', () => {
    const { problem } = fitted([SETTING], (row) => row.adjusters[0] === 1 && { tp: 0, fn: 0 })
    expect(problem).toEqual({ code: 'undetermined', term: 'setting', arm: 'sensitivity' })
  })

  it('keeps the finite coefficients when a level of the covariate is separated', () => {
    const { status, coefficients, levels, tests } = fitted([SETTING], (row) => row.covariate === 0 && { fp: 0 })
    expect(status).toBe('separated')
    expect(Object.keys(coefficients.specificity)).toEqual(['setting=Hospital'])
    expect(levels[0].summary.specificity.estimate).toBe(1)
    expect(tests.map(({ df }) => df)).toEqual([4, 2])
  })

  it('keeps a column called intercept apart from the intercept', () => {
    const { coefficients } = fitted(
      [number('intercept')],
      from((age) => [age]),
    )
    expect(Object.keys(coefficients.sensitivity)).toEqual(['intercept', 'test=B', 'test=C', "intercept'"])
  })
})
