import { joined, whole } from '../../common/wording.ts'
import { illustration, markNotes, numbers, rowOf, table, texts } from '../../document/blocks.ts'
import { capitalised, MISSING } from '../../document/format.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow, MOST_FOREST_ROWS } from '../../document/plots/forest.ts'
import type { Block, Row, Table } from '../../document/types.ts'
import { ARMS, countStudiesByArm } from '../../engine/arms.ts'
import type { Answer, Summary } from '../answer/answer.ts'
import { ARM_NAMES, confidence, groupingName, STATUS_NAMES, summaryMark } from '../answer/names.ts'
import type { Context } from '../answer/part.ts'
import { featured, isClearDifference, levelsOf, type Result } from '../answer/result.ts'
import { warningsAbout } from '../answer/rows.ts'
import { noticesOfAnswer } from '../answer/verdict.ts'
import { accuracyCells, basisNotes, limitsName, studiesCell, studiesNotes } from '../answer/wording.ts'
import { armCell, forestBlock } from './forest-plot.ts'
import { armHeadings, PROPORTION_PANELS } from '../answer/forest-rows.ts'
import { commonSrocs } from './sroc-plot.ts'

/** "95% confidence intervals"; or the several kinds, where `limits=auto` chose differently among the groups. */
function intervalsOf(results: Result[]): string {
  const fitted = results.filter(({ answer }) => answer.summaries.length > 0)
  const names = [...new Set((fitted.length > 0 ? fitted : results).map(limitsName))]
  return `${joined(names, 'or')} intervals`
}

/** Those that are shown large; or, where there are too many for that, each level's first. */
export function mainSummaries(answer: Answer): Summary[] {
  const large = featured(answer)
  return large.length > 0 ? large : levelsOf(answer)
}

/** A group without a summary has a blank line. */
function linesOf({ answer }: Result): (Summary | null)[] {
  return answer.summaries.length > 0 ? mainSummaries(answer) : [null]
}

function overviewForest(results: Result[]): Figure {
  const [{ run }] = results
  const rows = results.flatMap((result) =>
    linesOf(result).map((summary): ForestRow => {
      const texts = ARMS.map((arm) => (summary ? armCell(summary, arm) : MISSING))
      const name = [result.group.by, summary?.where && summary.name].filter(Boolean).join(': ')
      const cells = [name, studiesCell(summary?.studiesByArm ?? countStudiesByArm(result.group.rows)), ...texts]
      return { role: 'item', cells, estimates: ARMS.map((arm) => summary?.[arm] ?? null), series: 0 }
    }),
  )
  const label = results.some(({ answer }) => answer.inference === 'bayes') ? 'interval' : 'CI'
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
  const lines = results.flatMap(linesOf)
  if (lines.length > MOST_FOREST_ROWS) return []
  const caption = [
    `The summary of each analysis, with ${intervalsOf(results)}. They were fitted separately, so their differences have not been tested.`,
    ...new Set(results.flatMap(basisNotes)),
    ...markNotes(lines.flatMap((summary) => (summary ? ARMS.map((arm) => summaryMark(summary, arm)) : []))),
  ]
  return [illustration(caption.join(' '), overviewForest(results))]
}

/** The plots that set all the groups side by side. */
export function overviewPlots(results: Result[]): Block[] {
  const withStudies = results.filter(({ group }) => group.rows.length > 0)
  const common =
    withStudies.length > 1 ? [...commonSrocs(withStudies), forestBlock(withStudies, 'overview-forest-plot')] : []
  return [...summariesPlot(results), ...common]
}

/** In a word or two. */
export function statusOf({ group, answer }: Result): string {
  if (answer.summaries.some((summary) => summary.poorlyDetermined.length > 0)) return 'Poorly determined'
  if (answer.status === 'unconverged') return 'Not settled'
  if (answer.inference === 'bayes') return 'Bayesian'
  return answer.status ? STATUS_NAMES[answer.status] : (['No studies', 'One study'][group.studies] ?? 'Error')
}

function clearlyDifferent({ answer }: Result): string {
  const arms = ARMS.filter((arm) => answer.contrasts.some((each) => isClearDifference(each[`${arm}Difference`])))
  return answer.contrasts.length === 0 ? MISSING : capitalised(joined(arms)) || 'Neither'
}

/** The groups in the run's order. Each one's name is in its first row. */
export function overviewTable(contexts: Context[]): Table {
  const [{ run }] = contexts
  const hasPlaces = contexts.some((context) => linesOf(context).some((summary) => summary?.where))
  const isCompared = run.columns.covariate !== null
  const rows = contexts.flatMap((context) =>
    linesOf(context).map((summary, index): Row => {
      const { group } = context
      const before = [group.by ?? 'All studies', statusOf(context)]
      const own = [
        ...(hasPlaces ? [summary?.where ? summary.name : ''] : []),
        studiesCell(summary?.studiesByArm ?? countStudiesByArm(group.rows)),
        ...(summary ? accuracyCells(summary) : [MISSING, MISSING]),
      ]
      const after = [...(isCompared ? [clearlyDifferent(context)] : []), whole(warningsAbout(run, group).length)]
      const once = (cells: string[]): (string | null)[] => cells.map((cell) => (index === 0 ? cell : null))
      return rowOf([...once(before), ...own, ...once(after)])
    }),
  )
  const columns = [
    ...texts(groupingName(run), 'Status', ...(hasPlaces ? ['Summary'] : [])),
    ...numbers('Studies', ...Object.values(ARM_NAMES)),
    ...(isCompared ? texts('Clear difference in') : []),
    ...numbers('Warnings'),
  ]
  const assumptions = contexts.flatMap(noticesOfAnswer).filter(({ code }) => code === 'assumed-constant')
  return table('Overview of the analyses', columns, rows, [
    `Summaries have ${intervalsOf(contexts)}.`,
    ...new Set(contexts.flatMap(basisNotes)),
    ...studiesNotes(rows.map(({ cells }) => cells[hasPlaces ? 3 : 2])),
    ...new Set(assumptions.map(({ message }) => message)),
  ])
}
