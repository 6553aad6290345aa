/** The review's studies: their numbers, their characteristics and their quality. */
import { groupBy } from '../../../common/group-by.ts'
import { counted, whole } from '../../../common/wording.ts'
import type { Quality } from '../../../data/quality/tools.ts'
import { numbers, paragraph, prose, table, texts } from '../../../document/blocks.ts'
import { capitalised, percent, percentRange } from '../../../document/format.ts'
import { isNumbered, referenceTo } from '../../../document/numbering.ts'
import type { Block, Table } from '../../../document/types.ts'
import { extent, quantile } from '../../../engine/maths/statistics.ts'
import type { ReviewSettings } from '../../answer/author-input.ts'
import { qualityOf } from '../../answer/judgements.ts'
import { idOf } from '../../answer/names.ts'
import type { Context } from '../../answer/part.ts'
import { styledBlocks } from '../../answer/with-author-input.ts'
import { qualityBlocks } from '../../sections/quality/study-quality.ts'
import { tableKey } from '../../sections/sroc-members.ts'
import { columnDetails } from '../../sections/study-details.ts'
import { participantsOf } from '../../selection/people.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import { ownWordsOf } from './own-words.ts'

/** What belongs in the manuscript, and what in its supplement. */
export interface Placed {
  main: Block[]
  supplement: Block[]
}

const MOST_STUDIES_IN_MAIN = 60
const OWN_CHOICE = { columns: 3, longestValue: 30 }

/** Each 2x2 table once, however many analyses use it, in order of study. */
export function distinctRows(contexts: Context[]): AnalysedRow[] {
  const sets = new Map(
    contexts.flatMap(({ group }) => [...groupBy(group.rows, tableKey)]).sort(([, a], [, b]) => a.length - b.length),
  )
  const collator = new Intl.Collator('en', { numeric: true })
  return [...sets.values()].flat().sort((a, b) => collator.compare(a.study, b.study))
}

/** Tests may be for different conditions, so the number with the condition is by test. */
function diseasedIn(rows: AnalysedRow[]): [number, number] {
  const counts = [...groupBy(rows, ({ test }) => test).values()].map((own) => participantsOf(own).diseased)
  return extent(counts.some(Boolean) ? counts.filter(Boolean) : counts)
}

function numbersSentence(rows: AnalysedRow[], analyses: number): string {
  const studies = [...groupBy(rows, ({ study }) => study).values()]
  const tests = new Set(rows.map(({ test }) => test)).size
  const { participants, diseased } = participantsOf(rows)
  const people = studies.map(participantsOf)
  const subject = analyses > 1 ? 'The analyses' : 'The analysis'
  const isOneCondition = tests === 1 || studies.map(diseasedIn).every(([least, most]) => least === most)
  const opening = `${subject} included ${counted(studies.length, 'study', 'studies')} with ${counted(participants, 'participant')}${isOneCondition ? `, of whom ${whole(diseased)} had the target condition` : ''}.`
  if (studies.length === 1) return opening
  const sizes = people.map((each) => each.participants)
  const shares = people
    .filter((each) => each.diseased > 0 && each.diseased < each.participants)
    .map((each) => each.diseased / each.participants)
  const [lower, upper] = extent(shares)
  return prose([
    opening,
    rows.length > studies.length &&
      `They gave ${whole(rows.length)} results (2×2 tables), and people who appear in several were counted once.`,
    `The median study had ${whole(quantile(sizes, 0.5))} participants (range ${extent(sizes).map(whole).join(' to ')}).`,
    isOneCondition &&
      shares.length > 1 &&
      `The median prevalence was ${percent(quantile(shares, 0.5))} (range ${percentRange({ lower, upper })}).`,
  ])
}

/** By column and then by study, the values in the rows that were analysed. */
export function characteristicsOf(contexts: Context[]): Map<string, Map<string, Set<string>>> {
  const columns = new Map<string, Map<string, Set<string>>>()
  for (const { run, group } of contexts) {
    for (const { name, text } of run.presented ? columnDetails(run.presented.table, group.rows) : []) {
      const studies = columns.get(name) ?? new Map<string, Set<string>>()
      for (const row of group.rows.filter(text))
        studies.set(row.study, (studies.get(row.study) ?? new Set<string>()).add(text(row)))
      columns.set(name, studies)
    }
  }
  return columns
}

/** Until the author chooses: short words that nearly every study has one of, and that differ between studies. */
export function usualColumns(all: ReturnType<typeof characteristicsOf>, studies: number): string[] {
  const fitting = [...all].filter(([name, byStudy]) => {
    const sets = [...byStudy.values()]
    const values = new Set(sets.flatMap((own) => [...own]))
    const areWords = [...values].every(
      (value) => /^\p{L}.*\p{Ll}/u.test(value) && value.length <= OWN_CHOICE.longestValue,
    )
    return (
      areWords &&
      values.size > 1 &&
      sets.filter(({ size }) => size === 1).length >= 0.8 * studies &&
      !/^test/i.test(name)
    )
  })
  return fitting.map(([name]) => name).slice(0, OWN_CHOICE.columns)
}

