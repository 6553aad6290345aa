/** The answer, for a paper. */
import { joined, whole } from '../../../common/wording.ts'
import { capitalised, ratioWithLimits } from '../../../document/format.ts'
import type { Summary } from '../../answer/answer.ts'
import { MEASURE_NAMES } from '../../answer/names.ts'
import { Bibliography, type Context, type Sentence } from '../../answer/part.ts'
import { hasManyLevels, inReadingOrder } from '../../answer/result.ts'
import { noticesOfAnswer } from '../../answer/verdict.ts'
import { sampleClause, summarySentence } from '../../answer/wording.ts'
import { participantsOf } from '../../selection/people.ts'
import { claimClause } from '../../answer/claims.ts'
import { comparisonSentences, rangeSentence } from './sentences.ts'

function ratioSentence(summary: Summary): Sentence {
  const ratios = (['lrPositive', 'lrNegative', 'dor'] as const).flatMap((measure) =>
    summary[measure]?.lower != null
      ? `the ${MEASURE_NAMES[measure].toLowerCase()} was ${ratioWithLimits(summary[measure])}`
      : [],
  )
  return ratios.length > 0 && summary.poorlyDetermined.length === 0 && `${capitalised(joined(ratios))}.`
}

/** What a paper must say of the answer's limitations. */
function caveatsOf(context: Context, sources: Bibliography): Sentence[] {
  return noticesOfAnswer(context).map(({ paper, source }) =>
    source ? paper?.replace(/\.$/, ` ${sources.cite(source)}.`) : paper,
  )
}

export function answerResults(context: Context, sources: Bibliography): Sentence[] {
  const { group, answer } = context
  const opening = `The analysis included ${sampleClause(group, `, ${whole(participantsOf(group.rows).diseased)} with the target condition`)}.`
  const [first] = answer.summaries
  if (!first) return [opening, ...caveatsOf(context, sources)]
  const claim = claimClause(context, true)
  return [
    opening,
    answer.basis && `These are the results ${answer.basis.clause}.`,
    ...(hasManyLevels(answer)
      ? [rangeSentence(context)]
      : inReadingOrder(context.run, answer.summaries).map((summary) => summarySentence(context, summary))),
    first.where === '' && ratioSentence(first),
    claim && `${capitalised(claim)}.`,
    ...comparisonSentences(context),
    ...caveatsOf(context, sources),
  ]
}
