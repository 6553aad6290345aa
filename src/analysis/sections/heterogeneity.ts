/** How far studies differ, and the area under the curve. */
import { joined, whole } from '../../common/wording.ts'
import { detail, type Draft, draft, numbers, table, texts, unavailable, under } from '../../document/blocks.ts'
import { capitalised, fixed, fixedWithLimits, percent, percentRange } from '../../document/format.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS, otherArm } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { extent } from '../../engine/maths/statistics.ts'
import type { Arm } from '../../engine/types.ts'
import type { Summary } from '../answer/answer.ts'
import { ARM_NAMES, confidence, levelName, poorMark } from '../answer/names.ts'
import type { Context, Part, Sentence } from '../answer/part.ts'
import {
  fewestOf,
  freeArms,
  hasManyLevels,
  inReadingOrder,
  isOnCurve,
  levelsOf,
  NO_ANSWER,
  otherFit,
  type Result,
  whyNotPooled,
} from '../answer/result.ts'
import { ARM_COLUMNS } from '../answer/wording.ts'

const ZHOU =
  'Zhou Y, Dendukuri N. Statistics for quantifying heterogeneity in univariate and bivariate meta-analyses of binary data: the case of meta-analyses of diagnostic accuracy. Stat Med 2014;33:2701-17.'

const MOST_IN_A_LINE = 3

function unmeasured({ notices }: Context, summaries: Summary[], what: string): Sentence[] {
  return [
    summaries.some(({ separated }) => separated.length > 0) && `A proportion that is not modelled has no ${what}.`,
    notices.some(({ code }) => code === 'assumed-constant') &&
      `A proportion that the model assumes not to vary has no ${what}: use the full model for that.`,
  ]
}

/** I² and areas are of a likelihood fit: the answer, or else the one that stands beside it. */
function likelihoodLevels({ answer }: Result): { levels: Summary[]; note: Sentence } {
  if (answer.inference !== 'bayes')
    return { levels: levelsOf(answer), note: answer.basis && `These are from the model ${answer.basis.clause}.` }
  const note = 'These are from the maximum likelihood fit, not from the answer, and are unsteady with so few studies.'
  return { levels: levelsOf(otherFit(answer, 'standard') ?? NO_ANSWER), note }
}

function variationTable(context: Context): Table {
  const { levels, note } = likelihoodLevels(context)
  const rows = levels.map((level) => {
    const { i2Sensitivity, i2Specificity, i2Bivariate, morSensitivity, morSpecificity } = level.variation ?? {}
    const shares = [i2Sensitivity, i2Specificity, i2Bivariate].map(percent)
    const ratios = [morSensitivity, morSpecificity].map((ratio) => fixed(ratio, 2))
    return [levelName(context.run, level) + poorMark(level), ...shares, ...ratios]
  })
  return table(
    'Variation between studies',
    [
      ...texts('Analysis'),
      ...under('I²', [...ARM_COLUMNS, ...numbers('Bivariate')]),
      ...under('Median odds ratio', ARM_COLUMNS),
    ],
    rows,
    [
      'I² is the share of the variation that is not due to chance (Zhou and Dendukuri 2014). The bivariate I² is 0 whenever the correlation is 1 or −1, so it must not be read alone. The median odds ratio is the typical ratio between two studies picked at random; 1 is no variation.',
      levels.some(isOnCurve) && 'They take in the variation that comes from different thresholds.',
      ...unmeasured(context, levels, 'measure of variation'),
      levels.some((level) => fewestOf(level) < 2) && 'Variation cannot be measured in one study.',
      note,
    ],
  )
}

export function predictionCell(summary: Summary, arm: Arm): string {
  return percentRange(summary.prediction[arm]) + (summary.prediction[arm] ? poorMark(summary, arm) : '')
}

function predictionTable(context: Context): Table {
  const { run, answer } = context
  const { summaries, adjusters } = answer
  const arms = freeArms(answer)
  const rows = summaries.map((each) => [each.name, ...arms.map((arm) => predictionCell(each, arm))])
  const areTooFew = summaries.some((each) => fewestOf(each) < STUDIES_NEEDED.interval)
  const notes =
    answer.inference === 'bayes'
      ? [`They are from the ${answer.modelName}: with few studies, they rest partly on the priors.`]
      : [areTooFew && 'An interval needs at least three studies.', ...unmeasured(context, summaries, 'interval')]
  return table(
    `${confidence(run)} prediction intervals`,
    [...texts('Analysis'), ...numbers(...arms.map((arm) => ARM_NAMES[arm]))],
    rows,
    [
      arms.length > 1
        ? "A new study's true sensitivity and specificity are expected within these intervals."
        : `A new study's true ${arms[0]}, at that ${otherArm(arms[0])}, is expected within this interval.`,
      adjusters.length > 0 && `They are for a study with this review's average mix of ${joined(adjusters)}.`,
      ...notes,
    ],
  )
}

