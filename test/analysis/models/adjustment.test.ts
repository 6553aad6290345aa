// The numbers are from lme4's fit of the simulated example; see test/engine/summary/regression.test.ts.
import { describe, expect, test } from 'vitest'
import { hasFailure } from '../../../src/analysis/answer/run.ts'
import { metaAnalyse } from '../../../src/index.ts'
import { revManPanels } from '../../../src/revman/panels.ts'
import { reportOf } from '../../support/product.ts'
import { captionsOf, simulatedPairs } from '../../support/report-runs.ts'

const BOTH = { adjust: ['Setting', 'Mean age'], sections: 'all', qcheck: 'n' }
const adjusted = (values = {}, edit?) => simulatedPairs({ ...BOTH, ...values }, edit)
const entry = (run, code) => run.log.find((each) => each.code === code)

describe('an adjusted comparison', () => {
  const run = adjusted({ cvvariances: 'nested', limits: 'auto' })
  const report = reportOf(run)

  test('leads, with small-sample limits on its own df, beside the unadjusted one', () => {
    expect(report.table(/^Summary accuracy, adjusted for Setting and Mean age/)[1].Sensitivity).toMatch(
      /^77\.7% \(67\.7 to/,
    )
    expect(report.table(/^Accuracy before and after/)[1]).toMatchObject({
      Test: 'Test B',
      'Sensitivity / Unadjusted': expect.stringMatching(/^77\.5%/),
      'Sensitivity / Adjusted': expect.stringMatching(/^77\.7% \(67\.7 to/),
    })
    expect(report.prose()).toContain(
      "(11) were the number of studies less the number of terms other than the covariate's",
    )
  })

  test('is never Bayesian, and says why', () => {
    const few = adjusted({ limits: 'auto', exclude: ['Simulated 02', 'Simulated 05'] })
    expect(few.groups[0]).not.toHaveProperty('bayes')
    expect(few.groups[0].leading).toBe('small-sample')
    expect(entry(few, 'auto-small-sample').message).toMatch(/no Bayesian form/)
    expect(() => adjusted({ limits: 'bayes' })).toThrow(/no Bayesian form/)
  })

  test('claims a difference by its own intervals, and keeps the likelihood ratio tests for the detail', () => {
    expect(report.prose(/^Summary$/)).toContain(
      'adjusted for Setting and Mean age, compared with Test A, sensitivity was',
    )
    expect(report.prose(/^Summary$/)).not.toContain('χ²')
    expect(report.table(/^Likelihood ratio tests/).map((row) => [row.Term, row['χ²']])).toEqual([
      ['Test, unadjusted', '48.45'],
      ['Test', '48.71'],
      ['Setting', '6.50'],
      ['Mean age', '1.74'],
    ])
  })

  test('has each coefficient under its arm, and names the references', () => {
    expect(report.table(/^Coefficients of the adjusted/)[3]).toMatchObject({
      Term: 'Setting=Hospital',
      'Logit sensitivity / Estimate (95% CI)': '0.89 (-0.02 to 1.81)',
      'Logit specificity / Estimate (95% CI)': '-0.65 (-1.22 to -0.08)',
    })
    expect(report.prose()).toContain('for Test=Test A, Setting=Clinic and Mean age at its mean, 51.9286.')
  })

  test("warns that RevMan's parameters are not adjusted", () => {
    expect(revManPanels(run)[1].cautions.join()).toMatch(/not adjusted/)
  })

  test('says so under every figure that shows a summary', () => {
    const captions = captionsOf(run).filter((caption) =>
      /^(Summary ROC|Coupled forest|Ratios between|League)/.test(caption),
    )
    expect(captions).toEqual(Array(4).fill(expect.stringContaining('adjusted for Setting and Mean age')))
  })
})

test("a continuous covariate's plot has the adjusted line, and a file's tests are not split if they are adjusted for", () => {
  const run = adjusted({ covariate: 'Mean age', cvtype: 'con', adjust: 'Test' })
  const [{ regression, covariate }, ...others] = run.groups
  const [line] = reportOf(run).figure('Sensitivity by Mean age').marks
  expect(others).toEqual([])
  expect(line.points[0].y).toBe(regression.trend[0].sensitivity.estimate)
  expect(line.points[0].y).not.toBeCloseTo(covariate.trend[0].sensitivity.estimate, 3)
})

describe('the columns', () => {
  test('a row that lacks one leaves every model, and is named', () => {
    const run = adjusted({}, (csv) => csv.replaceAll('Clinic,59', 'Clinic,NR'))
    expect(entry(run, 'missing-adjuster').message).toMatch(/2 rows with no "Mean age".*Simulated 03/)
    expect(run.groups[0].studies).toBe(13)
    expect(reportOf(run).prose()).toContain('no value of "Mean age" out of every model')
  })

  test('a slip among numbers is not taken silently as categories', () => {
    const run = adjusted({}, (csv) => csv.replaceAll('Clinic,59', 'Clinic,5g'))
    expect(entry(run, 'adjuster-not-numeric').message).toContain('"5g"')
  })

  test.each([
    [{ adjust: 'test' }, /is the covariate/],
    [{ adjust: ['Setting', 'setting:cat'] }, /in adjust twice/],
    [{ adjust: 'Country' }, /no column "Country"/],
    [{ covariate: '' }, /adjust needs a covariate/],
    [{ method: 'h' }, /needs the bivariate model/],
  ])('%j is refused', (values, message) => {
    expect(() => adjusted(values)).toThrow(message)
  })
})

test('a failed adjustment leaves the unadjusted results, says so, and offers a refit that works', () => {
  const withCopy = (csv) => csv.replace('Mean age', 'Mean age,Ward').replace(/(Clinic|Hospital),\d+/g, '$&,$1 ward')
  const values = { adjust: ['Setting', 'Ward'] }
  const run = adjusted(values, withCopy)
  const { message, offer } = entry(run, 'collinear')
  expect(hasFailure(run)).toBe(true)
  expect(message).toMatch(/"Ward=Hospital ward" can be worked out from "Setting=Hospital".*not adjusted/)
  expect(captionsOf(run).filter((caption) => /adjusted/.test(caption))).toEqual([])
  expect(offer.label).toBe('Refit without Ward')
  expect(hasFailure(adjusted(offer.options, withCopy))).toBe(false)
})

test('the library takes a list of columns', () => {
  const studies = adjusted().groups[0].rows.map(({ study, test, tp, fp, fn, tn, adjusters }) => ({
    study,
    test,
    tp,
    fp,
    fn,
    tn,
    hospital: adjusters[0],
    age: adjusters[1],
  }))
  const [{ regression }] = metaAnalyse(studies, {
    covariate: 'test',
    adjust: ['hospital:cat', 'age'],
    cvvariances: 'nested',
  }).groups
  expect(regression.coefficients.sensitivity['hospital=1'].estimate).toBeCloseTo(0.8917, 3)
})
