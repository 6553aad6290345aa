/** The table of results: a row for each analysis, and under it one for each of its tests, levels or places on the curve. */
import { inWords, joined, whole } from '../../../common/wording.ts'
import { numbers, paragraph, table, texts, under } from '../../../document/blocks.ts'
import { capitalised } from '../../../document/format.ts'
import { referenceTo } from '../../../document/numbering.ts'
import type { Block, Column, Row, Table } from '../../../document/types.ts'
import { ARMS, otherArm } from '../../../engine/arms.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Summary } from '../../answer/answer.ts'
import { confidence, levelName } from '../../answer/names.ts'
import type { Context, Sentence } from '../../answer/part.ts'
import { featured, isOnCurve, levelsOf } from '../../answer/result.ts'
import {
  ARM_COLUMNS,
  basisClause,
  limitsAbbreviation,
  limitsName,
  studiesCell,
  studiesNotes,
} from '../../answer/wording.ts'
import { armCell } from '../../sections/forest-plot.ts'
import { participantsOf } from '../../selection/people.ts'
import { type AuthorNotes, limitationsOf } from './notes.ts'
import { hasResults, type Item } from './review.ts'

/** One pair of estimates. Its name is empty if it is all that its analysis has. */
export interface Line {
  name: string
  context: Context
  summary: Summary | null
}

const MOST_THRESHOLDS = 8

export function linesOf({ contexts }: Pick<Item, 'contexts'>): Line[] {
  return contexts.flatMap((context): Line[] => {
    const { run, group, answer } = context
    const by = contexts.length > 1 ? group.by : null
    const all = answer.summaries
    const shown = all.length > MOST_THRESHOLDS && all[0].fixed === 'threshold' ? featured(answer) : all
    const hasOnePlace = all.length === levelsOf(answer).length
    const nameOf = (summary: Summary): string => {
      if (isOnCurve(summary) && hasOnePlace) return summary.label === null ? '' : levelName(run, summary)
      return summary.where && summary.name
    }
    if (shown.length === 0) return [{ name: by ?? '', context, summary: null }]
    return shown.map((summary) => ({ name: [by, nameOf(summary)].filter(Boolean).join(': '), context, summary }))
  })
}

/** "95% CI", "95% CrI", or "95% interval" where the rows differ and their footnotes tell. */
export function intervalLabel(contexts: Context[]): string {
  const fitted = contexts.filter(({ answer }) => answer.summaries.length > 0)
  const [levels, kinds] = [new Set(fitted.map(({ run }) => confidence(run))), new Set(fitted.map(limitsAbbreviation))]
  return `${levels.size === 1 ? `${[...levels][0]} ` : ''}${kinds.size === 1 ? [...kinds][0] : 'interval'}`
}

function methodNote(context: Context): string[] {
  const { answer } = context
  if (answer.summaries.length === 0) return []
  const model = answer.model === 'none' ? "The one study's own result" : capitalised(answer.modelName)
  return [`${model}${basisClause(context)}, with ${limitsName(context)} intervals.`]
}

/** Footnotes for a row. A method that the whole table shares is said once, in its `notes`. */
export function methodNotes(contexts: Context[]): { notes: Sentence[]; of(context: Context): string[] } {
  const methods = [...new Set(contexts.flatMap(methodNote))]
  const isShared = methods.length === 1
  const abbreviations = [
    contexts.some(({ answer }) => answer.modelName.includes('HSROC')) &&
      'HSROC: hierarchical summary receiver operating characteristic.',
    { CI: 'CI: confidence interval.', CrI: 'CrI: credible interval.' }[intervalLabel(contexts).split(' ').at(-1) ?? ''],
  ]
  return {
    notes: [...(isShared ? methods : []), ...abbreviations],
    of: (context) => [...(isShared ? [] : methodNote(context)), ...limitationsOf(context)],
  }
}

/** A reader who subtracts two medians will not get the median of their difference. */
export function medianNote(contexts: Context[]): Sentence {
  const isBayesian = contexts.some(({ answer }) => answer.inference === 'bayes')
  return isBayesian && 'A Bayesian difference is a posterior median, so it need not equal one estimate minus the other.'
}

export function fixedNote(summary: Summary, arm: Arm): string[] {
  return summary.fixed === arm ? [`Fixed: ${otherArm(arm)} was read from the summary curve at this ${arm}.`] : []
}

function peopleCell({ participants, diseased }: Pick<Summary, 'participants' | 'diseased'>): string {
  return participants === 0 ? '0' : `${whole(participants)} (${whole(diseased)})`
}

function whyEmpty({ group }: Context): string {
  return ['No studies', 'Not pooled'][group.studies] ?? 'Not estimable'
}

function lineRow(name: string, { context, summary }: Line, notes: string[]): Row {
  const { group } = context
  if (!summary) {
    const cells = [name, whole(group.studies), peopleCell(participantsOf(group.rows)), whyEmpty(context), '']
    return { cells, footnotes: { 0: notes } }
  }
  return {
    cells: [name, studiesCell(summary.studiesByArm), peopleCell(summary), ...ARMS.map((arm) => armCell(summary, arm))],
    footnotes: { 0: notes, 3: fixedNote(summary, ARMS[0]), 4: fixedNote(summary, ARMS[1]) },
  }
}

