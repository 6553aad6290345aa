/** Forest plots of the ratios between levels. */
import { groupBy } from '../../common/group-by.ts'
import { illustration, markNotes } from '../../document/blocks.ts'
import { ratioAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow, type Panel } from '../../document/plots/forest.ts'
import type { Block } from '../../document/types.ts'
import type { Arm } from '../../engine/types.ts'
import type { Contrast } from '../answer/answer.ts'
import { contrastName, idOf, MEASURE_NAMES, placeClause, poorMark } from '../answer/names.ts'
import { freeArms, type Result } from '../answer/result.ts'
import { categories } from '../answer/rows.ts'
import { basisClause, limitsAbbreviation, limitsLabel, limitsName, ratioCell } from '../answer/wording.ts'
import { headingRow, tooLongForAForest } from '../answer/forest-rows.ts'

type Measure = Arm | 'dor'

/** With more levels, the pairs are too many to read as one list. */
const MOST_LEVELS_LISTED = 4
const RATIO_NAMES = { sensitivity: 'Sensitivity ratio', specificity: 'Specificity ratio', dor: 'Odds ratio' }

function nameOf({ answer }: Result, measure: Measure): string {
  const arms = freeArms(answer)
  return measure === 'dor' && arms.length === 1 ? `odds of ${arms[0]}` : MEASURE_NAMES[measure].toLowerCase()
}

function rowOf(name: string, contrast: Contrast, measures: Measure[]): ForestRow {
  const estimates = measures.map((measure) => contrast[`${measure}Ratio`])
  const texts = measures.map((measure) => ratioCell(contrast, measure))
  return { role: 'item', cells: [name + placeClause(contrast), ...texts], estimates, series: 0 }
}

function ratioPanel(title: string, contrasts: Contrast[], measures: Measure[]): Panel {
  const ratios = contrasts.flatMap((contrast) => measures.flatMap((measure) => contrast[`${measure}Ratio`] ?? []))
  const ends = ratios.flatMap(({ estimate, lower, upper }) => [estimate, lower ?? 1, upper ?? 1])
  return { title, axis: ratioAxis(ends), place: Math.log, reference: 1 }
}

/** Every pair, under each measure. */
function listed(result: Result, measures: Measure[]): Figure {
  const { run, group, answer } = result
  const what = measures.map((measure) => nameOf(result, measure)).join(' and ')
  return forestFigure({
    id: idOf(run, group, `relative-${measures[0]}-plot`),
    name: `Relative ${what}`,
    alt: `Forest plot of the relative ${what} for each pair of levels of ${run.columns.covariate}.`,
    headings: ['Comparison', `Ratio (${limitsLabel(result)})`],
    panels: [ratioPanel('Ratio (log scale)', answer.contrasts, measures)],
    rows: measures.flatMap((measure) => [
      headingRow(`Relative ${nameOf(result, measure)}`),
      ...answer.contrasts.map((contrast) => rowOf(contrastName(run, contrast), contrast, [measure])),
    ]),
  })
}

/** A panel for each measure. The pairs stand under the level that they are against, the highest ratio first. */
function grouped(result: Result, measures: Measure[], contrasts: Contrast[], isOfReference: boolean): Figure {
  const { run, group } = result
  const what = measures.map((measure) => nameOf(result, measure)).join(' and ') + (isOfReference ? '' : ', other pairs')
  const first = (contrast: Contrast): number => contrast[`${measures[0]}Ratio`]?.estimate ?? 0
  return forestFigure({
    id: idOf(run, group, `relative-${measures[0]}-plot${isOfReference ? '' : '-others'}`),
    name: `Relative ${what}`,
    alt: `Forest plot of the relative ${what}, for levels of ${run.columns.covariate}.`,
    headings: ['Comparison', ...measures.map((measure) => `${RATIO_NAMES[measure]} (${limitsLabel(result)})`)],
    panels: measures.map((measure) => ratioPanel(RATIO_NAMES[measure], contrasts, [measure])),
    rows: [...groupBy(contrasts, ({ versus }) => versus)].flatMap(([versus, own]) => [
      headingRow(`Against ${versus}`),
      ...own
        .toSorted((a, b) => (a.at ?? 0) - (b.at ?? 0) || first(b) - first(a))
        .map((contrast) => rowOf(contrast.level, contrast, measures)),
    ]),
  })
}

/** The odds ratio has a plot of its own, since its scale is far wider. Many pairs are split, the reference's first. */
export function contrastPlots(result: Result): Block[] {
  const { run, group, answer } = result
  const { contrasts } = answer
  const plots: Measure[][] = [freeArms(answer), ...(run.options.report === 'review' ? [] : [['dor' as const]])]
  const block = (subject: string, reading: string, rows: number, figureOf: (measures: Measure[]) => Figure): Block => {
    const caption = [
      `${subject}${basisClause(result)}, with ${limitsName(result)} intervals (${limitsAbbreviation(result)}).`,
      `${reading}; an interval is cut where it leaves the axis.`,
      ...markNotes(answer.summaries.map((summary) => poorMark(summary))),
    ]
    return tooLongForAForest(rows) ?? illustration(caption.join(' '), ...plots.map(figureOf))
  }
  const levels = `levels of ${run.columns.covariate}`
  if (categories(run, group).length <= MOST_LEVELS_LISTED) {
    const reading = 'A ratio above 1 favours the level named first'
    return [
      block(`Ratios between the ${levels}`, reading, 2 * contrasts.length, (measures) => listed(result, measures)),
    ]
  }
  const [{ versus: reference }] = contrasts
  return [...groupBy(contrasts, ({ versus }) => versus === reference)].map(([isOfReference, own]) => {
    const subject = isOfReference ? `of the other ${levels} to` : `between the ${levels} other than`
    const reading = "A ratio above 1 favours the row's level. The scale is logarithmic"
    return block(`Ratios ${subject} ${reference}`, reading, own.length, (each) =>
      grouped(result, each, own, isOfReference),
    )
  })
}
