/** The bivariate and HSROC models by maximum likelihood. Each fit's tables are in the order of the macro's output. */
import type { Draft } from '../../../document/blocks.ts'
import { capitalised } from '../../../document/format.ts'
import type { Fit, GroupResult } from '../../../engine/results.ts'
import type { FitEvent } from '../../../engine/summary/search-events.ts'
import { fitGroup } from '../../../engine/summary/fit-group.ts'
import { hasSeveralShapes } from '../../answer/design.ts'
import { modelName } from '../../answer/names.ts'
import { adjustedFit, type FittedGroup, mainFit, reportedFits, roleOf, summaryFit } from '../fits.ts'
import type { FitContext, Job, SummaryModel } from '../model.ts'
import { alternativeDrafts } from './alternatives.ts'
import { hasSmallSampleLimits, likelihoodAnswer, unlikeClause } from './answer.ts'
import { fitCheckLine } from './check-line.ts'
import { curveNotices } from './curve-notices.ts'
import { searchLog } from './search-log.ts'
import { groupingDrafts } from './groupings.ts'
import { modelMethods } from './methods-text.ts'
import { fitNotices } from './notices.ts'
import { predictionDrafts, randomEffectDrafts } from './output/each-study.ts'
import { fittingDrafts } from './output/fitting.ts'
import { measureDrafts } from './output/measures.ts'
import { coefficientDrafts, parameterDrafts } from './output/parameters.ts'
import { likelihoodReviewMethods } from './review-methods.ts'
import { pointsNeeded } from './settings.ts'

function headingOf({ run, group, answer }: FitContext, fit: Fit): string {
  const covariate = fit === group.covariate ? ` with covariate ${run.columns.covariate}` : ' without the covariate'
  return capitalised(modelName(fit)) + (group.covariate ? covariate : '') + unlikeClause(answer)
}

function fitDrafts(context: FitContext, fit: Fit): Draft[] {
  const { run, group } = context
  const eachStudy = [...predictionDrafts(run, group, fit), ...randomEffectDrafts(run, group, fit)]
  const alternatives = alternativeDrafts(context, fit)
  const drafts =
    fit === group.covariate
      ? [
          ...coefficientDrafts(run, group, fit),
          ...eachStudy,
          ...parameterDrafts(run, fit),
          ...measureDrafts(run, fit, run.columns.covariate),
          ...alternatives,
        ]
      : [...parameterDrafts(run, fit), ...measureDrafts(run, fit, null), ...alternatives, ...eachStudy]
  return [...fittingDrafts(context, fit), ...drafts].map((each) => ({
    ...each,
    // What was asked for by name is in either report.
    isDetail: !eachStudy.includes(each) || fit !== mainFit(group),
    heading: headingOf(context, fit),
    key: `${roleOf(group, fit)}-${each.key}`,
  }))
}

function fitLikelihood({ options, settings, progress, log }: Job, group: FittedGroup): Partial<GroupResult> {
  const rounds = settings.covariate ? 2 : 1
  let round = -1
  const leftOut = (done: number, total: number): void => {
    if (done === 0) round++
    progress((round + done / total) / rounds, `Leaving out study ${done + 1} of ${total}`)
  }
  const events: FitEvent[] = []
  const result = fitGroup(group.rows, settings, { event: (each) => events.push(each), leftOut })
  const role = adjustedFit(result) ? 'regression' : 'covariate'
  // No Bayesian fit will take over from these, so an inexact fit gives way to the exact one.
  const points =
    (role === 'regression' || hasSeveralShapes(group.design)) && pointsNeeded(options, result[role]?.accuracyCheck)
  if (points) {
    const exact = fitGroup(group.rows, { ...settings, quadrature: { points }, accuracyCheck: false })
    if (exact[role] && !exact[role].failure)
      Object.assign(result, role === 'regression' ? { regression: exact.regression } : exact)
  }
  const fitted = { ...group, ...result }
  log.push(...searchLog(fitted, events, options))
  const isSmallSample = options.limits !== 'standard' && hasSmallSampleLimits(summaryFit(fitted))
  return { ...result, leading: isSmallSample ? 'small-sample' : 'standard' }
}

export const LIKELIHOOD_MODEL: SummaryModel = {
  heading: 'The model',
  isUsed: ({ threshold }) => threshold === null,
  fit: fitLikelihood,
  answer: likelihoodAnswer,
  forRevMan: (_, group) => (['covariate', 'basic'] as const).map((fit) => ({ fit, levels: group[fit]?.levels ?? [] })),
  notices: (result) => [...fitNotices(result), ...curveNotices(result)],
  drafts: (context) => [
    ...reportedFits(context.run, context.group).flatMap((fit) => fitDrafts(context, fit)),
    ...groupingDrafts(context),
  ],
  checkLine: (context, topic) => (topic === 'checks' ? fitCheckLine(context) : null),
  methods: modelMethods,
  methodsOfMany: likelihoodReviewMethods,
}
