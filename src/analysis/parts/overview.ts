import { whole } from '../../common/wording.ts'
import { illustration, markNotes, numbers, table, texts } from '../../document/blocks.ts'
import { MISSING, percentWithLimits, pValue } from '../../document/format.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow, MOST_FOREST_ROWS } from '../../document/plots/forest.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { isPoorlyDetermined, mainFit, warningsAbout } from '../group-facts.ts'
import { ARM_NAMES, confidence, groupingName, STATUS_NAMES, summaryMark } from '../names.ts'
import type { Group, Run } from '../run.ts'
import { assumedVariance } from '../methods/summary/notices.ts'
import { accuracyCells } from './answer/answer.ts'
import { armHeadings, compactInterval, PROPORTION_PANELS } from './forest-rows.ts'

function statusOf(group: Group): string {
  const fit = mainFit(group)
  if (!fit) return ['No studies', 'One study'][group.studies] ?? 'Error'
  return isPoorlyDetermined(fit) ? 'Poorly determined' : STATUS_NAMES[fit.status]
}

function accuracyOf({ basic, single }: Group): string[] {
  if (single) return ARMS.map((arm) => percentWithLimits(single[arm]))
  return basic?.levels[0] ? accuracyCells(basic.levels[0]) : [MISSING, MISSING]
}

function showsPooled(run: Run): boolean {
  return run.columns.covariate === null || run.options.incbasic
}

function overviewForest(run: Run): Figure {
  const rows = run.groups.map(({ by, studies, basic, single }): ForestRow => {
    const level = basic?.levels[0]
    const estimates = ARMS.map((arm) => (level?.summary ?? single)?.[arm] ?? null)
    const texts = ARMS.map((arm, at) => compactInterval(estimates[at]) + (level ? summaryMark(level, arm) : ''))
    return { role: 'item', cells: [by ?? '', String(studies), ...texts], estimates, series: 0 }
  })
  return forestFigure({
    id: 'overview-plot',
    name: 'Overview',
    alt: 'Forest plot of the summary sensitivity and specificity of each analysis.',
    headings: [groupingName(run), 'Studies', ...armHeadings(run)],
    panels: PROPORTION_PANELS,
    rows,
  })
}

export function overviewPlot(run: Run): Block[] {
  if (!showsPooled(run) || run.groups.length > MOST_FOREST_ROWS) return []
  const levels = run.groups.flatMap((group) => group.basic?.levels ?? [])
  const caption = [
    `The summary of each analysis, with ${confidence(run)} confidence intervals (CI). They were fitted separately, so their differences have not been tested.`,
    ...markNotes(levels.flatMap((level) => ARMS.map((arm) => summaryMark(level, arm)))),
  ]
  return [illustration(caption.join(' '), overviewForest(run))]
}

/** A row for each group, in the run's order. */
export function overviewTable(run: Run): Table {
  const { covariate } = run.columns
  const pooled = showsPooled(run)
  const rows = run.groups.map((group) => [
    group.by ?? 'All studies',
    statusOf(group),
    whole(group.studies),
    ...(pooled ? accuracyOf(group) : []),
    ...(covariate === null ? [] : [pValue(group.likelihoodRatio?.p, 3)]),
    whole(warningsAbout(run, group).length),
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
  const notes = [
    pooled &&
      `Summaries${covariate === null ? '' : ' are from the model without the covariate, and'} have ${confidence(run)} confidence intervals.`,
    covariate !== null &&
      `The status is that of the model with ${covariate}, where there is one, and the P value is from its likelihood ratio test.`,
  ]
  return table('Overview of the analyses', columns, rows, [
    ...notes.filter((note) => note !== false),
    ...new Set(run.groups.flatMap((group) => assumedVariance(mainFit(group)).map(({ message }) => message))),
  ])
}
