/** Every pair of levels compared. */
import { draft, illustration, markNotes, numbers, table, texts, unavailable, under } from '../../document/blocks.ts'
import { pointsWithLimits, ratioWithLimits, testOf } from '../../document/format.ts'
import { ratioAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../document/plots/forest.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Comparison, Fit } from '../../engine/results.ts'
import { whyNoSummary } from '../group-facts.ts'
import { ARM_NAMES, comparisonName, confidence, idOf, MEASURE_NAMES, pairMark, poorMark } from '../names.ts'
import type { Part } from '../part.ts'
import type { Group, Run } from '../run.ts'
import { compactInterval, headingRow, tooLongForAForest } from './forest-rows.ts'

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

/** One plot for sensitivity and specificity and one for the odds ratio, whose scale is far wider. */
function ratioForests(run: Run, group: Group, fit: Fit): Figure[] {
  const item = (pair: Comparison, measure: 'sensitivity' | 'specificity' | 'dor'): ForestRow => {
    const ratio = pair.ratios[measure]
    const cells = [comparisonName(run, fit, pair), compactInterval(ratio) + pairMark(fit, pair, measure), testOf(ratio)]
    return { role: 'item', cells, estimates: [ratio], series: 0 }
  }
  return ([ARMS, ['dor']] as const).map((measures) => {
    const rows = measures.flatMap((measure) => [
      headingRow(`Relative ${MEASURE_NAMES[measure].toLowerCase()}`),
      ...fit.comparisons.map((pair) => item(pair, measure)),
    ])
    const ends = rows.flatMap(({ estimates: [ratio] }) =>
      ratio ? [ratio.estimate, ratio.lower ?? 1, ratio.upper ?? 1] : [],
    )
    const what = measures.map((measure) => MEASURE_NAMES[measure].toLowerCase()).join(' and ')
    return forestFigure({
      id: idOf(run, group, `relative-${measures[0]}-plot`),
      name: `Relative ${what}`,
      alt: `Forest plot of the relative ${what} for each pair of levels of ${run.columns.covariate}.`,
      headings: ['Comparison', `Ratio (${confidence(run)} CI)`, 'P value'],
      panels: [{ title: 'Ratio (log scale)', axis: ratioAxis(ends), place: Math.log, reference: 1 }],
      rows,
    })
  })
}

function pairBlocks(run: Run, group: Group): Block[] {
  const fit = group.covariate
  if (!fit?.comparisons.length) {
    return [unavailable('comparison', whyNoSummary(group) ?? 'This needs a covariate with at least two levels.')]
  }
  const caption = `Ratios between the levels of ${run.columns.covariate}, with ${confidence(run)} confidence intervals (CI). A ratio above 1 favours the level named first; an interval is cut where it leaves the axis.`
  const plot =
    tooLongForAForest(2 * fit.comparisons.length) ??
    illustration(
      [caption, ...markNotes(fit.levels.map((level) => poorMark(level)))].join(' '),
      ...ratioForests(run, group, fit),
    )
  return [pairTable(run, fit, 'differences'), pairTable(run, fit, 'ratios'), plot]
}

export const COMPARISON: Part = {
  heading: 'Every pair of levels',
  section: 'comparison',
  drafts: ({ run, group }) =>
    run.columns.covariate === null ? [] : [draft('pairs', 'comparison', null, pairBlocks(run, group))],
}
