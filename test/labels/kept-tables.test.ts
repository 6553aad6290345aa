import { describe, test } from 'vitest'
import { analysed } from '../support/product.ts'
import { expectRows } from './expect.ts'
import {
  ARMS,
  BIVARIATE_LABELS,
  COMPARISONS,
  ELISA,
  ELISA_ALONE,
  fitStatistics,
  HSROC_LABELS,
  logit,
  MEASURES,
  PAIRED,
  R,
  RELATIVE_MEASURES,
  ROWS,
  TESTS,
} from './known.ts'

const cells = ({ estimate, se, lower, upper }) => ({
  Estimate: estimate,
  StandardError: se,
  Lower: lower,
  Upper: upper,
})
const testedCells = (value) => ({ ...cells(value), Probt: value.p })
const matrixRows = (matrix) => Object.keys(matrix).map((Parameter) => ({ Parameter, ...matrix[Parameter] }))

function fitRows({ minus2LogL, aic, aicc, bic }) {
  const values = { 'Minus 2 log likelihood': minus2LogL, AIC: aic, AICC: aicc, BIC: bic }
  return Object.entries(values).map(([Descr, Value]) => ({ Descr, Value }))
}

function additionalRows(level, Level: string) {
  const parameters = Object.entries({ ...HSROC_LABELS, ...BIVARIATE_LABELS })
  return [
    ...parameters.map(([name, Label]) => ({ Label, Level, ...testedCells(level[name]) })),
    ...Object.entries(MEASURES).map(([name, Label]) => ({ Label, Level, ...cells(level[name]) })),
  ]
}

describe.each(COMPARISONS)('three tests compared by the $model model', ({ options, known, count }) => {
  const { kept } = analysed(PAIRED, options)

  test('the data, as read and as fitted', () => {
    expectRows(
      kept._metadas_meta,
      ROWS.map(({ study, test, tp, fp, fn, tn }) => ({ Study: study, Test: test, TP: tp, FP: fp, FN: fn, TN: tn })),
    )
    expectRows(
      kept._metadas_Test,
      TESTS.map((Test, level) => ({ group: 1, level, Test })),
    )
    const records = ROWS.flatMap((row) => {
      const both = {
        study_id: row.study,
        test: row.test,
        cv1: Number(row.test === 'ELISA'),
        cv2: Number(row.test === 'PCR'),
      }
      return [
        { ...both, dis: '0.5', sens: 1, spec: 0, n: row.diseased, pos: row.tp, true: row.tp },
        { ...both, dis: '-0.5', sens: 0, spec: 1, n: row.healthy, pos: row.fp, true: row.tn },
      ]
    })
    expectRows(kept._metadas_ds1, records)
  })

  test('fit statistics', () => {
    expectRows(kept._metadas_a_fit_1, fitRows(fitStatistics(known.basic.minus2LogL, 5, 21, 10)))
    expectRows(kept._metadas_cv_fit_1, fitRows(fitStatistics(known.minus2LogL, count, 21, 10)))
  })

  test('parameters and their covariances', () => {
    const rows = Object.entries(known.parameters).map(([Parameter, value]) => ({
      Parameter,
      ...testedCells(value),
      tValue: value.estimate / value.se,
    }))
    expectRows(kept._metadas_cv_pe_1, rows)
    expectRows(kept._metadas_cv_covparmest_1, matrixRows(known.covariance))
  })

  test('additional estimates and their covariances', () => {
    expectRows(kept._metadas_a_addest_1, additionalRows(known.basic, ''))
    expectRows(
      kept._metadas_cv_addest_1,
      TESTS.flatMap((name) => additionalRows(known.levels[name], name)),
    )
    const covariances = Object.entries(known.levels).flatMap(([Level, { msens, mspec, covEs }]) => [
      { Label: 'E(logitSe)', Level, 'E(logitSe)': msens.se ** 2, 'E(logitSp)': covEs },
      { Label: 'E(logitSp)', Level, 'E(logitSe)': covEs, 'E(logitSp)': mspec.se ** 2 },
    ])
    expectRows(kept._metadas_cv_covaddest_1, covariances)
  })

  test('summary and relative estimates', () => {
    const summaries = Object.entries(MEASURES).flatMap(([name, Label]) =>
      TESTS.map((Level) => ({ Label, Level, ...cells(known.levels[Level][name]) })),
    )
    expectRows(kept._metadas_cv_statsummary_1, summaries)
    const ratios = Object.entries(RELATIVE_MEASURES).flatMap(([name, Label]) =>
      ['ELISA', 'PCR'].map((Level) => ({
        Label,
        Level,
        ...testedCells(known.comparisons[`${Level} vs Culture`].ratios[name]),
      })),
    )
    expectRows(kept._metadas_cv_relsummary_1, ratios)
  })

  test('tests that the levels are equal', () => {
    const rows = Object.entries(known.tests).map(([name, { f, p }]) => ({
      Label: `Test that ${name} does not depend on the covariate`,
      NumDF: 2,
      DenDF: 1000,
      FValue: f,
      ProbF: p,
    }))
    expectRows(
      kept._metadas_cv_contrasts_1.filter(({ Label }) => !Label.startsWith('Pooled')),
      rows,
    )
  })
})

describe('one test', () => {
  const { kept } = analysed(PAIRED, ELISA_ALONE)
  const { predictions, effects, hessian, eigenvalues } = R.elisa

  test.each(ARMS)('predictions: %s', (_, arm) => {
    const rows = ELISA.map((row, at) => ({
      study_id: row.study,
      [`observed_${arm}`]: row[arm].estimate,
      [`predicted_${arm}`]: predictions[arm][at].estimate,
      [`lower_${arm}`]: predictions[arm][at].lower,
      [`upper_${arm}`]: predictions[arm][at].upper,
    }))
    expectRows(kept._metadas_predict_1, rows)
  })

  test('predicted logits are of a correct result in the bivariate model, and of a positive one in the HSROC', () => {
    const cellsOf = ({ estimate, se, lower, upper }, sign: number) => ({
      Pred: sign * logit(estimate),
      StdErrPred: se / (estimate * (1 - estimate)),
      Lower: sign * logit(sign > 0 ? lower : upper),
      Upper: sign * logit(sign > 0 ? upper : lower),
    })
    const rows = (healthySign: number) =>
      ELISA.flatMap(({ study }, at) => [
        { study_id: study, dis: '0.5', ...cellsOf(predictions.sensitivity[at], 1) },
        { study_id: study, dis: '-0.5', ...cellsOf(predictions.specificity[at], healthySign) },
      ])
    expectRows(kept._metadas_logitp_1, rows(1))
    expectRows(analysed(PAIRED, { test: 'ELISA', predict: 'y' }).kept._metadas_logitp_1, rows(-1))
  })

  test('random effects', () => {
    const rows = ELISA.flatMap(({ study }, at) =>
      ['usens', 'uspec'].map((Effect) => {
        const { estimate, se, lower, upper } = effects[Effect][at]
        return { study_id: study, Effect, Estimate: estimate, StdErrPred: se, Lower: lower, Upper: upper }
      }),
    )
    expectRows(kept._metadas_a_randeffs_1, rows)
  })

  test('the final Hessian and its eigenvalues', () => {
    expectRows(kept._metadas_a_hessian_1, matrixRows(hessian))
    const final = kept._metadas_a_eigenvals_1.filter((row) => row.Hessian === 'final')
    expectRows(
      final,
      eigenvalues.map((Eigenvalue, at) => ({ Number: at + 1, Eigenvalue })),
    )
  })
})
