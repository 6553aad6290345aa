/** Accuracy at each threshold reported, and then at the best, as the answer. */
import { inProse } from '../../../document/format.ts'
import type { Curve } from '../../../engine/results.ts'
import { logitsAt } from '../../../engine/thresholds/accuracy-at.ts'
import { placeOf } from '../../../engine/thresholds/axis.ts'
import type { AtThreshold, Optimum, ThresholdFit, ThresholdMeasures } from '../../../engine/thresholds/results.ts'
import type { Answer, Summary } from '../../answer/answer.ts'
import { NO_ANSWER, type Result } from '../../answer/result.ts'
import type { Run } from '../../answer/run.ts'
import { emptySummary } from '../../answer/summaries.ts'
import { limitsLabel } from '../../answer/wording.ts'
import type { FittedGroup } from '../fits.ts'
import { bestMeaning, bestThreshold, fitOf, inUnit, observedRange, rangeText, thresholdText } from './names.ts'

function measuresOf({ sensitivity, specificity, dor, lrPositive, lrNegative }: ThresholdMeasures): ThresholdMeasures {
  return { sensitivity, specificity, dor, lrPositive, lrNegative }
}

/** "26.1 (95% CI 22.7 to 30.1)". */
function bestWithLimits(result: Result, fit: ThresholdFit): string {
  const { optimal, lines } = fit
  if (optimal.edge) return inProse(bestThreshold(fit))
  const { threshold } = result.answer.inference === 'small-sample' ? optimal.smallSample : optimal
  const best = inProse(bestThreshold(fit))
  if (threshold.lower === null || threshold.upper === null) return best
  const [lower, upper] = [threshold.lower, threshold.upper].map((value) => thresholdText(value, lines.observed))
  return `${best} (${limitsLabel(result)} ${rangeText(lower, upper, fit)})`
}

export function bestClause(result: Result, fit: ThresholdFit): string {
  const { edge } = fit.optimal
  const where = edge ? `, the ${edge === 'lower' ? 'lowest' : 'highest'} that was studied` : ''
  return `the best threshold was ${bestWithLimits(result, fit)}${where}`
}

const STUDIES_CAPTION = "Each symbol is a study at one threshold, and a line joins a study's thresholds."

/** The fit read at one threshold, with the limits that lead. */
export function summaryAt(run: Run, group: FittedGroup, fit: ThresholdFit, point: AtThreshold | Optimum): Summary {
  const { threshold, prediction } = point
  const words =
    typeof threshold === 'number'
      ? {
          at: threshold,
          name: `Threshold ${inUnit(threshold, fit)}`,
          where: ` at a threshold of ${inUnit(threshold, fit)}`,
        }
      : {
          at: threshold.estimate,
          name: `Best threshold ${bestThreshold(fit)}`,
          where: ` at the best threshold (${bestThreshold(fit)})`,
          isBest: true as const,
        }
  return {
    ...emptySummary(run, group, null),
    ...words,
    fixed: 'threshold',
    ...measuresOf(group.leading === 'small-sample' ? point.smallSample : point),
    poorlyDetermined: fit.poorlyDetermined,
    prediction,
  }
}

/** Both logits are lines in the threshold, and so are lines in each other. */
function curveOf({ lines }: ThresholdFit): Curve {
  const [first, last] = Object.values(lines.observed).map((end) => logitsAt(lines.coefficients, placeOf(lines, end)))
  const slope = (first.sensitivity - last.sensitivity) / (last.specificity - first.specificity)
  return {
    slope,
    intercept: first.sensitivity + slope * first.specificity,
    from: first.specificity,
    to: last.specificity,
  }
}

function answerFrom(run: Run, group: FittedGroup, fit: ThresholdFit): Answer {
  const best = { ...summaryAt(run, group, fit, fit.optimal), curve: curveOf(fit) }
  const answer: Answer = {
    ...NO_ANSWER,
    model: 'thresholds',
    modelName: 'model for several thresholds',
    inference: group.leading ?? 'standard',
    status: fit.status,
    summaries: [...fit.at.map((point) => summaryAt(run, group, fit, point)), best],
  }
  const ownWords = {
    finding: bestClause({ run, group, answer }, fit),
    remark: bestMeaning(run.options),
    plotCaption: `Summary ROC curve, over the thresholds studied (${observedRange(fit)}). ${STUDIES_CAPTION}`,
  }
  return { ...answer, ownWords }
}

export function thresholdAnswer(run: Run, group: FittedGroup): Answer | null {
  const fit = fitOf(group)
  if (!fit) return group.thresholds ? { ...NO_ANSWER, model: 'thresholds', status: 'failed' } : null
  const [standard, wider] = (['standard', 'small-sample'] as const).map((leading) =>
    answerFrom(run, { ...group, leading }, fit),
  )
  return group.leading === 'small-sample'
    ? { ...wider, beside: [{ kind: 'standard', name: 'Standard intervals', answer: standard }] }
    : { ...standard, beside: [{ kind: 'small-sample', name: 'Small-sample intervals', answer: wider }] }
}
