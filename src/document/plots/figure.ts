import type { ChartConfiguration } from 'chart.js'

/** Every figure is a scatter chart, some of whose datasets are drawn as lines or areas. */
export type ChartDefinition = ChartConfiguration<'scatter'>

/** In CSS pixels, 96 to the inch. */
export interface Size {
  width: number
  height: number
}

export interface Layer {
  id: string
  label: string
  /** It is drawn only once the user has switched it on. */
  isOffByDefault?: boolean
}

/** How a figure is to be drawn. */
export interface FigureView {
  /** Light, unless given. */
  theme?: 'light' | 'dark'
  /** The ids of the layers that are switched off; if not given, those that are off by default. */
  hidden?: readonly string[]
  greyscale?: boolean
}

/** From and to, as proportions. */
export type Range = [number, number]

/** What the author has chosen in the figure editor. Projects store this: add, never break. */
export interface FigureStyle {
  title?: string
  /** Only the layers that the author has switched, by their ids. */
  layers?: Record<string, boolean>
  sensitivity?: Range
  specificity?: Range
  /** A multiple of the usual size. */
  symbolSize?: number
  greyscale?: boolean
  /** In millimetres. */
  width?: number
  height?: number
  dpi?: 300 | 600
  /** Each of these is among the figure's own `arrangement`, or is ignored. */
  order?: string
  columns?: string[]
  colouring?: string
}

export type Ranges = Pick<FigureStyle, 'sensitivity' | 'specificity'>

/** The choices that only this kind of figure has. */
export interface Arrangement {
  /** It is in ROC space: its axes have ranges, and `arrange` gives it its width and its height. */
  isRoc?: boolean
  /** Those of its axes where the author gives none, if they are not whole. */
  ranges?: Ranges
  /** What its rows can be sorted by. */
  orders?: string[]
  /** The columns of the data that it can show. */
  columns?: string[]
  /** The domains by which its studies can be coloured. */
  colourings?: string[]
  arrange(style: FigureStyle): Figure
}

/** It is printed at its size, and never scaled. */
export interface Figure extends Size {
  /** Unique in the document, and the same each time a run is drawn. */
  id: string
  /** A few words, fit for a file's name. */
  name: string
  alt: string
  /** The sentences of its caption that depend on its style. */
  note?: string
  /** What had to give way at this size, for the author. */
  misfit?: string
  /** 300, unless given. */
  dpi?: number
  /** The strip that holds its column headings, in pixels from the top, which the screen keeps in view. */
  headings?: { top: number; height: number }
  /** What can be switched off. */
  layers: Layer[]
  arrangement?: Arrangement
  /** The figure as it is laid out on paper, where that differs: in pieces, if it is too tall for a page. */
  pages?: Figure[]
  /** The figure laid out anew, with `pages` no taller than `pageHeight`. */
  atWidth?(width: number, pageHeight: number): Figure
  /** A fresh definition for chart.js, which changes what it is given. The caller decides on `responsive`. */
  define(view?: FigureView): ChartDefinition
}

export const PIXELS_PER_INCH = 96
export const PIXELS_PER_MM = PIXELS_PER_INCH / 25.4

export function shownLayers<Each extends Layer>(layers: readonly Each[], { hidden }: FigureView = {}): Each[] {
  return layers.filter((layer) => !(hidden?.includes(layer.id) ?? layer.isOffByDefault))
}

export function hiddenBy(style: FigureStyle, layers: readonly Layer[]): string[] {
  return layers.filter(({ id, isOffByDefault }) => !(style.layers?.[id] ?? !isOffByDefault)).map(({ id }) => id)
}
