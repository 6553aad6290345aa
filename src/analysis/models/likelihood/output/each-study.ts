/** What is shown of each study: its predictions and random effects. */
import {
  type Draft,
  draft,
  illustration,
  numbers,
  table,
  texts,
  unavailable,
  under,
} from '../../../../document/blocks.ts'
import { capitalised, fixed } from '../../../../document/format.ts'
import type { Block } from '../../../../document/types.ts'
import { ARMS } from '../../../../engine/arms.ts'
import type { Fit } from '../../../../engine/results.ts'
import { ARM_NAMES, confidence, idOf, MEANINGS } from '../../../answer/names.ts'
import { armCounts } from '../../../answer/rows.ts'
import type { Run } from '../../../answer/run.ts'
import { type FittedGroup, isPoorlyDetermined, roleOf } from '../../fits.ts'
import { type EffectSample, histogram, probabilityPlot } from './effect-plots.ts'

export function predictionDrafts(run: Run, group: FittedGroup, fit: Fit): Draft[] {
  if (!run.options.predict || fit.status === 'failed') return []
  const { covariate } = run.columns
  const rows = (fit.predictions ?? []).map((prediction) => {
    const row = group.rows[prediction.row]
    const arms = ARMS.flatMap((arm) => {
      const { correct, total } = armCounts(row, arm)
      return [correct / total, prediction[arm]?.estimate, prediction[arm]?.lower, prediction[arm]?.upper]
    })
    return [row.study, ...(covariate === null ? [] : [row.level ?? '']), ...arms.map((value) => fixed(value))]
  })
  const columns = [
    ...texts('Study', ...(covariate === null ? [] : [covariate])),
    ...ARMS.flatMap((arm) => under(ARM_NAMES[arm], numbers('Observed', 'Predicted', 'Lower', 'Upper'))),
  ]
  const caption = 'Predicted values of sensitivity and specificity based on parameter and empirical Bayes estimates'
  const block =
    rows.length > 0
      ? table(caption, columns, rows, [
          `Lower and Upper are the ends of the ${confidence(run)} confidence interval of the predicted value.`,
          isPoorlyDetermined(fit) && 'They rest on a poorly determined fit.',
        ])
      : unavailable('predictions', 'This fit has no estimates for single studies.')
  return [draft('predictions', 'checks', 'Predictions for each study', [block])]
}

function effectNames(fit: Fit): string[] {
  return [...new Set((fit.randomEffects ?? []).flatMap(({ effects }) => Object.keys(effects)))]
}

function effectLabel(name: string): string {
  return `${MEANINGS[name]} (${name})`
}

function noEffects(what: string): Block[] {
  return [unavailable(what, 'This fit has no random effect that varies between studies.')]
}

function effectTables(run: Run, fit: Fit): Block[] {
  const names = effectNames(fit)
  if (names.length === 0) return noEffects('random effects')
  const studies = fit.randomEffects ?? []
  const hasLevels = studies.some(({ level }) => level !== null)
  const rows = studies.map(({ study, level, effects }) => [
    study,
    ...(hasLevels ? [level ?? ''] : []),
    ...names.flatMap((name) =>
      (['estimate', 'se', 'lower', 'upper'] as const).map((part) => fixed(effects[name]?.[part])),
    ),
  ])
  const columns = [
    ...texts('Study', ...(hasLevels ? [run.columns.covariate ?? ''] : [])),
    ...names.flatMap((name) => under(capitalised(effectLabel(name)), numbers('Estimate', 'SE', 'Lower', 'Upper'))),
  ]
  const note = `SE: standard error of prediction. Lower and Upper are the ends of the ${confidence(run)} confidence interval.`
  return [table('Empirical Bayes estimates of the random effects', columns, rows, [note])]
}

function checkPlots(run: Run, group: FittedGroup, fit: Fit): Block[] {
  const samples = effectNames(fit).map((name): EffectSample => ({
    id: idOf(run, group, `${roleOf(group, fit)}-${name}`),
    name: effectLabel(name),
    values: (fit.randomEffects ?? []).flatMap(({ study, effects }) =>
      effects[name] ? { study, value: effects[name].estimate } : [],
    ),
  }))
  if (samples.length === 0) return noEffects('plots of the random effects')
  if (samples.length === 1) {
    const caption =
      'Histogram, with its normal curve, and normal probability plot of the empirical Bayes estimates of the one random effect that varies.'
    return [illustration(caption, histogram(samples[0]), probabilityPlot(samples[0]))]
  }
  return [
    illustration(
      'Histograms of the empirical Bayes estimates of the random effects, each with its normal curve.',
      ...samples.map(histogram),
    ),
    illustration(
      'Normal probability plots of the random effects. Points near the line agree with the assumption that they are normal.',
      ...samples.map(probabilityPlot),
    ),
  ]
}

export function randomEffectDrafts(run: Run, group: FittedGroup, fit: Fit): Draft[] {
  if (fit.status === 'failed') return []
  const { randeffs, checkmod } = run.options
  return [
    draft('random-effects', 'checks', 'Random effects', randeffs ? effectTables(run, fit) : []),
    draft(
      'model-checking',
      'checks',
      'Model checking: distribution of random effects',
      checkmod ? checkPlots(run, group, fit) : [],
    ),
  ]
}
