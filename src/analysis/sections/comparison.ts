/** Every pair of levels compared. */
import { whole } from '../../common/wording.ts'
import { draft, illustration, markNotes, numbers, table, texts, unavailable, under } from '../../document/blocks.ts'
import { pointsWithLimits, ratioWithLimits, testOf } from '../../document/format.ts'
import { ratioAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../document/plots/forest.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Arm } from '../../engine/types.ts'
import { directStudies, studiesOfBoth, whyNoSummary } from '../answer/rows.ts'
import {
  adjustedClause,
  limitsAbbreviation,
  limitsLabel,
  limitsName,
  type Contrast,
  type Result,
} from '../answer/answer.ts'
import { ARM_NAMES, comparisonName, idOf, MEASURE_NAMES, pairMark, poorMark } from '../answer/names.ts'
import type { Part } from '../answer/part.ts'
import { headingRow, tooLongForAForest } from './forest-rows.ts'

/** A Bayesian fit gives no P values. */
function pCells({ lead }: Result, text: string): string[] {
  return lead.limits === 'bayes' ? [] : [text]
}

function pairTable(result: Result, arm: Arm): Table {
  const { run, group, lead } = result
  const { summaries } = lead
  const isPaired = directStudies(run, group) > 0
  const cells = (pair: Contrast): string[] => {
    const mark = pairMark(summaries, pair, arm)
    return [
      comparisonName(run, summaries, pair),
      ...(isPaired ? [whole(studiesOfBoth(summaries[pair.level].rows, summaries[pair.against].rows))] : []),
      pointsWithLimits(pair.differences[arm]) + mark,
      ...pCells(result, testOf(pair.differences[arm])),
      ratioWithLimits(pair.ratios[arm]) + mark,
      ...pCells(result, testOf(pair.ratios[arm])),
    ]
  }
  const columns = numbers(`Estimate (${limitsLabel(result)})`, ...pCells(result, 'P value'))
  return table(
    `${ARM_NAMES[arm]} compared for each pair of levels of ${run.columns.covariate}${adjustedClause(result)}`,
    [
      ...texts('Comparison'),
      ...(isPaired ? numbers('Direct studies') : []),
      ...under('Difference in points', columns),
      ...under('Ratio', columns),
    ],
    lead.contrasts.map(cells),
    [
      `A difference is the first less the second, in percentage points.${isPaired ? ' Direct studies are those that gave both.' : ''}`,
      ...(lead.limits === 'standard' ? [] : [`${limitsAbbreviation(result)}: ${limitsName(result)} interval.`]),
      ...(lead.contrasts.length > 1 ? ['Nothing is adjusted for the number of comparisons.'] : []),
    ],
  )
}

/** One plot for sensitivity and specificity and one for the odds ratio, whose scale is far wider. */
function ratioForests(result: Result): Figure[] {
  const { run, group, lead } = result
  const item = (pair: Contrast, measure: keyof Contrast['ratios']): ForestRow => {
    const ratio = pair.ratios[measure]
    const text = ratioWithLimits(ratio) + pairMark(lead.summaries, pair, measure)
    const cells = [comparisonName(run, lead.summaries, pair), text, ...pCells(result, testOf(ratio))]
    return { role: 'item', cells, estimates: [ratio], series: 0 }
  }
  const plots: (keyof Contrast['ratios'])[][] = run.options.report === 'review' ? [[...ARMS]] : [[...ARMS], ['dor']]
  return plots.map((measures) => {
    const rows = measures.flatMap((measure) => [
      headingRow(`Relative ${MEASURE_NAMES[measure].toLowerCase()}`),
      ...lead.contrasts.map((pair) => item(pair, measure)),
    ])
    const ends = rows.flatMap(({ estimates: [ratio] }) =>
      ratio ? [ratio.estimate, ratio.lower ?? 1, ratio.upper ?? 1] : [],
    )
    const what = measures.map((measure) => MEASURE_NAMES[measure].toLowerCase()).join(' and ')
    return forestFigure({
      id: idOf(run, group, `relative-${measures[0]}-plot`),
      name: `Relative ${what}`,
      alt: `Forest plot of the relative ${what} for each pair of levels of ${run.columns.covariate}.`,
      headings: ['Comparison', `Ratio (${limitsLabel(result)})`, ...pCells(result, 'P value')],
      panels: [{ title: 'Ratio (log scale)', axis: ratioAxis(ends), place: Math.log, reference: 1 }],
      rows,
    })
  })
}

function pairBlocks(result: Result): Block[] {
  const { run, group, lead } = result
  if (lead.contrasts.length === 0) {
    return [unavailable('comparison', whyNoSummary(group) ?? 'This needs a covariate with at least two levels.')]
  }
  const caption = `Ratios between the levels of ${run.columns.covariate}${adjustedClause(result)}, with ${limitsName(result)} intervals (${limitsAbbreviation(result)}). A ratio above 1 favours the level named first; an interval is cut where it leaves the axis.`
  const notes = markNotes(lead.summaries.map((summary) => poorMark(summary)))
  const plot =
    tooLongForAForest(2 * lead.contrasts.length) ?? illustration([caption, ...notes].join(' '), ...ratioForests(result))
  return [...ARMS.map((arm) => pairTable(result, arm)), plot]
}

export const COMPARISON: Part = {
  heading: 'Every pair of levels',
  section: 'comparison',
  drafts: (context) =>
    context.run.columns.covariate === null ? [] : [draft('pairs', 'comparison', null, pairBlocks(context))],
}
