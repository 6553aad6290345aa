import { describe, expect, it } from 'vitest'
import { fitGroup } from '../../../src/engine/summary/fit-group.ts'
import { levelsCovariate, plainSettings, rowsOf, runExample, runFile } from '../../support/fits.ts'

const typed = (name, values = {}) => runFile(`test/fixtures/typed/${name}.csv`, { method: 'b', ...values }).groups[0]
const limits = ({ lower, upper }) => [lower, upper]
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits))

/** R's qt(0.975, df). */
const T = { 4: 2.776445, 6: 2.446912, 9: 2.262157, 10: 2.228139, 11: 2.200985 }

const SIX = [
  [20, 5, 4, 60],
  [15, 12, 16, 48],
  [61, 9, 3, 77],
  [12, 1, 9, 80],
  [40, 22, 2, 31],
  [25, 3, 11, 52],
]
const splitAt = (...first) => rowsOf(SIX.map((table, index) => [...table, Number(first.includes(index + 1))]))

// The limits are from lme4's estimates and R's t distribution.
describe('small-sample limits', () => {
  it('are on 11 df for twelve studies, and in each refit on 10', () => {
    const { levels, leaveOneOut } = runExample({ influence: 'y' }).groups[0].basic
    const { df, summary } = levels[0].smallSample
    expect(df).toEqual({ sensitivity: 11, specificity: 11 })
    expect(limits(summary.sensitivity)).toEqual(near([0.569529, 0.871977]))
    expect(limits(summary.specificity)).toEqual(near([0.833152, 0.951709]))
    expect(limits(summary.lrPositive)).toEqual(near([4.41611, 15.1945], 1))
    const { estimate, se, upper } = leaveOneOut[0].smallSample.sensitivity
    const odds = (p) => p / (1 - p)
    expect(Math.log(odds(upper) / odds(estimate))).toBeCloseTo((T[10] * se) / (estimate * (1 - estimate)), 5)
  })

  it('lose a df for each level, in ratios and differences too', () => {
    const { levels, pairwise } = runExample({ covariate: 'Pat_base', method: 'b' }).groups[0].covariate
    expect(levels[2].smallSample.df).toEqual({ sensitivity: 9, specificity: 9 })
    expect(limits(levels[2].smallSample.relative.specificity)).toEqual(near([0.754981, 1.04902]))
    const { estimate, se } = pairwise[2].differences.sensitivity
    const reach = T[9] * se
    expect(limits(pairwise[2].smallSample.differences.sensitivity)).toEqual(
      near([estimate - reach, estimate + reach], 6),
    )
  })

  it("take each arm's own df, and the smaller for a measure of both", () => {
    const { df, summary } = typed('few-specificities', { structure: 'independent' }).basic.levels[0].smallSample
    expect(df).toEqual({ sensitivity: 11, specificity: 1 })
    expect(limits(summary.sensitivity)).toEqual(near([0.742216, 0.860644]))
    expect(limits(summary.specificity)).toEqual(near([0.0167363, 0.999923]))
    expect(summary.dor.lower).toBeCloseTo(0.0506116, 3)
  })

  it('lose two df for a slope, along the whole trend', () => {
    const rows = rowsOf(SIX.map((table, index) => [...table, index]))
    const covariate = { ...levelsCovariate(2), kind: 'continuous', at: [0] }
    const { levels, trend } = fitGroup(rows, plainSettings({ covariate, derived: true })).covariate
    expect(levels[0].smallSample.df).toEqual({ sensitivity: 4, specificity: 4 })
    expect(trend[0].smallSample.specificity).toEqual(levels[0].smallSample.summary.specificity)
    expect(trend[0].smallSample.specificity.lower).toBeLessThan(trend[0].specificity.lower)
  })
})

describe('with nested effects', () => {
  /** Twelve studies, of which the first few give both levels. */
  function fitted(pairs: number) {
    const rows = [...SIX, ...SIX].flatMap(([tp, fp, fn, tn], at) =>
      (at < pairs ? [0, 1] : [at % 2]).map((covariate) => ({
        ...{ study: `Study ${at}`, covariate, fn, tn },
        ...{ tp: tp + covariate * (4 + ((7 * at) % 19)), fp: fp + covariate * ((5 * at) % 13) },
      })),
    )
    return fitGroup(rows, plainSettings({ covariate: levelsCovariate(2, 'nested'), derived: true })).covariate
  }

  it.each([
    [2, 4],
    [5, 4],
    [7, 6],
    [12, 11],
  ])('a level loses one df, and a difference in %i pairs has %i', (pairs, df) => {
    const { levels, pairwise } = fitted(pairs)
    expect(levels[1].smallSample.df).toEqual({ sensitivity: 11, specificity: 11 })
    const { estimate, se, upper } = pairwise[0].smallSample.differences.sensitivity
    expect((upper - estimate) / se).toBeCloseTo(T[df], 5)
  })
})

it('one study of an arm gives it no small-sample limits, prediction interval or I2', () => {
  const [level] = typed('one-specificity').basic.levels
  expect(limits(level.smallSample.summary.specificity)).toEqual([null, null])
  expect(level.predictionIntervals.specificity).toBeNull()
  expect(level.heterogeneity.i2Specificity).toBeNull()
  expect(level.predictionIntervals.sensitivity.lower).toBeCloseTo(0.573, 2)
})

it.each(['b', 'h'])('levels that differ only in spread have equal means (method=%s)', (method) => {
  const { likelihoodRatio, meansTest } = typed('same-means', { covariate: 'assay', cvvariances: 'unequal', method })
  expect(likelihoodRatio.statistic).toBeCloseTo(27.829, 2)
  expect(meansTest).toEqual({ statistic: expect.closeTo(0.019, 3), df: 2, p: expect.closeTo(0.99, 2) })
})

describe('the cause of a failure', () => {
  it.each(['b', 'h'])('is separation, when a slope runs off (method=%s)', (method) => {
    const { covariate } = typed('separated-at-one-value', { covariate: 'cutoff', cvtype: 'con', method })
    expect(covariate.failure).toBe('separated-by-covariate')
  })

  it('is too few studies, when a level of one has a shape of its own', () => {
    const covariate = { ...levelsCovariate(2, 'unequal'), effects: ['alpha', 'theta', 'beta'] }
    expect(fitGroup(splitAt(1), plainSettings({ model: 'hsroc', covariate })).covariate.failure).toBe('too-few-studies')
  })
})
