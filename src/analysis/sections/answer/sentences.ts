/** The answer in words. */
import { joined } from '../../../common/wording.ts'
import { prose } from '../../../document/blocks.ts'
import { capitalised, percent } from '../../../document/format.ts'
import type { Summary } from '../../answer/answer.ts'
import { placeClause } from '../../answer/names.ts'
import type { Context, Sentence } from '../../answer/part.ts'
import { featured, freeArms, levelsOf, type Result } from '../../answer/result.ts'
import { accuracyClause, basisClause, sampleClause, summarySentence } from '../../answer/wording.ts'
import { claimClause, differenceSentence, directnessSentence, manyContrastsSentences } from '../../answer/claims.ts'

const MOST_SUMMARIES_IN_WORDS = 4

/** Of many levels, the lowest and the highest; for curves, at the first place. */
export function rangeSentence({ answer }: Result): string {
  const levels = levelsOf(answer)
  const clauses = freeArms(answer).map((arm) => {
    const known = levels.filter((each) => each[arm]).sort((a, b) => (a[arm]?.estimate ?? 0) - (b[arm]?.estimate ?? 0))
    if (known.length === 0) return `${arm} could not be estimated`
    const [least, most] = [known[0], known[known.length - 1]]
    const value = (each: Summary): string => percent(each[arm]?.estimate)
    const named = (each: Summary): string =>
      `${value(each)} (${each.label}${each.poorlyDetermined.includes(arm) ? ', poorly determined' : ''})`
    return `${arm}${placeClause(least)} ${value(least) === value(most) ? `was ${value(least)}` : `ranged from ${named(least)} to ${named(most)}`}`
  })
  return `${capitalised(clauses.join(', and '))}.`
}

/** Each summary, if they are few; else each level's first, or their range. */
function summarySentences(result: Result): string[] {
  const { summaries } = result.answer
  const levels = levelsOf(result.answer)
  if (result.run.options.cvtype === 'con') return [summarySentence(result, summaries[0])]
  if (levels.length > 2) return [rangeSentence(result)]
  const shown = levels.length > 1 && summaries.length > MOST_SUMMARIES_IN_WORDS ? levels : summaries
  return shown.slice(0, MOST_SUMMARIES_IN_WORDS).map((summary) => summarySentence(result, summary))
}

/** With an interaction, an adjusted difference is an average of differences that are not alike. */
function interactionSentence({ run, answer: { interactsWith = [] } }: Result): Sentence {
  return (
    interactsWith.length > 0 &&
    `The effect of ${run.columns.covariate} depended on ${joined(interactsWith)}, so the summaries are averages.`
  )
}

function withoutSummary({ group, answer }: Result): string {
  if (group.studies === 1) return `The one study gives ${group.rows.length} results, which are not pooled.`
  return answer.status === 'failed'
    ? `The model could not be fitted to these ${sampleClause(group)}.`
    : 'No model was fitted.'
}

/** What follows the claim about a covariate, but for the summaries themselves. */
export function comparisonSentences(result: Result): Sentence[] {
  return [
    differenceSentence(result),
    ...manyContrastsSentences(result),
    interactionSentence(result),
    directnessSentence(result),
  ]
}

export function answerSentence(result: Result): string {
  const { run, group, answer } = result
  const [first] = answer.summaries
  if (!first) return withoutSummary(result)
  const opening = `In ${sampleClause(group)}${basisClause(result)}`
  if (answer.ownWords) {
    const { finding, remark } = answer.ownWords
    return `${opening}, ${finding}. There, ${accuracyClause(result, featured(answer)[0])}. ${remark}`
  }
  if (first.label === null && first.fixed === null)
    return `${opening}, ${answer.model === 'none' ? '' : 'summary '}${accuracyClause(result, first)}.`
  if (first.label === null)
    return [
      `${group.mixedCutOffs ? 'As the cut-offs differ, a' : 'A'} summary curve was fitted to ${sampleClause(group)}.`,
      ...summarySentences(result),
    ].join(' ')
  if (answer.model === 'none')
    return [`${opening}, the results are not pooled or compared.`, ...summarySentences(result)].join(' ')
  const claim = claimClause(result, true) ?? `accuracy was estimated by ${run.columns.covariate}`
  return prose([`${opening}, ${claim}.`, ...comparisonSentences(result), ...summarySentences(result)])
}

/** What the other parts add to the answer. */
export function furtherSentences(context: Context): string[] {
  return context.parts.flatMap((part) => part.furtherSentence?.(context) || [])
}
