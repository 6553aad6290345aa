/** Each fit's tables, in the order of the macro's output. */
import type { Draft } from '../../../document/blocks.ts'
import { capitalised } from '../../../document/format.ts'
import type { Fit } from '../../../engine/results.ts'
import { decisiveFit, reportedFits, roleOf } from '../../group-facts.ts'
import { modelName } from '../../names.ts'
import { choice, flag } from '../../options/fields.ts'
import { macro, withoutCovariate } from '../../options/spec.ts'
import type { Context, Part } from '../../part.ts'
import { fitNotices } from './notices.ts'
import { alternativeDrafts } from '../../parts/alternatives.ts'
import { predictionDrafts, randomEffectDrafts } from './output/each-study.ts'
import { fittingDrafts } from './output/fitting.ts'
import { basicMeasureDrafts, covariateMeasureDrafts } from './output/measures.ts'
import { modelMethods } from './methods-text.ts'
import { coefficientDrafts, parameterDrafts } from './output/parameters.ts'
import { modelResults } from '../../parts/answer/results-text.ts'
import { trendDrafts } from '../../parts/trend.ts'

function fitDrafts(context: Context, fit: Fit): Draft[] {
  const { run, group } = context
  const name = capitalised(modelName(fit))
  const eachStudy = [...predictionDrafts(run, group, fit), ...randomEffectDrafts(run, group, fit)]
  const placed = (heading: string, drafts: Draft[]): Draft[] =>
    [...fittingDrafts(context, fit), ...drafts].map((each) => ({
      ...each,
      heading,
      key: `${roleOf(group, fit)}-${each.key}`,
    }))
  if (fit === group.covariate) {
    return placed(`${name} with covariate ${run.columns.covariate}`, [
      ...coefficientDrafts(run, group, fit),
      ...eachStudy,
      ...parameterDrafts(run, fit),
      ...covariateMeasureDrafts(run, fit),
      ...trendDrafts(run, group, fit),
    ])
  }
  return placed(group.covariate ? `${name} without the covariate` : name, [
    ...parameterDrafts(run, fit),
    ...basicMeasureDrafts(run, fit),
    ...(fit === decisiveFit(group) ? [] : alternativeDrafts(run, group, fit)),
    ...eachStudy,
  ])
}

export const MODEL_OUTPUT = {
  heading: 'The model',
  options: {
    bothmodels: macro(
      'output',
      flag('n'),
      'Parameters of both models',
      "Also reports the other model's parameters, converted from the one fitted.",
      { place: 'folded' },
    ),
    incbasic: macro(
      'output',
      flag('y'),
      'Model without the covariate',
      'Reports the model without the covariate as well as the one with it.',
      { place: 'folded', idle: withoutCovariate },
    ),
    cvsummorder: macro(
      'output',
      choice({ stat: 'By measure', level: 'By level' }, 'stat'),
      'Order of the summary table',
      "Groups the covariate's summary estimates by measure or by level.",
      { place: 'folded', idle: withoutCovariate },
    ),
    formatlr: macro(
      'output',
      flag('y'),
      'Round the likelihood ratio test',
      'Prints the likelihood ratio test to three decimals instead of in full.',
      { place: 'folded', idle: withoutCovariate },
    ),
    predict: macro(
      'output',
      flag('n'),
      'Predictions for each study',
      "Estimates each study's sensitivity and specificity, borrowing strength from the others.",
      { tab: 'checks' },
    ),
    randeffs: macro(
      'output',
      flag('n'),
      'Random effects',
      "Lists the empirical Bayes estimate of each study's random effects.",
      { tab: 'checks' },
    ),
    checkmod: macro(
      'output',
      flag('n'),
      'Plots to check the model',
      'Draws a histogram and a normal probability plot of each random effect.',
      { tab: 'checks' },
    ),
  },
  notices: fitNotices,
  drafts: (context): Draft[] => reportedFits(context.run, context.group).flatMap((fit) => fitDrafts(context, fit)),
  methods: modelMethods,
  results: modelResults,
} satisfies Part
