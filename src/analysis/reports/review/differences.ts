/** One table of all the review's comparisons of tests, and one of all its subgroups. */
import { inWords, whole } from '../../../common/wording.ts'
import { numbers, paragraph, prose, table, texts, under } from '../../../document/blocks.ts'
import { capitalised, isFixed, pointsWithLimits } from '../../../document/format.ts'
import { referenceTo } from '../../../document/numbering.ts'
import type { Block, Row } from '../../../document/types.ts'
import { ARMS, countStudies } from '../../../engine/arms.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Contrast } from '../../answer/answer.ts'
import { ARM_NAMES, placeClause, poorMark } from '../../answer/names.ts'
import { contrastOf, isClearDifference } from '../../answer/result.ts'
import { comparesTests, rowsOfLevel } from '../../answer/rows.ts'
import { ARM_COLUMNS, studiesCell, studiesNotes } from '../../answer/wording.ts'
import { claimClause, differenceSentence, mainContrasts } from '../../answer/claims.ts'
import { armCell } from '../../sections/forest-plot.ts'
import { fixedNote, intervalLabel, linesOf, medianNote, methodNotes } from './results-table.ts'
import { groupsOf, type Item, type NamedGroup } from './review.ts'

/** More are read more easily in the table. */
const MOST_TOLD = 6

function comparedIn(items: Item[], isOfTests: boolean): NamedGroup[] {
  return groupsOf(items).filter(
    ({ context: { run, group, answer } }) => answer.contrasts.length > 0 && comparesTests(run, group) === isOfTests,
  )
}

function differenceCell(contrast: Contrast, arm: Arm): string {
  const difference = contrast[`${arm}Difference`]
  if (contrast.fixed === arm) return 'Fixed'
  return isFixed(difference)
    ? 'Held equal'
    : pointsWithLimits(difference).replaceAll('-', '−') + (difference ? poorMark(contrast, arm) : '')
}

function differs({ context }: NamedGroup): boolean {
  return mainContrasts(context).some((each) => ARMS.some((arm) => isClearDifference(each[`${arm}Difference`])))
}

function claimOf({ name, context }: NamedGroup): string {
  return `In “${name}”, ${claimClause(context, true)}.`
}

function opening(all: NamedGroup[], id: string, [one, many]: [string, string]): string {
  const clear = all.filter(differs)
  const start = `${referenceTo(id)} gives the ${all.length > 1 ? `${inWords(all.length)} ${many}` : one}.`
  // The findings of a key analysis make the claim.
  if (all.length === 1)
    return all[0].isKey
      ? start
      : `${start} ${capitalised(claimClause(all[0].context, true) ?? 'no difference could be estimated')}.`
  if (clear.length === 0) return `${start} None showed a clear difference, which does not show that there was none.`
  const share = clear.length === all.length ? 'Each' : `Of these, ${inWords(clear.length)}`
  const claims = clear.length > MOST_TOLD ? [] : clear.map(claimOf)
  const chance = all.length > 2 && 'Among so many comparisons, some may differ by chance.'
  return prose([start, `${share} showed a clear difference.`, ...claims, chance])
}

/** Each level against the reference. The other pairs of a network are with its findings. */
export function comparisonBlocks(items: Item[]): Block[] {
  const all = comparedIn(items, true)
  const contrasts = all.flatMap(({ context }) => mainContrasts(context))
  if (contrasts.length === 0) return []
  if (contrasts.length === 1) {
    const [only] = all
    return only.isKey ? [] : [paragraph(prose([claimOf(only), differenceSentence(only.context)]))]
  }

  const contexts = all.map(({ context }) => context)
  const methods = methodNotes(contexts)
  const rows = all.flatMap(({ name, context }): Row[] => [
    ...(all.length > 1 ? [{ cells: [name], isHeading: true }] : []),
    ...mainContrasts(context).map((contrast) => {
      const { level, versus, directStudies } = contrast
      const studies = countStudies([level, versus].flatMap((label) => rowsOfLevel(context.run, context.group, label)))
      const counts = [whole(studies), whole(directStudies)]
      const pair = `${level} minus ${versus}${placeClause(contrast).replace(/^ /, ', ')}`
      return {
        cells: [pair, ...counts, ...ARMS.map((arm) => differenceCell(contrast, arm))],
        footnotes: { 0: methods.of(context) },
      }
    }),
  ])
  const columns = [
    ...texts('Comparison'),
    ...under('Studies', numbers('All', 'Direct')),
    ...under(`Difference, percentage points (${intervalLabel(contexts)})`, ARM_COLUMNS),
  ]
  const notes = ['Direct studies are those that gave results for both tests.', medianNote(contexts), ...methods.notes]
  return [
    paragraph(opening(all, 'comparisons', ['comparison of tests', 'comparisons of tests'])),
    { ...table('Differences in accuracy between tests', columns, rows, notes), id: 'comparisons' },
  ]
}

function subgroupRows({ name, context }: NamedGroup, footnotes: string[]): Row[] {
  const { run, answer } = context
  const [reference] = answer.summaries
  const covariate = run.columns.covariate ?? ''
  const heading = name.toLowerCase().includes(covariate.toLowerCase()) ? name : `${name}, by ${covariate}`
  const rows = linesOf({ contexts: [context] }).flatMap(({ name: level, summary }): Row[] => {
    if (!summary) return []
    const contrast = contrastOf(answer, summary, reference)
    const arms = ARMS.flatMap((arm) => [
      armCell(summary, arm),
      contrast ? differenceCell(contrast, arm) : summary.label === reference.label ? 'Reference' : '',
    ])
    const own = { 2: fixedNote(summary, ARMS[0]), 4: fixedNote(summary, ARMS[1]) }
    return [{ cells: [level, studiesCell(summary.studiesByArm), ...arms], footnotes: own }]
  })
  return [{ cells: [heading], isHeading: true, footnotes: { 0: footnotes } }, ...rows]
}

export function subgroupBlocks(items: Item[]): Block[] {
  const all = comparedIn(items, false)
  if (all.length === 0) return []
  const contexts = all.map(({ context }) => context)
  const methods = methodNotes(contexts)
  const rows = all.flatMap((each) => subgroupRows(each, methods.of(each.context)))
  const columns = [
    ...texts('Subgroup'),
    ...numbers('Studies'),
    ...ARMS.flatMap((arm) =>
      under(`${ARM_NAMES[arm]}, % (${intervalLabel(contexts)})`, numbers('Estimate', 'Difference')),
    ),
  ]
  const notes = [
    'A difference is from the reference, in percentage points.',
    medianNote(contexts),
    ...methods.notes,
    ...studiesNotes(rows.map(({ cells }) => cells[1] ?? '')),
  ]
  const text = opening(all, 'subgroups', ['investigation of heterogeneity', 'investigations of heterogeneity'])
  const confounding = all.some(
    (each) => differs(each) && each.context.answer.contrasts.every(({ directStudies }) => !directStudies),
  )
  return [
    paragraph(confounding ? `${text} Studies in different subgroups may also have differed in other ways.` : text),
    { ...table('Accuracy in subgroups', columns, rows, notes), id: 'subgroups' },
  ]
}
