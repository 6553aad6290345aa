/** How far studies differ, and the area under the curve. */
import { joined } from '../../common/wording.ts'
import { detail, draft, numbers, table, texts, unavailable, under, type Draft } from '../../document/blocks.ts'
import { capitalised, fixed, percent, percentRange, withLimits } from '../../document/format.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import type { Level } from '../../engine/results.ts'
import { assumedConstant, fewestStudies, isRandom, summaryFit, whyNoSummary } from '../answer/rows.ts'
import { whereOf, type Result, type Summary } from '../answer/answer.ts'
import { ARM_NAMES, confidence, levelName, poorMark } from '../answer/names.ts'
import type { Context, Part, Sentence } from '../answer/part.ts'

const ZHOU =
  'Zhou Y, Dendukuri N. Statistics for quantifying heterogeneity in univariate and bivariate meta-analyses of binary data: the case of meta-analyses of diagnostic accuracy. Stat Med 2014;33:2701-17.'

const MOST_SHAPE_ERROR = 3
const LEAST_SPAN = 0.03

const ARM_LABELS = Object.values(ARM_NAMES)

function reasons<Each>(levels: Each[], lacks: (level: Each) => boolean, reason: string): string[] {
  return levels.some(lacks) ? [reason] : []
}

function unmeasured(levels: Level[], what: string): string[] {
  return [
    ...reasons(levels, (level) => level.separated.length > 0, `A proportion that is not modelled has no ${what}.`),
    ...reasons(
      levels,
      (level) => assumedConstant(level).length > 0,
      `A proportion that the model assumes not to vary has no ${what}: use the full model for that.`,
    ),
  ]
}

function likelihoodNotes({ lead }: Result): string[] {
  if (lead.adjusters) return [`These are from the model adjusted for ${joined(lead.adjusters)}.`]
  return lead.limits === 'bayes'
    ? ['These are from the maximum likelihood fit, and are unsteady with so few studies.']
    : []
}

function variationTable(result: Result, levels: Level[]): Table {
  const { run, lead } = result
  const rows = levels.map((level) => {
    const { i2Sensitivity, i2Specificity, i2Bivariate, morSensitivity, morSpecificity } = level.heterogeneity ?? {}
    const measures = [
      ...[i2Sensitivity, i2Specificity, i2Bivariate].map(percent),
      fixed(morSensitivity, 2),
      fixed(morSpecificity, 2),
    ]
    return [levelName(run, level) + poorMark(level), ...measures]
  })
  return table(
    'Variation between studies',
    [
      ...texts('Analysis'),
      ...under('I²', numbers(...ARM_LABELS, 'Bivariate')),
      ...under('Median odds ratio', numbers(...ARM_LABELS)),
    ],
    rows,
    [
      'I² is the share of the variation that is not due to chance (Zhou and Dendukuri 2014). The bivariate I² is 0 whenever the correlation is 1 or −1, so it must not be read alone. The median odds ratio is the typical ratio between two studies picked at random; 1 is no variation.',
      ...unmeasured(levels, 'measure of variation'),
      ...reasons(lead.summaries, ({ rows }) => fewestStudies(rows) < 2, 'Variation cannot be measured in one study.'),
      ...likelihoodNotes(result),
    ],
  )
}

function predictionTable({ run, lead }: Result, levels: Level[]): Table {
  const rows = lead.summaries.map((each) => [
    each.name,
    ...ARMS.map((arm) => {
      const interval = each.predictionIntervals?.[arm]
      return percentRange(interval) + (interval ? poorMark(each, arm) : '')
    }),
  ])
  const isShort = ({ rows }: Summary): boolean => fewestStudies(rows) < STUDIES_NEEDED.interval
  const notes =
    lead.limits === 'bayes'
      ? ['They are from the Bayesian fit: with few studies, they rest partly on the priors.']
      : [
          ...reasons(lead.summaries, isShort, 'An interval needs at least three studies.'),
          ...unmeasured(levels, 'interval'),
        ]
  return table(`${confidence(run)} prediction intervals`, [...texts('Analysis'), ...numbers(...ARM_LABELS)], rows, [
    "A new study's true sensitivity and specificity are expected within these intervals.",
    ...(lead.adjusters ? [`They are for a study with this review's average mix of ${joined(lead.adjusters)}.`] : []),
    ...notes,
  ])
}

