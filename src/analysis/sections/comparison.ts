/** Every pair of levels compared. */
import { whole } from '../../common/wording.ts'
import { draft, illustration, markNotes, numbers, table, texts, unavailable } from '../../document/blocks.ts'
import { pointsWithLimits, pValue, ratioWithLimits, testOf } from '../../document/format.ts'
import { ratioAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../document/plots/forest.ts'
import type { Block, Table } from '../../document/types.ts'
import type { Arm } from '../../engine/types.ts'
import type { Contrast } from '../answer/answer.ts'
import { ARM_NAMES, contrastName, idOf, MEASURE_NAMES, placeClause, poorMark } from '../answer/names.ts'
import type { Part } from '../answer/part.ts'
import { freeArms, levelsOf, type Result, whyNotPooled } from '../answer/result.ts'
import { basisClause, limitsAbbreviation, limitsLabel, limitsName } from '../answer/wording.ts'
import { headingRow, tooLongForAForest } from './forest-rows.ts'

/** The one number that goes with a difference's interval: its P value, or the probability that it is above zero. */
export function evidenceOf(contrast: Contrast, arm: Arm): string {
  const chance = contrast.probabilityHigher?.[arm]
  if (chance == null) return testOf(contrast[`${arm}Difference`])
  return chance > 0.999 ? '>0.999' : pValue(chance, 3)
}

function pairTable(result: Result, arm: Arm): Table {
  const { run, answer } = result
  const isPaired = answer.contrasts.some(({ directStudies }) => directStudies > 0)
  const isBayesian = answer.inference === 'bayes'
  const hasEvidence = !isBayesian || answer.contrasts.some(({ probabilityHigher }) => probabilityHigher)
  const cells = (contrast: Contrast): string[] => [
    contrastName(run, contrast) + placeClause(contrast),
    ...(isPaired ? [whole(contrast.directStudies)] : []),
    pointsWithLimits(contrast[`${arm}Difference`]) + poorMark(contrast, arm),
    ...(hasEvidence ? [evidenceOf(contrast, arm)] : []),
    ratioWithLimits(contrast[`${arm}Ratio`]) + poorMark(contrast, arm),
  ]
  const limits = limitsLabel(result)
  return table(
    `${ARM_NAMES[arm]} compared for each pair of levels of ${run.columns.covariate}${basisClause(result)}`,
    [
      ...texts('Comparison'),
      ...numbers(
        ...(isPaired ? ['Direct studies'] : []),
        `Difference (${limits})`,
        ...(hasEvidence ? [isBayesian ? 'Probability higher' : 'P value'] : []),
        `Ratio (${limits})`,
      ),
    ],
    answer.contrasts.map(cells),
    [
      `A difference is the first less the second, in percentage points.${isPaired ? ' Direct studies are those that gave both.' : ''}`,
      ...(hasEvidence
        ? [isBayesian ? 'The probability is that the first is the higher.' : 'The P value is of the difference.']
        : []),
      ...(answer.inference === 'standard' ? [] : [`${limitsAbbreviation(result)}: ${limitsName(result)} interval.`]),
      ...(levelsOf(answer).length > 2 ? ['Nothing is adjusted for the number of comparisons.'] : []),
    ],
  )
}

/** One plot for sensitivity and specificity and one for the odds ratio, whose scale is far wider. */
function ratioForests(result: Result): Figure[] {
  const { run, group, answer } = result
  const arms = freeArms(answer)
  const nameOf = (measure: Arm | 'dor'): string =>
    measure === 'dor' && arms.length === 1 ? `odds of ${arms[0]}` : MEASURE_NAMES[measure].toLowerCase()
  const item = (contrast: Contrast, measure: Arm | 'dor'): ForestRow => {
    const ratio = contrast[`${measure}Ratio`]
    const cells = [
      contrastName(run, contrast) + placeClause(contrast),
      ratioWithLimits(ratio) + poorMark(contrast, measure),
    ]
    return { role: 'item', cells, estimates: [ratio], series: 0 }
  }
  const plots: (Arm | 'dor')[][] = run.options.report === 'review' ? [arms] : [arms, ['dor']]
  return plots.map((measures) => {
    const rows = measures.flatMap((measure) => [
      headingRow(`Relative ${nameOf(measure)}`),
      ...answer.contrasts.map((contrast) => item(contrast, measure)),
    ])
    const ends = rows.flatMap(({ estimates: [ratio] }) =>
      ratio ? [ratio.estimate, ratio.lower ?? 1, ratio.upper ?? 1] : [],
    )
    const what = measures.map(nameOf).join(' and ')
    return forestFigure({
      id: idOf(run, group, `relative-${measures[0]}-plot`),
      name: `Relative ${what}`,
      alt: `Forest plot of the relative ${what} for each pair of levels of ${run.columns.covariate}.`,
      headings: ['Comparison', `Ratio (${limitsLabel(result)})`],
      panels: [{ title: 'Ratio (log scale)', axis: ratioAxis(ends), place: Math.log, reference: 1 }],
      rows,
    })
  })
}

function pairBlocks(result: Result): Block[] {
  const { run, answer } = result
  if (answer.contrasts.length === 0)
    return [unavailable('comparison', whyNotPooled(result) ?? 'This needs a covariate with at least two levels.')]
  const caption = `Ratios between the levels of ${run.columns.covariate}${basisClause(result)}, with ${limitsName(result)} intervals (${limitsAbbreviation(result)}). A ratio above 1 favours the level named first; an interval is cut where it leaves the axis.`
  const notes = markNotes(answer.summaries.map((summary) => poorMark(summary)))
  const plot =
    tooLongForAForest(2 * answer.contrasts.length) ??
    illustration([caption, ...notes].join(' '), ...ratioForests(result))
  return [...freeArms(answer).map((arm) => pairTable(result, arm)), plot]
}

export const COMPARISON: Part = {
  heading: 'Every pair of levels',
  section: 'comparison',
  drafts: (context) =>
    context.run.columns.covariate === null ? [] : [draft('pairs', 'comparison', null, pairBlocks(context))],
}
