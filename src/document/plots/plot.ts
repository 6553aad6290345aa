/** Turns axes, marks, labels and a key into a chart.js definition, so that all figures look alike. */
import type { ChartOptions, Plugin } from 'chart.js'
import type { Axis } from './axes.ts'
import type { ChartDefinition, Figure, Size } from './figure.ts'
import { cut } from './fit-names.ts'
import { type Key, type KeyItem, keyPlugin, layOutKey } from './key.ts'
import { type Mark, resized, type Spot } from './marks.ts'
import { FONT_FAMILY, type Palette, paletteOf } from './palette.ts'
import { type Tag, tagPlugin } from './tags.ts'
import { SMALL_FONT_SIZE, textWidth } from './text-width.ts'

export type { KeyItem }

export const FONT_SIZE = 11
/** The width of the text on a report's page. */
export const FULL_WIDTH = 640
export const HALF_WIDTH = 314
/** The tallest picture that leaves room for a heading and its caption, on either paper. */
export const PAGE_HEIGHT = 800
/** A journal's single column is narrower than this, and has the smaller type. */
const NARROW = 340

/** About what an axis takes, with its title. */
export const AXIS_ROOM = { left: 56, bottom: 44 }
export const PADDING = { left: 2, right: 16, top: 12, bottom: 2 }
const KEY_GAP = 6
const KEY_BESIDE = 230
const LEAST_PLOT_HEIGHT = 150
const ANCHORS = { first: 0, middle: 0.5, last: 1 }

export interface Label {
  text: string
  /** On the x axis, or in pixels from the figure's left edge. */
  x: number | { pixels: number }
  y: number
  align: 'left' | 'center' | 'right'
  bold?: boolean
  /** If not those of all text. */
  colour?: string
  size?: number
  /** It reads upward. */
  isUpright?: boolean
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
  padding?: Partial<typeof PADDING>
  /** If not the one for its width. */
  fontSize?: number
}

/** A label for each line, `step` apart. The label's `y` is of their middle, or of the first or the last. */
export function labelLines(
  lines: string[],
  label: Omit<Label, 'text'>,
  step: number,
  anchor: keyof typeof ANCHORS = 'middle',
): Label[] {
  return lines.map((text, at) => ({ ...label, text, y: label.y + (at - ANCHORS[anchor] * (lines.length - 1)) * step }))
}

export function fontSizeAt(width: number): number {
  return width < NARROW ? SMALL_FONT_SIZE : FONT_SIZE
}

function keyOf({ key = [], keyPosition }: Pick<Plot, 'key' | 'keyPosition'>, width: number): Key {
  return keyPosition === 'right'
    ? layOutKey(key, KEY_BESIDE, FONT_SIZE, 1)
    : layOutKey(key, width - 4, fontSizeAt(width))
}

/** What the key adds to a figure of this width. */
export function keyRoom(plot: Pick<Plot, 'key' | 'keyPosition'>, width: number): Size {
  const key = keyOf(plot, width)
  return key.entries.length > 0 ? { width: key.width + KEY_GAP, height: key.height + KEY_GAP } : key
}

type ScaleOptions = NonNullable<ChartOptions<'scatter'>['scales']>[string]

/** Every label, or every second or third where they would touch. */
function tickLabels({ ticks, min, max }: Axis, length: number, roomOf: (label: string) => number): string[] {
  const areClear = (step: number): boolean =>
    ticks.every(({ value, label }, at) => {
      const next = at % step === 0 && ticks[at + step]
      return !next || (length * (next.value - value)) / (max - min) > (roomOf(label) + roomOf(next.label)) / 2 + 2
    })
  let step = 1
  while (!areClear(step)) step++
  return ticks.map(({ label }, at) => (at % step === 0 ? label : ''))
}

function scale(axis: Axis, palette: Palette, size: number, length: number, isAcross: boolean): ScaleOptions {
  const font = { family: FONT_FAMILY, size }
  const labels = tickLabels(axis, length, (label) => (isAcross ? textWidth(label, size) : size))
  const lines = cut(axis.title ?? '', { width: length + PADDING.top, size: size + 1, lines: 2 })
  return {
    type: 'linear',
    display: axis.ticks.length > 0,
    min: axis.min,
    max: axis.max,
    reverse: axis.reverse ?? false,
    title: {
      display: Boolean(axis.title),
      text: lines.length > 1 ? lines : axis.title && lines[0],
      color: palette.text,
      font: { ...font, size: size + 1 },
    },
    afterBuildTicks: (built) => void (built.ticks = axis.ticks.map(({ value }) => ({ value }))),
    ticks: { color: palette.text, font, autoSkip: false, maxRotation: 0, callback: (_, at) => labels[at] },
    grid: { color: palette.grid, drawOnChartArea: axis.grid ?? true, tickColor: palette.muted, tickLength: 5 },
    border: { display: axis.grid ?? true, color: palette.muted },
  }
}

