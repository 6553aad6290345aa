/** Sensitivity and specificity against the threshold. */
import { TITRE } from '../../../data/cells/threshold.ts'
import { percent } from '../../../document/format.ts'
import { type Axis, axisOver, proportionAxis } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { band, DASHED, dots, line, lines, type Mark, type Spot } from '../../../document/plots/marks.ts'
import { faded, type Look, seriesLook } from '../../../document/plots/palette.ts'
import { FULL_WIDTH, plainFigure } from '../../../document/plots/plot.ts'
import { ARMS } from '../../../engine/arms.ts'
import { accuracyAt, thresholdsAcross } from '../../../engine/thresholds/accuracy-at.ts'
import { rowsByStudy } from '../../../engine/thresholds/intervals.ts'
import type { ThresholdFit } from '../../../engine/thresholds/results.ts'
import type { Arm } from '../../../engine/types.ts'
import { ARM_NAMES, idOf } from '../../answer/names.ts'
import { armCounts } from '../../answer/rows.ts'
import { withThresholds } from '../../selection/threshold-rows.ts'
import type { FitResult } from '../model.ts'
import { bestThreshold, inUnit, observedRange } from './names.ts'

const STEPS = 80
/** Over a shorter range a logarithmic axis would look no different, and have too few round numbers. */
const LEAST_RATIO_FOR_LOG = 8
const MOST_TICKS = 10

/** The axis, and where a threshold stands on it. */
function thresholdAxis({ lines: { observed, scale }, thresholdUnit }: ThresholdFit): {
  axis: Axis
  place(value: number): number
} {
  const { lower, upper } = observed
  const unit = thresholdUnit === TITRE ? 'reciprocal titre' : thresholdUnit
  if (scale === 'linear' || upper / lower < LEAST_RATIO_FOR_LOG) {
    return { axis: axisOver([lower, upper], unit ? `Threshold (${unit})` : 'Threshold', 8), place: (value) => value }
  }
  const [min, max] = [lower, upper].map(Math.log10)
  const powers = Array.from({ length: Math.ceil(max) - Math.floor(min) + 1 }, (_, index) => Math.floor(min) + index)
  const roundNumbers = (digits: number[]): number[] =>
    powers
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((value) => value >= lower && value <= upper)
  const fine = roundNumbers([1, 2, 5])
  const ticks = (fine.length <= MOST_TICKS ? fine : roundNumbers([1])).map((value) => ({
    value: Math.log10(value),
    label: String(value),
  }))
  const margin = (max - min) / 40
  return {
    axis: { title: `Threshold (${unit ? `${unit}, ` : ''}log scale)`, min: min - margin, max: max + margin, ticks },
    place: Math.log10,
  }
}

/** `marked` is a threshold to point out, in place of the best. */
export function thresholdPlot({ run, group, answer }: FitResult, fit: ThresholdFit, marked?: number): Figure {
  const { axis, place } = thresholdAxis(fit)
  const about = {
    id: idOf(run, group, 'threshold-plot'),
    name: 'Accuracy by threshold',
    alt: `Sensitivity and specificity against the threshold, from ${observedRange(fit)}. The best threshold is ${bestThreshold(fit)}.`,
  }
  const armMarks = (arm: Arm, look: Look): Mark[] => {
    const fitted = thresholdsAcross(fit.lines, STEPS).map((threshold) => {
      const point = accuracyAt(fit.lines, threshold)
      const { estimate, lower, upper } = (answer.inference === 'small-sample' ? point.smallSample : point)[arm]
      return { x: place(threshold), y: estimate, lower, upper }
    })
    const studies = rowsByStudy(withThresholds(group.rows)).map((rows) =>
      rows.flatMap((row): Spot[] => {
        const { correct, total } = armCounts(row, arm)
        const tip = [
          row.study,
          `Threshold ${inUnit(row.threshold, fit)}`,
          `${ARM_NAMES[arm]} ${percent(correct / total)}`,
        ]
        return total > 0 ? [{ x: place(row.threshold), y: correct / total, tip }] : []
      }),
    )
    const paths = studies.map((spots) => spots.map(({ x, y }) => ({ x, y })))
    return [
      line(fitted, look.colour, { width: 2.5 }),
      dots(studies.flat(), look, { radius: 2.2, opacity: 0.25, outline: faded(look.colour, 0.55) }),
      lines(paths, faded(look.colour, 0.25), { width: 0.7 }),
      band(fitted, look.colour),
    ]
  }
  return plainFigure({ ...about, width: FULL_WIDTH, height: 360 }, (palette) => {
    const looks = ARMS.map((_, index) => seriesLook(palette, index))
    const upright = [0, 1].map((y) => ({ x: place(marked ?? fit.optimal.threshold.estimate), y }))
    const uprightName =
      marked === undefined ? `Best threshold (${bestThreshold(fit)})` : `Threshold ${inUnit(marked, fit)}`
    return {
      x: axis,
      y: proportionAxis('Sensitivity and specificity'),
      marks: [
        { ...line(upright, palette.text, { width: 1.2, dash: DASHED }), clip: false },
        ...ARMS.flatMap((arm, index) => armMarks(arm, looks[index])),
      ],
      key: [
        ...ARMS.map((arm, index) => ({ text: ARM_NAMES[arm], ...looks[index] })),
        { text: uprightName, colour: palette.text, dash: DASHED },
      ],
    }
  })
}
