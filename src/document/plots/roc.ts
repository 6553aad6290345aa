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
  type Ranges,
  type Size,
} from './figure.ts'
import { line, resized, type Mark, type Spot } from './marks.ts'
import { paletteOf, type Palette } from './palette.ts'
import { chartDefinition, frameOf, keyRoom, type KeyItem, type Plot } from './plot.ts'
import { titleHeight } from './style.ts'
import type { Tag } from './tags.ts'
import { RING_NOTE, uncovering } from './uncover.ts'

const WIDTH = 430
/** Of the plot and its axes, when the key stands beside them: with the widest key, it fills the page's width. */
const PAPER = { width: 400, height: 384 }
const LEAST_PLOT_HEIGHT = 170
const WHOLE: Range = [0, 1]

/** What one switch turns on and off. */
export interface RocLayer extends Layer {
  marks: Mark[]
  tags?: Tag[]
  key: KeyItem[]
  /** It draws the regions that summary points must not hide. */
  isRegion?: boolean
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
  /** What the axes span, unless the author says. */
  ranges?(style: FigureStyle): Ranges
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
  return { ...mark, data: seen(mark.data), pointRadius: seen(mark.pointRadius as number[]) }
}

function withoutRegions(mark: Mark): Mark {
  return mark.showLine ? mark : { ...mark, data: mark.data.map((spot) => ({ ...spot, region: undefined })) }
}

function hasContent({ marks, tags = [] }: RocLayer): boolean {
  return tags.length > 0 || marks.some((mark) => mark.data.length > 0)
}

/** Symbols that suit the usual width would crowd a narrow figure. */
function symbolScale({ width }: FigureStyle): number {
  return width === undefined ? 1 : Math.min(1, (width * PIXELS_PER_MM) / WIDTH) ** 0.75
}

export function chanceLine({ grid }: Palette): Mark {
  const ends = [0, 1].map((y) => ({ x: 1 - y, y }))
  return line(ends, grid, { width: 1 })
}

function plotOf({ layers, series, remarks }: RocContent, style: FigureStyle, view: FigureView): Plot {
  const shown = shownLayers(layers.filter(hasContent), view)

  // A point need not shrink for a region that is not drawn.
  const hasRegions = shown.some(({ isRegion }) => isRegion)
  const marks = shown
    .flatMap((layer) => layer.marks)
    .map((mark) => (hasRegions ? mark : withoutRegions(mark)))
    .map((mark) => resized(cropped(mark, style), symbolScale(style)))
  const tags = shown.flatMap((layer) => layer.tags ?? []).filter((tag) => isInView(tag, style))
  return {
    x: { ...rocAxis('Specificity', style.specificity), reverse: true },
    y: rocAxis('Sensitivity', style.sensitivity),
    marks: [...marks, chanceLine(paletteOf(view))],
    tags: tags.map((tag) => ({ ...tag, radius: tag.radius * symbolScale(style) * (style.symbolSize ?? 1) })),
    key: [...series, ...shown.flatMap((layer) => layer.key), ...remarks],
  }
}

function noteOf(shown: RocLayer[], style: FigureStyle): string {
  const isPart = [style.sensitivity, style.specificity].some((range = WHOLE) => range[1] - range[0] < 1)
  const beyond = shown.flatMap(({ marks, counts }) => {
    const { length } = marks.flatMap((mark) => mark.data).filter((spot) => !isInView(spot, style))
    return counts && length > 0 ? `${counted(length, ...counts)} ${length === 1 ? 'lies' : 'lie'} beyond the axes.` : []
  })
  return [
    ...new Set(shown.toReversed().flatMap(({ note }) => note || [])),
    ...(isPart ? ['The axes show only part of ROC space.'] : []),
    ...beyond,
  ].join(' ')
}

/** Apart from `rocFigure`, so that a report's hundreds of figures do not each keep their marks in memory. */
function drawing(
  roc: Roc,
  style: FigureStyle,
  size: Size,
  keyPosition: Plot['keyPosition'],
): Pick<Figure, 'arrangement' | 'define'> {
  return {
    arrangement: {
      isRoc: true,
      colourings: roc.colourings,
      ranges: roc.ranges?.(style),
      arrange: (other) => rocFigure(roc, other),
    },
    define(view = {}) {
      const plot = { ...plotOf(roc.content(paletteOf(view), style), style, view), keyPosition }
      const { marks } = uncovering(plot, frameOf(plot, size), style.symbolSize, paletteOf(view).text)
      return chartDefinition({ ...plot, marks }, paletteOf(view), size)
    },
  }
}

export function rocFigure(roc: Roc, given: FigureStyle = {}): Figure {
  const ranges = roc.ranges?.(given) ?? {}
  const style = {
    ...given,
    sensitivity: given.sensitivity ?? ranges.sensitivity,
    specificity: given.specificity ?? ranges.specificity,
  }
  const content = roc.content(paletteOf({}), style)
  const layers = content.layers.filter(hasContent)
  const hidden = hiddenBy(style, layers)
  const usual = plotOf(content, style, { hidden })
  const sized = (size: Size, keyPosition: Plot['keyPosition']): Figure => {
    const { hasRings } = uncovering(usual, frameOf({ ...usual, keyPosition }, size), style.symbolSize)
    const rings = hasRings ? ` ${RING_NOTE}` : ''
    return {
      id: roc.id,
      name: roc.name,
      alt: roc.alt,
      note: (noteOf(shownLayers(layers, { hidden }), style) + rings).trim(),
      layers: layers.map(({ id, label, isOffByDefault }) => ({ id, label, isOffByDefault })),
      ...size,
      ...drawing(roc, style, size, keyPosition),
    }
  }
  const width = style.width === undefined ? WIDTH : Math.round(style.width * PIXELS_PER_MM)
  const below = keyRoom(usual, width).height
  const square = width - (PAPER.width - PAPER.height)
  const asked = style.height ? Math.round(style.height * PIXELS_PER_MM) - titleHeight(style, width) : square + below
  const figure = sized({ width, height: Math.max(asked, LEAST_PLOT_HEIGHT + below) }, 'bottom')
  if (figure.height > asked)
    return { ...figure, misfit: 'The plot and its key do not fit that height, so it is taller.' }
  if (style.width !== undefined || style.height !== undefined) return figure

  // On paper the key stands beside the plot, which leaves the page room for text.
  const beside = keyRoom({ ...usual, keyPosition: 'right' }, width)
  if (beside.height > PAPER.height - 40) return figure
  return { ...figure, pages: [sized({ ...PAPER, width: PAPER.width + beside.width }, 'right')] }
}