function mainRows(item: Item, notesOf: (context: Context) => string[]): Row[] {
  const { shortName: name, contexts, entry } = item
  const lines = linesOf(item)
  if (lines.length === 0) return [{ cells: [name, whole(entry.studies), '', 'Not analysed', ''] }]
  if (lines.length === 1 && lines[0].name === '') return [lineRow(name, lines[0], notesOf(contexts[0]))]
  const common = notesOf(contexts[0]).filter((note) => contexts.every((context) => notesOf(context).includes(note)))
  const ownNotes = ({ context }: Line): string[] => notesOf(context).filter((note) => !common.includes(note))
  const people = participantsOf(contexts.flatMap(({ group }) => group.rows))
  return [
    { cells: [name, whole(entry.studies), peopleCell(people), '', ''], footnotes: { 0: common } },
    ...lines.map((line) => ({ ...lineRow(line.name, line, ownNotes(line)), isIndented: true })),
  ]
}

function sensitivityRows(item: Item, notesOf: (context: Context) => string[]): Row[] {
  const lines = linesOf(item)
  const rows = lines.map((line) =>
    lineRow([item.name, line.name].filter(Boolean).join(': '), line, notesOf(line.context)),
  )
  return (lines.length > 0 ? rows : mainRows(item, notesOf)).map((row) => ({ ...row, isIndented: true }))
}

function columnsFor(contexts: Context[]): Column[] {
  const arms = under(`Estimate, % (${intervalLabel(contexts)})`, ARM_COLUMNS)
  return [...texts('Analysis'), ...numbers('Studies', 'Participants (with the condition)'), ...arms]
}

function withHeadings(items: Item[], rowsOf: (item: Item) => Row[]): Row[] {
  return items.flatMap((item, index) => {
    const before = items[index - 1]?.heading
    const heading = item.heading === before ? null : (item.heading ?? 'Other analyses')
    return [...(heading ? [{ cells: [heading], isHeading: true }] : []), ...rowsOf(item)]
  })
}

export interface TableChoice {
  caption: string
  hasSensitivityAnalyses?: boolean
  authorNotes?: AuthorNotes
  /** Further footnotes for a sensitivity analysis. */
  footnotesOf?(item: Item, main: Item): string[]
}

export function resultsTable(
  items: Item[],
  { caption, hasSensitivityAnalyses, authorNotes, footnotesOf }: TableChoice,
): Table {
  const followersOf = (item: Item): Item[] => (hasSensitivityAnalyses ? item.sensitivityAnalyses : [])
  const contexts = items.flatMap((item) => [item, ...followersOf(item)]).flatMap((item) => item.contexts)
  const methods = methodNotes(contexts)
  const noted = (item: Item, [first, ...rest]: Row[], more: string[] = []): Row[] => [
    {
      ...first,
      comments: authorNotes?.of(item),
      footnotes: { ...first.footnotes, 0: [...(first.footnotes?.[0] ?? []), ...more] },
    },
    ...rest,
  ]
  const rows = withHeadings(items, (item) => [
    ...noted(item, mainRows(item, methods.of)),
    ...followersOf(item).flatMap((each) => noted(each, sensitivityRows(each, methods.of), footnotesOf?.(each, item))),
  ])
  return table(caption, columnsFor(contexts), rows, [
    ...methods.notes,
    ...studiesNotes(rows.map(({ cells }) => cells[1] ?? '')),
  ])
}

/** None where one sentence of the findings says it all. */
export function resultsBlocks(items: Item[], authorNotes: AuthorNotes): Block[] {
  if (items.length === 1 && linesOf(items[0]).length === 1 && items[0].isKey) return []
  const count = (holds: (item: Item) => boolean): number => items.filter(holds).length
  const kinds = [
    [count(({ entry }) => entry.run !== null && entry.studies === 1), 'had only one study'],
    [count(({ entry }) => entry.run !== null && entry.studies === 0), 'had no studies'],
    [count((item) => !item.entry.run || (item.entry.studies > 1 && !hasResults(item))), 'gave no estimates'],
  ] as const
  const clauses = kinds.flatMap(([number, words]) => (number > 0 ? `${inWords(number)} ${words}` : []))
  const what = items.length > 1 ? `the ${inWords(items.length)} main analyses` : 'the analysis'
  const text = `${referenceTo('results')} gives the results of ${what}.${clauses.length > 0 && items.length > 1 ? ` Of these, ${joined(clauses)}.` : ''}`
  const others = items.some(({ isKey, entry }) => !isKey && entry.run && entry.studies > 1)
    ? ' The plots that are not shown here are in the supplement.'
    : ''
  const caption = `Summary sensitivity and specificity in ${items.length > 1 ? 'each' : 'the'} analysis`
  return [paragraph(text + others), { ...resultsTable(items, { caption, authorNotes }), id: 'results' }]
}