/** The whole curve's area is then a guess, however narrow its limits. */
function isShapeUndetermined({ hsroc, observedSpecificity: range }: Level): boolean {
  return (hsroc?.beta.se ?? 0) > MOST_SHAPE_ERROR || !range || range.upper - range.lower < LEAST_SPAN
}

function areaBlock(result: Result, levels: Level[]): Block {
  const { run } = result
  const noCurve =
    'There is no area without a summary curve, whose shape needs both sensitivity and specificity to vary between studies.'
  if (levels.every((level) => !level.auc)) return unavailable('area under the curve', noCurve)
  const area = (value: Level['auc']): string => withLimits(value, (each) => fixed(each, 3))
  const rows = levels.map((level) => [
    levelName(run, level) + poorMark(level),
    level.auc && isShapeUndetermined(level) ? 'Not given' : area(level.auc),
    percentRange(level.observedSpecificity),
    area(level.observedAuc),
  ])
  return table(
    `Area under the summary ROC curve, with ${result.lead.limits === 'standard' ? '' : 'standard '}${confidence(run)} confidence intervals`,
    [
      ...texts('Analysis'),
      ...numbers('Whole curve'),
      ...under('Over the specificities observed', numbers('Range', 'Mean height')),
    ],
    rows,
    [
      "The whole curve's area extrapolates beyond the studies. The mean height is the area over their range, divided by its width.",
      ...reasons(levels, (level) => !level.auc, noCurve),
      ...reasons(
        levels,
        (level) => level.auc !== undefined && isShapeUndetermined(level),
        "It is not given where the studies do not determine the curve's shape: their specificities span under three percentage points, or the shape's standard error is over 3.",
      ),
      ...likelihoodNotes(result),
    ],
  )
}

function heterogeneityDrafts(context: Context): Draft[] {
  const { group, lead } = context
  const levels = summaryFit(group)?.levels ?? []
  if (lead.summaries.length === 0) {
    const block = unavailable('measures of heterogeneity', whyNoSummary(group) ?? '')
    return [draft('heterogeneity', 'heterogeneity', null, [block])]
  }
  const section = (key: string, block: Block): Draft => draft(key, 'heterogeneity', null, [block])
  const prediction = section('heterogeneity', predictionTable(context, levels))
  if (levels.length === 0) return [prediction]
  const variation = section('variation', variationTable(context, levels))
  return [
    prediction,
    lead.limits === 'bayes' ? detail(variation) : variation,
    detail(draft('area', 'heterogeneity', 'Area under the curve', [areaBlock(context, levels)])),
  ]
}

function heterogeneitySentence({ run, group, lead }: Result, summary: Summary, index: number): Sentence {
  const measures = lead.limits === 'bayes' ? undefined : summaryFit(group)?.levels[index]?.heterogeneity
  const i2 = { sensitivity: measures?.i2Sensitivity, specificity: measures?.i2Specificity }
  const intervals = ARMS.flatMap((arm) => {
    const interval = summary.predictionIntervals?.[arm]
    return interval ? `${percentRange(interval)} for ${arm}${i2[arm] == null ? '' : ` (I² ${percent(i2[arm])})`}` : []
  })
  const opening = summary.label === null ? 'The' : `${capitalised(whereOf(summary).trim())}, the`
  const doubt = summary.poorlyDetermined.length > 0 ? ', from a poorly determined fit' : ''
  return intervals.length > 0 && `${opening} ${confidence(run)} prediction interval was ${joined(intervals)}${doubt}.`
}

export const HETEROGENEITY: Part = {
  heading: 'Heterogeneity',
  section: 'heterogeneity',
  drafts: heterogeneityDrafts,
  methods({ group, lead }, sources) {
    if (lead.limits === 'bayes') return ['We described heterogeneity by prediction intervals from that fit.']
    const fit = summaryFit(group)
    return fit && !fit.failure && isRandom(fit)
      ? [`We described heterogeneity by prediction intervals and I² ${sources.cite(ZHOU)}.`]
      : []
  },
  results: (context) => context.lead.summaries.map((summary, index) => heterogeneitySentence(context, summary, index)),
}
