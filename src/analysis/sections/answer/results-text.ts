import { joined, whole } from '../../../common/wording.ts'
import { capitalised, fixed, pStatement, ratioWithLimits } from '../../../document/format.ts'
import { pooled, sizeOf } from '../../../engine/arms.ts'
import type { ChiSquareTest, PermutationTest } from '../../../engine/results.ts'
import { leadingTest } from '../../covariate-test.ts'
import { headline, type Summary } from '../../answer/answer.ts'
import { MEASURE_NAMES } from '../../answer/names.ts'
import { isNested } from '../../options/model.ts'
import { Bibliography, type Context, type Sentence } from '../../answer/part.ts'
import { aboutFit, leadingFit } from '../../answer/verdict.ts'
import { differenceSentence, directnessSentence, evidenceClause, sampleClause, summarySentence } from './sentences.ts'

/** The answer, for a paper. */

function ratioSentence({ summary, poorlyDetermined }: Summary): Sentence {
  const ratios = (['lrPositive', 'lrNegative', 'dor'] as const).flatMap((measure) =>
    summary[measure]?.lower != null
      ? `the ${MEASURE_NAMES[measure].toLowerCase()} was ${ratioWithLimits(summary[measure])}`
      : [],
  )
  return ratios.length > 0 && poorlyDetermined.length === 0 && `${capitalised(joined(ratios))}.`
}

function statistic(test: ChiSquareTest | PermutationTest): string {
  const name = 'df' in test ? `χ² = ${fixed(test.statistic, 2)}, ${test.df} df` : 'permutation test'
  return `${name}, ${pStatement(test.p)}`
}

export function answerResults(context: Context, sources: Bibliography): Sentence[] {
  const { run, group, lead } = context
  const rows = lead.sample ?? group.rows
  const diseased = sizeOf(pooled(rows, 'sensitivity'))
  const opening = `The analysis included ${sampleClause({ ...group, rows }, `, ${whole(diseased)} with the target condition`)}.`
  const caveats = aboutFit(context, leadingFit(context)).map(({ paper, source }) =>
    source ? paper?.replace(/\.$/, ` ${sources.cite(source)}.`) : paper,
  )
  const [first] = lead.summaries
  if (!first) return [opening, ...caveats]
  const test = leadingTest(run, group)
  return [
    opening,
    lead.adjusters && `The results that follow are adjusted for ${joined(lead.adjusters)}.`,
    ...headline(lead).map((summary) => summarySentence(context, summary)),
    first.label === null && !lead.readings && ratioSentence(first),
    test && `${capitalised(evidenceClause(context, test))} (${statistic(test)}).`,
    differenceSentence(context),
    directnessSentence(context),
    !lead.adjusters &&
      group.varianceTest &&
      `The test of ${isNested(run.options) ? 'shared against nested random effects' : 'equal variances'} gave ${statistic(group.varianceTest)}.`,
    ...caveats,
  ]
}
