/** The model's own tables, for the report and to keep. */
import { detail, draft, type Draft, illustration, numbers, prose, table, texts } from '../../../document/blocks.ts'
import { fixed, fixedWithLimits, percentRange, scientific } from '../../../document/format.ts'
import type { Callout, Cell, DataTable, Table } from '../../../document/types.ts'
import { LEAST_SPAN } from '../../../engine/measures/curve.ts'
import type { Estimate } from '../../../engine/results.ts'
import { specificitySpan } from '../../../engine/thresholds/accuracy-at.ts'
import type { AtThreshold, ThresholdFit } from '../../../engine/thresholds/results.ts'
import { confidence, MEASURE_NAMES, MEASURES, poorMark } from '../../answer/names.ts'
import type { Result } from '../../answer/result.ts'
import type { Run } from '../../answer/run.ts'
import { limitsName } from '../../answer/wording.ts'
import type { FittedGroup } from '../fits.ts'
import { integration } from '../likelihood/output/fitting.ts'
import type { FitContext, FitResult } from '../model.ts'
import { fitOf, observedRange, PEOPLE } from './names.ts'
import { thresholdPlot } from './plot.ts'

const PARAMETER_NAMES: Record<keyof ThresholdFit['parameters'], string> = {
  locationDiseased: `Location, ${PEOPLE.sensitivity}`,
  locationHealthy: `Location, ${PEOPLE.specificity}`,
  scaleDiseased: `Scale, ${PEOPLE.sensitivity}`,
  scaleHealthy: `Scale, ${PEOPLE.specificity}`,
  sdDiseased: `SD of the location, ${PEOPLE.sensitivity}`,
  sdHealthy: `SD of the location, ${PEOPLE.specificity}`,
  corr: 'Correlation of the locations',
}
const PARAMETERS = Object.keys(PARAMETER_NAMES) as (keyof typeof PARAMETER_NAMES)[]

/** Four decimals would lose a marker that is measured in very small units. */
function parameterText(value: number | null | undefined): string {
  return value && Math.abs(value) < 0.001 ? scientific(value, 2) : fixed(value)
}

function parameterTable(fit: ThresholdFit): Table {
  const rows = PARAMETERS.map((name) => {
    const { estimate, se } = fit.parameters[name] ?? {}
    return [PARAMETER_NAMES[name], parameterText(estimate), parameterText(se)]
  })
  const values = fit.lines.scale === 'log' ? "natural logarithm of the test's value" : "test's value"
  const unit = fit.thresholdUnit ? ` (${fit.thresholdUnit})` : ''
  return table('Parameter estimates', [...texts('Parameter'), ...numbers('Estimate', 'Standard error')], rows, [
    `The ${values}${unit} has a logistic distribution. Its location is the median in a typical study, and its scale the spread among a study's people. The SDs and the correlation are between studies.`,
    `-2 log likelihood ${fixed(fit.minus2LogL, 1)}, by ${integration(fit.quadraturePoints)}.`,
  ])
}

/** With the limits that lead. The whole curve's is null where it would be a guess. */
export function areasOf({ answer }: Result, fit: ThresholdFit): Pick<ThresholdFit, 'auc' | 'observedAuc'> {
  const { auc, observedAuc } = answer.inference === 'small-sample' ? fit.smallSample : fit
  const { lower, upper } = specificitySpan(fit.lines)
  return { auc: upper - lower < LEAST_SPAN ? null : auc, observedAuc }
}

function areaTable(result: FitResult, fit: ThresholdFit): Table {
  const { auc, observedAuc } = areasOf(result, fit)
  const mark = poorMark(fit)
  return table(
    `Area under the summary ROC curve, with ${limitsName(result)} intervals`,
    [...texts('Part of the curve', 'Specificities'), ...numbers('Mean height')],
    [
      ['Whole curve', '0% to 100%', auc ? fixedWithLimits(auc, 3) + mark : 'Not given'],
      [
        `Thresholds ${observedRange(fit)}`,
        percentRange(specificitySpan(fit.lines)),
        fixedWithLimits(observedAuc, 3) + mark,
      ],
    ],
    [
      "The whole curve's mean height is the area under it, which extrapolates beyond the thresholds studied.",
      !auc && 'It is not given when those span under three percentage points of specificity.',
    ],
  )
}

export function thresholdFirstPage(context: FitContext): Draft[] {
  const fit = fitOf(context.group)
  if (!fit) return []
  const caption = `Sensitivity and specificity against the threshold in a typical study, with ${limitsName(context)} bands. Small symbols are the studies' own results, and thin lines join a study's thresholds.${poorMark(fit) ? ' The fit is poorly determined.' : ''}`
  return [
    draft('by-threshold', 'answer', 'Accuracy at each threshold', [illustration(caption, thresholdPlot(context, fit))]),
  ]
}

function convergence(context: FitContext, fit: ThresholdFit): Callout {
  const codes = ['boundary', 'poorly-determined', 'accuracy-confirmed', 'accuracy-check', 'accuracy-check-failed']
  const found = context.notices.filter(({ code }) => codes.includes(code)).map(({ message }) => message)
  const text = prose([fit.status === 'converged' && 'The fit converged.', ...found])
  return { kind: 'notice', tone: 'neutral', title: 'Maximum likelihood', text }
}

export function thresholdDrafts(context: FitContext): Draft[] {
  const fit = fitOf(context.group)
  if (!fit) return []
  return [
    draft('threshold-parameters', 'parameters', "Location and scale of the test's values", [parameterTable(fit)]),
    detail(draft('threshold-convergence', 'checks', 'Convergence', [convergence(context, fit)])),
    draft('threshold-area', 'heterogeneity', 'Area under the curve', [areaTable(context, fit)]),
  ]
}

export function keptThresholdTables(run: Run, group: FittedGroup): DataTable[] {
  const fit = fitOf(group)
  if (!fit) return []
  const cells = (value: Estimate | null): Cell[] =>
    (['estimate', 'se', 'lower', 'upper'] as const).map((part) => value?.[part] ?? null)
  const estimateColumns = ['Estimate', 'StandardError', 'Lower', 'Upper']
  const unit = fit.thresholdUnit ? [fit.thresholdUnit] : []
  const accuracyRows = (point: AtThreshold<unknown>, threshold: number, isBest: number): Cell[][] =>
    MEASURES.map((measure) => {
      const { lower = null, upper = null } = point.smallSample[measure] ?? {}
      return [threshold, isBest, MEASURE_NAMES[measure], ...cells(point[measure]), lower, upper, ...unit]
    })
  const accuracy = {
    name: 'thresholds',
    description: `Accuracy at the best threshold and the others reported, with ${confidence(run)} confidence intervals`,
    columns: [
      'Threshold',
      'Best',
      'Measure',
      ...estimateColumns,
      'SmallSampleLower',
      'SmallSampleUpper',
      ...unit.map(() => 'Unit'),
    ],
    rows: [
      ...accuracyRows(fit.optimal, fit.optimal.threshold.estimate, 1),
      ...fit.at.flatMap((point) => accuracyRows(point, point.threshold, 0)),
    ],
  }
  const parameters = {
    name: 'threshold_pe',
    description: 'Estimates of the model for several thresholds, with standard confidence intervals',
    columns: ['Parameter', ...estimateColumns],
    rows: [
      ...PARAMETERS.map((name) => [name, ...cells(fit.parameters[name])]),
      ['bestThreshold', ...cells(fit.optimal.threshold)],
      ['auc', ...cells(fit.auc)],
    ],
  }
  return [accuracy, parameters]
}
