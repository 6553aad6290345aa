/** Forest plots across analyses: of their summaries, and of their contrasts. */
import { groupBy } from '../../common/group-by.ts'
import { joined, whole } from '../../common/wording.ts'
import { illustration, markNotes } from '../../document/blocks.ts'
import { percentageWithLimits, pointsWithLimits } from '../../document/format.ts'
import { inPercent } from '../../document/plots/axes.ts'
import { forestFigure, type ForestRow, type Panel } from '../../document/plots/forest.ts'
import type { Block } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { ARM_NAMES, contrastName, placeClause, poorMark, summaryMark } from '../answer/names.ts'
import { limitsLabel, limitsName } from '../answer/wording.ts'
import { headingRow, PROPORTION_PANELS, tooLongForAForest } from '../answer/forest-rows.ts'
import type { NamedResult } from './sroc-members.ts'

/** Those with the same heading stand together under it. */
export type ListedResult = NamedResult & { heading?: string }

const SHORT_NAMES = { sensitivity: 'Sens.', specificity: 'Spec.' }

function underHeadings(results: ListedResult[], rowsOf: (result: ListedResult) => ForestRow[]): ForestRow[] {
  const groups = groupBy(results, ({ heading }) => heading)
  // Those with no heading come first, or they would seem to stand under another's.
  return [...new Set([undefined, ...groups.keys()])].flatMap((heading) => {
    const rows = groups.get(heading)?.flatMap(rowsOf) ?? []
    return heading && rows.length > 0 ? [headingRow(heading), ...rows] : rows
  })
}

/** What the column's heading and the caption call the limits, which may differ among the analyses. */
function limitsOf(results: ListedResult[]): { label: string; name: string } {
  const labels = new Set(results.map(limitsLabel))
  return {
    label: labels.size === 1 ? [...labels][0] : 'limits',
    name: joined([...new Set(results.map(limitsName))], 'or'),
  }
}

function notesOf(rows: ForestRow[]): string[] {
  return markNotes(rows.flatMap(({ cells }) => cells.slice(1)))
}

/** A row for each summary, in the order given. Null if no analysis has one. */
export function summariesForest(given: ListedResult[], id: string): Block | null {
  const results = given.filter(({ answer }) => answer.summaries.length > 0)
  if (results.length === 0) return null
  const rows = underHeadings(results, ({ name, answer }) =>
    answer.summaries.map((summary) => ({
      role: 'item',
      cells: [
        name + summary.where,
        whole(summary.studies),
        ...ARMS.map((arm) => percentageWithLimits(summary[arm]) + summaryMark(summary, arm)),
      ],
      estimates: ARMS.map((arm) => summary[arm]),
      series: 0,
    })),
  )
  const limits = limitsOf(results)
  const caption = [
    `The sensitivity (Sens.) and specificity (Spec.) in each analysis, with ${limits.name} intervals.`,
    ...(results.some(({ answer }) => answer.model === 'hsroc')
      ? ['A value with no interval is the one at which a curve was read.']
      : []),
    'The analyses were fitted separately, so their differences have not been tested.',
    ...notesOf(rows),
  ]
  const forest = {
    id,
    name: 'Summaries',
    alt: 'Forest plot of the sensitivity and specificity in each analysis.',
    headings: ['Analysis', 'Studies', ...ARMS.map((arm) => `${SHORT_NAMES[arm]}, % (${limits.label})`)],
    panels: PROPORTION_PANELS,
    rows,
  }
  return tooLongForAForest(rows.length) ?? illustration(caption.join(' '), forestFigure(forest))
}

/** A row for each level's difference from its analysis's reference. Null if no analysis has one. */
export function differencesForest(given: ListedResult[], id: string): Block | null {
  const results = given.filter(({ answer }) => answer.contrasts.length > 0)
  if (results.length === 0) return null
  const rows = underHeadings(results, ({ name, run, answer: { contrasts } }) =>
    contrasts
      .filter(({ versus }) => versus === contrasts[0].versus)
      .map((contrast) => ({
        role: 'item',
        cells: [
          `${name}: ${contrastName(run, contrast)}${placeClause(contrast)}`,
          ...ARMS.map((arm) => pointsWithLimits(contrast[`${arm}Difference`]) + poorMark(contrast, arm)),
        ],
        estimates: ARMS.map((arm) => contrast[`${arm}Difference`]),
        series: 0,
      })),
  )
  const panels = ARMS.map((arm, at): Panel => {
    const ends = rows.flatMap(({ estimates: { [at]: value } }) =>
      value ? [value.estimate, value.lower ?? 0, value.upper ?? 0] : [],
    )
    const reach = Math.ceil(10 * Math.max(0.1, ...ends.map(Math.abs))) / 10
    const ticks = [-reach, 0, reach].map((value) => ({ value, label: '' }))
    return { title: ARM_NAMES[arm], axis: inPercent({ min: -reach, max: reach, ticks }, ''), reference: 0 }
  })
  const limits = limitsOf(results)
  const caption = [
    `Differences in sensitivity (Sens.) and specificity (Spec.), in percentage points, with ${limits.name} intervals.`,
    'A difference above 0 favours the one named first.',
    ...notesOf(rows),
  ]
  const forest = {
    id,
    name: 'Differences',
    alt: 'Forest plot of the differences in sensitivity and specificity in each comparison.',
    headings: ['Comparison', ...ARMS.map((arm) => `${SHORT_NAMES[arm]} (${limits.label})`)],
    panels,
    rows,
  }
  return tooLongForAForest(rows.length) ?? illustration(caption.join(' '), forestFigure(forest))
}
