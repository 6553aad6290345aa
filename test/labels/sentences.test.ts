import { describe, expect, test } from 'vitest'
import { analysed, printed } from '../support/product.ts'
import { expectPhrase, expectRows } from './expect.ts'
import {
  ARMS,
  BY_AGE,
  COMPARISONS,
  ELISA,
  ELISA_ALONE,
  heterogeneity,
  limits,
  PAIRED,
  percents,
  R,
  ROWS,
  rowsOf,
  TESTS,
  total,
} from './known.ts'

const ANSWER = /^Summary/
const WRITEUP = /^Text for a paper/
const ACCURACY = 'sensitivity was #% (95% CI # to #) and specificity was #% (# to #)'
const PREDICTION = 'prediction interval was #% to #% for sensitivity (I² #%) and #% to #% for specificity (I² #%)'

const accuracy = (level) => [...percents(level.sensitivity), ...percents(level.specificity)]
const diseased = (rows: typeof ROWS) => total(rows.map((row) => row.diseased))
const everyone = (rows: typeof ROWS) => total(rows.map((row) => row.diseased + row.healthy))

function prediction(level, rows: typeof ROWS) {
  const { sensitivity, specificity } = heterogeneity(level, rows)
  return [...sensitivity.prediction, sensitivity.i2, ...specificity.prediction, specificity.i2]
}

/** The table in the command line's summary. */
function tableIn(summary: string) {
  const lines = summary.split('\n')
  const rule = lines.findIndex((line) => /^-+$/.test(line))
  const [labels, ...rows] = [lines[rule - 1], ...lines.slice(rule + 1)].map((line) => line.split(/ {2,}/))
  return rows
    .filter((cells) => cells.length === labels.length)
    .map((cells) => Object.fromEntries(labels.map((label, at) => [label, cells[at]])))
}

const summaryCells = (level) => ({
  Sensitivity: percents(level.sensitivity),
  Specificity: percents(level.specificity),
  'Positive LR': limits(level.lrPositive),
  'Negative LR': limits(level.lrNegative),
})

describe('one test', () => {
  const { prose } = analysed(PAIRED, ELISA_ALONE)
  const summary = printed(PAIRED, ELISA_ALONE)
  const { level, deeks, leftOut } = R.elisa

  test('the answer, in the report and on the command line', () => {
    for (const text of [prose(ANSWER), summary]) {
      expectPhrase(text, `# studies (# participants)…${ACCURACY}`, 10, everyone(ELISA), accuracy(level))
    }
    expectRows(tableIn(summary), [{ Studies: 10, ...summaryCells(level) }])
  })

  test('the write-up', () => {
    const text = prose(WRITEUP)
    expectPhrase(text, '# studies (# participants, # with the target condition)', 10, everyone(ELISA), diseased(ELISA))
    expectPhrase(text, ACCURACY, accuracy(level))
    expectPhrase(text, 'positive likelihood ratio was # (# to #)', limits(level.lrPositive))
    expectPhrase(text, 'negative likelihood ratio was # (# to #)', limits(level.lrNegative))
    expectPhrase(text, 'diagnostic odds ratio was # (# to #)', limits(level.dor))
    expectPhrase(text, PREDICTION, prediction(level, ELISA))
    const [[study, { cooksDistance }]] = Object.entries(leftOut).toSorted(
      ([, a], [, b]) => b.cooksDistance - a.cooksDistance,
    )
    expectPhrase(text, `most influential study was ${study} (Cook's distance #)`, cooksDistance)
  })

  test.each([/^Robustness/, WRITEUP])("Deeks' test, under %s", (part) => {
    expectPhrase(prose(part), 'no clear evidence of funnel plot asymmetry (slope #, P = #)', deeks.slope, deeks.p)
  })

  test('1,000 people', () => {
    const text = prose(/people tested/)
    const found = 100 * level.sensitivity.estimate
    expectPhrase(text, 'prevalence of #%, # would have…find # of them and miss #', 10, 100, found, 100 - found)
    const [cleared, fewest, most] = limits(level.specificity, 900)
    expectPhrase(text, 'Of the # without it, # (# to #) would wrongly', 900, 900 - cleared, 900 - most, 900 - fewest)
    expectPhrase(
      text,
      'Sensitivity: #% (95% CI # to #)…Specificity: #% (95% CI # to #)…From # studies',
      accuracy(level),
      10,
    )
  })
})

