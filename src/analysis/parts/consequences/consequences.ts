/** What the summary means for people who are tested. */
import { whole } from '../../../common/wording.ts'
import { draft, illustration, paragraph, unavailable, type Draft } from '../../../document/blocks.ts'
import { prevalenceText } from '../../../document/format.ts'
import type { Block } from '../../../document/types.ts'
import type { Consequence } from '../../../engine/results.ts'
import { whyNoSummary } from '../../group-facts.ts'
import { limitsName, type Result, type Summary } from '../../lead.ts'
import { forLevel, idOf, poorMark } from '../../names.ts'
import { parsed, toItems, toProportion } from '../../options/fields.ts'
import { own } from '../../options/spec.ts'
import type { Context, Part } from '../../part.ts'
import type { Run } from '../../run.ts'
import { findingsTables } from './findings.ts'
import { cohortFor, findingsFor, OUTCOMES, peopleIn, peopleText } from './per-thousand.ts'
import { peoplePicture, postTestPlot } from './plots.ts'

const NO_FINDINGS = unavailable(
  'results for 1,000 people',
  'They need both a sensitivity and a specificity, and a prevalence.',
)

function peopleSentence(consequence: Consequence, cohort: number): string {
  const { prevalence } = consequence
  const text = (count: number): string => peopleText(count, 'fewer than 1')
  const [tp, fn, fp] = OUTCOMES.map(({ cell }) => text(peopleIn(consequence, cell, cohort).estimate))
  return `Of ${whole(cohort)} people tested at a prevalence of ${prevalenceText(prevalence)}, ${text(cohort * prevalence)} would have the condition, and the test would find about ${tp} of them and miss ${fn}. Of the ${text(cohort * (1 - prevalence))} without it, ${fp} would wrongly test positive.`
}

function summaryBlocks(result: Result, summary: Summary, index: number): Block[] {
  const { run, group } = result
  const findings = findingsFor(result, summary)
  if (!findings) return [NO_FINDINGS]
  const { consequences, middle, cohort } = findings
  const of = forLevel(run, summary)
  const doubt = poorMark(summary) ? ' This rests on a poorly determined summary.' : ''
  const picture = illustration(
    `Expected results${of} in 1,000 people at a prevalence of ${prevalenceText(middle.prevalence)}. People with the condition come first, from the left, and squares are positive results.${doubt}`,
    peoplePicture(idOf(run, group, `people-picture-${index}`), middle),
  )
  return [
    paragraph(peopleSentence(middle, cohort) + doubt),
    ...findingsTables(result, findings),
    ...(cohortFor([middle.prevalence]) === 1000 ? [picture] : []),
    illustration(
      `The probability of the condition before and after the test${of}, with ${limitsName(result)} bands where they can be estimated. Symbols mark the prevalences in the table; a useless test would lie on the diagonal.${doubt}`,
      postTestPlot(idOf(run, group, `post-test-plot-${index}`), summary, consequences),
    ),
  ]
}

function consequenceDrafts(context: Context): Draft[] {
  const { group, lead } = context
  if (lead.summaries.length === 0) {
    const block = unavailable('results for 1,000 people', whyNoSummary(group) ?? '')
    return [draft('consequences', 'consequences', null, [block])]
  }
  return lead.summaries.map((summary, index) =>
    draft(
      `consequences-${index}`,
      'consequences',
      summary.label === null ? null : summary.name,
      summaryBlocks(context, summary, index),
    ),
  )
}

/** The summary of findings alone, without its pictures. */
export function findingsBlocks(result: Result): Block[] {
  const { group, lead } = result
  if (lead.summaries.length === 0) return [unavailable('summary of findings', whyNoSummary(group) ?? '')]
  return lead.summaries.flatMap((summary): Block[] => {
    const findings = findingsFor(result, summary)
    return findings ? findingsTables(result, findings) : [NO_FINDINGS]
  })
}

/** Whoever gives prevalences, words or a rating wants the section that uses them. */
export function hasOwnFindings({ options, grades = [], presented }: Run): boolean {
  const words = Object.values(presented?.questions ?? {}).flatMap(Object.values)
  return options.prevalence !== null || grades.some(({ steps }) => steps !== null) || words.some(Boolean)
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
