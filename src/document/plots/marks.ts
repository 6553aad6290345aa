/** The few kinds of chart.js dataset from which every figure is made. */
import type { ChartDataset } from 'chart.js'
import { faded, type Look } from './palette.ts'

export interface Spot {
  x: number
  y: number
  /** The lines shown on hover. */
  tip?: string[]
  radius?: number
  /** The outline of a summary point's own region, which its symbol must not hide. */
  region?: Spot[]
}

type Limits = Record<'lower' | 'upper', number | null>

export type Mark = ChartDataset<'scatter', Spot[]>

export const DASHED = [6, 4]
export const DOTTED = [1.5, 3]
/** chart.js snaps a line without dashes to whole pixels, which makes a steep curve a staircase at 300 dpi. */
const ONE_LONG_DASH = [1e6]

/** What a radius is multiplied by for the shape to have a circle's area. */
const EQUAL_AREA: Partial<Record<string, number>> = { rect: 1.25, rectRot: 1.25, rectRounded: 1.15, triangle: 1.5 }

export function equalArea({ shape }: Look): number {
  return EQUAL_AREA[String(shape)] ?? 1
}

export function dots(spots: Spot[], look: Look, { radius = 3.5, opacity = 1, outline = look.colour } = {}): Mark {
  const radii = spots.map((spot) => (spot.radius ?? radius) * equalArea(look))
  return {
    data: spots,
    pointStyle: look.shape ?? 'circle',
    pointRotation: look.rotation ?? 0,
    pointRadius: radii,
    pointHoverRadius: ({ dataset, dataIndex }) => ((dataset as Mark).pointRadius as number[])[dataIndex] + 1.5,
    pointHitRadius: 3,
    pointBackgroundColor: faded(look.colour, opacity),
    pointBorderColor: outline,
    pointBorderWidth: 1,
    // A study at 100% sits on the frame, and must be drawn whole.
    clip: false,
  }
}

/** With its symbols so many times as large. */
export function resized(mark: Mark, factor: number): Mark {
  const { pointRadius } = mark
  return Array.isArray(pointRadius) ? { ...mark, pointRadius: pointRadius.map((radius) => radius * factor) } : mark
}

export interface Stroke {
  width?: number
  dash?: number[]
}

export function line(spots: Spot[], colour: string, { width = 1.5, dash = [] }: Stroke = {}): Mark {
  return {
    data: spots,
    showLine: true,
    borderColor: colour,
    borderWidth: width,
    borderDash: dash.length > 0 ? dash : ONE_LONG_DASH,
    borderJoinStyle: 'round',
    pointRadius: 0,
    pointHoverRadius: 0,
    pointHitRadius: 0,
  }
}

/** Many separate lines as one dataset: chart.js lifts the pen at a point that is not a number. */
export function lines(paths: Spot[][], colour: string, stroke?: Stroke): Mark {
  const spots = paths.flatMap((path) => [...path, { x: NaN, y: NaN }])
  return line(spots, colour, stroke)
}

/** A spot's two intervals, as paths for `lines`. */
export function cross({ x, y }: Spot, across: Limits | null, upward: Limits | null): Spot[][] {
  return [
    [upward?.lower, upward?.upper].map((limit) => ({ x, y: limit ?? y })),
    [across?.lower, across?.upper].map((limit) => ({ x: limit ?? x, y })),
  ]
}

export function area(outline: Spot[], colour: string, opacity: number, stroke?: Stroke): Mark {
  const closed = [...outline, ...outline.slice(0, 1)]
  return { ...line(closed, colour, stroke), fill: 'shape', backgroundColor: faded(colour, opacity) }
}

/** Limits that vary along x, as a shaded band. */
export function band(limits: (Limits & { x: number })[], colour: string): Mark {
  const edge = (side: 'lower' | 'upper'): Spot[] => limits.flatMap(({ x, [side]: y }) => (y === null ? [] : [{ x, y }]))
  return area([...edge('lower'), ...edge('upper').reverse()], colour, 0.15, { width: 0 })
}

/** A radius whose area grows with `size`, from a least that is still visible. */
export function sizedRadius(size: number, largest: number, most: number): number {
  return Math.max(2, most * Math.sqrt(size / largest))
}
