import { describe, expect, test } from 'vitest'
import { EXAMPLE, EXAMPLE_TEST } from '../support/example.ts'
import { analysed } from '../support/product.ts'
import { expectClose, expectRows } from './expect.ts'
import {
  afterTest,
  ARMS,
  BIVARIATE_LABELS,
  BY_AGE,
  COMPARISONS,
  ELISA,
  ELISA_ALONE,
  fitStatistics,
  heterogeneity,
  HSROC_LABELS,
  limits,
  MEASURES,
  observedSpecificities,
  PAIRED,
  percents,
  R,
  RELATIVE_MEASURES,
  rowsOf,
  TESTS,
  total,
} from './known.ts'

const withLimits = ({ estimate, lower, upper }) => ({
  Estimate: estimate,
  '95% CI / Lower': lower,
  '95% CI / Upper': upper,
})
const parameterCells = (value) => ({
  ...withLimits(value),
  'Standard error': value.se,
  z: value.estimate / value.se,
  'P value': value.p,
})
const accuracyCells = (level) => ({
  Sensitivity: percents(level.sensitivity),
  Specificity: percents(level.specificity),
})
const summaryCells = (level) => ({
  ...accuracyCells(level),
  'Positive LR': limits(level.lrPositive),
  'Negative LR': limits(level.lrNegative),
})

function expectParameters(report, level, studies: number, of = '') {
  expectRows(
    report.table(new RegExp(`^HSROC model parameter estimates${of}$`)),
    Object.entries(HSROC_LABELS).map(([name, label]) => ({
      Parameter: name,
      'In RevMan': label,
      ...parameterCells(level[name]),
    })),
  )
  expectRows(
    report.table(new RegExp(`^Bivariate model parameter estimates${of}$`)),
    Object.entries(BIVARIATE_LABELS).map(([name, label]) => ({ Parameter: label, ...parameterCells(level[name]) })),
  )
  expectRows(report.table(new RegExp(`region parameters${of}$`)), [
    { Parameter: 'SE(E(logitSe))', Estimate: level.msens.se },
    { Parameter: 'SE(E(logitSp))', Estimate: level.mspec.se },
    { Parameter: 'Cov(Es)', Estimate: level.covEs },
    { Parameter: 'Studies', Estimate: studies },
  ])
}

function expectFit(rows, fit, known: ReturnType<typeof fitStatistics>) {
  expectRows(rows, [
    { Description: '-2 log likelihood', Value: known.minus2LogL },
    { Description: 'AIC (smaller is better)', Value: known.aic },
    { Description: 'AICC (smaller is better)', Value: known.aicc },
    { Description: 'BIC (smaller is better)', Value: known.bic },
  ])
  for (const [name, value] of Object.entries(known)) expect(fit[name], name).toBeCloseTo(value, 2)
}

function expectHeterogeneity(report, levels: { name: string; level; rows: typeof ELISA }[]) {
  const known = levels.map((each) => ({ ...each, ...heterogeneity(each.level, each.rows) }))
  expectRows(
    report.table(/^Variation between studies/),
    known.map(({ name, sensitivity, specificity, i2 }) => ({
      Analysis: name,
      'I² / Sensitivity': sensitivity.i2,
      'I² / Specificity': specificity.i2,
      'I² / Bivariate': i2,
      'Median odds ratio / Sensitivity': sensitivity.medianOddsRatio,
      'Median odds ratio / Specificity': specificity.medianOddsRatio,
    })),
  )
  expectRows(
    report.table(/prediction intervals/),
    known.map((each) => ({
      Analysis: each.name,
      Sensitivity: each.sensitivity.prediction,
      Specificity: each.specificity.prediction,
    })),
  )
  expectRows(
    report.table(/^Area under/),
    known.map(({ name, level, rows }) => ({
      Analysis: name,
      'Whole curve': limits(level.auc),
      'Over the specificities observed / Range': observedSpecificities(rows).map((end) => 100 * end),
      'Over the specificities observed / Mean height': limits(level.meanHeight),
    })),
  )
}

