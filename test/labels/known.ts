/** What is known of paired.csv without the product: its counts, R's results (see reference.R), and hand formulas. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import reference from './reference.json' with { type: 'json' }

export const R = reference
export const PAIRED = join(import.meta.dirname, 'paired.csv')
export const TESTS = ['Culture', 'ELISA', 'PCR'] as const
export const ARMS = [
  ['Sensitivity', 'sensitivity'],
  ['Specificity', 'specificity'],
] as const

/** Ten studies in 21 rows, sorted by study and test. */
export const ROWS = readFileSync(PAIRED, 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line, at) => {
    const [study, test, ...numbers] = line.split(',')
    const [tp, fp, fn, tn, age] = numbers.map(Number)
    return { study, test, tp, fp, fn, tn, age, diseased: tp + fn, healthy: fp + tn, ...R.exact[at] }
  })

export const rowsOf = (test: string) => ROWS.filter((row) => row.test === test)
export const ELISA = rowsOf('ELISA')

export const ELISA_ALONE = {
  test: 'ELISA',
  method: 'b',
  bothmodels: 'y',
  predict: 'y',
  randeffs: 'y',
  checkmod: 'y',
  influence: 'y',
  deeks: 'y',
  prevalence: '0.1,0.3',
}
export const BY_AGE = { test: 'ELISA', method: 'b', covariate: 'Age', cvtype: 'con', cvat: '40,60' }

/** The three tests compared, by each model. */
export const COMPARISONS = [
  { model: 'bivariate', options: { covariate: 'Test', method: 'b', bothmodels: 'y' }, known: R.bivariate, count: 9 },
  { model: 'HSROC', options: { covariate: 'Test', method: 'h', bothmodels: 'y' }, known: R.hsroc, count: 11 },
]

export const HSROC_LABELS = {
  alpha: 'Lambda',
  theta: 'Theta',
  beta: 'beta',
  s2ua: 'Var(accuracy)',
  s2ut: 'Var(threshold)',
}
export const BIVARIATE_LABELS = {
  msens: 'E(logitSe)',
  mspec: 'E(logitSp)',
  s2usens: 'Var(logitSe)',
  s2uspec: 'Var(logitSp)',
  covsesp: 'Cov(logits)',
  corr: 'Corr(logits)',
}
export const MEASURES = {
  sensitivity: 'Sensitivity',
  specificity: 'Specificity',
  dor: 'Diagnostic odds ratio',
  lrPositive: 'Positive likelihood ratio',
  lrNegative: 'Negative likelihood ratio',
}
export const RELATIVE_MEASURES = {
  truePositiveOr: 'True positive odds ratio',
  trueNegativeOr: 'True negative odds ratio',
  sensitivity: 'Relative sensitivity',
  specificity: 'Relative specificity',
  dor: 'Relative DOR',
}

export const logit = (p: number) => Math.log(p / (1 - p))
export const expit = (x: number) => 1 / (1 + Math.exp(-x))
export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0)

/** An estimate and its limits, in the order in which they are printed. */
export const limits = ({ estimate, lower, upper }, times = 1) => [estimate, lower, upper].map((each) => each * times)
export const percents = (value) => limits(value, 100)

/** By the number of studies k, from R: qt(0.975, k - 2) and qf(0.95, 2, k - 2). */
const T_QUANTILE = { 5: 3.182446, 6: 2.776445, 10: 2.306004 }
export const F_QUANTILE = { 5: 9.552094, 6: 6.944272, 10: 4.45897 }

/** AICC counts two binomial records a row; BIC counts studies. */
export function fitStatistics(minus2LogL: number, parameters: number, rows: number, studies: number) {
  return {
    minus2LogL,
    aic: minus2LogL + 2 * parameters,
    aicc: minus2LogL + (2 * parameters * 2 * rows) / (2 * rows - parameters - 1),
    bic: minus2LogL + parameters * Math.log(studies),
  }
}

/** In percent, but for the median odds ratios. */
export function heterogeneity(level, rows: typeof ROWS) {
  const arm = (mean, { estimate: variance }, sizes: number[]) => {
    const meanInverse = total(sizes.map((size) => 1 / size)) / sizes.length
    const within = (2 * Math.exp(variance / 2) * Math.cosh(mean.estimate) + 2) * meanInverse
    const reach = T_QUANTILE[rows.length] * Math.sqrt(variance + mean.se ** 2)
    return {
      within,
      i2: (100 * variance) / (variance + within),
      medianOddsRatio: Math.exp(0.67449 * Math.sqrt(2 * variance)),
      prediction: [mean.estimate - reach, mean.estimate + reach].map((end) => 100 * expit(end)),
    }
  }
  const sensitivity = arm(
    level.msens,
    level.s2usens,
    rows.map((row) => row.diseased),
  )
  const specificity = arm(
    level.mspec,
    level.s2uspec,
    rows.map((row) => row.healthy),
  )
  const joint = Math.sqrt(level.s2usens.estimate * level.s2uspec.estimate - level.covsesp.estimate ** 2)
  return { sensitivity, specificity, i2: (100 * joint) / (joint + Math.sqrt(sensitivity.within * specificity.within)) }
}

/** The probability of the condition after a result with this likelihood ratio. */
export const afterTest = (prevalence: number, ratio: number) => expit(logit(prevalence) + Math.log(ratio))

export function observedSpecificities(rows: typeof ROWS) {
  const values = rows.map((row) => row.specificity.estimate)
  return [Math.min(...values), Math.max(...values)]
}
