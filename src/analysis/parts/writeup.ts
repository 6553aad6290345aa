/** Paragraphs for a paper, with their references. */
import { joined, whole } from '../../common/wording.ts'
import { type Draft, draft, paragraph, unavailable } from '../../document/blocks.ts'
import { capitalised, fixed, percent, percentRange, pStatement, ratioWithLimits } from '../../document/format.ts'
import type { Paragraph } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Fit, Level } from '../../engine/results.ts'
import { TOLERATED_SHIFT } from '../../engine/summary/robustness/accuracy-check.ts'
import { armCounts, concerns, decisiveFit, mainFit, roleOf } from '../group-facts.ts'
import { confidence, levelName, MEASURE_NAMES } from '../names.ts'
import { Bibliography } from '../references.ts'
import type { Group, Run } from '../run.ts'
import { findings, whyNoSummary } from '../verdict.ts'
import { accuracyClause, evidenceClause, levelSentence, sampleClause } from './answer.ts'
import { methodsSentences, type Sentence } from './methods-text.ts'
import { deeksSentence } from './robustness.ts'

/** By the log's code: the warnings that a reader of the paper needs too. */
const CAVEATS: Record<string, string> = {
  'mixed-tests': 'Results of different tests were pooled in one summary.',
  'repeated-study': 'Some studies gave more than one result for a summary, so their participants may be counted twice.',
  extrapolated: 'Summaries outside the range of the covariate in the studies are extrapolations.',
  'lone-level': 'The confidence intervals of a level with only one study may be far too narrow.',
  'accuracy-check-failed': 'The fit could not be confirmed with more quadrature points.',
  'quadrature-unsettled': 'The likelihood had not settled with the most quadrature points that were allowed.',
  'shared-effects-fit-badly':
    'A model with separate random effects for each level fitted much better, so these confidence intervals may be too narrow.',
}

function caveats(run: Run, group: Group, fit: Fit): string[] {
  const entries = concerns(run, group).filter((entry) => !entry.fit || entry.fit === roleOf(group, fit))
  return Object.entries(CAVEATS).flatMap(([code, text]) => (entries.some((entry) => entry.code === code) ? text : []))
}

function accuracySentence({ accuracyCheck: check }: Fit): Sentence {
  if (!check) return null
  return check.largestShift > TOLERATED_SHIFT
    ? `With ${check.quadraturePoints} quadrature points a summary estimate or limit moved by ${fixed(100 * check.largestShift, 1)} percentage points, so these results depend on the approximation.`
    : `With more quadrature points, no summary estimate or limit moved by more than ${fixed(Math.ceil(1000 * check.largestShift) / 10, 1)} percentage points.`
}

function ratioSentence(level: Level): Sentence {
  const ratios = (['lrPositive', 'lrNegative', 'dor'] as const).flatMap((measure) =>
    level.summary[measure]?.lower != null
      ? `the ${MEASURE_NAMES[measure].toLowerCase()} was ${ratioWithLimits(level.summary[measure])}`
      : [],
  )
  return ratios.length > 0 && level.poorlyDetermined.length === 0 && `${capitalised(joined(ratios))}.`
}

function heterogeneitySentence(run: Run, level: Level): Sentence {
  const i2 = { sensitivity: level.heterogeneity?.i2Sensitivity, specificity: level.heterogeneity?.i2Specificity }
  const intervals = ARMS.flatMap((arm) => {
    const interval = level.predictionIntervals?.[arm]
    return interval ? `${percentRange(interval)} for ${arm}${i2[arm] == null ? '' : ` (I² ${percent(i2[arm])})`}` : []
  })
  const opening = level.label === null ? 'The' : `For ${levelName(run, level)}, the`
  const doubt = level.poorlyDetermined.length > 0 ? ', from a poorly determined fit' : ''
  return intervals.length > 0 && `${opening} ${confidence(run)} prediction interval was ${joined(intervals)}${doubt}.`
}

function influenceSentence(fit: Fit): Sentence {
  const [most] = (fit.leaveOneOut ?? []).toSorted((a, b) => (b.cooksDistance ?? -1) - (a.cooksDistance ?? -1))
  return (
    most?.cooksDistance != null &&
    `The most influential study was ${most.study} (Cook's distance ${fixed(most.cooksDistance, 2)}).`
  )
}

function resultSentences(
  run: Run,
  group: Group,
  fit: Fit,
  sources: Bibliography,
  hasHeterogeneity: boolean,
): Sentence[] {
  const diseased = group.rows.reduce((total, row) => total + armCounts(row, 'sensitivity').total, 0)
  const opening = `The analysis included ${sampleClause(group).slice(0, -1)}, ${whole(diseased)} with the target condition).`
  if (fit.status === 'failed') return [opening, ...findings(run, group, decisiveFit(group) ?? fit)]
  const [first] = fit.levels
  const { likelihoodRatio: test, varianceTest, deeks } = group
  const statistic = (of: NonNullable<typeof test>): string =>
    `χ² = ${fixed(of.statistic, 2)}, ${of.df} df, ${pStatement(of.p)}`
  return [
    opening,
    ...(group.covariate
      ? fit.levels.map((level) => levelSentence(run, level))
      : [`Summary ${accuracyClause(run, first.summary, first.poorlyDetermined)}.`, ratioSentence(first)]),
    test && `${capitalised(evidenceClause(run, group, test.p))} (${statistic(test)}).`,
    varianceTest && `The test of equal variances gave ${statistic(varianceTest)}.`,
    ...findings(run, group, fit),
    fit.bounds.includes('correlation') &&
      `A correlation of 1 or −1 is a known result of sparse data ${sources.cite('riley')}.`,
    accuracySentence(fit),
    ...caveats(run, group, fit),
    ...(hasHeterogeneity ? fit.levels.map((level) => heterogeneitySentence(run, level)) : []),
    influenceSentence(fit),
    deeks && deeksSentence(run, deeks),
  ]
}

function prose(sentences: Sentence[]): Paragraph {
  return paragraph(sentences.filter(Boolean).join(' '))
}

export function writeupDrafts(run: Run, group: Group, hasHeterogeneity: boolean): Draft[] {
  const fit = mainFit(group)
  if (!fit) return [draft('methods', 'writeup', null, [unavailable('methods and results', whyNoSummary(group) ?? '')])]
  const sources = new Bibliography()
  const methods = prose(methodsSentences(run, group, fit, sources, hasHeterogeneity))
  const results = prose(resultSentences(run, group, fit, sources, hasHeterogeneity))
  return [
    draft('methods', 'writeup', 'Methods', [methods]),
    draft('results', 'writeup', 'Results', [results]),
    draft(
      'references',
      'writeup',
      'References',
      sources.list().map((text) => paragraph(text, 'reference')),
    ),
  ]
}