function expectFindings(rows, level, prevalences: number[]) {
  const row = (Result: string, at: (prevalence: number) => number[]) => ({
    Result,
    ...Object.fromEntries(
      prevalences.map((each) => [`Prevalence / ${Number((100 * each).toPrecision(3))}%`, at(each)]),
    ),
  })
  const rest = ([estimate, lower, upper]: number[], of: number) => [of - estimate, of - upper, of - lower]
  const found = (prevalence: number) => limits(level.sensitivity, 1000 * prevalence)
  const cleared = (prevalence: number) => limits(level.specificity, 1000 * (1 - prevalence))
  const after = (prevalence: number, ratio) => limits(ratio).map((each) => 100 * afterTest(prevalence, each))
  const results = rows.map((each) =>
    Object.fromEntries(Object.entries(each).filter(([label]) => !label.startsWith('Participants'))),
  )
  expectRows(results, [
    row('True positives (cases found)', found),
    row('False negatives (cases missed)', (each) => rest(found(each), 1000 * each)),
    row('True negatives (rightly reassured)', cleared),
    row('False positives (false alarms)', (each) => rest(cleared(each), 1000 * (1 - each))),
    row('Test positive', (each) => [found(each)[0] + 1000 * (1 - each) - cleared(each)[0]]),
    row('Positive predictive value', (each) => after(each, level.lrPositive)),
    row('Negative predictive value', (each) => rest(after(each, level.lrNegative), 100)),
    row('Number needed to test to find one case', (each) => [0, 2, 1].map((at) => 1000 / found(each)[at])),
  ])
}

function expectEffects(rows, headings: Record<string, string>) {
  const cells = (at: number) =>
    Object.entries(headings).flatMap(([name, heading]) => {
      const { estimate, se, lower, upper } = R.elisa.effects[name][at]
      const values = { Estimate: estimate, SE: se, Lower: lower, Upper: upper }
      return Object.entries(values).map(([label, value]) => [`${heading} (${name}) / ${label}`, value])
    })
  expectRows(
    rows,
    ELISA.map(({ study }, at) => ({ Study: study, ...Object.fromEntries(cells(at)) })),
  )
}

describe('one test', () => {
  const report = analysed(PAIRED, ELISA_ALONE)
  const [group] = report.run.groups
  const { level } = R.elisa

  test('summary', () => {
    expectRows(report.table(/^Summary accuracy/), [{ Analysis: 'All studies', Studies: 10, ...summaryCells(level) }])
    expectRows(
      report.table(/^Summary estimates/),
      Object.entries(MEASURES).map(([name, label]) => ({ Measure: label, ...withLimits(level[name]) })),
    )
  })

  test('analysis information', () => {
    const items = Object.fromEntries(report.table(/^Analysis information/).map((row) => [row.Item, row.Value]))
    expect(items).toMatchObject({ Data: 'paired.csv', Test: 'ELISA', Studies: '10', 'Confidence interval': '95%' })
  })

  test('parameters', () => expectParameters(report, level, 10))
  test('fit', () => expectFit(report.table(/^Model fit/), group.basic, fitStatistics(R.elisa.minus2LogL, 5, 10, 10)))
  test('heterogeneity', () => expectHeterogeneity(report, [{ name: 'All studies', level, rows: ELISA }]))
  test('results for 1,000 people', () => expectFindings(report.table(/^Summary of findings/), level, [0.1, 0.3]))

  test('predictions', () => {
    for (const [heading, arm] of ARMS) {
      const known = ELISA.map((row, at) => ({
        Study: row.study,
        [`${heading} / Observed`]: row[arm].estimate,
        [`${heading} / Predicted`]: R.elisa.predictions[arm][at].estimate,
        [`${heading} / Lower`]: R.elisa.predictions[arm][at].lower,
        [`${heading} / Upper`]: R.elisa.predictions[arm][at].upper,
      }))
      expectRows(report.table(/^Predicted values/), known)
    }
  })

  test("each model's random effects", () => {
    expectEffects(report.table(/^Empirical Bayes/), { usens: 'Logit sensitivity', uspec: 'Logit specificity' })
    const hsroc = analysed(PAIRED, { test: 'ELISA', randeffs: 'y' })
    expectEffects(hsroc.table(/^Empirical Bayes/), { ua: 'Accuracy', ut: 'Threshold' })
  })

  test('each study left out', () => {
    const known = Object.entries(R.elisa.leftOut).map(([study, refit]) => ({
      'Study left out': study,
      ...accuracyCells(refit),
      "Cook's distance": refit.cooksDistance,
    }))
    expectRows(report.table(/each study left out/), known)
  })

  test('the final Hessian and its eigenvalues', () => {
    const known = Object.entries(R.elisa.hessian).map(([name, row]) => ({ Parameter: name, ...row }))
    expectRows(report.table(/^Final Hessian/), known)
    expectRows(
      report.table(/^Eigenvalues/),
      R.elisa.eigenvalues.map((Final, at) => ({ Number: at + 1, Final })),
    )
  })

  test("Deeks' test is R's weighted regression, on k - 2 degrees of freedom", () => {
    const names = ['intercept', 'slope', 'se', 'p']
    expect(group.deeks.df).toBe(8)
    expectClose(
      names.map((name) => group.deeks[name]),
      names.map((name) => R.elisa.deeks[name]),
    )
  })
})

