/** Turns axes, marks, labels and a key into a chart.js definition, so that all figures look alike. */
import type { ChartOptions, LegendItem, Plugin } from 'chart.js'
import type { Axis } from './axes.ts'
import type { ChartDefinition, Figure } from './figure.ts'
import type { Mark, Spot } from './marks.ts'
import { faded, FONT_FAMILY, type Look, type Palette, paletteOf } from './palette.ts'
import { type Tag, tagPlugin } from './tags.ts'
import { shorten, textWidth } from './text-width.ts'

export const FONT_SIZE = 11
/** The width of the text on a report's page. */
export const FULL_WIDTH = 640
export const HALF_WIDTH = 314

const KEY_SYMBOL = 10
const KEY_GAP = 10
const KEY_TEXT = 200
export const KEY_ROW = FONT_SIZE + KEY_GAP

export interface Label {
  text: string
  /** On the x axis, or in pixels from the figure's left edge. */
  x: number | { pixels: number }
  y: number
  align: 'left' | 'center' | 'right'
  bold?: boolean
  /** If not that of all text. */
  colour?: string
}

export interface KeyItem extends Look {
  text: string
  opacity?: number
  outline?: string
  /** Makes the symbol a line; a solid one if empty. */
  dash?: number[]
}

export interface Plot {
  x: Axis
  y: Axis
  /** The first is drawn on top. */
  marks: Mark[]
  labels?: Label[]
  tags?: Tag[]
  key?: KeyItem[]
  keyPosition?: 'bottom' | 'right'
  padding?: Partial<Record<'left' | 'right' | 'top' | 'bottom', number>>
}

function keyItemWidth(text: string): number {
  return KEY_SYMBOL * 2 + FONT_SIZE / 2 + Math.min(textWidth(text, FONT_SIZE), KEY_TEXT) + KEY_GAP
}

/** The width of a key beside a figure. */
export function keyWidth(texts: string[]): number {
  return Math.round(Math.max(0, ...texts.map(keyItemWidth)))
}

/** The height of a key under a figure, wrapped as chart.js wraps it. */
export function keyHeight(texts: string[], width: number): number {
  let rows = 0
  let used = Infinity
  for (const text of texts) {
    const item = keyItemWidth(text)
    const wraps = used + item + KEY_GAP > width
    if (wraps) rows++
    used = wraps ? item : used + item
  }
  return rows === 0 ? 0 : rows * KEY_ROW + KEY_GAP
}

type ScaleOptions = NonNullable<ChartOptions<'scatter'>['scales']>[string]

function scale(axis: Axis, palette: Palette): ScaleOptions {
  const font = { family: FONT_FAMILY, size: FONT_SIZE }
  return {
    type: 'linear',
    display: axis.ticks.length > 0,
    min: axis.min,
    max: axis.max,
    reverse: axis.reverse ?? false,
    title: { display: Boolean(axis.title), text: axis.title, color: palette.text, font: { ...font, size: 12 } },
    afterBuildTicks: (built) => void (built.ticks = axis.ticks.map(({ value }) => ({ value }))),
    ticks: { color: palette.text, font, autoSkip: false, maxRotation: 0, callback: (_, at) => axis.ticks[at].label },
    grid: { color: palette.grid, drawOnChartArea: axis.grid ?? true, tickColor: palette.muted, tickLength: 5 },
    border: { display: axis.grid ?? true, color: palette.muted },
  }
}

function legendItem(item: KeyItem, palette: Palette): LegendItem {
  return {
    text: shorten(item.text, KEY_TEXT, FONT_SIZE),
    fontColor: palette.text,
    pointStyle: item.dash ? 'line' : (item.shape ?? 'circle'),
    rotation: item.rotation,
    fillStyle: faded(item.colour, item.opacity ?? 1),
    strokeStyle: item.outline ?? item.colour,
    lineWidth: item.dash ? 1.5 : 1,
    lineDash: item.dash?.map((length) => length / 2),
  }
}

function labelPlugin(labels: Label[], palette: Palette): Plugin<'scatter'> {
  return {
    id: 'labels',
    afterDatasetsDraw({ ctx, scales }) {
      ctx.save()
      ctx.textBaseline = 'middle'
      let lastFont = ''
      for (const { text, x, y, align, bold, colour } of labels) {
        ctx.fillStyle = colour ?? palette.text
        // Setting a font takes longer than drawing in it.
        const font = `${bold ? 'bold ' : ''}${FONT_SIZE}px ${FONT_FAMILY}`
        if (font !== lastFont) ctx.font = lastFont = font
        ctx.textAlign = align
        const left = typeof x === 'number' ? scales.x.getPixelForValue(x) : x.pixels
        ctx.fillText(text, left, scales.y.getPixelForValue(y))
      }
      ctx.restore()
    },
  }
}

export function chartDefinition(plot: Plot, palette: Palette): ChartDefinition {
  const font = { family: FONT_FAMILY, size: FONT_SIZE }
  const key = plot.key ?? []
  return {
    type: 'scatter',
    data: { datasets: plot.marks.filter((mark) => mark.data.length > 0) },
    plugins: [
      plot.labels ? labelPlugin(plot.labels, palette) : [],
      plot.tags?.length ? tagPlugin(plot.tags, palette) : [],
    ].flat(),
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { autoPadding: false, padding: { left: 2, right: 14, top: 14, bottom: 2, ...plot.padding } },
      interaction: { mode: 'point', intersect: true },
      scales: { x: scale(plot.x, palette), y: scale(plot.y, palette) },
      plugins: {
        legend: {
          display: key.length > 0,
          position: plot.keyPosition ?? 'bottom',
          ...(plot.keyPosition === 'right' && { maxWidth: keyWidth(key.map((item) => item.text)) + KEY_GAP }),
          onClick: () => undefined,
          labels: {
            font,
            usePointStyle: true,
            boxWidth: KEY_SYMBOL * 2,
            boxHeight: KEY_SYMBOL - 2,
            padding: KEY_GAP,
            generateLabels: () => key.map((item) => legendItem(item, palette)),
          },
        },
        tooltip: {
          displayColors: false,
          bodyFont: { ...font, size: 12 },
          filter: (item) => (item.raw as Spot).tip !== undefined,
          callbacks: { title: () => '', label: (item) => (item.raw as Spot).tip },
        },
      },
    },
  }
}

/** A figure with nothing to switch off. */
export function plainFigure(about: Omit<Figure, 'layers' | 'define'>, plot: (palette: Palette) => Plot): Figure {
  return { ...about, layers: [], define: (view = {}) => chartDefinition(plot(paletteOf(view)), paletteOf(view)) }
}
