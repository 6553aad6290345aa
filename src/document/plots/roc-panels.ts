/** Small plots in ROC space, one for each of many tests, on the same axes. Lengths are in pixels. */
import { evenChunks, inChunks } from '../chunks.ts'
import { hiddenAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { fitNames } from './fit-names.ts'
import { line, lines, type Mark, resized, type Spot } from './marks.ts'
import { type Palette, paletteOf } from './palette.ts'
import {
  fontSizeAt,
  FULL_WIDTH,
  type KeyItem,
  keyRoom,
  type Label,
  labelLines,
  PAGE_HEIGHT,
  plainFigure,
  type Plot,
} from './plot.ts'
import { SMALL_FONT_SIZE } from './text-width.ts'
import { RING_NOTE, uncovering } from './uncover.ts'

export interface RocPanels extends Pick<Figure, 'id' | 'name' | 'alt'> {
  /** `x` is specificity, and `y` sensitivity. */
  panels: { title: string; marks(palette: Palette): Mark[] }[]
  key(palette: Palette): KeyItem[]
}

const LEAST_SIDE = 115
const GAP = { across: 18, down: 22 }
const MARGIN = { left: 44, right: 6, bottom: 14, title: 7 }
/** The side of a plot for which symbols are made. */
const USUAL_SIDE = 340
const TICKS = [0, 0.5, 1]
const UNIT = { x: hiddenAxis(0, 1), y: hiddenAxis(0, 1) }

interface Layout {
  width: number
  size: number
  side: number
  columns: number
  titleHeight: number
  rowHeight: number
  linesOf(title: string): string[]
}

function layoutOf({ panels }: RocPanels, width: number): Layout {
  const room = width - MARGIN.left - MARGIN.right + GAP.across
  const most = Math.max(1, Math.floor(room / (LEAST_SIDE + GAP.across)))
  const columns = Math.max(Math.min(2, most), Math.ceil(panels.length / Math.ceil(panels.length / most)))
  const side = room / columns - GAP.across
  const size = fontSizeAt(width)
  const titles = panels.map(({ title }) => title)
  const linesOf = fitNames(titles, { width: side + MARGIN.right, size, bold: true, lines: 3 })
  const titleHeight = Math.max(...titles.map((title) => linesOf(title).length)) * (size + 1.5) + MARGIN.title
  return { width, size, side, columns, titleHeight, rowHeight: titleHeight + side + GAP.down, linesOf }
}

function thinned(mark: Mark, factor: number): Mark {
  const borderDash = (mark.borderDash as number[]).map((length) => length * factor ** 2)
  return { ...mark, borderDash, borderWidth: Math.max(1, Number(mark.borderWidth) * factor) }
}

function fitted(marks: Mark[], { side }: Layout, ink?: string): ReturnType<typeof uncovering> {
  const factor = Math.min(1, side / USUAL_SIDE) ** 0.4
  const scaled = marks.map((mark) => (mark.showLine ? thinned(mark, factor) : resized(mark, factor)))
  return uncovering({ ...UNIT, marks: scaled }, { width: side, height: side }, 1, ink)
}

function panelsPlot(panels: RocPanels['panels'], layout: Layout, height: number, palette: Palette): Plot {
  const { width, size, side, columns, titleHeight, rowHeight, linesOf } = layout
  const drawn = panels.map(({ title, marks }, index) => {
    const left = MARGIN.left + (index % columns) * (side + GAP.across)
    const top = Math.floor(index / columns) * rowHeight + titleHeight
    const place = (spot: Spot): Spot => ({ ...spot, x: left + (1 - spot.x) * side, y: top + (1 - spot.y) * side })
    const grid = TICKS.flatMap((at) => [[0, 1].map((x) => ({ x, y: at })), [0, 1].map((y) => ({ x: at, y }))])
    const axes = [
      { x: 1, y: 1 },
      { x: 1, y: 0 },
      { x: 0, y: 0 },
    ]
    const backdrop = [line(axes, palette.muted, { width: 0.8 }), lines(grid, palette.grid, { width: 1 })]
    const tick = (value: number): Pick<Label, 'text' | 'size'> => ({ text: String(100 * value), size: SMALL_FONT_SIZE })
    const heading = { x: left, y: top - MARGIN.title - (size + 1.5) / 2, align: 'left', bold: true } as const
    const sideTicks = index % columns === 0 ? TICKS : []
    const labels = [
      ...labelLines(linesOf(title), heading, size + 1.5, 'last'),
      ...TICKS.map((at): Label => ({ ...tick(at), x: left + (1 - at) * side, y: top + side + 9, align: 'center' })),
      ...sideTicks.map((at): Label => ({ ...tick(at), x: left - 6, y: top + (1 - at) * side, align: 'right' })),
    ]
    const own = [...fitted(marks(palette), layout, palette.text).marks, ...backdrop]
    return { labels, marks: own.map((mark) => ({ ...mark, data: mark.data.map(place) })) }
  })
  const titles: Label[] = [
    { text: 'Specificity, %', x: (MARGIN.left + width) / 2, y: height - 8, align: 'center' },
    {
      text: 'Sensitivity, %',
      x: 8,
      y: (height + titleHeight - GAP.down - MARGIN.bottom) / 2,
      align: 'center',
      isUpright: true,
    },
  ]
  return {
    x: hiddenAxis(0, width),
    y: hiddenAxis(0, height, true),
    marks: drawn.flatMap(({ marks }) => marks),
    labels: [...drawn.flatMap(({ labels }) => labels), ...titles],
    padding: { left: 0, right: 0, top: 0, bottom: 0 },
  }
}

export function rocPanels(roc: RocPanels, width = FULL_WIDTH, pageHeight = PAGE_HEIGHT): Figure {
  const { id, name, alt, panels } = roc
  const layout = layoutOf(roc, width)
  const { columns, rowHeight } = layout
  const below = keyRoom({ key: roc.key(paletteOf({})) }, width).height
  const note = panels.some(({ marks }) => fitted(marks(paletteOf({})), layout).hasRings) ? RING_NOTE : undefined
  const figureOf = (own: RocPanels['panels']): Figure => {
    const height = Math.floor(Math.ceil(own.length / columns) * rowHeight + MARGIN.bottom)
    return plainFigure(
      { id, name, alt, note, width, height: height + below, atWidth: (...room) => rocPanels(roc, ...room) },
      (palette) => ({ ...panelsPlot(own, layout, height, palette), key: roc.key(palette) }),
    )
  }
  const most = Math.max(1, Math.floor((pageHeight - below - MARGIN.bottom) / rowHeight))
  const pages = evenChunks(inChunks(panels, columns), most).map((rows) => figureOf(rows.flat()))
  return pages.length > 1 ? { ...figureOf(panels), pages } : pages[0]
}