describe.each(COMPARISONS)('three tests compared by the $model model', ({ options, known, count }) => {
  const report = analysed(PAIRED, { ...options, prevalence: '0.2' })
  const [group] = report.run.groups

  test('summary', () => {
    expectRows(report.table(/^Summary accuracy/), [
      ...TESTS.map((Test) => ({ Test, Studies: rowsOf(Test).length, ...summaryCells(known.levels[Test]) })),
    ])
    expectRows(
      report.table(/^Summary estimates .* for covariate/),
      Object.entries(MEASURES).flatMap(([name, Measure]) =>
        TESTS.map((Test) => ({ Measure, Test, ...withLimits(known.levels[Test][name]) })),
      ),
    )
  })

  test('covariate information', () => {
    const levels = TESTS.map((name, Level) => ({
      Test: Level === 0 ? `${name} (reference)` : name,
      Level,
      Studies: rowsOf(name).length,
      'With the condition': total(rowsOf(name).map((row) => row.diseased)),
      'Without it': total(rowsOf(name).map((row) => row.healthy)),
    }))
    expectRows(report.table(/^Covariate information/), levels)
  })

  test('fit, where 21 rows are 10 studies', () => {
    const basic = fitStatistics(known.basic.minus2LogL, 5, 21, 10)
    expectFit(report.table(/^Model fit/, /without the covariate/), group.basic, basic)
    expectFit(
      report.table(/^Model fit/, /with covariate/),
      group.covariate,
      fitStatistics(known.minus2LogL, count, 21, 10),
    )
  })

  test('coefficients', () => {
    const rows = Object.entries(known.parameters).map(([name, value]) => ({
      Parameter: name.replace(/_cv(\d)/, (term, level) => `${term} (${TESTS[level]})`),
      ...parameterCells(value),
    }))
    expectRows(report.table(/^Coefficients/), rows)
  })

  test('parameters without the covariate', () => expectParameters(report, known.basic, 10))

  test.each(TESTS)('parameters and results for 1,000 people: %s', (name) => {
    expectParameters(report, known.levels[name], rowsOf(name).length, ` for Test = ${name}`)
    expectFindings(report.table(new RegExp(`^Summary of findings for ${name}`)), known.levels[name], [0.2])
  })

  test('relative measures', () => {
    const rows = Object.entries(RELATIVE_MEASURES).flatMap(([name, Measure]) =>
      ['ELISA vs Culture', 'PCR vs Culture'].map((Comparison) => {
        const ratio = known.comparisons[Comparison].ratios[name]
        return { Measure, Comparison, ...withLimits(ratio), 'P value': ratio.p }
      }),
    )
    expectRows(report.table(/relative measures/), rows)
  })

  test.each(ARMS)('every pair of levels: %s', (heading, arm) => {
    const rows = Object.entries(known.comparisons).map(([Comparison, { differences, ratios }]) => ({
      Comparison,
      'Difference (95% CI)': limits(differences[arm], 100),
      'P value': differences[arm].p,
      'Ratio (95% CI)': limits(ratios[arm], 1),
    }))
    expectRows(report.table(new RegExp(`^${heading} compared`)), rows)
  })

  test('tests that the levels are equal', () => {
    const names = {
      msens: 'Logit sensitivity',
      mspec: 'Logit specificity',
      alpha: 'Accuracy',
      theta: 'Threshold',
      beta: 'Shape',
    }
    const rows = Object.entries(known.tests).map(([name, { f, p }]) => ({
      Parameter: `${names[name]} (${name})`,
      'Numerator df': 2,
      'Denominator df': 1000,
      F: f,
      'P value': p,
    }))
    expectRows(report.table(/^Test of difference/), rows)
  })

  test('heterogeneity', () =>
    expectHeterogeneity(
      report,
      TESTS.map((name) => ({ name, level: known.levels[name], rows: rowsOf(name) })),
    ))
})

