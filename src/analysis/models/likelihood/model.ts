/** The bivariate and HSROC models by maximum likelihood. Each fit's tables are in the order of the macro's output. */
import type { Notice } from '../../../common/notice.ts'
import type { Draft } from '../../../document/blocks.ts'
import { capitalised } from '../../../document/format.ts'
import type { Fit } from '../../../engine/results.ts'
import type { Finding } from '../../../engine/summary/findings.ts'
import { fitGroup } from '../../../engine/summary/fit-group.ts'
import { permutationTest } from '../../../engine/summary/permutation/permutation-test.ts'
import { modelName } from '../../answer/names.ts'
import type { Context, Job, Method } from '../../answer/part.ts'
import { mainFit, reportedFits, roleOf, summaryFit } from '../../answer/rows.ts'
import type { Group } from '../../answer/run.ts'
import { leadingFit } from '../../answer/verdict.ts'
import { needsPermutation } from '../../options/model.ts'
import { alternativeDrafts } from './alternatives.ts'
import { hasSmallSampleLimits, likelihoodLead } from './answer.ts'
import { readingNotices } from './curve-readings.ts'
import { searchLog } from './finding-log.ts'
import { modelMethods } from './methods-text.ts'
import { fitNotices } from './notices.ts'
import { predictionDrafts, randomEffectDrafts } from './output/each-study.ts'
import { fittingDrafts } from './output/fitting.ts'
import { basicMeasureDrafts, covariateMeasureDrafts } from './output/measures.ts'
import { coefficientDrafts, parameterDrafts } from './output/parameters.ts'

function fitDrafts(context: Context, fit: Fit): Draft[] {
  const { run, group } = context
  const name = capitalised(modelName(fit))
  const eachStudy = [...predictionDrafts(run, group, fit), ...randomEffectDrafts(run, group, fit)]
  const placed = (heading: string, drafts: Draft[]): Draft[] =>
    [...fittingDrafts(context, fit), ...drafts].map((each) => ({
      ...each,
      // What was asked for by name is in either report.
      isDetail: !eachStudy.includes(each) || fit !== mainFit(group),
      heading,
      key: `${roleOf(group, fit)}-${each.key}`,
    }))
  if (fit === group.covariate) {
    return placed(`${name} with covariate ${run.columns.covariate}`, [
      ...coefficientDrafts(run, group, fit),
      ...eachStudy,
      ...parameterDrafts(run, fit),
      ...covariateMeasureDrafts(run, fit),
      ...(fit === leadingFit(context) ? [] : alternativeDrafts(context, fit)),
    ])
  }
  return placed(group.covariate ? `${name} without the covariate` : name, [
    ...parameterDrafts(run, fit),
    ...basicMeasureDrafts(run, fit),
    ...(fit === leadingFit(context) ? [] : alternativeDrafts(context, fit)),
    ...eachStudy,
  ])
}

function compute({ rows, options, settings, quick, progress, log }: Job, group: Group): Partial<Group> {
  const { covariate } = settings
  const isPermuted = covariate !== null && !quick && needsPermutation(options, group.studies)
  const rounds = (settings.leaveOneOut ? (covariate ? 2 : 1) : 0) + (isPermuted ? 1 : 0)
  let round = -1
  const leftOut = (done: number, total: number): void => {
    if (done === 0) round++
    progress((round + done / total) / rounds, `Leaving out study ${done + 1} of ${total}`)
  }
  const arranged = (done: number, total: number): void =>
    progress((rounds - 1 + done / total) / rounds, `Trying arrangement ${Math.min(done + 1, total)} of ${total}`)
  const findings: Finding[] = []
  const result = fitGroup(rows, settings, {
    finding: (each) => findings.push(each),
    leftOut,
  })
  log.push(...searchLog({ ...group, ...result }, findings, options))
  const test = isPermuted && result.basic && permutationTest(rows, covariate, options, arranged)
  const isSmallSample = options.limits !== 'standard' && hasSmallSampleLimits(summaryFit({ ...group, ...result }))
  return { ...result, ...(test && { permutationTest: test }), leading: isSmallSample ? 'small-sample' : 'standard' }
}

export const SUMMARY_MODEL = {
  heading: 'The model',
  isUsed: (): boolean => true,
  compute,
  lead: likelihoodLead,
  notices: (result): Notice[] => [...fitNotices(result.run, result.group), ...readingNotices(result)],
  drafts: (context): Draft[] => reportedFits(context.run, context.group).flatMap((fit) => fitDrafts(context, fit)),
  methods: modelMethods,
} satisfies Method
