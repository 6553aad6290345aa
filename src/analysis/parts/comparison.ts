/** Every pair of levels compared, and accuracy along a continuous covariate. */
import {
  type Draft,
  draft,
  illustration,
  markNotes,
  numbers,
  table,
  texts,
  unavailable,
  under,
} from '../../document/blocks.ts'
import { pointsWithLimits, ratioWithLimits, testOf } from '../../document/format.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Comparison, Fit } from '../../engine/results.ts'
import { ARM_NAMES, comparisonName, confidence, pairMark, poorMark } from '../names.ts'
import type { Group, Run } from '../run.ts'
import { whyNoSummary } from '../verdict.ts'
import { ratioForests } from './forests.ts'
import { trendPlot } from './model-output/trend.ts'
import { tooLongForAForest } from './studies.ts'

function pairTable(run: Run, fit: Fit, kind: 'differences' | 'ratios'): Table {
  const [heading, format] = kind === 'ratios' ? ['Ratio', ratioWithLimits] : ['Difference', pointsWithLimits]
  const cells = (pair: Comparison): string[] =>
    ARMS.flatMap((arm) => [format(pair[kind][arm]) + pairMark(fit, pair, arm), testOf(pair[kind][arm])])
  return table(
    `${kind === 'ratios' ? 'Ratios of sensitivity and of specificity' : 'Absolute differences, in percentage points,'} for each pair of levels of ${run.columns.covariate}`,
    [
      ...texts('Comparison'),
      ...ARMS.flatMap((arm) => under(ARM_NAMES[arm], numbers(`${heading} (${confidence(run)} CI)`, 'P value'))),
    ],
    fit.comparisons.map((pair) => [comparisonName(run, fit, pair), ...cells(pair)]),
    fit.comparisons.length > 1 ? ['The limits and P values are not adjusted for the number of comparisons.'] : [],
  )
}

function doubts(fit: Fit): string[] {
  return markNotes(fit.levels.map((level) => poorMark(level)))
}

function pairBlocks(run: Run, group: Group): Block[] {
  const fit = group.covariate
  if (!fit?.comparisons.length) {
    return [unavailable('comparison', whyNoSummary(group) ?? 'This needs a covariate with at least two levels.')]
  }
  const caption = `Ratios between the levels of ${run.columns.covariate}, with ${confidence(run)} confidence intervals (CI). A ratio above 1 favours the level named first; an interval is cut where it leaves the axis.`
  const plot =
    tooLongForAForest(2 * fit.comparisons.length) ??
    illustration([caption, ...doubts(fit)].join(' '), ...ratioForests(run, group, fit))
  return [pairTable(run, fit, 'differences'), pairTable(run, fit, 'ratios'), plot]
}

export function pairDrafts(run: Run, group: Group): Draft[] {
  return [draft('pairs', 'comparison', null, pairBlocks(run, group))]
}

export function trendDrafts(run: Run, group: Group, fit: Fit): Draft[] {
  if (!fit.trend?.length) return []
  const { covariate } = run.columns
  const isPoor = doubts(fit).length > 0
  const caption = `Sensitivity and specificity against ${covariate}: the fitted line and its ${confidence(run)} confidence band. The area of a study's symbol shows its size.${isPoor ? ' The fit is poorly determined.' : ''}`
  const plots = ARMS.map((arm) => trendPlot(run, group, fit, arm))
  return [draft('trend', 'comparison', `Accuracy against ${covariate}`, [illustration(caption, ...plots)])]
}
