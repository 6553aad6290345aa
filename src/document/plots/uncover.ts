/** Keeps a summary point from hiding its own region, as it would in a large or a very precise analysis. */
import type { Size } from './figure.ts'
import type { Mark, Spot } from './marks.ts'
import type { Plot } from './plot.ts'

export const RING_NOTE = 'A summary point is drawn as a ring where it would hide its region.'

/** In pixels. */
const LEAST_RADIUS = 2.2
/** A smaller symbol needs a dark rim to be found among the studies. */
const RIMMED_RADIUS = 3.5
const RING_RADIUS = 6
/** The least that must show of a region beyond its point. */
const LEAST_MARGIN = 2

/** Half the longer side of the box about a region, and half the shorter. */
function reachesOf(region: Spot[], { x, y }: Plot, frame: Size): number[] {
  const half = (values: number[]): number => (Math.max(...values) - Math.min(...values)) / 2
  return [
    (half(region.map((spot) => spot.x)) * frame.width) / (x.max - x.min),
    (half(region.map((spot) => spot.y)) * frame.height) / (y.max - y.min),
  ].sort((a, b) => b - a)
}

/** A symbol shrinks to leave most of its region in view. Where none could, it becomes a ring about the region. */
export function uncovering(plot: Plot, frame: Size, symbolSize = 1, ink = ''): { marks: Mark[]; hasRings: boolean } {
  let hasRings = false
  const marks = plot.marks.map((mark): Mark => {
    if (!mark.data.some(({ region }) => region?.length)) return mark
    const symbols = mark.data.map(({ region = [] }, index) => {
      const usual = (mark.pointRadius as number[])[index] * symbolSize
      if (region.length === 0) return { radius: usual, isRing: false }
      const [long, short] = reachesOf(region, plot, frame)
      if (long < LEAST_RADIUS + LEAST_MARGIN) return { radius: Math.max(usual, RING_RADIUS), isRing: true }
      return { radius: Math.min(usual, Math.max(LEAST_RADIUS, Math.sqrt(long * short) / 2)), isRing: false }
    })
    const { pointBackgroundColor: fill, pointBorderColor: outline } = mark
    // The author's symbol size is applied after this.
    const sized = { ...mark, pointRadius: symbols.map(({ radius }) => radius / symbolSize) }
    if (!symbols.some(({ isRing }) => isRing))
      return symbols.some(({ radius }) => radius < RIMMED_RADIUS) ? { ...sized, pointBorderColor: ink } : sized
    hasRings = true
    return {
      ...sized,
      pointBackgroundColor: symbols.map(({ isRing }) => String(isRing ? 'transparent' : fill)),
      pointBorderColor: symbols.map(({ isRing }) => String(isRing ? fill : outline)),
      pointBorderWidth: symbols.map(({ isRing }) => (isRing ? 1.6 : 1)),
    }
  })
  return { marks, hasRings }
}
