/** A fit's tables that options ask for: predictions, random effects, Hessians and eigenvalues. */
import { armCounts } from '../../analysis/answer/rows.ts'
import type { FittedGroup } from '../../analysis/models/fits.ts'
import type { Cell, DataTable } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { logit } from '../../engine/maths/logistic.ts'
import type { Estimate, Fit } from '../../engine/results.ts'
import { matrixTable } from './model-tables.ts'

function onLogitScale({ estimate, se, lower, upper }: Estimate, sign: number): Cell[] {
  const [centre, ...limits] = [estimate, lower, upper].map((value) =>
    value === null || value <= 0 || value >= 1 ? null : sign * logit(value),
  )
  const error = se === null || centre === null ? null : se / (estimate * (1 - estimate))
  return [centre, error, ...(sign > 0 ? limits : limits.reverse())]
}

function predictionTables(group: FittedGroup, fit: Fit): DataTable[] {
  const predictions = (fit.predictions ?? []).map((prediction) => ({ ...prediction, row: group.rows[prediction.row] }))
  const logits = predictions.flatMap(({ row, ...prediction }) =>
    ARMS.flatMap((arm) => {
      // The HSROC model's logitp is that of a positive result, and the bivariate's that of a correct one.
      const sign = arm === 'specificity' && fit.model === 'hsroc' ? -1 : 1
      const value = prediction[arm]
      return value ? [[row.study, row.level, arm === 'sensitivity' ? 0.5 : -0.5, ...onLogitScale(value, sign)]] : []
    }),
  )
  const proportions = predictions.map(({ row, ...prediction }) => [
    row.study,
    row.level,
    ...ARMS.flatMap((arm) => {
      const { correct, total } = armCounts(row, arm)
      const { estimate = null, lower = null, upper = null } = prediction[arm] ?? {}
      return [total > 0 ? correct / total : null, estimate, lower, upper]
    }),
  ])
  const armColumns = ARMS.flatMap((arm) => ['observed', 'predicted', 'lower', 'upper'].map((part) => `${part}_${arm}`))
  return [
    {
      name: 'logitp',
      description: 'Predicted logits',
      columns: ['study_id', 'level', 'dis', 'Pred', 'StdErrPred', 'Lower', 'Upper'],
      rows: logits,
    },
    {
      name: 'predict',
      description: 'Predicted sensitivities and specificities',
      columns: ['study_id', 'level', ...armColumns],
      rows: proportions,
    },
  ]
}

function effectTable(fit: Fit): DataTable {
  return {
    name: 'randeffs',
    description: 'Empirical Bayes estimates of the random effects',
    columns: ['study_id', 'level', 'Effect', 'Estimate', 'StdErrPred', 'Lower', 'Upper'],
    rows: (fit.randomEffects ?? []).flatMap(({ study, level, effects }) =>
      Object.entries(effects).map(([name, it]) => [study, level, name, it.estimate, it.se, it.lower, it.upper]),
    ),
  }
}

function hessianTables({ identifiability }: Fit): DataTable[] {
  const { start = null, final = null } = identifiability ?? {}
  const eigenvalues = Object.entries({ start, final }).flatMap(([when, matrix]) =>
    (matrix?.eigenvalues ?? []).map((value, index) => [when, index + 1, value]),
  )
  return [
    matrixTable('starthess', 'Starting Hessian matrix', start),
    matrixTable('hessian', 'Final Hessian matrix', final),
    {
      name: 'eigenvals',
      description: 'Eigenvalues of the Hessian',
      columns: ['Hessian', 'Number', 'Eigenvalue'],
      rows: eigenvalues,
    },
  ]
}

export function optionalTables(group: FittedGroup, fit: Fit, wantsEffects: boolean): DataTable[] {
  return [...predictionTables(group, fit), ...(wantsEffects ? [effectTable(fit)] : []), ...hessianTables(fit)]
}