function areaBlock(result: Result): Block {
  const { levels, note } = likelihoodLevels(result)
  const noCurve =
    'There is no area without a summary curve, whose shape needs both sensitivity and specificity to vary between studies.'
  if (levels.every(({ area }) => !area)) return unavailable('area under the curve', noCurve)

  const rows = levels.map((level) => [
    levelName(result.run, level) + poorMark(level),
    level.area?.whole === null ? 'Not given' : fixedWithLimits(level.area?.whole, 3),
    percentRange(level.area?.specificities),
    fixedWithLimits(level.area?.observed, 3),
  ])
  return table(
    `Area under the summary ROC curve, with ${result.answer.inference === 'standard' ? '' : 'standard '}${confidence(result.run)} confidence intervals`,
    [
      ...texts('Analysis'),
      ...numbers('Whole curve'),
      ...under('Over the specificities observed', numbers('Range', 'Mean height')),
    ],
    rows,
    [
      "The whole curve's area extrapolates beyond the studies. The mean height is the area over their range, divided by its width.",
      levels.some(({ area }) => !area) && noCurve,
      levels.some(({ area }) => area?.whole === null) &&
        "It is not given where the studies do not determine the curve's shape: their specificities span under three percentage points, or the shape's standard error is over 3.",
      note,
    ],
  )
}

function heterogeneityDrafts(context: Context): Draft[] {
  const section = (key: string, block: Block): Draft => draft(key, 'heterogeneity', null, [block])
  const reason = whyNotPooled(context)
  if (reason) return [section('heterogeneity', unavailable('measures of heterogeneity', reason))]
  const prediction = section('heterogeneity', predictionTable(context))
  if (!likelihoodLevels(context).levels.some(({ variation }) => variation)) return [prediction]
  const variation = section('variation', variationTable(context))
  return [
    prediction,
    context.answer.inference === 'bayes' ? detail(variation) : variation,
    detail(draft('area', 'heterogeneity', 'Area under the curve', [areaBlock(context)])),
  ]
}

function heterogeneitySentence({ run }: Result, summary: Summary): Sentence {
  const { variation, prediction, where } = summary
  // On a curve the interval leaves out what thresholds explain, and I² does not.
  const i2 = isOnCurve(summary) ? {} : { sensitivity: variation?.i2Sensitivity, specificity: variation?.i2Specificity }
  const intervals = ARMS.flatMap((arm) =>
    prediction[arm]
      ? `${percentRange(prediction[arm])} for ${arm}${i2[arm] == null ? '' : ` (I² ${percent(i2[arm])})`}`
      : [],
  )
  const opening = where ? `${capitalised(where.trim())}, the` : 'The'
  const doubt = summary.poorlyDetermined.length > 0 ? ', from a poorly determined fit' : ''
  return intervals.length > 0 && `${opening} ${confidence(run)} prediction interval was ${joined(intervals)}${doubt}.`
}

function widthSentence({ run, answer }: Result): Sentence {
  const spans = ARMS.flatMap((arm) => {
    const widths = answer.summaries.flatMap(({ prediction: { [arm]: own } }) =>
      own ? 100 * (own.upper - own.lower) : [],
    )
    return widths.length > 0
      ? `${[...new Set(extent(widths).map(whole))].join(' to ')} percentage points wide for ${arm}`
      : []
  })
  return spans.length > 0 && `The ${confidence(run)} prediction intervals were ${joined(spans)}.`
}

export const HETEROGENEITY: Part = {
  heading: 'Heterogeneity',
  section: 'heterogeneity',
  drafts: heterogeneityDrafts,
  checkLine(context, topic) {
    const status =
      topic === 'heterogeneity' && context.answer.summaries.length > MOST_IN_A_LINE && widthSentence(context)
    return status ? { tone: 'info', status } : null
  },
  methods({ answer: { summaries } }, sources) {
    const hasI2 = summaries.some(({ variation }) => (variation?.i2Sensitivity ?? variation?.i2Specificity) != null)
    const hasInterval = summaries.some(({ prediction }) => prediction.sensitivity ?? prediction.specificity)
    return [
      (hasI2 || hasInterval) &&
        `We described heterogeneity by prediction intervals${hasI2 ? ` and I² ${sources.cite(ZHOU)}` : ''}.`,
    ]
  },
  results: (context) =>
    hasManyLevels(context.answer)
      ? [widthSentence(context)]
      : inReadingOrder(context.run, context.answer.summaries).map((summary) => heterogeneitySentence(context, summary)),
}
