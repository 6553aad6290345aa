/** The coupled forest plot of the studies. */
import { groupBy } from '../../common/group-by.ts'
import { joined } from '../../common/wording.ts'
import { draft, type Draft, illustration, markNotes, prose } from '../../document/blocks.ts'
import { MISSING, percentageWithLimits } from '../../document/format.ts'
import type { Figure, FigureStyle } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../document/plots/forest.ts'
import type { Block } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { sum } from '../../engine/maths/statistics.ts'
import type { Arm } from '../../engine/types.ts'
import type { Answer, Summary } from '../answer/answer.ts'
import { ARM_NAMES, confidence, idOf, summaryMark } from '../answer/names.ts'
import type { Part } from '../answer/part.ts'
import { isOnCurve, pooledSummaries, type Result } from '../answer/result.ts'
import { armCounts, categories, extrasOf, inLevelOrder, observed, rowsOfLevel } from '../answer/rows.ts'
import { basisNotes, limitsName } from '../answer/wording.ts'
import type { AnalysedRow } from '../selection/selected.ts'
import { headingRow, PROPORTION_PANELS, tooLongForAForest } from '../answer/forest-rows.ts'
import { srocPanels } from './sroc-panels.ts'
import { type Detail, detailsOf, sortedBy } from './study-details.ts'

const ORDER_WORDS = new Map(
  Object.entries({ Study: 'name', Year: 'year', Sensitivity: 'sensitivity', Specificity: 'specificity' }),
)

/** How the author has arranged it. */
interface Arranged {
  order?: Detail
  columns: Detail[]
}

/** Under a heading that gives the unit. */
export function armCell(summary: Summary, arm: Arm): string {
  return percentageWithLimits(summary[arm]) + summaryMark(summary, arm)
}

/** Where the curve is the summary, no point is. */
function diamondsOf(answer: Answer): Summary[] {
  return pooledSummaries(answer).filter((summary) => !isOnCurve(summary))
}

/** Its series count from `first`. Among several groups, each is headed by its name. */
function groupRows({ run, group, answer }: Result, arranged: Arranged, first: number, isAlone: boolean): ForestRow[] {
  const { order, columns } = arranged
  const sorted = (rows: AnalysedRow[]): AnalysedRow[] => (order ? sortedBy(rows, order) : rows)
  const heading = (text: string): ForestRow => headingRow(isAlone ? text : `${group.by}: ${text}`)
  const study = (name: string, row: AnalysedRow, series = first): ForestRow => {
    const accuracy = observed(run, row)
    const estimates = ARMS.map((arm) => accuracy[arm])
    const counts = [row.tp, row.fp, row.fn, row.tn].map((count, at) => (estimates[at % 2] ? String(count) : MISSING))
    const cells = [name, ...columns.map(({ text }) => text(row)), ...counts, ...estimates.map(percentageWithLimits)]
    return { role: 'item', cells, estimates, series }
  }
  const summary = (name: string, each: Summary, series = first): ForestRow => {
    const cells = [name, ...columns.map(() => ''), '', '', '', '', ...ARMS.map((arm) => armCell(each, arm))]
    return { role: 'summary', cells, estimates: ARMS.map((arm) => each[arm]), series }
  }

  const summaries = diamondsOf(answer)
  if (run.options.threshold !== null) {
    const byStudy = groupBy(group.rows, (row) => row.study)
    return [
      ...[...new Set(sorted(group.rows).map((row) => row.study))].flatMap((name) => [
        heading(name),
        ...(byStudy.get(name) ?? []).map((row) => study(extrasOf(row).join(', '), row)),
      ]),
      ...(summaries.length > 0 ? [heading('Summary')] : []),
      ...summaries.map((each) => summary(each.name, each)),
    ]
  }
  const labels = categories(run, group)
  if (labels.length > 0) {
    return labels.flatMap((label, index) => [
      heading(label),
      ...sorted(rowsOfLevel(run, group, label)).map((row) => study(row.study, row, first + index)),
      ...summaries.filter((each) => each.label === label).map((each) => summary('Summary', each, first + index)),
    ])
  }
  const nameOf = ({ study: name, level }: AnalysedRow): string =>
    run.options.cvtype === 'con' && level !== null && !name.endsWith(` ${level}`) ? `${name} (${level})` : name

  return [
    ...(isAlone ? [] : [headingRow(group.by ?? '')]),
    ...sorted(inLevelOrder(group.rows)).map((row) => study(nameOf(row), row)),
    ...summaries.map((each) => summary(each.label === null ? 'Summary' : `Summary at ${each.label}`, each)),
  ]
}

