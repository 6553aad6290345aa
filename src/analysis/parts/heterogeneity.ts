/** How far studies differ, and the area under the curve. */
import { joined } from '../../common/wording.ts'
import { type Draft, draft, numbers, table, texts, unavailable, under } from '../../document/blocks.ts'
import { fixed, percent, percentRange, withLimits } from '../../document/format.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Level } from '../../engine/results.ts'
import { assumedConstant, isRandom, mainFit, whyNoSummary } from '../group-facts.ts'
import { ARM_NAMES, confidence, levelName, poorMark } from '../names.ts'
import type { Context, Part, Sentence } from '../part.ts'
import type { Run } from '../run.ts'

const ZHOU =
  'Zhou Y, Dendukuri N. Statistics for quantifying heterogeneity in univariate and bivariate meta-analyses of binary data: the case of meta-analyses of diagnostic accuracy. Stat Med 2014;33:2701-17.'

const ARM_LABELS = Object.values(ARM_NAMES)

function reasons(levels: Level[], lacks: (level: Level) => boolean, reason: string): string[] {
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

function variationTable(run: Run, levels: Level[]): Table {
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
    ],
  )
}

function predictionTable(run: Run, levels: Level[]): Table {
  const rows = levels.map((level) => [
    levelName(run, level),
    ...ARMS.map(
      (arm) =>
        percentRange(level.predictionIntervals?.[arm]) + (level.predictionIntervals?.[arm] ? poorMark(level, arm) : ''),
    ),
  ])
  return table(`${confidence(run)} prediction intervals`, [...texts('Analysis'), ...numbers(...ARM_LABELS)], rows, [
    "A new study's true sensitivity and specificity are expected within these intervals.",
    ...reasons(levels, (level) => level.region.studies < 3, 'An interval needs at least three studies.'),
    ...unmeasured(levels, 'interval'),
  ])
}

function areaBlock(run: Run, levels: Level[]): Block {
  const noCurve =
    'There is no area without a summary curve, whose shape needs both sensitivity and specificity to vary between studies.'
  if (levels.every((level) => !level.auc)) return unavailable('area under the curve', noCurve)
  const area = (value: Level['auc']): string => withLimits(value, (each) => fixed(each, 3))
  const rows = levels.map((level) => [
    levelName(run, level) + poorMark(level),
    area(level.auc),
    percentRange(level.observedSpecificity),
    area(level.observedAuc),
  ])
  return table(
    `Area under the summary ROC curve, with ${confidence(run)} confidence intervals`,
    [
      ...texts('Analysis'),
      ...numbers('Whole curve'),
      ...under('Over the specificities observed', numbers('Range', 'Mean height')),
    ],
    rows,
    [
      "The whole curve's area extrapolates beyond the studies. The mean height is the area over their range, divided by its width.",
      ...reasons(levels, (level) => !level.auc, noCurve),
    ],
  )
}

function heterogeneityDrafts({ run, group }: Context): Draft[] {
  const reason = whyNoSummary(group)
  const levels = mainFit(group)?.levels ?? []
  const blocks = reason
    ? [unavailable('measures of heterogeneity', reason)]
    : [variationTable(run, levels), predictionTable(run, levels), areaBlock(run, levels)]
  return [draft('heterogeneity', 'heterogeneity', null, blocks)]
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

export const HETEROGENEITY: Part = {
  heading: 'Heterogeneity and area under the curve',
  section: 'heterogeneity',
  drafts: heterogeneityDrafts,
  methods({ group }, sources) {
    const fit = mainFit(group)
    return fit && !fit.failure && isRandom(fit)
      ? [`We described heterogeneity by prediction intervals and I² ${sources.cite(ZHOU)}.`]
      : []
  },
  results: ({ run, group }) => (mainFit(group)?.levels ?? []).map((level) => heterogeneitySentence(run, level)),
}