describe.each(COMPARISONS)('three tests compared by the $model model', ({ options, known, count }) => {
  const { prose } = analysed(PAIRED, options)
  const summary = printed(PAIRED, options)
  const statistic = known.basic.minus2LogL - known.minus2LogL
  const against = ['ELISA', 'PCR'].map((name) => known.comparisons[`${name} vs Culture`].differences)

  test('the answer, in the report and on the command line', () => {
    for (const text of [prose(ANSWER), summary]) {
      // Every study gave ELISA, and its other tests were given to the same people.
      expectPhrase(text, '# studies (# participants), compared with Culture', 10, everyone(ELISA))
      expectPhrase(
        text,
        'sensitivity was higher for ELISA (by # percentage points, 95% CI # to #) and PCR (by # points, # to #)',
        ...against.map(({ sensitivity }) => percents(sensitivity)),
      )
      expectPhrase(
        text,
        'specificity was lower for ELISA (by # points, # to #) and PCR (by # points, # to #)',
        ...against.map(({ specificity: { estimate, lower, upper } }) =>
          [estimate, upper, lower].map((gap) => -100 * gap),
        ),
      )
      for (const [, arm] of ARMS) {
        const ends = arm === 'sensitivity' ? ['Culture', 'PCR'] : ['PCR', 'Culture']
        const values = ends.map((name) => 100 * known.levels[name][arm].estimate)
        expectPhrase(text, `${arm} ranged from #% (${ends[0]}) to #% (${ends[1]})`, values)
      }
    }
    expectRows(tableIn(summary), [
      ...TESTS.map((Test) => ({ Test, Studies: rowsOf(Test).length, ...summaryCells(known.levels[Test]) })),
    ])
  })

  test("the likelihood ratio test is among the macro's output, and not in the text for a paper", () => {
    expectPhrase(prose(/with covariate/), 'difference is # on # degrees of freedom', statistic, count - 5)
    expect(prose(WRITEUP)).not.toMatch(/χ²|likelihood ratio test/)
  })

  test('the write-up', () => {
    const text = prose(WRITEUP)
    expect(text).toContain('Culture as the reference')
    expectPhrase(text, '# studies (# participants, # with the target condition)', 10, everyone(ELISA), diseased(ELISA))
    for (const name of TESTS) {
      expectPhrase(text, `For ${name}, ${ACCURACY}`, accuracy(known.levels[name]))
      expectPhrase(text, `For ${name}, the 95% ${PREDICTION}`, prediction(known.levels[name], rowsOf(name)))
    }
  })
})

test('a continuous covariate', () => {
  const { prose } = analysed(PAIRED, BY_AGE)
  const statistic = R.elisa.minus2LogL - R.age.minus2LogL
  // The upper tail of chi-squared on 2 degrees of freedom.
  const p = Math.exp(-statistic / 2)
  const [young, old] = [40, 60].map((age) => R.age.at[age])
  expect(prose(ANSWER)).toContain('sensitivity rose as Age rose, and specificity did not clearly change')
  expectPhrase(
    prose(ANSWER),
    'From Age = 40 to 60, the change was # percentage points (…) in sensitivity and # points',
    ARMS.map(([, arm]) => 100 * (old[arm].estimate - young[arm].estimate)),
  )
  expectPhrase(prose(ANSWER), `At Age = 40, ${ACCURACY}`, accuracy(young))
  expectPhrase(prose(WRITEUP), `At Age = 60, ${ACCURACY}`, accuracy(old))
  expectPhrase(prose(/with covariate/), 'difference is # on # degrees of freedom, P = #', statistic, 2, p)
})