function labelPlugin(labels: Label[], palette: Palette, usualSize: number): Plugin<'scatter'> {
  return {
    id: 'labels',
    afterDatasetsDraw({ ctx, scales }) {
      ctx.save()
      ctx.textBaseline = 'middle'
      let lastFont = ''
      for (const { text, x, y, align, bold, colour, size = usualSize, isUpright } of labels) {
        ctx.fillStyle = colour ?? palette.text
        // Setting a font takes longer than drawing in it.
        const font = `${bold ? 'bold ' : ''}${size}px ${FONT_FAMILY}`
        if (font !== lastFont) ctx.font = lastFont = font
        ctx.textAlign = align
        const left = typeof x === 'number' ? scales.x.getPixelForValue(x) : x.pixels
        const top = scales.y.getPixelForValue(y)
        if (isUpright) {
          ctx.rotate(-Math.PI / 2)
          ctx.fillText(text, -top, left)
          ctx.rotate(Math.PI / 2)
        } else ctx.fillText(text, left, top)
      }
      ctx.restore()
    },
  }
}

function paddingOf(plot: Plot, width: number): typeof PADDING {
  const padding = { ...PADDING, ...plot.padding }
  const room = keyRoom(plot, width)
  return plot.keyPosition === 'right'
    ? { ...padding, right: padding.right + room.width }
    : { ...padding, bottom: padding.bottom + room.height }
}

/** About the size of the frame within the axes. */
export function frameOf(plot: Plot, { width, height }: Size): Size {
  const { left, right, top, bottom } = paddingOf(plot, width)
  return {
    width: width - left - right - (plot.y.ticks.length > 0 ? AXIS_ROOM.left : 0),
    height: height - top - bottom - (plot.x.ticks.length > 0 ? AXIS_ROOM.bottom : 0),
  }
}

export function chartDefinition(plot: Plot, palette: Palette, size: Size): ChartDefinition {
  const { fontSize = fontSizeAt(size.width) } = plot
  const frame = frameOf(plot, size)
  return {
    type: 'scatter',
    data: { datasets: plot.marks.filter((mark) => mark.data.length > 0) },
    plugins: [
      plot.labels ? labelPlugin(plot.labels, palette, fontSize) : [],
      plot.tags?.length ? tagPlugin(plot.tags, palette) : [],
      keyPlugin(keyOf(plot, size.width), plot.keyPosition ?? 'bottom', palette),
    ].flat(),
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { autoPadding: false, padding: paddingOf(plot, size.width) },
      interaction: { mode: 'point', intersect: true },
      scales: {
        x: scale(plot.x, palette, fontSize, frame.width, true),
        y: scale(plot.y, palette, fontSize, frame.height, false),
      },
      plugins: {
        tooltip: {
          displayColors: false,
          bodyFont: { family: FONT_FAMILY, size: 12 },
          filter: (item) => (item.raw as Spot).tip !== undefined,
          callbacks: { title: () => '', label: (item) => (item.raw as Spot).tip },
        },
      },
    },
  }
}

/**
 * A figure with nothing to switch off. Unless it has an `atWidth` of its own, its frame keeps its proportions at
 * another width, and its text keeps its size.
 */
export function plainFigure(about: Omit<Figure, 'layers' | 'define'>, plot: (palette: Palette) => Plot): Figure {
  const atWidth: Figure['atWidth'] = (width, pageHeight) => {
    const sample = plot(paletteOf({}))
    const [usual, other] = [about.width, width].map((each) => frameOf(sample, { width: each, height: about.height }))
    const factor = other.width / usual.width
    // Without axes it is a drawing, whose symbols are part of its proportions.
    const isDrawing = sample.x.ticks.length + sample.y.ticks.length === 0
    const frameHeight = Math.max(usual.height * factor, isDrawing ? 0 : Math.min(usual.height, LEAST_PLOT_HEIGHT))
    const height = Math.min(pageHeight, Math.round(about.height - other.height + frameHeight))
    return plainFigure({ ...about, width, height, atWidth }, (palette) => {
      const drawn = plot(palette)
      return isDrawing ? { ...drawn, marks: drawn.marks.map((mark) => resized(mark, factor)) } : drawn
    })
  }
  return {
    atWidth,
    ...about,
    layers: [],
    define: (view = {}) => chartDefinition(plot(paletteOf(view)), paletteOf(view), about),
  }
}
