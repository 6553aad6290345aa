import type { ChartConfiguration } from 'chart.js'

/** Every figure is a scatter chart, some of whose datasets are drawn as lines or areas. */
export type ChartDefinition = ChartConfiguration<'scatter'>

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
}

export interface Figure {
  /** Unique in the document, and the same each time a run is drawn. */
  id: string
  /** A few words, fit for a file's name. */
  name: string
  alt: string
  /** In CSS pixels, 96 to the inch. On screen the width may stretch. */
  width: number
  height: number
  /** If given, the figure may lose as much from its width as from its height, down to this, to fit a page. */
  leastHeight?: number
  /** What can be switched off. */
  layers: Layer[]
  /** The figure as it is laid out on paper, where that differs: in pieces, if it is too tall for a page. */
  pages?: Figure[]
  /** A fresh definition for chart.js, which changes what it is given. The caller decides on `responsive`. */
  define(view?: FigureView): ChartDefinition
}

export function shownLayers<Each extends Layer>(layers: readonly Each[], { hidden }: FigureView = {}): Each[] {
  return layers.filter((layer) => !(hidden?.includes(layer.id) ?? layer.isOffByDefault))
}
