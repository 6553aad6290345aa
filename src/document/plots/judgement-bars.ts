/** For each domain, the share of the studies with each judgement. */
import type { DomainCounts } from '../../data/quality/quality.ts'
import { domainLabel, judgementName } from '../../data/quality/tools.ts'
import { evenChunks } from '../chunks.ts'
import { hiddenAxis, proportionAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { fitNames } from './fit-names.ts'
import { judgementKey, judgementLook, KIND_HEADINGS, SHOWN_JUDGEMENTS, SIGNS } from './judgements.ts'
import { area } from './marks.ts'
import { type Palette, paletteOf } from './palette.ts'
import {
  AXIS_ROOM,
  FONT_SIZE,
  fontSizeAt,
  keyRoom,
  type Label,
  labelLines,
  PADDING,
  PAGE_HEIGHT,
  plainFigure,
  type Plot,
} from './plot.ts'
import { textWidth } from './text-width.ts'

const BAR_WIDTH = 360
const ROW_HEIGHT = 23
const MOST_NAME_WIDTH = 240
const NAME_GAP = 12

/** A heading, or a domain. */
type Line = string | DomainCounts

/** In pixels. */
interface Layout {
  tool?: string
  size: number
  nameWidth: number
  barWidth: number
  rowHeight: number
  linesOf(name: string): string[]
}

function barsPlot(rows: Line[], layout: Layout, palette: Palette): Plot {
  const { tool, size, nameWidth, barWidth, rowHeight, linesOf } = layout
  const segments = rows.flatMap((counts, y) => {
    if (typeof counts === 'string') return []
    const total = SHOWN_JUDGEMENTS.reduce((sum, each) => sum + counts[each], 0)
    let to = 0
    return SHOWN_JUDGEMENTS.filter((each) => counts[each] > 0).map((judgement) => {
      const from = to
      to += counts[judgement] / total
      return { from, to, y, judgement, count: counts[judgement], look: judgementLook(palette, judgement) }
    })
  })
  const counts = segments.flatMap(({ from, to, y, judgement, count, look }): Label | [] => {
    const texts = [`${count} (${SIGNS[judgement]})`.replace(' ()', ''), String(count)]
    const text = texts.find((each) => textWidth(each, size) + 2 < (to - from) * barWidth)
    return text ? { text, x: (from + to) / 2, y, align: 'center', colour: look.ink } : []
  })
  const names = rows.flatMap((row, y) => {
    const bold = typeof row === 'string'
    const label = { x: { pixels: 1 }, y, align: 'left', bold } as const
    return labelLines(bold ? [row] : linesOf(row.name), label, (size + 1.5) / rowHeight)
  })
  const hasMissing = segments.some(({ judgement }) => judgement === 'missing')
  return {
    x: { ...proportionAxis('Share of the studies', barWidth < 200 ? 2 : 5), grid: false },
    y: hiddenAxis(-0.5, rows.length - 0.45, true),
    marks: segments.map(({ from, to, y, look }) => {
      const corners = [
        { x: from, y: y - 0.38 },
        { x: to, y: y - 0.38 },
        { x: to, y: y + 0.38 },
        { x: from, y: y + 0.38 },
      ]
      return { ...area(corners, look.colour, 1, { width: 0.8 }), borderColor: look.outline, clip: false }
    }),
    labels: [...names, ...counts],
    key: judgementKey(palette, hasMissing, tool).map((item) => ({ ...item, shape: 'rect' })),
    padding: { left: nameWidth + NAME_GAP, top: 2 },
  }
}

/** Domains of one kind stand together. */
export function judgementBars(
  id: string,
  domains: DomainCounts[],
  tool?: string,
  asked?: number,
  pageHeight = PAGE_HEIGHT,
): Figure {
  const rows = domains.flatMap((domain, index): Line[] =>
    domain.kind === domains[index - 1]?.kind || domain.kind === 'overall'
      ? [domain]
      : [KIND_HEADINGS[domain.kind], domain],
  )
  const names = domains.map(({ name }) => name)
  const needed = (size: number): number => Math.ceil(Math.max(...names.map((name) => textWidth(name, size))))
  const margins = NAME_GAP + PADDING.right
  const width = asked ?? Math.min(MOST_NAME_WIDTH, needed(FONT_SIZE)) + BAR_WIDTH + margins
  const size = fontSizeAt(width)
  const nameWidth = Math.min(needed(size), 0.4 * width)
  const linesOf = fitNames(names, { width: nameWidth, size, lines: 3 })
  const rowHeight = Math.max(ROW_HEIGHT, ...names.map((name) => linesOf(name).length * (size + 1.5) + 5))
  const layout = { tool, size, nameWidth, barWidth: width - nameWidth - margins, rowHeight, linesOf }
  const words = domains.map((domain) => {
    const counts = SHOWN_JUDGEMENTS.flatMap((each) =>
      domain[each] ? `${domain[each]} ${judgementName(each, tool).toLowerCase()}` : [],
    )
    return `${domainLabel(domain)}: ${counts.join(', ')}.`
  })
  const about = {
    id,
    name: 'Quality by domain',
    alt: `Stacked bars of the judgements in each domain. ${words.join(' ')}`,
    width,
    atWidth: (...room: [number, number]) => judgementBars(id, domains, tool, ...room),
  }
  const below = AXIS_ROOM.bottom + 6 + keyRoom(barsPlot(rows, layout, paletteOf({})), width).height
  const figureOf = (own: Line[]): Figure =>
    plainFigure({ ...about, height: Math.floor(own.length * rowHeight + below) }, (palette) =>
      barsPlot(own, layout, palette),
    )
  const pages = evenChunks(rows, Math.floor((pageHeight - below) / rowHeight))
  return pages.length > 1 ? { ...figureOf(rows), pages: pages.map(figureOf) } : figureOf(rows)
}
