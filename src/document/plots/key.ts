/** A figure's key, in columns. It is laid out before it is drawn, so that a figure knows its own size. */
import type { Plugin } from 'chart.js'
import { drawPoint } from 'chart.js/helpers'
import { sum } from '../../engine/maths/statistics.ts'
import { inChunks } from '../chunks.ts'
import { fitNames } from './fit-names.ts'
import { equalArea } from './marks.ts'
import { faded, FONT_FAMILY, type Look, type Palette } from './palette.ts'
import { textWidth } from './text-width.ts'

export interface KeyItem extends Look {
  text: string
  opacity?: number
  outline?: string
  /** Makes the symbol a line; a solid one if empty. */
  dash?: number[]
}

/** In pixels. */
export interface Key {
  /** `x` and `y` are of the top left corner. */
  entries: { item: KeyItem; lines: string[]; x: number; y: number }[]
  width: number
  height: number
  size: number
}

const SYMBOL = { width: 16, gap: 4, radius: 4.2 }
const COLUMN_GAP = 12
const ROW_GAP = 4
const LEADING = 1.15
const MOST_LINES = 3
/** A key of more entries has two columns of single lines, or it would fill a page. */
const LONG_KEY = 24

/** As few rows as fit the width, read down each column. */
export function layOutKey(items: KeyItem[], width: number, size: number, mostColumns = items.length): Key {
  const indent = SYMBOL.width + SYMBOL.gap
  const texts = items.map(({ text }) => text)
  const isLong = items.length > LONG_KEY && mostColumns > 1
  const linesOf = fitNames(texts, {
    width: (isLong ? (width - COLUMN_GAP) / 2 : width) - indent,
    size,
    lines: isLong ? 1 : MOST_LINES,
  })
  const widthOf = (column: KeyItem[]): number =>
    indent + Math.max(...column.flatMap(({ text }) => linesOf(text)).map((line) => textWidth(line, size))) + COLUMN_GAP
  let rows = Math.ceil(items.length / mostColumns) || 1
  while (rows < items.length && sum(inChunks(items, rows).map(widthOf)) - COLUMN_GAP > width) rows++
  const key: Key = { entries: [], width: 0, height: 0, size }
  for (const column of inChunks(items, rows)) {
    let y = 0
    for (const item of column) {
      key.entries.push({ item, lines: linesOf(item.text), x: key.width, y })
      y += linesOf(item.text).length * size * LEADING + ROW_GAP
    }
    key.width += widthOf(column)
    key.height = Math.max(key.height, Math.ceil(y))
  }
  return { ...key, width: Math.max(0, Math.ceil(key.width - COLUMN_GAP)) }
}

function drawSymbol(ctx: CanvasRenderingContext2D, item: KeyItem, left: number, y: number): void {
  const { colour, opacity = 1, outline = colour, dash, shape = 'circle', rotation } = item
  if (dash && opacity === 0) return
  Object.assign(ctx, { fillStyle: faded(colour, opacity), strokeStyle: outline, lineWidth: dash ? 1.5 : 1 })
  // Two dashes and their gap fill the symbol's width.
  ctx.setLineDash(dash?.map((length) => length * Math.min(1, SYMBOL.width / (2 * dash[0] + dash[1]))) ?? [])
  if (dash) {
    ctx.beginPath()
    ctx.moveTo(left, y)
    ctx.lineTo(left + SYMBOL.width, y)
    ctx.stroke()
  } else {
    const radius = SYMBOL.radius * equalArea(item)
    drawPoint(ctx, { pointStyle: shape, rotation, radius, borderWidth: 1 }, left + SYMBOL.width / 2, y)
  }
}

/** It stands against the figure's bottom or right edge, in room that the plot's padding leaves. */
export function keyPlugin(key: Key, position: 'bottom' | 'right', palette: Palette): Plugin<'scatter'> & { key: Key } {
  return {
    id: 'key',
    key,
    afterDraw({ ctx, width, height, chartArea }) {
      const [left, top] =
        position === 'right'
          ? [width - key.width - 2, (chartArea.top + chartArea.bottom - key.height) / 2]
          : [(width - key.width) / 2, height - key.height]
      const lineHeight = key.size * LEADING
      ctx.save()
      Object.assign(ctx, { font: `${key.size}px ${FONT_FAMILY}`, textAlign: 'left', textBaseline: 'middle' })
      for (const { item, lines, x, y } of key.entries) {
        const middle = top + y + lineHeight / 2
        drawSymbol(ctx, item, left + x, middle)
        ctx.fillStyle = palette.text
        lines.forEach((line, at) => ctx.fillText(line, left + x + SYMBOL.width + SYMBOL.gap, middle + at * lineHeight))
      }
      ctx.restore()
    },
  }
}
