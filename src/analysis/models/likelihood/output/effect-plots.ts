/** Plots of one random effect's empirical Bayes estimates, which should look normal. */
import { capitalised, fixed } from '../../../../document/format.ts'
import { type Axis, axisOver } from '../../../../document/plots/axes.ts'
import type { Figure } from '../../../../document/plots/figure.ts'
import { area, DASHED, dots, line } from '../../../../document/plots/marks.ts'
import { HALF_WIDTH, plainFigure } from '../../../../document/plots/plot.ts'
import { normalQuantile } from '../../../../engine/maths/distributions.ts'

export interface EffectSample {
  id: string
  /** Such as "accuracy (ua)". */
  name: string
  values: { study: string; value: number }[]
}

const SIZE = { width: HALF_WIDTH, height: 230 }
const CURVE_STEPS = 80
const PERCENTILES = [0.1, 1, 5, 25, 50, 75, 95, 99, 99.9]

function moments(values: number[]): { mean: number; sd: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0)
  return { mean, sd: Math.max(1e-9, Math.sqrt(squares / Math.max(1, values.length - 1))) }
}

export function histogram(sample: EffectSample): Figure {
  const about = {
    id: `${sample.id}-histogram`,
    name: `Histogram, ${sample.name}`,
    alt: `Histogram of the random effects for ${sample.name}, with a normal curve.`,
  }
  return plainFigure({ ...about, ...SIZE }, (palette) => {
    const values = sample.values.map(({ value }) => value)
    const { mean, sd } = moments(values)
    // Sturges' rule gives the number of bars, and the axis rounds their edges.
    const edges = axisOver(values, undefined, Math.ceil(Math.log2(values.length)) + 2).ticks.map((tick) => tick.value)
    const width = edges[1] - edges[0]
    const shares = edges.slice(1).map(() => 0)
    for (const value of values) {
      shares[Math.max(0, Math.min(shares.length - 1, Math.floor((value - edges[0]) / width)))] += 100 / values.length
    }
    const x = axisOver([edges[0], edges[shares.length], mean - 2.5 * sd, mean + 2.5 * sd], capitalised(sample.name), 6)
    const curve = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
      const at = x.min + (step / CURVE_STEPS) * (x.max - x.min)
      return { x: at, y: (100 * width * Math.exp(-0.5 * ((at - mean) / sd) ** 2)) / (sd * Math.sqrt(2 * Math.PI)) }
    })
    const bars = shares.map((share, bar) => {
      const corners = [0, 0, 1, 1].map((side, corner) => ({ x: edges[bar + side], y: corner % 3 ? share : 0 }))
      return area(corners, palette.series[0], 0.25, { width: 1 })
    })
    const y = axisOver([0, ...shares, ...curve.map((spot) => Math.min(100, spot.y))], 'Percent of studies')
    return { x, y, marks: [line(curve, palette.series[1]), ...bars] }
  })
}

export function probabilityPlot(sample: EffectSample): Figure {
  const about = {
    id: `${sample.id}-probability-plot`,
    name: `Normal probability plot, ${sample.name}`,
    alt: `Normal probability plot of the random effects for ${sample.name}.`,
  }
  return plainFigure({ ...about, ...SIZE }, (palette) => {
    const sorted = sample.values.toSorted((a, b) => a.value - b.value)
    const { mean, sd } = moments(sorted.map(({ value }) => value))
    // Blom's plotting positions, as in SAS.
    const spots = sorted.map(({ study, value }, rank) => ({
      x: normalQuantile((rank + 0.625) / (sorted.length + 0.25)),
      y: value,
      tip: [study, fixed(value, 4)],
    }))
    const reach = Math.max(1.8, spots[spots.length - 1].x + 0.25)
    const ticks = PERCENTILES.map((percentile) => ({
      value: normalQuantile(percentile / 100),
      label: String(percentile),
    }))
    const x: Axis = {
      title: 'Normal percentile',
      min: -reach,
      max: reach,
      ticks: ticks.filter((tick) => Math.abs(tick.value) <= reach),
    }
    const normal = [-reach, reach].map((z) => ({ x: z, y: mean + z * sd }))
    return {
      x,
      y: axisOver(
        [...spots, ...normal].map((spot) => spot.y),
        capitalised(sample.name),
        6,
      ),
      marks: [
        dots(spots, { colour: palette.series[0] }, { opacity: 0.6, radius: 3 }),
        line(normal, palette.series[1], { dash: DASHED }),
      ],
    }
  })
}
