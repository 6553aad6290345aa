/** What is kept of a quantity's draws for its trace and density plots. */
import type { ChainPlot } from '../results.ts'
import { quantilesOf } from './summaries.ts'

const TRACE_POINTS = 150
const DENSITY_POINTS = 60
/** The share of the draws that a density leaves off each end, so that a few far ones do not squash the rest. */
const DENSITY_TAIL = 0.001

function rounded(value: number): number {
  return Number(value.toPrecision(4))
}

function traceOf(draws: Float64Array, chains: number): ChainPlot['trace'] {
  const sweeps = draws.length / chains
  const every = Math.max(1, Math.round(sweeps / TRACE_POINTS))
  const thinned = (chain: number): number[] =>
    Array.from({ length: Math.floor(sweeps / every) }, (_, point) =>
      rounded(draws[chain * sweeps + (point + 1) * every - 1]),
    )
  return { every, chains: Array.from({ length: chains }, (_, chain) => thinned(chain)) }
}

/** Reflected at the ends, so that a density which is highest at a bound, such as an SD of 0, stays so. */
function smooth(heights: number[]): number[] {
  return heights.map((height, point) => {
    const before = heights[point - 1] ?? heights[point + 1]
    const after = heights[point + 1] ?? heights[point - 1]
    return (before + 2 * height + after) / 4
  })
}

/** Each draw is shared between the two nearest points. */
function densityOf(draws: Float64Array): ChainPlot['density'] {
  const [from, to] = quantilesOf(draws, [DENSITY_TAIL, 1 - DENSITY_TAIL])
  const last = DENSITY_POINTS - 1
  const spacing = (to - from) / last
  const weight = 1 / (draws.length * spacing)
  if (!Number.isFinite(weight)) return { from, to, heights: [] }
  const heights = new Float64Array(DENSITY_POINTS)
  for (let index = 0; index < draws.length; index++) {
    const draw = draws[index]
    if (draw < from || draw > to) continue
    const position = (draw - from) / spacing
    const below = Math.min(Math.floor(position), last - 1)
    heights[below] += weight * (below + 1 - position)
    heights[below + 1] += weight * (position - below)
  }
  // An end point gathers from one side only.
  heights[0] *= 2
  heights[last] *= 2
  return { from, to, heights: smooth(smooth([...heights])).map(rounded) }
}

/** The chains lie end to end in `draws`. */
export function plotOf(draws: Float64Array, chains: number): ChainPlot {
  return { trace: traceOf(draws, chains), density: densityOf(draws) }
}
