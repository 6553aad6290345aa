/** The tables that NLMIXED gives the macro, and the macro's two summaries of a covariate. Each name is only a stem. */
import { MEASURE_NAMES, PARAMETER_LABELS, poorMark, RELATIVE_NAMES } from '../../analysis/answer/names.ts'
import { isVariance, STOP_REASONS } from '../../analysis/models/likelihood/output/fitting.ts'
import { relativeItems, summaryItems } from '../../analysis/models/likelihood/output/measures.ts'
import { zOf } from '../../analysis/models/likelihood/output/parameters.ts'
import type { Run } from '../../analysis/answer/run.ts'
import type { Cell, DataTable } from '../../document/types.ts'
import { MACRO_DF } from '../../engine/maths/distributions.ts'
import type { Estimate, Fit, Level, NamedMatrix } from '../../engine/results.ts'

const ESTIMATE_COLUMNS = ['Estimate', 'StandardError', 'Probt', 'Lower', 'Upper']
const MEASURE_COLUMNS = ['Label', 'Level', ...ESTIMATE_COLUMNS, 'PoorlyDetermined']

function cellsOf(value: Estimate | null | undefined): Cell[] {
  return (['estimate', 'se', 'p', 'lower', 'upper'] as const).map((part) => value?.[part] ?? null)
}

function measureRow(label: string, level: Level, value: Estimate | null | undefined, mark: string): Cell[] {
  return [label, level.label, ...cellsOf(value), mark ? 'yes' : 'no']
}

export function matrixTable(name: string, description: string, matrix: NamedMatrix | null | undefined): DataTable {
  const { names = [], rows = [] } = matrix ?? {}
  return { name, description, columns: ['Parameter', ...names], rows: rows.map((row, index) => [names[index], ...row]) }
}

export function fittingTables(fit: Fit): DataTable[] {
  const start = Object.entries(fit.start)
  const { reason, iterations, evaluations } = fit.convergence
  return [
    {
      name: 'sv',
      description: 'Starting values',
      columns: ['Parameter', 'Estimate', 'Gradient', 'LowerBC', 'UpperBC'],
      rows: start.map(([name, { value, gradient }]) => [name, value, gradient, isVariance(name) ? 0 : null, null]),
    },
    {
      name: 'parms',
      description: 'The starting point, in the wide form that tbpe reads',
      columns: start.map(([name]) => name),
      rows: start.length > 0 ? [start.map(([, { value }]) => value)] : [],
    },
    {
      name: 'convgstat',
      description: 'Convergence status',
      columns: ['Reason', 'Status', 'Technique', 'Iterations', 'Evaluations', 'QuadraturePoints'],
      rows: [[STOP_REASONS[reason], fit.status, fit.technique, iterations, evaluations, fit.quadraturePoints]],
    },
    {
      name: 'fit',
      description: 'Fit statistics',
      columns: ['Descr', 'Value'],
      rows: Object.entries({
        'Minus 2 log likelihood': fit.minus2LogL,
        AIC: fit.aic,
        AICC: fit.aicc,
        BIC: fit.bic,
      }).filter(() => !fit.failure),
    },
  ]
}

function meansCovariance(fit: Fit): DataTable {
  const { msens, mspec } = PARAMETER_LABELS.bivariate
  const square = (se: number | null): number | null => (se === null ? null : se ** 2)
  return {
    name: 'covaddest',
    description: "Covariance matrix of each level's mean logits",
    columns: ['Label', 'Level', msens, mspec],
    rows: fit.levels.flatMap(({ label, region }) => [
      [msens, label, square(region.seLogitSe), region.covEs],
      [mspec, label, region.covEs, square(region.seLogitSp)],
    ]),
  }
}

export function estimateTables(fit: Fit): DataTable[] {
  const derived = fit.levels.flatMap((level) => {
    const values: Record<string, Estimate | null> = { ...level.hsroc, ...level.bivariate, ...level.summary }
    const labels = { ...PARAMETER_LABELS.hsroc, ...PARAMETER_LABELS.bivariate, ...MEASURE_NAMES }
    return Object.entries(labels).map(([name, label]) => measureRow(label, level, values[name], poorMark(level, name)))
  })
  return [
    {
      name: 'pe',
      description: 'Parameter estimates',
      columns: ['Parameter', ...ESTIMATE_COLUMNS, 'tValue', 'Gradient'],
      rows: Object.entries(fit.parameters).map(([name, value]) => [
        name,
        ...cellsOf(value),
        zOf(value),
        value.gradient,
      ]),
    },
    matrixTable('covparmest', 'Covariance matrix of the parameter estimates', fit.covariance),
    {
      name: 'addest',
      description: "Additional estimates: both models' parameters and the summary measures",
      columns: MEASURE_COLUMNS,
      rows: derived,
    },
    meansCovariance(fit),
  ]
}

export function covariateTables(run: Run, fit: Fit): DataTable[] {
  const tests = (results: Fit['tests'], label: (name: string) => string): Cell[][] =>
    Object.entries(results).map(([name, { df, f, p }]) => [label(name), df, MACRO_DF, f, p])
  return [
    {
      name: 'contrasts',
      description: "Tests that the levels are equal, and the macro's pooled tests that they are all zero",
      columns: ['Label', 'NumDF', 'DenDF', 'FValue', 'ProbF'],
      rows: [
        ...tests(fit.tests, (name) => `Test that ${name} does not depend on the covariate`),
        ...tests(fit.zeroTests, (name) => `Pooled test for ${name}: that it is zero at every level`),
      ],
    },
    {
      name: 'statsummary',
      description: 'Summary estimates of accuracy',
      columns: MEASURE_COLUMNS,
      rows: summaryItems(run, fit).map(({ measure, level }) =>
        measureRow(MEASURE_NAMES[measure], level, level.summary[measure], poorMark(level, measure)),
      ),
    },
    {
      name: 'relsummary',
      description: 'Relative estimates of accuracy, against the reference level',
      columns: MEASURE_COLUMNS,
      rows: relativeItems(run, fit).map(({ measure, level }) => {
        const mark = poorMark(level, measure) || poorMark(fit.levels[0], measure)
        return measureRow(RELATIVE_NAMES[measure], level, level.relative?.[measure], mark)
      }),
    },
  ]
}
