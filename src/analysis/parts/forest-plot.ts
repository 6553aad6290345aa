/** The coupled forest plot of the studies. */
import { groupBy } from '../../common/group-by.ts'
import { draft, illustration, markNotes, type Draft } from '../../document/blocks.ts'
import { MISSING, percentageWithLimits } from '../../document/format.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../document/plots/forest.ts'
import { ARMS } from '../../engine/arms.ts'
import { categories, extrasOf, observed } from '../group-facts.ts'
import { adjustedNotes, limitsName, type Lead, type Result, type Summary } from '../lead.ts'
import { confidence, idOf, summaryMark } from '../names.ts'
import type { Context, Part } from '../part.ts'
import type { AnalysedRow, Run } from '../run.ts'
import { headingRow, PROPORTION_PANELS, tooLongForAForest } from './forest-rows.ts'

function studyRow(run: Run, row: AnalysedRow, series: number, given?: string): ForestRow {
  const accuracy = observed(run, row)
  const estimates = ARMS.map((arm) => accuracy[arm])
  const counts = [row.tp, row.fp, row.fn, row.tn].map((count, at) => (estimates[at % 2] ? String(count) : MISSING))
  const needsValue = run.options.cvtype === 'con' && row.level !== null && !row.study.endsWith(` ${row.level}`)
  const name = given ?? (needsValue ? `${row.study} (${row.level})` : row.study)
  return {
    role: 'item',
    cells: [name, ...counts, ...estimates.map((value) => percentageWithLimits(value))],
    estimates,
    series,
  }
}

function summaryRow(name: string, level: Summary, series: number): ForestRow {
  const estimates = ARMS.map((arm) => level.summary[arm])
  const texts = ARMS.map((arm) => percentageWithLimits(level.summary[arm]) + summaryMark(level, arm))
  return { role: 'summary', cells: [name, '', '', '', '', ...texts], estimates, series }
}

/** Where the curve is the summary, no point is. */
function diamondsOf(lead: Lead): Summary[] {
  return lead.readings ? [] : lead.summaries
}

function studyRows({ run, group, lead }: Result): ForestRow[] {
  const levels = diamondsOf(lead)
  if (lead.sample) {
    return [
      ...[...groupBy(group.rows, (row) => row.study)].flatMap(([study, rows]) => [
        headingRow(study),
        ...rows.map((row) => studyRow(run, row, 0, extrasOf(row).join(', '))),
      ]),
      ...(levels.length > 0 ? [headingRow('Summary')] : []),
      ...levels.map((level) => summaryRow(level.name, level, 0)),
    ]
  }
  const labels = categories(run, group)
  if (labels.length > 0) {
    return labels.flatMap((label, index) => [
      headingRow(label),
      ...group.rows.filter((row) => row.level === label).map((row) => studyRow(run, row, index)),
      ...levels.filter((level) => level.label === label).map((level) => summaryRow('Summary', level, index)),
    ])
  }
  return [
    ...group.rows.toSorted((a, b) => (a.covariate ?? 0) - (b.covariate ?? 0)).map((row) => studyRow(run, row, 0)),
    ...levels.map((level) => summaryRow(level.label === null ? 'Summary' : `Summary at ${level.label}`, level, 0)),
  ]
}

function coupledForest(result: Result): Figure {
  const { run, group } = result
  const limits = `% (${confidence(run)} CI)`
  return forestFigure({
    id: idOf(run, group, 'forest-plot'),
    name: 'Forest plot',
    alt: `Coupled forest plot of the counts, sensitivity and specificity of each study, with ${confidence(run)} confidence intervals.`,
    headings: ['Study', 'TP', 'FP', 'FN', 'TN', `Sens., ${limits}`, `Spec., ${limits}`],
    panels: PROPORTION_PANELS,
    rows: studyRows(result),
  })
}

function forestDrafts(context: Context): Draft[] {
  const { run, group } = context
  const levels = diamondsOf(context.lead)
  const caption = [
    `Coupled forest plot of each study's sensitivity (Sens.) and specificity (Spec.), with exact ${confidence(run)} confidence intervals (CI).`,
    ...(levels.length > 0 ? [`Diamonds are summary estimates, with ${limitsName(context)} intervals.`] : []),
    ...(run.options.cvtype === 'con' && group.covariate
      ? [`Studies are in order of ${run.columns.covariate}, which follows the name.`]
      : []),
    ...adjustedNotes(context),
    'TP, FP: true and false positives. FN, TN: false and true negatives.',
    ...markNotes(levels.flatMap((level) => ARMS.map((arm) => summaryMark(level, arm)))),
  ].join(' ')
  const block = tooLongForAForest(group.rows.length) ?? illustration(caption, coupledForest(context))
  return [draft('forest', 'forest', null, [block])]
}

export const FOREST_PLOT: Part = { heading: 'The studies', drafts: forestDrafts }
