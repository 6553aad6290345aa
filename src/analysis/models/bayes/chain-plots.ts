/** The trace and the density of one quantity that was sampled. */
import { axisOver } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { cut } from '../../../document/plots/fit-names.ts'
import { area, line } from '../../../document/plots/marks.ts'
import { faded } from '../../../document/plots/palette.ts'
import { FONT_SIZE, HALF_WIDTH, plainFigure } from '../../../document/plots/plot.ts'
import type { ChainPlot } from '../../../engine/bayes/results.ts'

const HEIGHT = 150

export function chainFigures(id: string, name: string, { trace, density }: ChainPlot): Figure[] {
  const size = { width: HALF_WIDTH, height: HEIGHT }
  const [title] = cut(name, { width: HALF_WIDTH - 70, size: FONT_SIZE })
  const traceAlt = `The draws of ${name} in each chain, in order.`
  const tracePlot = plainFigure({ id: `${id}-trace`, name: `${name}: trace`, alt: traceAlt, ...size }, (palette) => ({
    x: axisOver([0, trace.every * trace.chains[0].length], `${title}, by sweep`, 3),
    y: axisOver(trace.chains.flat(), undefined, 3),
    marks: trace.chains.map((draws, chain) =>
      line(
        draws.map((y, index) => ({ x: trace.every * (index + 1), y })),
        faded(palette.series[chain], 0.7),
        { width: 0.6 },
      ),
    ),
  }))
  const step = (density.to - density.from) / (density.heights.length - 1)
  const outline = density.heights.map((y, index) => ({ x: density.from + step * index, y }))
  const feet = [density.to, density.from].map((x) => ({ x, y: 0 }))
  const about = { id: `${id}-density`, name: `${name}: density`, alt: `The posterior density of ${name}.` }
  const densityPlot = plainFigure({ ...about, ...size }, (palette) => ({
    x: axisOver([density.from, density.to], title, 4),
    y: axisOver([0, ...density.heights], 'Density', 3),
    marks: [area([...outline, ...feet], palette.series[0], 0.15)],
  }))
  return [tracePlot, densityPlot]
}

export const CHAIN_CAPTION =
  'draws in each chain (left), which should overlap without drifting, and their density (right).'
