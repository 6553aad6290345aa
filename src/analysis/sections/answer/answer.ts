/** The first page: the answer, whether it can be used, and anything doubtful. */
import { draft, type Draft, entryCallout, paragraph } from '../../../document/blocks.ts'
import { evidenceNotices } from '../../answer/evidence.ts'
import type { Context, Part, Sentence } from '../../answer/part.ts'
import { exclusionsOf, isWhole } from '../../answer/rows.ts'
import { verdictOf, warningsBeside } from '../../answer/verdict.ts'
import { choiceSentences } from '../../selection/condition-words.ts'
import { splitCondition } from '../../selection/conditions.ts'
import { srocIllustration } from '../sroc-plot.ts'
import { preparationMethods } from './preparation.ts'
import { answerResults } from './results-text.ts'
import { answerSentence, furtherSentences } from './sentences.ts'
import { summaryTable } from './tables.ts'

function answerDrafts(context: Context): Draft[] {
  const summary = summaryTable(context)
  const answer = draft('answer', 'answer', null, [
    ...[answerSentence(context), ...furtherSentences(context)].map((text) => paragraph(text, 'lead')),
    verdictOf(context),
    ...(summary.rows.length > 0 ? [summary] : []),
    ...warningsBeside(context).map(entryCallout),
    ...(context.group.rows.length > 0 ? [srocIllustration(context)] : []),
  ])
  const further = context.parts.flatMap((part) => part.firstPage?.(context) ?? [])
  return [answer, ...further]
}

/** What holds of the data and of single studies, whichever results were kept. */
function dataMethods({ run, group, answer }: Context): Sentence[] {
  return [
    exclusionsOf(group).lackedCovariate && `We left out results with no value of "${run.columns.covariate}".`,
    ...preparationMethods(run, group),
    group.studies > 1 &&
      !group.rows.every(isWhole) &&
      'A result that gave only sensitivity or only specificity contributed to that alone.',
    answer.inference === 'exact' && 'For a single study we gave exact (Clopper-Pearson) confidence intervals.',
  ]
}

function selectionMethods(context: Context): Sentence[] {
  const { run, group } = context
  return [
    ...choiceSentences(exclusionsOf(group), run.presented?.ownWords),
    run.options.pairedonly && 'We included only the studies that gave every level of the covariate.',
    ...dataMethods(context),
  ]
}

/** Each analysis's name says which results it kept. */
function reviewMethods(contexts: Context[]): Sentence[] {
  const usual = contexts
    .flatMap(({ group }) => exclusionsOf(group).commonest ?? [])
    .map((each) => splitCondition(each).column)
  return [
    ...usual.map((column) => `For the usual ${column.toLowerCase()}, we took the one that was reported most often.`),
    contexts.some(({ run }) => run.options.pairedonly) &&
      'A direct comparison included only the studies that gave every test compared.',
    ...contexts.flatMap(dataMethods),
  ]
}

export const ANSWER = {
  heading: 'Summary',
  notices: evidenceNotices,
  drafts: answerDrafts,
  methods: selectionMethods,
  methodsOfMany: reviewMethods,
  results: answerResults,
} satisfies Part
