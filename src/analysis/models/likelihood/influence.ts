/** The summary with each study left out in turn. */
import { note } from '../../../common/log.ts'
import type { Notice } from '../../../common/notice.ts'
import { abridged } from '../../../common/wording.ts'
import {
  draft,
  type Draft,
  illustration,
  markNotes,
  numbers,
  paragraph,
  prose,
  table,
  texts,
  unavailable,
} from '../../../document/blocks.ts'
import { fixed, percentageWithLimits, percentWithLimits } from '../../../document/format.ts'
import { axisOver } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../../document/plots/forest.ts'
import { dots, lines } from '../../../document/plots/marks.ts'
import { FULL_WIDTH, plainFigure } from '../../../document/plots/plot.ts'
import type { Block, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { Estimate, Fit, LeftOut } from '../../../engine/results.ts'
import { levelsOfRefit } from '../../../engine/summary/robustness/leave-one-out.ts'
import type { Arm } from '../../../engine/types.ts'
import {
  ARM_NAMES,
  confidence,
  forLevel,
  idOf,
  levelName,
  placeClause,
  poorMark,
  STATUS_NAMES,
  summaryMark,
} from '../../answer/names.ts'
import type { Part, Sentence } from '../../answer/part.ts'
import { whyNotPooled } from '../../answer/result.ts'
import type { Run } from '../../answer/run.ts'
import { armHeadings, proportionPanel, tooLongForAForest } from '../../answer/forest-rows.ts'
import { type FittedGroup, mainFit, roleOf } from '../fits.ts'
import type { FitResult } from '../model.ts'
import { asRefitLevels, refitAccuracy, refitLimitsName } from './alternatives.ts'
import { estimatesOf } from './answer.ts'

function leftOutAccuracy(group: FittedGroup, refit: LeftOut, index: number, arm: Arm): Estimate | null {
  const level = levelsOfRefit(refit).at(index)
  return level ? refitAccuracy(group, level)[arm] : null
}

/** A refit is doubtful in its own right, or because the fit that it is compared with is. */
function leftOutMark(fit: Fit, refit: LeftOut, index: number, arm: Arm): string {
  const level = levelsOfRefit(refit).at(index)
  return level?.[arm] && arm !== fit.readAt?.fixed ? poorMark(level, arm) || poorMark(fit.levels[index], arm) : ''
}

/** "summary", or "curve at 80% specificity". */
function refitted({ readAt }: Fit): string {
  return readAt ? `curve${placeClause(readAt)}` : 'summary'
}

function leftOutTable(result: FitResult, fit: Fit, leftOut: LeftOut[]): Table {
  const { run, group } = result
  const hasLevels = fit.levels[0].label !== null
  const rows = leftOut.flatMap((refit) =>
    fit.levels.map((level, index) => [
      refit.study,
      STATUS_NAMES[refit.status],
      ...(hasLevels ? [levelName(run, level)] : []),
      ...ARMS.map(
        (arm) => percentWithLimits(leftOutAccuracy(group, refit, index, arm)) + leftOutMark(fit, refit, index, arm),
      ),
      fixed(refit.cooksDistance, 3),
    ]),
  )
  return table(
    `The ${refitted(fit)} with each study left out, with ${refitLimitsName(result)} intervals`,
    [
      ...texts('Study left out', 'Status', ...(hasLevels ? [run.columns.covariate ?? ''] : [])),
      ...numbers(...Object.values(ARM_NAMES), "Cook's distance"),
    ],
    rows,
  )
}

function leaveOneOutForest(run: Run, group: FittedGroup, fit: Fit, index: number): Figure {
  const level = fit.levels[index]
  const rows = (fit.leaveOneOut ?? []).map((refit): ForestRow => {
    const estimates = ARMS.map((arm) => leftOutAccuracy(group, refit, index, arm))
    const texts = ARMS.map((arm, at) => percentageWithLimits(estimates[at]) + leftOutMark(fit, refit, index, arm))
    return { role: 'item', cells: [refit.study, ...texts], estimates, series: index }
  })
  const all = refitAccuracy(group, asRefitLevels(fit)[index])
  rows.push({
    role: 'summary',
    cells: ['None', ...ARMS.map((arm) => percentageWithLimits(all[arm]) + summaryMark(estimatesOf(level), arm))],
    estimates: ARMS.map((arm) => all[arm]),
    series: index,
  })
  const panels = ARMS.map((arm, at) => {
    const ends = rows.flatMap(({ estimates: { [at]: value } }) =>
      value ? [value.lower ?? value.estimate, value.upper ?? value.estimate] : [],
    )
    const axis = ends.length > 0 ? axisOver(ends, undefined, 2) : undefined
    return { ...proportionPanel(arm, axis), reference: all[arm]?.estimate }
  })
  const of = level.label === null ? '' : `, ${levelName(run, level)}`
  return forestFigure({
    id: idOf(run, group, `leave-one-out-plot-${index}`),
    name: `Leave-one-out plot${of}`,
    alt: `Forest plot of the summary sensitivity and specificity with each study left out in turn${of}.`,
    headings: ['Study left out', ...armHeadings(`${confidence(run)} CI`)],
    panels,
    rows,
  })
}

const MOST_NAMED = 3

/** The most influential studies are named on the plot, and the rest on hover. */
function cooksPlot(id: string, leftOut: LeftOut[]): Figure {
  const spots = leftOut.flatMap(({ study, cooksDistance: y }, index) =>
    y === null ? [] : [{ x: index + 1, y, tip: [study, `Cook's distance ${fixed(y, 3)}`] }],
  )
  const largest = spots.toSorted((a, b) => b.y - a.y).slice(0, MOST_NAMED)
  const alt = `Cook's distance for each study. The largest are for ${largest.map((spot) => spot.tip[0]).join(', ')}.`
  return plainFigure({ id, name: "Cook's distances", alt, width: FULL_WIDTH, height: 260 }, (palette) => {
    const y = axisOver([0, largest[0].y * 1.1], "Cook's distance")
    const last = leftOut.length
    const ticks = axisOver([1, last], undefined, 12).ticks.filter(
      ({ value }) => value >= 1 && value <= last && value % 1 === 0,
    )
    const stems = spots.map(({ x, y: top }) => [0, top].map((height) => ({ x, y: height })))
    return {
      x: { title: 'Study, in order of name', min: 0.5, max: last + 0.5, ticks },
      y,
      tags: largest.map((spot) => ({ ...spot, text: spot.tip[0], radius: 3 })),
      marks: [dots(spots, { colour: palette.series[0] }, { radius: 3 }), lines(stems, palette.series[0], { width: 1 })],
    }
  })
}

/** Null if the refits are of the answer's own model. */
function otherFitRemark({ group, answer }: FitResult, fit: Fit): Sentence {
  if (answer.fit === null)
    return `Studies were left out in turn from the ordinary maximum likelihood fit, not from the ${answer.modelName}.`
  if (answer.fit !== roleOf(group, fit)) return 'Studies were left out in turn from the unadjusted model.'
  return (
    answer.model === 'hsroc' &&
    !fit.readAt &&
    'Studies were left out in turn from the summary point, not from the curve.'
  )
}

function influenceBlocks(result: FitResult): Block[] {
  const { run, group } = result
  const fit = mainFit(group)
  const leftOut = fit?.leaveOneOut ?? []
  if (!fit || fit.levels.length === 0 || leftOut.length === 0) {
    const reason = fit?.failure ? 'They need the maximum likelihood fit, which failed.' : whyNotPooled(result)
    return [unavailable('leave-one-out estimates', reason ?? 'Too few studies would remain to fit the model.')]
  }
  const forests = fit.levels.map((level, index) => {
    const caption = `The ${refitted(fit)}${forLevel(run, level)} with each study left out in turn. The dashed lines and the diamonds are from all the studies.`
    const marks = leftOut.flatMap((refit) => ARMS.map((arm) => leftOutMark(fit, refit, index, arm)))
    const notes = markNotes([...marks, ...ARMS.map((arm) => summaryMark(estimatesOf(level), arm))])
    return illustration([caption, ...notes].join(' '), leaveOneOutForest(run, group, fit, index))
  })
  const tooLong = tooLongForAForest(leftOut.length * fit.levels.length)
  const distances = leftOut.some((each) => each.cooksDistance !== null)
    ? illustration(
        "Cook's distances: how far the summary moves, against its own uncertainty, when a study is left out. The largest are named.",
        cooksPlot(idOf(run, group, 'cooks-plot'), leftOut),
      )
    : unavailable(
        "Cook's distances",
        'They need the covariance of the summary and a finite refit, which this fit does not give.',
      )
  const remarks = prose([otherFitRemark(result, fit), ...influenceSentences(fit)])
  const opening = remarks ? [paragraph(remarks)] : []
  return [...opening, distances, ...(tooLong ? [tooLong] : forests), leftOutTable(result, fit, leftOut)]
}

/** A study whose removal leaves no finite fit has no distance, and matters more than any that has. */
function influenceSentences(fit: Fit | null): Sentence[] {
  const refits = fit?.leaveOneOut ?? []
  const names = (wanted: (refit: LeftOut) => boolean): string[] => refits.filter(wanted).map(({ study }) => study)
  const failing = names(({ status }) => status === 'failed')
  const separating = names(
    ({ status, cooksDistance }) =>
      status === 'separated' &&
      cooksDistance === null &&
      refits.some((other) => other.cooksDistance !== null || other.status !== 'separated'),
  )
  const without = (studies: string[]): string =>
    `Without ${studies.length > 1 ? 'any one of ' : ''}${abridged(studies)}`
  const [most] = refits.toSorted((a, b) => (b.cooksDistance ?? -1) - (a.cooksDistance ?? -1))
  const subject =
    failing.length + separating.length > 0 ? 'Of the other studies, the most influential' : 'The most influential study'
  return [
    separating.length > 0 &&
      `${without(separating)}, the data were separated: one of the four counts was zero in every study left${fit?.variances ? ' at some level' : ''}.`,
    failing.length > 0 && `${without(failing)}, the model could not be fitted.`,
    most?.cooksDistance != null && `${subject} was ${most.study} (Cook's distance ${fixed(most.cooksDistance, 2)}).`,
  ]
}

export const INFLUENCE: Part<FitResult> = {
  heading: 'Robustness',
  isUsed: ({ threshold }) => threshold === null,
  notices: ({ run: { options }, group: { basic, studies } }): Notice[] =>
    options.influence && basic && studies < 3
      ? [note('no-leave-one-out', 'Leaving each study out in turn needs three or more studies.')]
      : [],
  drafts: (context): Draft[] =>
    context.run.options.influence
      ? [draft('influence', 'robustness', 'Leaving each study out', influenceBlocks(context))]
      : [],
  methods: ({ group }): Sentence[] => [
    Boolean(mainFit(group)?.leaveOneOut?.length) &&
      "We assessed each study's influence by leaving it out, and by Cook's distance.",
  ],
  results(context): Sentence[] {
    const fit = mainFit(context.group)
    const sentences = influenceSentences(fit).filter(Boolean)
    return fit && sentences.length > 0 ? [otherFitRemark(context, fit), ...sentences] : []
  },
}