test('a continuous covariate', () => {
  const report = analysed(PAIRED, BY_AGE)
  expectRows(report.table(/^Summary accuracy/), [
    { Age: 'Age = 40', ...accuracyCells(R.age.at[40]) },
    { Age: 'Age = 60', ...accuracyCells(R.age.at[60]) },
  ])
  expectRows(report.table(/^The answer beside/).slice(-1), [
    { Fit: 'Maximum likelihood, without Age', ...accuracyCells(R.elisa.level) },
  ])
  const coefficients = Object.entries(R.age.parameters).map(([Parameter, value]) => ({
    Parameter,
    ...parameterCells(value),
  }))
  expectRows(report.table(/^Coefficients/), coefficients)
})

test('the overview of tests that are analysed apart', () => {
  expectRows(analysed(PAIRED, {}).table(/^Overview/), [
    { Test: 'Culture', Studies: 6 },
    { Test: 'ELISA', Studies: 10, Warnings: 0, ...accuracyCells(R.elisa.level) },
    { Test: 'PCR', Studies: 5 },
  ])
})

test('among the simpler models, the one without random effects is the pooled proportions', () => {
  const rows = ELISA.slice(-3)
  const others = ELISA.slice(0, -3).flatMap(({ study }) => ['--exclude', study])
  const report = analysed(PAIRED, { test: 'ELISA', method: 'b' }, ...others)
  const pooled = (correct: string, wrong: string) => {
    const right = total(rows.map((row) => row[correct]))
    const missed = total(rows.map((row) => row[wrong]))
    const reach = 1.962339 * Math.sqrt(1 / right + 1 / missed)
    const logChoose = (row) =>
      total(Array.from({ length: row[wrong] }, (_, at) => Math.log(1 + row[correct] / (at + 1))))
    const logL =
      total(rows.map(logChoose)) +
      right * Math.log(right / (right + missed)) +
      missed * Math.log(missed / (right + missed))
    return { logL, percents: [0, -reach, reach].map((shift) => 100 / (1 + (missed / right) * Math.exp(-shift))) }
  }
  const sensitivity = pooled('tp', 'fn')
  const specificity = pooled('tn', 'fp')
  const minus2LogL = -2 * (sensitivity.logL + specificity.logL)
  expectRows(
    report.table(/beside simpler ones/).filter((row) => row.Model === 'Fixed sensitivity and specificity'),
    [{ Sensitivity: sensitivity.percents, Specificity: specificity.percents, '-2LL': minus2LogL, AIC: minus2LogL + 4 }],
  )
})

describe("the guide's example, from its starting values", () => {
  const report = analysed(EXAMPLE, { test: EXAMPLE_TEST, p1: '3', p2: '0', p3: '0.5', p4: '1', p5: '0.5' })
  const start = [
    { Parameter: 'alpha', Estimate: 3, Gradient: -1.48935 },
    { Parameter: 'theta', Estimate: 0, Gradient: 4.640987 },
    { Parameter: 'beta', Estimate: 0.5, Gradient: -1.7937 },
    { Parameter: 's2ua', Estimate: 1, Gradient: -0.3609 },
    { Parameter: 's2ut', Estimate: 0.5, Gradient: -0.44104 },
  ]

  test('starting values and their gradients', () => {
    const rows = start.map((row, at) => ({ ...row, 'Lower bound': at < 3 ? 'None' : 0, 'Upper bound': 'None' }))
    expectRows(report.table(/^Starting values/), rows)
  })

  test('the kept starting values', () => {
    expectRows(
      report.kept._metadas_a_sv_1,
      start.map((row, at) => ({ ...row, LowerBC: at < 3 ? '' : 0, UpperBC: '' })),
    )
    expectRows(report.kept._metadas_a_parms_1, [Object.fromEntries(start.map((row) => [row.Parameter, row.Estimate]))])
  })

  test('the accuracy check puts the reported fit first', () => {
    expectRows(report.table(/with more quadrature points/), [
      { Points: 1, '-2LL': 129.9227, Sensitivity: [75.01, 59.12, 86.17], Specificity: [90.84, 84.32, 94.82] },
      { Points: 5, '-2LL': 129.655 },
    ])
  })
})
