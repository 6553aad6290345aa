/** How the chains settled, with the trace and the density of each quantity that was sampled. */
import { whole } from '../../../common/wording.ts'
import { illustration, paragraph } from '../../../document/blocks.ts'
import { axisOver } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { cut } from '../../../document/plots/fit-names.ts'
import { area, line } from '../../../document/plots/marks.ts'
import { faded } from '../../../document/plots/palette.ts'
import { FONT_SIZE, HALF_WIDTH, plainFigure } from '../../../document/plots/plot.ts'
import type { Block } from '../../../document/types.ts'
import type { ChainPlot, Diagnostics } from '../../../engine/bayes/results.ts'
import type { StoppingRule } from '../../../engine/bayes/sampling/chains.ts'
import { diagnosticsClause } from './words.ts'

const HEIGHT = 150

function chainFigures(id: string, name: string, { trace, density }: ChainPlot): Figure[] {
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

const CAPTION = 'draws in each chain (left), which should overlap without drifting, and their density (right).'

/** `within` names the model, as in ", in the latent class model". */
export function chainBlocks(
  id: string,
  plots: (ChainPlot & { name: string })[],
  diagnostics: Diagnostics,
  { ess }: StoppingRule,
  within = '',
): Block[] {
  const { chains, sweeps, converged } = diagnostics
  const outcome = `The ${chains} chains ${converged ? 'settled' : 'had not settled'} after ${whole(sweeps)} sweeps each`
  const rule = `Sampling stops when R-hat is under 1.01 and the effective sample size reaches ${whole(ess)}.`
  const figures = plots.map((plot, index) =>
    illustration(`${plot.name}${within}: ${CAPTION}`, ...chainFigures(`${id}-${index}`, plot.name, plot)),
  )
  return [paragraph(`${outcome}: ${diagnosticsClause(diagnostics)}. ${rule}`), ...figures]
}