function characteristicsTable(
  contexts: Context[],
  rows: AnalysedRow[],
  { characteristics, words }: ReviewSettings,
): Table {
  const [all, own] = [characteristicsOf(contexts), ownWordsOf(words)]
  const studies = groupBy(rows, ({ study }) => study)
  const columns = characteristics?.filter((name) => all.has(name)) ?? usualColumns(all, studies.size)
  const cellOf = (name: string, study: string): string =>
    [...(all.get(name)?.get(study) ?? [])].map((value) => own(value, name) ?? value).join('; ') || 'Not given'
  const lines = [...studies].map(([study, its]) => [
    study,
    ...columns.map((name) => cellOf(name, study)),
    whole(participantsOf(its).participants),
    [...new Set(diseasedIn(its))].map(whole).join(' to '),
  ])
  const headings = columns.map(
    (name) => own(name) ?? capitalised(name.replace(/^(Cov|Char): /, '').replaceAll('_', ' ')),
  )
  const hasRanges = lines.some((line) => line.at(-1)?.includes(' to '))
  const counts = numbers('Participants', 'With the condition')
  const notes = [hasRanges && "A range is over a study's results for different tests."]
  return {
    ...table('Characteristics of the included studies', [...texts('Study', ...headings), ...counts], lines, notes),
    id: 'characteristics',
    comments: characteristics
      ? []
      : ['You can choose the columns of this table when you save the report from the application.'],
  }
}

function qualityOfAll(contexts: Context[]): Quality | null {
  const each = contexts.flatMap(({ run, group }) => qualityOf(run.quality, group.rows) ?? [])
  if (each.length === 0) return null
  const byResult = new Map(each.flatMap(({ rows }) => [...groupBy(rows, ({ study, test }) => `${study}\n${test}`)]))
  const rows = [...byResult.values()].flat()
  const judged = new Set(rows.map(({ study }) => study))
  const unjudged = distinctRows(contexts)
    .filter(({ study }) => !judged.has(study))
    .map(({ row, study, test }) => ({ row, study, test, judgements: each[0].domains.map(() => 'missing' as const) }))
  return {
    ...each[0],
    rows: [...rows, ...unjudged].sort((a, b) => a.study.localeCompare(b.study, 'en', { numeric: true })),
  }
}

/** One paragraph and one figure for each list of domains. The figures have the style of the first analysis's. */
function qualityOfStudies(contexts: Context[]): Placed[] {
  const sets = groupBy(contexts, ({ run }) => JSON.stringify([run.source, run.quality?.domains]))
  return [...sets.values()].flatMap((own, index) => {
    const quality = qualityOfAll(own)
    if (!quality) return []
    const [{ run, group }] = own
    const blocks = styledBlocks(run, qualityBlocks(quality, idOf(run, group, '')))
    const sentences = blocks.flatMap((block) => (block.kind === 'paragraph' ? block.text : []))
    const [bars, ...rest] = blocks.flatMap((block, at) =>
      isNumbered(block) ? { ...block, id: `quality-${index}-${at}` } : [],
    )
    const where = `${referenceTo(bars.id)} shows our judgements of the studies' quality, which ${referenceTo(rest[0].id)} gives in detail.`
    return { main: [paragraph([where, ...sentences].join(' ')), bars], supplement: rest }
  })
}

export function includedStudies(all: Context[], analyses: number, settings: ReviewSettings): Placed {
  const contexts = all.filter(({ group }) => group.rows.length > 0)
  const rows = distinctRows(contexts)
  if (rows.length === 0) return { main: [], supplement: [] }
  const described = characteristicsTable(contexts, rows, settings)
  const tables = described.rows.length > 1 ? [described] : []
  const isLong = described.rows.length > MOST_STUDIES_IN_MAIN
  const quality = qualityOfStudies(contexts)
  const where = tables.length > 0 && `${referenceTo('characteristics')} describes the studies.`
  const text = prose([numbersSentence(rows, analyses), where])
  const comments = [
    'PRISMA-DTA also asks for a flow diagram of the search (item 17).',
    ...(quality.length > 0 ? [] : ["Enter your judgements of the studies' quality, and they will be described here."]),
  ]
  return {
    main: [{ ...paragraph(text), comments }, ...(isLong ? [] : tables), ...quality.flatMap(({ main }) => main)],
    supplement: [...(isLong ? tables : []), ...quality.flatMap(({ supplement }) => supplement)],
  }
}
