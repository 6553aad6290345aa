import { fixed, pStatement } from '../../document/format.ts'
import { axisOver } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { DASHED, dots, line, lines } from '../../document/plots/marks.ts'
import { FONT_SIZE, FULL_WIDTH, type Label, plainFigure } from '../../document/plots/plot.ts'
import { shorten } from '../../document/plots/text-width.ts'
import type { DeeksTest, LeftOut } from '../../engine/results.ts'

const MOST_NAMED = 3

/** The most influential studies are named on the plot, and the rest on hover. */
export function cooksPlot(id: string, leftOut: LeftOut[]): Figure {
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

export function funnelPlot(id: string, test: DeeksTest): Figure {
  const alt = `Deeks' funnel plot of the diagnostic odds ratio against study size, with its regression line (${pStatement(test.p)}).`
  return plainFigure({ id, name: "Deeks' funnel plot", alt, width: 480, height: 360 }, (palette) => {
    const spots = test.points.map(({ study, logDor, inverseRootEss }) => ({
      x: logDor / Math.LN10,
      y: inverseRootEss,
      tip: [
        study,
        `Diagnostic odds ratio ${fixed(Math.exp(logDor), 1)}`,
        `Effective sample size ${fixed(inverseRootEss ** -2, 0)}`,
      ],
    }))
    const y = axisOver([0, ...spots.map((spot) => spot.y)], '1 / √(effective sample size)')
    const decades = spots.flatMap(({ x }) => [Math.floor(x), Math.floor(x) + 1])
    const x = axisOver(decades, 'Diagnostic odds ratio (log scale)')
    const ticks = x.ticks
      .filter(({ value }) => value % 1 === 0)
      .map(({ value }) => ({ value, label: Number(`1e${value}`).toLocaleString('en', { maximumFractionDigits: 12 }) }))
    const fitted = [y.min, y.max].map((at) => ({ x: (test.intercept + test.slope * at) / Math.LN10, y: at }))
    const [study, regression] = palette.series
    return {
      x: { ...x, ticks },
      y: { ...y, reverse: true },
      marks: [dots(spots, { colour: study }, { opacity: 0.4 }), line(fitted, regression, { dash: DASHED })],
      key: [
        { text: 'Study', colour: study, opacity: 0.4 },
        { text: `Regression line (${pStatement(test.p)})`, colour: regression, dash: DASHED },
      ],
    }
  })
}
