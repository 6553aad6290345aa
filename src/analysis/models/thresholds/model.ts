/** The model for studies that report several thresholds. It takes the place of the summary model. */
import { fixedWithLimits } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { GroupResult } from '../../../engine/results.ts'
import { fitThresholds } from '../../../engine/thresholds/fit-thresholds.ts'
import { confidence, poorMark } from '../../answer/names.ts'
import type { Bibliography, Sentence } from '../../answer/part.ts'
import { warningsAbout } from '../../answer/rows.ts'
import { withThresholds } from '../../selection/threshold-rows.ts'
import type { FittedGroup } from '../fits.ts'
import { checkSentence, integrationClause } from '../likelihood/methods-text.ts'
import { fittingNote } from '../likelihood/search-log.ts'
import { pointsNeeded } from '../likelihood/settings.ts'
import type { FitContext, Job, SummaryModel } from '../model.ts'
import { bestClause, thresholdAnswer } from './answer.ts'
import { bestRule, fitOf, observedRange } from './names.ts'
import { thresholdNotices } from './notices.ts'
import { areasOf, keptThresholdTables, thresholdDrafts, thresholdFirstPage } from './tables.ts'

const HOYER =
  'Hoyer A, Hirt S, Kuss O. Meta-analysis of full ROC curves using bivariate time-to-event models for interval-censored data. Res Synth Methods 2018;9:62-72.'

function fitAllThresholds({ options, settings, log }: Job, group: FittedGroup): Partial<GroupResult> {
  const rows = withThresholds(group.rows)
  if (group.studies < 2) return { leading: 'standard' }
  log.push(fittingNote('model for several thresholds', group))
  const { thresholdscale: scale, positive, thresholdat, sensitivityweight: sensitivityWeight } = options
  const own = { ...settings, scale, positive, at: thresholdat ?? [], sensitivityWeight }
  const first = fitThresholds(rows, own)
  // No Bayesian fit will take over, so an inexact fit gives way to the exact one.
  const points = first.status !== 'failed' && pointsNeeded(options, first.accuracyCheck)
  const exact = points ? fitThresholds(rows, { ...own, quadrature: { points }, accuracyCheck: false }) : first
  const thresholds = exact.status === 'failed' ? first : exact
  const unit = rows[0].extra?.unit?.toString()
  if (unit && thresholds.status !== 'failed') thresholds.thresholdUnit = unit
  const hasLimits = thresholds.status !== 'failed' && ARMS.every((arm) => thresholds.smallSample.df[arm] > 0)
  return { thresholds, leading: options.limits !== 'standard' && hasLimits ? 'small-sample' : 'standard' }
}

function methods({ run, group, answer }: FitContext, sources: Bibliography): Sentence[] {
  const fit = fitOf(group)
  if (!fit) return []
  const { scale, positive } = fit.lines
  const { df } = fit.smallSample
  const degrees =
    df.sensitivity === df.specificity
      ? df.sensitivity
      : `${df.sensitivity} (sensitivity) and ${df.specificity} (specificity)`
  return [
    `We used every threshold of every study in one model ${sources.cite(HOYER)}, with ${positive} values as positive.`,
    `In people with and without the condition, the ${scale === 'log' ? "logarithm of the test's value" : "test's value"} had a logistic distribution, whose two locations varied between studies (bivariate normal) and whose scales did not.`,
    `We fitted it by maximum likelihood, with multinomial counts between a study's thresholds and no continuity correction${integrationClause(fit.quadraturePoints)}.`,
    warningsAbout(run, group).some(({ code }) => code === 'total-adjusted') &&
      "Where a study's total differed by one between thresholds, we kept its positive results and used its usual total.",
    `We defined the best threshold as the one with the greatest ${bestRule(run.options)} within the range studied${run.options.sensitivityweight === 0.5 ? ', which weighs both error rates equally' : ''}.`,
    `We obtained ${confidence(run)} confidence intervals (CI) by the delta method${answer.inference === 'small-sample' ? `, with a t distribution on ${degrees} degrees of freedom to allow for the number of studies` : ''}; those of accuracy at the best threshold take that threshold as known.`,
    checkSentence(fit.accuracyCheck),
  ]
}

function results(context: FitContext): Sentence[] {
  const fit = fitOf(context.group)
  if (!fit) return []
  const { auc } = areasOf(context, fit)
  return [
    `The studies gave ${context.group.rows.length} results at thresholds from ${observedRange(fit)}, and ${bestClause(context, fit)}.`,
    auc &&
      !poorMark(fit) &&
      `The area under the whole curve, which extrapolates beyond them, was ${fixedWithLimits(auc, 3)}.`,
  ]
}

export const THRESHOLD_MODEL: SummaryModel = {
  heading: 'The model for several thresholds',
  name: 'the model for several thresholds',
  isUsed: ({ threshold }) => threshold !== null,
  fit: fitAllThresholds,
  answer: thresholdAnswer,
  notices: thresholdNotices,
  firstPage: thresholdFirstPage,
  drafts: thresholdDrafts,
  tables: keptThresholdTables,
  methods,
  results,
}
