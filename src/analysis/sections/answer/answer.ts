/** The first page: the answer, whether it can be used, and anything doubtful. */
import { joined } from '../../../common/wording.ts'
import { draft, type Draft, entryCallout, paragraph } from '../../../document/blocks.ts'
import type { Context, Part, Sentence } from '../../answer/part.ts'
import { exclusionsOf } from '../../answer/rows.ts'
import { leadingFit, verdictOf, warningsBeside } from '../../answer/verdict.ts'
import { alternativeDrafts } from '../../models/likelihood/alternatives.ts'
import { srocIllustration } from '../sroc-plot.ts'
import { evidenceNotices } from './evidence.ts'
import { preparationMethods } from './preparation.ts'
import { answerResults } from './results-text.ts'
import { answerSentence, findingsOf } from './sentences.ts'
import { standardTable, summaryTable } from './tables.ts'

function answerDrafts(context: Context): Draft[] {
  const summary = summaryTable(context)
  const answer = draft('answer', 'answer', null, [
    ...[answerSentence(context), ...findingsOf(context)].map((text) => paragraph(text, 'lead')),
    verdictOf(context),
    ...(summary.rows.length > 0 ? [summary] : []),
    ...warningsBeside(context).map(entryCallout),
    ...(context.group.rows.length > 0 ? [srocIllustration(context)] : []),
    ...standardTable(context),
  ])
  const further = context.parts.flatMap((part) => part.answer?.(context) ?? [])
  return [answer, ...further, ...alternativeDrafts(context, leadingFit(context))]
}

function selectionMethods({ run, group }: Context): Sentence[] {
  const { studies, rules, lackedCovariate } = exclusionsOf(run, group)
  const conditions = rules.map((rule) => rule.replace('=', ' = '))
  return [
    studies.length > 0 && `We left out ${joined(studies)}.`,
    rules.length > 0 && `We left out results with ${joined(conditions, 'or')}.`,
    run.options.pairedonly && 'We included only the studies that gave every level of the covariate.',
    lackedCovariate && `We left out results with no value of "${run.columns.covariate}".`,
    ...preparationMethods(run, group),
  ]
}

export const ANSWER = {
  heading: 'Summary',
  notices: evidenceNotices,
  drafts: answerDrafts,
  methods: selectionMethods,
  results: answerResults,
} satisfies Part
