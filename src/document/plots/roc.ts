/** A figure in ROC space, made of layers: its axes, key and size, on screen and on paper. */
import { counted } from '../../common/wording.ts'
import { axisOver, inPercent, type Axis } from './axes.ts'
import {
  hiddenBy,
  PIXELS_PER_MM,
  shownLayers,
  type Figure,
  type FigureStyle,
  type FigureView,
  type Layer,
  type Range,
} from './figure.ts'
import { line, type Mark, type Spot } from './marks.ts'
import { paletteOf, type Palette } from './palette.ts'
import { chartDefinition, FULL_WIDTH, KEY_ROW, keyHeight, keyWidth, type KeyItem, type Plot } from './plot.ts'
import { titleHeight } from './style.ts'
import type { Tag } from './tags.ts'

const WIDTH = 430
const PAPER_HEIGHTS = { most: 470, least: 290 }
const LEAST_PLOT_HEIGHT = 120
const WHOLE: Range = [0, 1]

/** What one switch turns on and off. */
export interface RocLayer extends Layer {
  marks: Mark[]
  tags?: Tag[]
  key: KeyItem[]
  /** What the caption says of it while it is on. */
  note?: string
  /** What each of its symbols is, if the caption must count those that the axes leave out. */
  counts?: [one: string, many: string]
}

export interface RocContent {
  /** The topmost first. */
  layers: RocLayer[]
  /** The key's items before those of the layers, and after. */
  series: KeyItem[]
  remarks: KeyItem[]
}

export interface Roc extends Pick<Figure, 'id' | 'name' | 'alt'> {
  colourings?: string[]
  content(palette: Palette, style: FigureStyle): RocContent
}

function rocAxis(title: string, [min, max]: Range = WHOLE): Axis {
  const ticks = axisOver([min, max]).ticks.filter(({ value }) => value >= min - 1e-9 && value <= max + 1e-9)
  return inPercent({ title, min, max, ticks })
}

function isInView({ x, y }: Spot, { specificity = WHOLE, sensitivity = WHOLE }: FigureStyle): boolean {
  const within = (value: number, [min, max]: Range): boolean => value >= min - 1e-9 && value <= max + 1e-9
  return within(x, specificity) && within(y, sensitivity)
}

/** Lines are cut at the frame, but symbols are drawn whole, so those beyond it must go. */
function cropped(mark: Mark, style: FigureStyle): Mark {
  if (mark.showLine) return mark
  const seen = <Item>(items: Item[]): Item[] => items.filter((_, index) => isInView(mark.data[index], style))
  const radii = (name: 'pointRadius' | 'pointHoverRadius'): number[] => seen(mark[name] as unknown as number[])
  return {
    ...mark,
    data: seen(mark.data),
    pointRadius: radii('pointRadius'),
    pointHoverRadius: radii('pointHoverRadius'),
  }
}

function hasContent({ marks, tags = [] }: RocLayer): boolean {
  return tags.length > 0 || marks.some((mark) => mark.data.length > 0)
}

function plotOf(roc: Roc, style: FigureStyle, view: FigureView): Plot & { key: KeyItem[] } {
  const palette = paletteOf(view)
  const { layers, series, remarks } = roc.content(palette, style)
  const shown = shownLayers(layers.filter(hasContent), view)
  const chance = [0, 1].map((y) => ({ x: 1 - y, y }))
  const marks = shown.flatMap((layer) => layer.marks).map((mark) => cropped(mark, style))
  const tags = shown.flatMap((layer) => layer.tags ?? []).filter((tag) => isInView(tag, style))
  return {
    x: { ...rocAxis('Specificity', style.specificity), reverse: true },
    y: rocAxis('Sensitivity', style.sensitivity),
    marks: [...marks, line(chance, palette.grid, { width: 1 })],
    tags: tags.map((tag) => ({ ...tag, radius: tag.radius * (style.symbolSize ?? 1) })),
    key: [...series, ...shown.flatMap((layer) => layer.key), ...remarks],
  }
}

function noteOf(shown: RocLayer[], style: FigureStyle): string {
  const beyond = shown.flatMap(({ marks, counts }) => {
    const { length } = marks.flatMap((mark) => mark.data).filter((spot) => !isInView(spot, style))
    return counts && length > 0 ? `${counted(length, ...counts)} ${length === 1 ? 'lies' : 'lie'} beyond the axes.` : []
  })
  return [...new Set(shown.toReversed().flatMap(({ note }) => note || [])), ...beyond].join(' ')
}

export function rocFigure(roc: Roc, style: FigureStyle = {}): Figure {
  const layers = roc.content(paletteOf({}), style).layers.filter(hasContent)
  const hidden = hiddenBy(style, layers)
  const keys = plotOf(roc, style, { hidden }).key.map((item) => item.text)
  const definer =
    (more: Partial<Plot>): Figure['define'] =>
    (view = {}) =>
      chartDefinition({ ...plotOf(roc, style, view), ...more }, paletteOf(view))
  const width = style.width === undefined ? WIDTH : Math.round(style.width * PIXELS_PER_MM)
  const keyRoom = keyHeight(keys, width - 16)
  const askedHeight = style.height && Math.round(style.height * PIXELS_PER_MM) - titleHeight(style, width)
  const figure: Figure = {
    id: roc.id,
    name: roc.name,
    alt: roc.alt,
    note: noteOf(shownLayers(layers, { hidden }), style),
    width,
    height: Math.max(askedHeight ?? width + keyRoom, LEAST_PLOT_HEIGHT + keyRoom),
    layers: layers.map(({ id, label, isOffByDefault }) => ({ id, label, isOffByDefault })),
    arrangement: { isRoc: true, colourings: roc.colourings, arrange: (other) => rocFigure(roc, other) },
    define: definer({}),
  }
  if (style.width !== undefined || style.height !== undefined) return figure

  // On paper the key stands beside the plot, which leaves the first page room for the warnings.
  const leastHeight = Math.max(PAPER_HEIGHTS.least, (keys.length + 2) * KEY_ROW)
  const height = Math.min(PAPER_HEIGHTS.most, FULL_WIDTH - keyWidth(keys))
  if (keys.length * KEY_ROW > height) return figure
  const define = definer({ keyPosition: 'right', padding: { right: keys.length > 0 ? 0 : 14 } })
  return { ...figure, pages: [{ ...figure, width: height + keyWidth(keys), height, leastHeight, define }] }
}
