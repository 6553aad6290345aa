/** What the summary means for people who are tested. */
import { whole } from '../../../common/wording.ts'
import {
  detail,
  draft,
  illustration,
  inChunks,
  numbers,
  paragraph,
  table,
  texts,
  unavailable,
  under,
  type Draft,
} from '../../../document/blocks.ts'
import { capitalised, percentWithLimits, prevalenceText, withLimits } from '../../../document/format.ts'
import type { Block, Table } from '../../../document/types.ts'
import { consequencesAt } from '../../../engine/measures/consequences.ts'
import type { Consequence, Estimate } from '../../../engine/results.ts'
import { prevalenceQuartiles } from '../../../engine/summary/inference/further-measures.ts'
import { whyNoSummary } from '../../group-facts.ts'
import { adjustedClause, headline, limitsLabel, limitsName, whereOf, type Result, type Summary } from '../../lead.ts'
import { idOf, poorMark, studiesByArm } from '../../names.ts'
import { parsed, toItems, toProportion } from '../../options/fields.ts'
import { own } from '../../options/spec.ts'
import type { Context, Part } from '../../part.ts'
import { accuracyClause } from '../answer/sentences.ts'
import { cohortFor, OUTCOMES, peopleIn, peopleText, type Outcome } from './per-thousand.ts'
import { peoplePicture, postTestPlot } from './plots.ts'

const PREVALENCES_IN_A_TABLE = 3

/** One summary's results at each prevalence. */
interface Findings {
  summary: Summary
  consequences: Consequence[]
  cohort: number
}

function peopleCell({ summary, cohort }: Findings, consequence: Consequence, cell: Outcome): string {
  const arm = cell === 'tp' || cell === 'fn' ? 'sensitivity' : 'specificity'
  return withLimits(peopleIn(consequence, cell, cohort), peopleText) + poorMark(summary, arm)
}

function findingsTable(result: Result, findings: Findings): Table {
  const { summary, consequences, cohort } = findings
  const rows = [
    ...OUTCOMES.map(({ cell, name, meaning }) => [
      name,
      meaning,
      ...consequences.map((each) => peopleCell(findings, each, cell)),
    ]),
    ...(['ppv', 'npv'] as const).map((value) => [
      value === 'ppv' ? 'Positive predictive value' : 'Negative predictive value',
      value === 'ppv' ? 'Positives that are right' : 'Negatives that are right',
      ...consequences.map((each) => percentWithLimits(each[value]) + (each[value] ? poorMark(summary) : '')),
    ]),
  ]
  const source = result.run.options.prevalence ? '' : ' are the quartiles of those in the studies, and'
  const accuracy = capitalised(accuracyClause(result, summary.summary, summary.poorlyDetermined))
  return table(
    `Summary of findings${whereOf(summary)}: results for ${whole(cohort)} people tested, with ${limitsName(result)} intervals`,
    [
      ...texts('Result', 'Meaning'),
      ...under('Prevalence', numbers(...consequences.map((each) => prevalenceText(each.prevalence)))),
    ],
    rows,
    [
      `From ${studiesByArm(summary.rows)}${adjustedClause(result)}. ${accuracy}. The prevalences${source} are taken as known. Each number is rounded on its own.`,
      ...(summary.separated.length > 0
        ? [
            'A predictive value that rests on a sensitivity or specificity of 0% or 100% has no limits, and is not certain.',
          ]
        : []),
    ],
  )
}

function peopleSentence(result: Result, consequence: Consequence, cohort: number): string {
  const { prevalence } = consequence
  const text = (count: number): string => peopleText(count, 'fewer than 1')
  const people = (cell: Outcome): Estimate => peopleIn(consequence, cell, cohort)
  const tp = text(people('tp').estimate)
  const fn = withLimits(people('fn'), text, '', `${limitsLabel(result)} `)
  const fp = withLimits(people('fp'), text)
  return `Of ${whole(cohort)} people tested at a prevalence of ${prevalenceText(prevalence)}, ${text(cohort * prevalence)} would have the condition, and the test would find ${tp} of them and miss ${fn}. Of the ${text(cohort * (1 - prevalence))} without it, ${fp} would wrongly test positive.`
}

function summaryDrafts(result: Result, summary: Summary, index: number): Draft[] {
  const { run, group, lead } = result
  const section = (blocks: Block[]): Draft =>
    draft(`consequences-${index}`, 'consequences', whereOf(summary) ? summary.name : null, blocks)
  const prevalences = run.options.prevalence ?? prevalenceQuartiles(lead.sample ?? group.rows)
  const consequences = prevalences.flatMap((prevalence) => consequencesAt(summary, prevalence) ?? [])
  if (consequences.length === 0) {
    return [
      section([
        unavailable('results for 1,000 people', 'They need both a sensitivity and a specificity, and a prevalence.'),
      ]),
    ]
  }
  const middle = consequences.toSorted((a, b) => a.prevalence - b.prevalence)[Math.floor((consequences.length - 1) / 2)]
  const cohort = cohortFor(prevalences)
  const of = whereOf(summary)
  const doubt = poorMark(summary) ? ' This rests on a poorly determined summary.' : ''
  const picture = illustration(
    `Expected results${of} in 1,000 people at a prevalence of ${prevalenceText(middle.prevalence)}. Orange symbols are people with the condition, and squares are positive results.${doubt}`,
    peoplePicture(idOf(run, group, `people-picture-${index}`), middle),
  )
  const plot = illustration(
    `The probability of the condition before and after the test${of}, with ${limitsName(result)} bands where they can be estimated. Symbols mark the prevalences in the table; a useless test would lie on the diagonal.${doubt}`,
    postTestPlot(idOf(run, group, `post-test-plot-${index}`), summary, consequences),
  )
  const pictures = cohortFor([middle.prevalence]) === 1000 ? [picture] : []
  // A review has room for one picture, not for one of each summary.
  const isAlone = headline(lead).length === 1
  return [
    section([
      paragraph(peopleSentence(result, middle, cohort) + doubt),
      ...inChunks(consequences, PREVALENCES_IN_A_TABLE).map((chunk) =>
        findingsTable(result, { summary, consequences: chunk, cohort }),
      ),
      ...(isAlone ? pictures : []),
    ]),
    detail(draft(`consequence-plots-${index}`, 'consequences', null, [...(isAlone ? [] : pictures), plot])),
  ]
}

function consequenceDrafts(context: Context): Draft[] {
  const { group, lead } = context
  if (lead.summaries.length === 0) {
    const block = unavailable('results for 1,000 people', whyNoSummary(group) ?? '')
    return [draft('consequences', 'consequences', null, [block])]
  }
  return headline(lead).flatMap((summary, index) => summaryDrafts(context, summary, index))
}

export const CONSEQUENCES = {
  heading: 'What the result means for people tested',
  section: 'consequences',
  options: {
    prevalence: own(
      'output',
      parsed('numbers', (value) => [...new Set(toItems(value).map(toProportion))]),
      'Prevalences',
      "Proportions, such as 0.05, 0.2, at which to report predictive values; by default the quartiles of the studies'.",
    ),
  },
  drafts: consequenceDrafts,
} satisfies Part
