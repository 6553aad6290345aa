/** What the summary means for people who are tested. */
import { whole } from '../../../common/wording.ts'
import { detail, draft, type Draft, illustration, paragraph, unavailable } from '../../../document/blocks.ts'
import { capitalised, prevalenceText, withLimits } from '../../../document/format.ts'
import type { Block } from '../../../document/types.ts'
import type { Consequence, Estimate } from '../../../engine/results.ts'
import type { Summary } from '../../answer/answer.ts'
import { isWordedOrRated } from '../../answer/judgements.ts'
import { idOf, poorMark } from '../../answer/names.ts'
import type { Context, Part } from '../../answer/part.ts'
import { type Result, whyNotPooled } from '../../answer/result.ts'
import type { Run } from '../../answer/run.ts'
import { basisClause, limitsLabel, limitsName } from '../../answer/wording.ts'
import { findingsTables } from './findings.ts'
import { cohortFor, findingsFor, type Outcome, peopleIn, peopleText } from './per-thousand.ts'
import { peoplePicture, postTestPlot } from './plots.ts'

const WHAT = 'results for 1,000 people'
const NO_FINDINGS = unavailable(WHAT, 'They need both a sensitivity and a specificity, and a prevalence.')

function peopleSentence(result: Result, consequence: Consequence, cohort: number): string {
  const { prevalence } = consequence
  const text = (count: number): string => peopleText(count, 'fewer than 1')
  const people = (cell: Outcome['cell']): Estimate => peopleIn(consequence, cell, cohort)
  const tp = text(people('tp').estimate)
  const fn = withLimits(people('fn'), text, '', `${limitsLabel(result)} `)
  const fp = withLimits(people('fp'), text)
  const opening = result.answer.basis ? `${capitalised(result.answer.basis.clause)}, of` : 'Of'
  return `${opening} ${whole(cohort)} people tested at a prevalence of ${prevalenceText(prevalence)}, ${text(cohort * prevalence)} would have the condition, and the test would find ${tp} of them and miss ${fn}. Of the ${text(cohort * (1 - prevalence))} without it, ${fp} would wrongly test positive.`
}

function summaryDrafts(result: Result, summary: Summary, index: number): Draft[] {
  const { run, group, answer } = result
  const section = (blocks: Block[]): Draft =>
    draft(`consequences-${index}`, 'consequences', summary.where ? summary.name : null, blocks)
  const findings = findingsFor(result, summary)
  if (!findings) return [section([NO_FINDINGS])]
  const { consequences, middle, cohort } = findings
  const of = summary.where + basisClause(result) + (answer.basis ? ',' : '')
  const doubt = poorMark(summary) ? ' This rests on a poorly determined summary.' : ''
  const picture = illustration(
    `Expected results${of} in 1,000 people at a prevalence of ${prevalenceText(middle.prevalence)}. People with the condition come first, from the left, and squares are positive results.${doubt}`,
    peoplePicture(idOf(run, group, `people-picture-${index}`), middle),
  )
  const plot = illustration(
    `The probability of the condition before and after the test${summary.where}${basisClause(result)}, with ${limitsName(result)} bands where they can be estimated. Symbols mark the prevalences in the table; a useless test would lie on the diagonal.${doubt}`,
    postTestPlot(idOf(run, group, `post-test-plot-${index}`), summary, consequences),
  )
  const pictures = cohortFor([middle.prevalence]) === 1000 ? [picture] : []
  // A review has room for one picture, not for one of each summary.
  const isAlone = answer.summaries.length === 1
  return [
    section([
      paragraph(peopleSentence(result, middle, cohort) + doubt),
      ...findingsTables(result, findings),
      ...(isAlone ? pictures : []),
    ]),
    detail(draft(`consequence-plots-${index}`, 'consequences', null, [...(isAlone ? [] : pictures), plot])),
  ]
}

function consequenceDrafts(context: Context): Draft[] {
  const { answer } = context
  if (answer.summaries.length === 0)
    return [draft('consequences', 'consequences', null, [unavailable(WHAT, whyNotPooled(context) ?? '')])]
  return answer.summaries.flatMap((summary, index) => summaryDrafts(context, summary, index))
}

/** Whoever gives prevalences, words or a rating wants the section that uses them. */
export function hasOwnFindings(run: Run): boolean {
  return run.options.prevalence !== null || isWordedOrRated(run)
}

export const CONSEQUENCES = {
  heading: 'What the result means for people tested',
  section: 'consequences',
  drafts: consequenceDrafts,
} satisfies Part