function armOrder(arm: Arm): Detail {
  const rank = (row: AnalysedRow): number | null => {
    const { correct, total } = armCounts(row, arm)
    return total === 0 ? null : -correct / total
  }
  return { name: ARM_NAMES[arm], text: () => '', rank }
}

function coupledForest(results: Result[], id: string, style: FigureStyle = {}): Figure {
  const [{ run }] = results
  const studies = results.flatMap(({ group }) => group.rows)
  const details = detailsOf(run, studies)
  const continuous = run.options.cvtype === 'con' ? run.columns.covariate : null
  const byName: Detail = { name: 'Study', text: ({ study }) => study }
  const orders = [...(continuous === null ? [] : [byName]), ...ARMS.map(armOrder), ...details]
  const usual = continuous ?? byName.name
  const order = orders.find(({ name }) => name === style.order && name !== usual)
  const columns = details.filter(({ name }) => style.columns?.includes(name))
  let series = 0
  const rows = results.flatMap((result) => {
    const first = series
    series += Math.max(1, categories(run, result.group).length)
    return groupRows(result, { order, columns }, first, results.length === 1)
  })
  const sortedOn = order ? (ORDER_WORDS.get(order.name) ?? order.name) : continuous
  const notes = [
    sortedOn && `Studies are in order of ${sortedOn}.`,
    continuous && `The value of ${continuous} follows each name.`,
    ...columns.map(({ name, heading }) => heading && heading !== name && `"${heading}" is the judgement of "${name}".`),
  ]
  const limits = `% (${confidence(run)} CI)`
  const words = columns.map(({ name, heading }) => heading ?? name)
  return forestFigure({
    id,
    name: 'Forest plot',
    alt: `Coupled forest plot of the counts, sensitivity and specificity of each study, with ${confidence(run)} confidence intervals.`,
    note: prose(notes),
    headings: ['Study', ...words, 'TP', 'FP', 'FN', 'TN', `Sens., ${limits}`, `Spec., ${limits}`],
    wordColumns: columns.length,
    panels: PROPORTION_PANELS,
    rows,
    arrangement: {
      orders: [...new Set([usual, ...orders.map(({ name }) => name)])],
      columns: details.map(({ name }) => name),
      arrange: (other) => coupledForest(results, id, other),
    },
  })
}

/** Of one group, or of several under their names. */
export function forestBlock(results: Result[], id: string): Block {
  const [{ run }] = results
  const summaries = results.flatMap(({ answer }) => diamondsOf(answer))
  const limits = [...new Set(results.filter(({ answer }) => diamondsOf(answer).length > 0).map(limitsName))]
  const caption = [
    `Coupled forest plot of each study's sensitivity (Sens.) and specificity (Spec.), with exact ${confidence(run)} confidence intervals (CI).`,
    summaries.length > 0 && `Diamonds are summary estimates, with ${joined(limits, 'or')} intervals.`,
    ...new Set(results.flatMap(basisNotes)),
    'TP, FP: true and false positives. FN, TN: false and true negatives.',
    ...markNotes(summaries.flatMap((summary) => ARMS.map((arm) => summaryMark(summary, arm)))),
  ]
  const rows = sum(results.map(({ group }) => group.rows.length + (results.length > 1 ? 2 : 0)))
  return tooLongForAForest(rows) ?? illustration(prose(caption), coupledForest(results, id))
}

export const FOREST_PLOT: Part = {
  heading: 'The studies',
  drafts: (context): Draft[] => [
    draft('forest', 'forest', null, [
      ...srocPanels(context),
      forestBlock([context], idOf(context.run, context.group, 'forest-plot')),
    ]),
  ],
}
