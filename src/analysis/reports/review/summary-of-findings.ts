/** The key analyses as results for people tested: one table for all the tests, but side by side where they were compared. */
import { groupBy } from '../../../common/group-by.ts'
import { joined, whole } from '../../../common/wording.ts'
import { numbers, paragraph, table, texts, under } from '../../../document/blocks.ts'
import {
  capitalised,
  inProse,
  isFixed,
  percent,
  percentWithLimits,
  prevalenceText,
  withLimits,
} from '../../../document/format.ts'
import { referenceTo } from '../../../document/numbering.ts'
import type { Block, Row, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { Consequence } from '../../../engine/results.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Contrast, Summary } from '../../answer/answer.ts'
import { gradesOf } from '../../answer/judgements.ts'
import { ARM_NAMES, poorMark } from '../../answer/names.ts'
import type { Context, Sentence } from '../../answer/part.ts'
import { contrastOf, isOnCurve, ratedLabel } from '../../answer/result.ts'
import { flipped, rescaled } from '../../answer/summaries.ts'
import { studiesCell } from '../../answer/wording.ts'
import { certaintyOf, findingsTables, questionOf } from '../../sections/consequences/findings.ts'
import {
  cohortFor,
  type Findings,
  findingsFor,
  MEANING_NOTE,
  neededToTest,
  type Outcome,
  OUTCOMES,
  outcomeText,
  testingPositive,
} from '../../sections/consequences/per-thousand.ts'
import { mainSummaries } from '../../sections/overview.ts'
import { gradedSummaries } from '../../sections/quality/certainty.ts'
import { intervalLabel, linesOf, medianNote, methodNotes } from './results-table.ts'
import { ALL_STUDIES, type Item } from './review.ts'

/** One test's, or one level's, results for people tested. */
interface Shown extends Findings {
  name: string
  item: Item
  context: Context
}

const MOST_SIDE_BY_SIDE = 3
const NEEDED = 'Number needed to test to find one case'

function shownOf(item: Item): Shown[] {
  return linesOf(item).flatMap(({ name, context, summary }) => {
    const findings = summary && mainSummaries(context.answer).includes(summary) && findingsFor(context, summary)
    return findings ? { ...findings, name, item, context } : []
  })
}

function ratingOf({ context: { run, group }, summary }: Shown, arm: Arm): ReturnType<typeof certaintyOf> {
  return summary.fixed === arm ? null : certaintyOf(gradesOf(run, group, ratedLabel(summary)), arm)
}

function accuracyText({ summary }: Shown, arm: Arm): string {
  return percentWithLimits(summary[arm]) + (summary.fixed === arm ? ', fixed' : poorMark(summary, arm))
}

function notesOf(all: Shown[], isMedian = false): Sentence[] {
  const chosen = all.filter(({ context }) => context.run.options.prevalence).length
  const source = isMedian ? 'The prevalence is the median' : 'Prevalences are the quartiles'
  return [
    chosen < all.length && `${source} of those in the studies${chosen > 0 ? ', except where we chose them' : ''}.`,
    all.some(({ summary }) => isOnCurve(summary)) &&
      'Where one proportion is fixed, the other was read from the summary curve.',
    MEANING_NOTE,
  ]
}

function questionLines(all: Shown[]): { common: NonNullable<Table['preface']>; own(shown: Shown): string[] } {
  const isCommon = ({ label, text }: { label: string; text: string }): boolean =>
    all.every(({ context }) => questionOf(context).some((line) => line.label === label && line.text === text))
  return {
    common: questionOf(all[0].context).filter(isCommon),
    own: ({ context }) =>
      questionOf(context).flatMap((line) =>
        isCommon(line) ? [] : `${line.label}: ${line.text}`.replace(/(?<![.?!])$/, '.'),
      ),
  }
}

function severalTests(all: Shown[]): Table {
  const contexts = all.map(({ context }) => context)
  const [methods, questions] = [methodNotes(contexts), questionLines(all)]
  const cohort = cohortFor(all.flatMap(({ consequences }) => consequences.map(({ prevalence }) => prevalence)))
  const rows = all.flatMap((shown): Row[] => {
    const { name, item, context, summary, consequences } = shown
    const ratings = ARMS.map((arm) => ratingOf(shown, arm))
    const accuracy = ARMS.map(
      (arm, at) => `${arm} ${accuracyText(shown, arm)}${ratings[at] ? `, ${ratings[at].certainty} certainty` : ''}`,
    )
    const sample = `${studiesCell(summary.studiesByArm)} ${summary.studies === 1 ? 'study' : 'studies'}, ${whole(summary.participants)} participants`
    const title = [item.contexts.length > 1 ? '' : item.name, name].filter(Boolean).join(': ')
    const footnotes = [...methods.of(context), ...questions.own(shown)]
    const reasons = ratings.flatMap((rating) => rating?.reasons ?? [])
    return [
      { cells: [title], isHeading: true, footnotes: { 0: footnotes } },
      {
        cells: [`${capitalised(accuracy.join('; '))}; ${sample}`],
        isHeading: true,
        strong: false,
        footnotes: { 0: reasons },
      },
      ...consequences.map((each) => ({
        cells: [
          // The studies' own have a decimal each, so that 61.0% stands under 40.3%.
          (context.run.options.prevalence || each.prevalence < 0.1 ? prevalenceText : percent)(each.prevalence),
          testingPositive(each, cohort, summary),
          ...OUTCOMES.map((outcome) => outcomeText(each, outcome, cohort, summary)),
          neededToTest(each, summary),
        ],
      })),
    ]
  })
  const outcomes = numbers('Test positive', ...OUTCOMES.map(({ name }) => name))
  const columns = [
    ...texts('Prevalence'),
    ...under(`Of ${whole(cohort)} people tested (${intervalLabel(contexts)})`, outcomes),
    ...numbers(NEEDED),
  ]
  return {
    ...table('Summary of findings', columns, rows, [...notesOf(all), ...methods.notes]),
    preface: questions.common,
  }
}

/** In people, with its own limits: those of the two tests cannot be subtracted. */
function peopleMore(contrast: Contrast, { cell, arm }: Outcome, { prevalence }: Consequence, cohort: number): string {
  const difference = contrast[`${arm}Difference`]
  if (!difference || isFixed(difference)) return ''
  const people = cohort * (arm === 'sensitivity' ? prevalence : 1 - prevalence)
  const more =
    cell === 'tp' || cell === 'tn'
      ? rescaled(difference, (each) => each * people)
      : flipped(difference, (each) => -each * people)
  return withLimits(more, (count) => inProse(whole(count))) + poorMark(contrast, arm)
}

function sideBySide(all: Shown[]): Table {
  const [{ item, context, consequences, middle }] = all
  const contrast = all.length === 2 ? contrastOf(context.answer, all[1].summary, all[0].summary) : undefined
  const isMedian = context.run.options.prevalence === null
  const prevalences = (isMedian ? [middle] : consequences).map(({ prevalence }) => prevalence)
  const cohort = cohortFor(prevalences)
  const row = (label: string, cellOf: (shown: Shown) => string, difference = ''): Row => ({
    cells: [label, ...all.map(cellOf), ...(contrast ? [difference] : [])],
  })
  const certaintyRows = ARMS.flatMap((arm) => {
    const ratings = all.map((shown) => ratingOf(shown, arm))
    const footnotes = Object.fromEntries(ratings.map((rating, at) => [at + 1, rating?.reasons ?? []]))
    const own = row(`Certainty for ${arm} (GRADE)`, (shown) =>
      capitalised(ratingOf(shown, arm)?.certainty ?? 'not rated'),
    )
    return ratings.some(Boolean) ? { ...own, footnotes } : []
  })
  const peopleRows = prevalences.flatMap((prevalence): Row[] => {
    const at = (shown: Shown): Consequence =>
      shown.consequences.find((each) => each.prevalence === prevalence) ?? shown.middle
    return [
      {
        cells: [`Of ${whole(cohort)} people tested, at a prevalence of ${prevalenceText(prevalence)}`],
        isHeading: true,
      },
      row('Test positive', (shown) => testingPositive(at(shown), cohort, shown.summary)),
      ...OUTCOMES.map((outcome) =>
        row(
          outcome.name,
          (shown) => outcomeText(at(shown), outcome, cohort, shown.summary),
          contrast && peopleMore(contrast, outcome, at(all[0]), cohort),
        ),
      ),
      row(NEEDED, (shown) => neededToTest(at(shown), shown.summary)),
    ]
  })
  const rows = [
    row(
      'Studies (participants)',
      ({ summary }) => `${studiesCell(summary.studiesByArm)} (${whole(summary.participants)})`,
    ),
    ...ARMS.map((arm) => row(ARM_NAMES[arm], (shown) => accuracyText(shown, arm))),
    ...certaintyRows,
    ...peopleRows,
  ]
  const methods = methodNotes([context])
  const columns = [
    ...texts(`Result (${intervalLabel([context])})`),
    ...numbers(...all.map(({ name }) => name), ...(contrast ? ['Difference'] : [])),
  ]
  const notes = [
    contrast && 'A difference is the second minus the first.',
    contrast && medianNote([context]),
    ...notesOf(all, isMedian),
    ...methods.notes,
    ...methods.of(context),
  ]
  const caption = item.name === ALL_STUDIES ? 'Summary of findings' : `Summary of findings: ${item.name}`
  return { ...table(caption, columns, rows, notes), preface: questionOf(context) }
}

function isSideBySide(own: Shown[]): boolean {
  const [first] = own
  const isAlike = own.every(({ context, summary }) => context === first.context && summary.at === first.summary.at)
  return own.length > 1 && own.length <= MOST_SIDE_BY_SIDE && isAlike && first.context.answer.contrasts.length > 0
}

/** What was typed, and is not printed. */
function gradeNotes(items: Item[]): string[] {
  const named = (item: Item, summary: Summary): string =>
    `${items.length > 1 ? ` in “${item.name}”` : ''}${summary.where}`
  return items.flatMap((item) =>
    item.contexts.flatMap((context) =>
      gradedSummaries(context).flatMap((summary) => {
        const grades = gradesOf(context.run, context.group, ratedLabel(summary))
        const unjudged = grades.filter(({ steps, reason }) => steps === null && reason.trim())
        const unrated = ARMS.filter(
          (arm) => grades.some(({ outcome, steps }) => outcome === arm && steps !== null) && !certaintyOf(grades, arm),
        )
        return [
          ...unjudged.map(
            ({ outcome, domain, reason }) =>
              `The reason that you gave for ${domain} of ${outcome}${named(item, summary)} is not printed, because that domain is not yet judged: “${reason.trim()}”`,
          ),
          ...unrated.map(
            (arm) => `The certainty of ${arm}${named(item, summary)} is not rated until all five domains are judged.`,
          ),
        ]
      }),
    ),
  )
}

export function summaryOfFindings(items: Item[]): Block[] {
  const each = items.filter(({ isKey }) => isKey).map(shownOf)
  // A test may be an analysis of its own and one of several that are drawn together.
  const identity = ({ context, summary }: Shown): string =>
    JSON.stringify([context.group.test, summary.label, summary.studies, ...ARMS.map((arm) => summary[arm])])
  const rest = [...groupBy(each.filter((own) => !isSideBySide(own)).flat(), identity).values()].flatMap((same) =>
    same.filter(({ item }, at) => at === 0 || item.contexts.length === 1),
  )
  const [only] = rest
  const alone = (built: Table): Table => {
    const caption = built.caption.replace(/^Summary of findings/, (start) => `${start} for ${only.item.name},`)
    return items.length > 1 ? { ...built, caption: caption.replace(',:', ':') } : built
  }
  const ofRest = rest.length > 1 ? [severalTests(rest)] : only ? findingsTables(only.context, only).map(alone) : []
  const tables = [...ofRest, ...each.filter(isSideBySide).map(sideBySide)].map((own, at) => ({
    ...own,
    id: `findings-${at}`,
  }))
  const isRated = each.flat().some((shown) => ARMS.some((arm) => ratingOf(shown, arm)))
  const comments = [
    ...(isRated ? [] : ['Rate the certainty of the evidence with GRADE, and it will be added here.']),
    ...gradeNotes(items),
  ]
  if (tables.length === 0) return []
  const what = items.every(({ isKey }) => isKey) ? 'the results' : 'the key results'
  const text = `${joined(tables.map(({ id }) => referenceTo(id)))} ${tables.length > 1 ? 'show' : 'shows'} what ${what} would mean for people who are tested.`
  return [{ ...paragraph(text), comments }, ...tables]
}
