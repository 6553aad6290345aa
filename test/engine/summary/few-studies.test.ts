import { describe, expect, it } from 'vitest'
import { fitGroup } from '../../../src/engine/summary/fit-group.ts'
import { blocksOf } from '../../support/report-runs.ts'
import { countArrangements, everyArrangement } from '../../../src/engine/summary/permutation/arrangements.ts'
import { permutationTest } from '../../../src/engine/summary/permutation/permutation-test.ts'
import { levelsCovariate, plainSettings, referenceFile, rowsOf, runExample, runFile } from '../../support/fits.ts'

const typed = (name, values = {}) => runFile(`test/fixtures/typed/${name}.csv`, { method: 'b', ...values }).groups[0]
const limits = ({ lower, upper }) => [lower, upper]
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits))

/** R's qt(0.975, df). */
const T = { 9: 2.262157, 10: 2.228139 }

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
    const { estimate, se, upper } = leaveOneOut[0].levels[0].smallSample.sensitivity
    const odds = (p) => p / (1 - p)
    expect(Math.log(odds(upper) / odds(estimate))).toBeCloseTo((T[10] * se) / (estimate * (1 - estimate)), 5)
  })

  it('lose a df for each level, in ratios and differences too', () => {
    const { levels, comparisons } = runExample({ covariate: 'Pat_base', method: 'b' }).groups[0].covariate
    expect(levels[2].smallSample.df).toEqual({ sensitivity: 9, specificity: 9 })
    expect(limits(levels[2].smallSample.relative.specificity)).toEqual(near([0.754981, 1.04902]))
    const { estimate, se } = comparisons[2].differences.sensitivity
    const reach = T[9] * se
    expect(limits(comparisons[2].smallSample.differences.sensitivity)).toEqual(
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

describe('the permutation test', () => {
  // glmer's likelihood ratios for the ten ways of halving these studies run 11.00, 6.12, 5.82, 5.39, ... 0.13.
  it.each([
    { first: [1, 3, 5], statistic: 10.998, p: 0.1 },
    { first: [1, 2, 5], statistic: 5.393, p: 0.4 },
    { first: [1, 2, 3], statistic: 0.127, p: 1 },
  ])('ranks studies $first among all 20 halves', ({ first, statistic, p }) => {
    expect(permutationTest(splitAt(...first), levelsCovariate(2), { seed: 1 })).toEqual({
      statistic: expect.closeTo(statistic, 2),
      arrangements: 20,
      p,
      exact: true,
      smallestP: 0.1,
    })
  })

  it("exchanges a paired study's levels within it, and other studies whole", () => {
    const rows = [
      ['Paired', 0],
      ['Paired', 1],
      ['Twice', 0],
      ['Twice', 0],
      ['Once', 1],
    ].map(([study, covariate]) => ({ study, covariate, tp: 1, fp: 1, fn: 1, tn: 1 }))
    const blocks = blocksOf(rows)
    const arrangements = everyArrangement(blocks).map((values) => values.join(''))
    expect(arrangements.sort()).toEqual(['01001', '01110', '10001', '10110'])
    expect(countArrangements(blocks)).toBe(4)
  })

  it('draws 999 of many arrangements, the same for a seed, and reports progress', () => {
    const { rows } = runExample({ covariate: 'Pat_base' }).groups[0]
    const steps = []
    const test = permutationTest(rows, levelsCovariate(3), { seed: 5 }, (done, total) => steps.push([done, total]))
    expect(test).toMatchObject({ arrangements: 999, exact: false })
    expect(1000 * test.p).toBeCloseTo(Math.round(1000 * test.p), 9)
    expect(steps.at(-1)).toEqual([998, 999])
    expect(permutationTest(rows, levelsCovariate(3), { seed: 5 })).toEqual(test)
  })

  const schuetz = referenceFile('published/schuetz-ct-mri.csv')
  it.skipIf(!schuetz)('finds no difference in five paired studies of CT and MRI', () => {
    const { rows } = runFile(schuetz, { covariate: 'test', pairedonly: 'y' }).groups[0]
    const expected = { statistic: expect.closeTo(4.693, 2), arrangements: 32, p: 0.25 }
    expect(permutationTest(rows, levelsCovariate(2), { seed: 1 })).toMatchObject(expected)
  })
})
