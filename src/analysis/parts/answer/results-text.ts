/** The results of the model, for a paper. */
import { joined, whole } from '../../../common/wording.ts'
import { capitalised, fixed, pStatement, ratioWithLimits } from '../../../document/format.ts'
import { pooled, sizeOf } from '../../../engine/arms.ts'
import type { ChiSquareTest, Level } from '../../../engine/results.ts'
import { decisiveFit, mainFit } from '../../group-facts.ts'
import { MEASURE_NAMES } from '../../names.ts'
import type { Bibliography, Context, Sentence } from '../../part.ts'
import { aboutFit } from '../../verdict.ts'
import { accuracyClause, evidenceClause, levelSentence, sampleClause } from './answer.ts'

function ratioSentence(level: Level): Sentence {
  const ratios = (['lrPositive', 'lrNegative', 'dor'] as const).flatMap((measure) =>
    level.summary[measure]?.lower != null
      ? `the ${MEASURE_NAMES[measure].toLowerCase()} was ${ratioWithLimits(level.summary[measure])}`
      : [],
  )
  return ratios.length > 0 && level.poorlyDetermined.length === 0 && `${capitalised(joined(ratios))}.`
}

function statistic(test: ChiSquareTest): string {
  return `χ² = ${fixed(test.statistic, 2)}, ${test.df} df, ${pStatement(test.p)}`
}

export function modelResults(context: Context, sources: Bibliography): Sentence[] {
  const { run, group } = context
  const diseased = sizeOf(pooled(group.rows, 'sensitivity'))
  const opening = `The analysis included ${sampleClause(group).slice(0, -1)}, ${whole(diseased)} with the target condition).`
  const caveats = aboutFit(context, decisiveFit(group)).map(({ paper, source }) =>
    source ? paper?.replace(/\.$/, ` ${sources.cite(source)}.`) : paper,
  )
  const levels = mainFit(group)?.levels ?? []
  if (levels.length === 0) return [opening, ...caveats]
  const { likelihoodRatio: test, varianceTest } = group
  const [first] = levels
  return [
    opening,
    ...(group.covariate
      ? levels.map((level) => levelSentence(run, level))
      : [`Summary ${accuracyClause(run, first.summary, first.poorlyDetermined)}.`, ratioSentence(first)]),
    test && `${capitalised(evidenceClause(run, group, test.p))} (${statistic(test)}).`,
    varianceTest && `The test of equal variances gave ${statistic(varianceTest)}.`,
    ...caveats,
  ]
}
