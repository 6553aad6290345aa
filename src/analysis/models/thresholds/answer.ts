/** Accuracy at the best threshold, and then at the others reported, as the results that lead. */
import { groupBy } from '../../../common/group-by.ts'
import { inProse, withLimits } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import { pointAt, thresholdsAcross } from '../../../engine/thresholds/accuracy-at.ts'
import type { AtThreshold, ThresholdFit, ThresholdMeasures } from '../../../engine/thresholds/results.ts'
import { isWhole } from '../../answer/rows.ts'
import { limitsLabel, NO_LEAD, type Lead, type Result, type Summary } from '../../answer/answer.ts'
import { accuracyClause, sampleClause } from '../../sections/answer/sentences.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { Group, Run } from '../../answer/run.ts'
import { bestThreshold, fitOf, observedRange, thresholdText } from './names.ts'
import { totalOf } from '../../selection/tables-of-a-study.ts'

const CURVE_STEPS = 200

/** A row for each study, with each arm from a threshold that reports it. */
function sampleOf({ rows }: Group): AnalysedRow[] {
  return [...groupBy(rows, (row) => row.study).values()].map((study) => {
    const [{ tp, fn }, { fp, tn }] = ARMS.map((arm) => study.find((row) => totalOf(row, arm) > 0) ?? study[0])
    return { ...study[0], tp, fp, fn, tn }
  })
}

function measuresOf({ sensitivity, specificity, dor, lrPositive, lrNegative }: ThresholdMeasures): ThresholdMeasures {
  return { sensitivity, specificity, dor, lrPositive, lrNegative }
}

/** The fit read at one threshold, with the limits that lead. */
export function summaryAt(group: Group, fit: ThresholdFit, point: AtThreshold<unknown>): Summary {
  const isBest = point === fit.optimal
  const label = isBest ? `the best threshold (${bestThreshold(fit)})` : `a threshold of ${point.threshold}`
  const isSmallSample = group.leading === 'small-sample'
  const standard = { summary: measuresOf(point), separated: [], poorlyDetermined: fit.poorlyDetermined }
  return {
    ...standard,
    ...(isSmallSample && { summary: measuresOf(point.smallSample), standard }),
    label,
    name: isBest ? `Best: ${bestThreshold(fit)}` : `Threshold ${point.threshold}`,
    where: ` at ${label}`,
    rows: group.rows,
    smallSample: point.smallSample,
    predictionIntervals: point.prediction,
    curve: () => null,
    region: () => null,
    predictionRegion: () => null,
  }
}

/** "26.1 (95% CI 22.7 to 30.1)". */
function bestWithLimits(result: Result, fit: ThresholdFit): string {
  const { optimal, lines } = fit
  if (optimal.edge) return inProse(bestThreshold(fit))
  const { threshold } = result.lead.limits === 'small-sample' ? optimal.smallSample : optimal
  const format = (value: number): string => inProse(thresholdText(value, lines.observed))
  return withLimits(threshold, format, '', `${limitsLabel(result)} `)
}

export function bestClause(result: Result, fit: ThresholdFit): string {
  const { edge } = fit.optimal
  const where = edge ? `, the ${edge === 'lower' ? 'lowest' : 'highest'} that was studied` : ''
  return `the best threshold was ${bestWithLimits(result, fit)}${where}`
}

function answer(result: Result): string {
  const { group, lead } = result
  const sample = sampleClause({ ...group, rows: sampleOf(group) })
  const fit = fitOf(group)
  if (!fit) return `The model could not be fitted to these ${sample}.`
  const [best] = lead.summaries
  const accuracy = accuracyClause(result, best.summary, best.poorlyDetermined)
  return `In ${sample}, ${bestClause(result, fit)}. There, ${accuracy}. "Best" counts a fall in sensitivity and an equal fall in specificity as equally bad.`
}

const OVERVIEW_NOTE = "Accuracy is at each analysis's own best threshold."
const STUDIES_CAPTION = "Each symbol is a study at one threshold, and a line joins a study's thresholds."

export function thresholdLead(_: Run, group: Group): Lead | null {
  if (!group.thresholds) return null
  const sample = sampleOf(group)
  const fit = fitOf(group)
  if (!fit) {
    const srocCaption = `The studies in ROC space. ${STUDIES_CAPTION}`
    return { ...NO_LEAD, sample, wording: { answer, srocCaption, overview: { status: 'Failed', note: OVERVIEW_NOTE } } }
  }
  const best: Summary = {
    ...summaryAt(group, fit, fit.optimal),
    curve: () => thresholdsAcross(fit.lines, CURVE_STEPS).map((threshold) => pointAt(fit.lines, threshold)),
  }
  const others = fit.at.filter(({ threshold }) => threshold !== fit.optimal.threshold.estimate)
  const isHalved = !group.rows.every(isWhole)
  return {
    limits: group.leading ?? 'standard',
    summaries: [best, ...others.map((point) => summaryAt(group, fit, point))],
    contrasts: [],
    sample,
    wording: {
      answer,
      srocCaption: `Summary ROC curve, over the thresholds studied (${observedRange(fit)}). ${STUDIES_CAPTION}${isHalved ? ' A result that gives only sensitivity or only specificity is not drawn.' : ''}`,
      overview: { status: `Best at ${bestThreshold(fit)}`, summary: best, note: OVERVIEW_NOTE },
    },
  }
}
