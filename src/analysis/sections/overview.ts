import { joined, whole } from '../../common/wording.ts'
import { illustration, markNotes, numbers, table, texts } from '../../document/blocks.ts'
import { percentageWithLimits, percentWithLimits, pValue } from '../../document/format.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, MOST_FOREST_ROWS, type ForestRow } from '../../document/plots/forest.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'
import { leadingTest } from '../covariate-test.ts'
import { showsPooled, summaryFit, warningsAbout } from '../answer/rows.ts'
import { adjustedClause, limitsName, type Result } from '../answer/answer.ts'
import { ARM_NAMES, confidence, groupingName, STATUS_NAMES, summaryMark } from '../answer/names.ts'
import type { Context } from '../answer/part.ts'
import { aboutFit, leadingFit } from '../answer/verdict.ts'
import { studiesCell, studiesNotes } from './answer/tables.ts'
import { forestBlock } from './forest-plot.ts'
import { armHeadings, PROPORTION_PANELS } from './forest-rows.ts'
import { commonSroc } from './sroc-plot.ts'

function statusOf({ group, lead }: Result): string {
  if (lead.limits === 'bayes') return 'Bayesian'
  if (lead.summaries.some((summary) => summary.poorlyDetermined.length > 0)) return 'Poorly determined'
  if (lead.wording) return lead.wording.overview.status
  const fit = summaryFit(group)
  if (fit) return STATUS_NAMES[fit.status]
  return lead.summaries.length > 0 ? 'Fitted' : (['No studies', 'One study'][group.studies] ?? 'Error')
}

/** The group's accuracy without any covariate, and the mark of each arm. */
function accuracyOf({ group, lead }: Result): { value: Estimate | null; mark: string }[] {
  const summary = lead.wording?.overview.summary ?? lead.pooled ?? lead.summaries.find(({ label }) => label === null)
  return ARMS.map((arm) => ({
    value: (summary?.summary ?? group.single)?.[arm] ?? null,
    mark: summary ? summaryMark(summary, arm) : '',
  }))
}

function hasPooled(results: Result[]): boolean {
  return results.every(({ run, group }) => run.columns.covariate === null || showsPooled(run, group))
}

/** "95% confidence intervals"; or the several kinds, where `limits=auto` chose differently among the groups. */
function intervalsOf(results: Result[]): string {
  const fitted = results.filter(({ lead }) => lead.summaries.length > 0)
  const names = [...new Set((fitted.length > 0 ? fitted : results).map(limitsName))]
  return `${joined(names, 'or')} intervals`
}

function modelNotes(results: Result[]): string[] {
  return [...new Set(results.flatMap(({ lead }) => lead.wording?.overview.note ?? []))]
}

function overviewForest(results: Result[]): Figure {
  const [{ run }] = results
  const rows = results.map((result): ForestRow => {
    const accuracy = accuracyOf(result)
    const texts = accuracy.map(({ value, mark }) => percentageWithLimits(value) + mark)
    const cells = [result.group.by ?? '', studiesCell(result.group.rows), ...texts]
    return { role: 'item', cells, estimates: accuracy.map(({ value }) => value), series: 0 }
  })
  const label = results.some(({ lead }) => lead.limits === 'bayes') ? 'limits' : 'CI'
  return forestFigure({
    id: 'overview-plot',
    name: 'Overview',
    alt: 'Forest plot of the summary sensitivity and specificity of each analysis.',
    headings: [groupingName(run), 'Studies', ...armHeadings(`${confidence(run)} ${label}`)],
    panels: PROPORTION_PANELS,
    rows,
  })
}

function summariesPlot(results: Result[]): Block[] {
  if (!hasPooled(results) || results.length > MOST_FOREST_ROWS) return []
  const caption = [
    `The summary of each analysis, with ${intervalsOf(results)}. They were fitted separately, so their differences have not been tested.`,
    ...modelNotes(results),
    ...markNotes(results.flatMap(accuracyOf).map(({ mark }) => mark)),
  ]
  return [illustration(caption.join(' '), overviewForest(results))]
}

/** The plots that set all the groups side by side. */
export function overviewPlots(results: Result[]): Block[] {
  const withStudies = results.filter(({ group }) => group.rows.length > 0)
  const common =
    withStudies.length > 1 ? [commonSroc(withStudies), forestBlock(withStudies, 'overview-forest-plot')] : []
  return [...summariesPlot(results), ...common]
}

/** A row for each group, in the run's order. */
export function overviewTable(contexts: Context[]): Table {
  const [{ run }] = contexts
  const { covariate } = run.columns
  const pooled = hasPooled(contexts)
  const rows = contexts.map((context) => [
    context.group.by ?? 'All studies',
    statusOf(context),
    studiesCell(context.group.rows),
    ...(pooled ? accuracyOf(context).map(({ value, mark }) => percentWithLimits(value) + mark) : []),
    ...(covariate === null ? [] : [pValue(leadingTest(run, context.group)?.p, 3)]),
    whole(warningsAbout(run, context.group).length),
  ])
  const columns = [
    ...texts(groupingName(run), 'Status'),
    ...numbers(
      'Studies',
      ...(pooled ? Object.values(ARM_NAMES) : []),
      ...(covariate === null ? [] : ['P value']),
      'Warnings',
    ),
  ]
  const isPermuted = run.groups.some((group) => leadingTest(run, group)?.kind === 'permutation')
  const test = isPermuted ? 'a permutation test below 30 studies, and otherwise a' : 'its'
  const adjusted = contexts.find(({ lead }) => lead.adjusters)
  const notes = [
    pooled &&
      `Summaries${covariate === null ? '' : ' are from the model without the covariate, and'} have ${intervalsOf(contexts)}.`,
    covariate !== null &&
      `The status is that of the model with ${covariate}, where there is one, and the P value is from ${test} likelihood ratio test.`,
    adjusted !== undefined &&
      `Wherever the adjusted model could be fitted, the status and P value are of that model${adjustedClause(adjusted)}.`,
  ]
  const assumptions = contexts
    .flatMap((context) => aboutFit(context, leadingFit(context)))
    .filter(({ code }) => code === 'assumed-constant')
  return table('Overview of the analyses', columns, rows, [
    ...notes.filter((note) => note !== false),
    ...modelNotes(contexts),
    ...studiesNotes(rows.map(([, , studies]) => studies)),
    ...new Set(assumptions.map(({ message }) => message)),
  ])
}
