/** Studies by domains, with a symbol for each judgement. */
import { type Domain, domainLabel, type Judgement, judgementName } from '../../data/quality/tools.ts'
import { sum } from '../../engine/maths/statistics.ts'
import { hiddenAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { fitNames } from './fit-names.ts'
import { judgementKey, judgementLook, SHOWN_JUDGEMENTS, SIGNS } from './judgements.ts'
import { type Band, bandsOf, COLUMN, KIND_GAP } from './lights-columns.ts'
import { dots, lines, type Spot } from './marks.ts'
import { pageStarts } from './pages.ts'
import { type Palette, paletteOf } from './palette.ts'
import {
  FONT_SIZE,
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
import { textWidth } from './text-width.ts'

export interface Lights extends Pick<Figure, 'id' | 'name' | 'alt'> {
  /** It decides what the judgements are called. */
  tool?: string
  /** Those of one kind stand together. */
  domains: Domain[]
  rows: { name: string; judgements: Judgement[] }[]
}

/** The names may take this much of the width, and more if the columns leave it. */
const NAME_SHARE = 0.33
const LEAST_WIDTH = 340
const BAND_GAP = 10
/** Of a symbol and of a row, in multiples of the font's size. */
const EMS = { radius: 0.63, row: 1.75, line: 1.15 }

type LaidRow = Lights['rows'][number] & { lines: string[]; height: number }

/** Some of the studies, in one band of domains. */
interface Piece {
  band: Band
  rows: LaidRow[]
}

function heightOf(pieces: Piece[]): number {
  const heights = pieces.map(({ band, rows }) => band.headHeight + sum(rows.map(({ height }) => height)))
  return sum(heights) + (pieces.length - 1) * BAND_GAP + 1
}

function keyOf({ rows, tool }: Lights, palette: Palette): KeyItem[] {
  const hasMissing = rows.some(({ judgements }) => judgements.includes('missing'))
  return judgementKey(palette, hasMissing, tool)
}

function lightsPlot(lights: Lights, pieces: Piece[], width: number, palette: Palette): Plot {
  const size = fontSizeAt(width)
  const across = (y: number, from = 0, to = width): Spot[] => [from, to].map((x) => ({ x, y }))
  const labels: Label[] = []
  const rules: Spot[][] = []
  const grid: Spot[][] = []
  const cells: (Spot & { judgement: Judgement })[] = []
  let top = 0
  for (const { band, rows } of pieces) {
    labels.push(...band.headings.map((label) => ({ ...label, y: top + label.y })))
    rules.push(...band.rules.map(({ from, to, y }) => across(top + y, from, to)), across(top + band.headHeight))
    top += band.headHeight
    for (const { name, lines: own, judgements, height } of rows) {
      const y = top + height / 2
      labels.push(...labelLines(own, { x: 1, y, align: 'left' }, EMS.line * size))
      for (const { index, x } of band.columns) {
        const judgement = judgements[index]
        const colour = judgementLook(palette, judgement).ink
        const tip = [name, domainLabel(lights.domains[index]), judgementName(judgement, lights.tool)]
        cells.push({ x, y, judgement, tip })
        labels.push({ text: SIGNS[judgement], x, y: y + 0.5, align: 'center', bold: true, colour })
      }
      grid.push(across((top += height)))
    }
    top += BAND_GAP
  }
  return {
    x: hiddenAxis(0, width),
    y: hiddenAxis(0, heightOf(pieces), true),
    marks: [
      ...SHOWN_JUDGEMENTS.map((each) => {
        const look = judgementLook(palette, each)
        const spots = cells.filter(({ judgement }) => judgement === each)
        return dots(spots, look, { radius: each === 'missing' ? 3 : EMS.radius * size, outline: look.outline })
      }),
      lines(rules, palette.muted, { width: 1 }),
      lines(grid, palette.grid, { width: 1 }),
    ],
    labels,
    key: keyOf(lights, palette),
    padding: { left: 0, right: 0, top: 0, bottom: 0 },
  }
}

export function trafficLights(lights: Lights, asked?: number, pageHeight = PAGE_HEIGHT): Figure {
  const { id, name, alt, domains } = lights
  const names = lights.rows.map((row) => row.name)
  const needed = (size: number): number => Math.max(...['Study ', ...names].map((text) => textWidth(text, size))) + 2
  const natural = needed(FONT_SIZE) + domains.length * (COLUMN.most + KIND_GAP)
  const width = asked ?? Math.round(Math.max(LEAST_WIDTH, Math.min(FULL_WIDTH, natural)))
  const size = fontSizeAt(width)
  const nameWidth = Math.min(needed(size), Math.max(NAME_SHARE * width, width - domains.length * COLUMN.most))
  const linesOf = fitNames(names, { width: nameWidth - 1, size, lines: 2 })
  const rows = lights.rows.map((row): LaidRow => {
    const own = linesOf(row.name)
    return { ...row, lines: own, height: Math.round(size * (EMS.row + (own.length - 1) * EMS.line)) }
  })
  const bands = bandsOf(domains, nameWidth, width - nameWidth - 1, size)
  const below = keyRoom({ key: keyOf(lights, paletteOf({})) }, width).height
  const figureOf = (pieces: Piece[]): Figure =>
    plainFigure(
      {
        ...{ id, name, alt, width, height: heightOf(pieces) + below },
        note: bands.flatMap(({ notes }) => notes).join(' ') || undefined,
        headings: bands.length === 1 ? { top: 0, height: bands[0].headHeight } : undefined,
        atWidth: (...room) => trafficLights(lights, ...room),
      },
      (palette) => lightsPlot(lights, pieces, width, palette),
    )
  const whole = figureOf(bands.map((band) => ({ band, rows })))
  if (whole.height <= pageHeight) return whole
  const pages = bands.flatMap((band) =>
    pageStarts(rows, pageHeight - below - band.headHeight - 1).map((start, page, starts) =>
      figureOf([{ band, rows: rows.slice(start, starts[page + 1]) }]),
    ),
  )
  return { ...whole, pages }
}
