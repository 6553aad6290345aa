/** The summary with each study left out in turn. */
import { note } from '../../common/log.ts'
import {
  type Draft,
  draft,
  illustration,
  markNotes,
  numbers,
  table,
  texts,
  unavailable,
} from '../../document/blocks.ts'
import { fixed, percentWithLimits } from '../../document/format.ts'
import { axisOver, proportionAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../document/plots/forest.ts'
import { dots, lines } from '../../document/plots/marks.ts'
import { FONT_SIZE, FULL_WIDTH, type Label, plainFigure } from '../../document/plots/plot.ts'
import { shorten } from '../../document/plots/text-width.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Fit, LeftOut } from '../../engine/results.ts'
import { mainFit, whyNoSummary } from '../group-facts.ts'
import { ARM_NAMES, confidence, forLevel, idOf, leftOutMark, levelName, STATUS_NAMES, summaryMark } from '../names.ts'
import { flag } from '../options/fields.ts'
import { own } from '../options/spec.ts'
import type { Notice, Part, Sentence } from '../part.ts'
import type { Group, Run } from '../run.ts'
import { armHeadings, compactInterval, tooLongForAForest } from './forest-rows.ts'

function leftOutTable(run: Run, fit: Fit, leftOut: LeftOut[]): Table {
  const hasLevels = fit.levels[0].label !== null
  const rows = leftOut.flatMap((refit) =>
    fit.levels.map((level, index) => [
      refit.study,
      STATUS_NAMES[refit.status],
      ...(hasLevels ? [levelName(run, level)] : []),
      ...ARMS.map((arm) => percentWithLimits(refit.levels[index]?.[arm]) + leftOutMark(fit, refit, index, arm)),
      fixed(refit.cooksDistance, 3),
    ]),
  )
  return table(
    `The summary with each study left out, with ${confidence(run)} confidence intervals`,
    [
      ...texts('Study left out', 'Status', ...(hasLevels ? [run.columns.covariate ?? ''] : [])),
      ...numbers(...Object.values(ARM_NAMES), "Cook's distance"),
    ],
    rows,
  )
}

function leaveOneOutForest(run: Run, group: Group, fit: Fit, index: number): Figure {
  const level = fit.levels[index]
  const rows = (fit.leaveOneOut ?? []).map((refit): ForestRow => {
    const estimates = ARMS.map((arm) => refit.levels[index]?.[arm] ?? null)
    const texts = ARMS.map((arm, at) => compactInterval(estimates[at], 3) + leftOutMark(fit, refit, index, arm))
    return { role: 'item', cells: [refit.study, ...texts], estimates, series: index }
  })
  rows.push({
    role: 'summary',
    cells: ['None', ...ARMS.map((arm) => compactInterval(level.summary[arm], 3) + summaryMark(level, arm))],
    estimates: ARMS.map((arm) => level.summary[arm]),
    series: index,
  })
  const panels = ARMS.map((arm, at) => {
    const ends = rows.flatMap(({ estimates: { [at]: value } }) =>
      value ? [value.lower ?? value.estimate, value.upper ?? value.estimate] : [],
    )
    const axis = ends.length > 0 ? axisOver(ends, undefined, 2) : proportionAxis(undefined, 2)
    return { title: ARM_NAMES[arm], axis, reference: level.summary[arm]?.estimate }
  })
  const of = level.label === null ? '' : `, ${levelName(run, level)}`
  return forestFigure({
    id: idOf(run, group, `leave-one-out-plot-${index}`),
    name: `Leave-one-out plot${of}`,
    alt: `Forest plot of the summary sensitivity and specificity with each study left out in turn${of}.`,
    headings: ['Study left out', ...armHeadings(run)],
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
    const lineHeight = y.max / 15
    let ceiling = Infinity
    const labels = largest.map((spot): Label => {
      const isLeft = spot.x <= last / 2
      // A name goes under the one before it when the two would overlap.
      ceiling = Math.max(lineHeight / 2, Math.min(spot.y, ceiling - lineHeight))
      const text = shorten(spot.tip[0], 160, FONT_SIZE)
      return { text: isLeft ? `  ${text}` : `${text}  `, x: spot.x, y: ceiling, align: isLeft ? 'left' : 'right' }
    })
    const stems = spots.map(({ x, y: top }) => [0, top].map((height) => ({ x, y: height })))
    return {
      x: { title: 'Study, in order of name', min: 0.5, max: last + 0.5, ticks },
      y,
      labels,
      marks: [dots(spots, { colour: palette.series[0] }, { radius: 3 }), lines(stems, palette.series[0], { width: 1 })],
    }
  })
}

function influenceBlocks(run: Run, group: Group): Block[] {
  const fit = mainFit(group)
  const leftOut = fit?.leaveOneOut ?? []
  if (!fit || fit.levels.length === 0 || leftOut.length === 0) {
    return [
      unavailable('leave-one-out estimates', whyNoSummary(group) ?? 'Too few studies would remain to fit the model.'),
    ]
  }
  const forests = fit.levels.map((level, index) => {
    const caption = `The summary${forLevel(run, level)} with each study left out in turn. The dashed lines and the diamonds are from all the studies.`
    const marks = leftOut.flatMap((refit) => ARMS.map((arm) => leftOutMark(fit, refit, index, arm)))
    const notes = markNotes([...marks, ...ARMS.map((arm) => summaryMark(level, arm))])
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
  return [distances, ...(tooLong ? [tooLong] : forests), leftOutTable(run, fit, leftOut)]
}

function influenceSentence(fit: Fit | null): Sentence {
  const [most] = (fit?.leaveOneOut ?? []).toSorted((a, b) => (b.cooksDistance ?? -1) - (a.cooksDistance ?? -1))
  return (
    most?.cooksDistance != null &&
    `The most influential study was ${most.study} (Cook's distance ${fixed(most.cooksDistance, 2)}).`
  )
}

export const INFLUENCE = {
  heading: 'Robustness',
  options: {
    influence: own(
      'output',
      flag('n'),
      'Leave each study out in turn',
      "Refits without each study, and gives its Cook's distance.",
      { tab: 'robustness' },
    ),
  },
  notices: ({ options }, { basic, studies }): Notice[] =>
    options.influence && basic && studies < 3
      ? [note('no-leave-one-out', 'Leaving each study out in turn needs three or more studies.')]
      : [],
  drafts: ({ run, group }): Draft[] =>
    run.options.influence
      ? [draft('influence', 'robustness', 'Leaving each study out', influenceBlocks(run, group))]
      : [],
  methods: ({ group }): Sentence[] => [
    Boolean(mainFit(group)?.leaveOneOut?.length) &&
      "We assessed each study's influence by leaving it out, and by Cook's distance.",
  ],
  results: ({ group }): Sentence[] => [influenceSentence(mainFit(group))],
} satisfies Part
