/** Names beside points, each put where it covers least of the others. */
import type { ChartArea, Plugin } from 'chart.js'
import { fitNames } from './fit-names.ts'
import { FONT_FAMILY, type Palette } from './palette.ts'
import { SMALL_FONT_SIZE as SIZE, textWidth } from './text-width.ts'

export interface Tag {
  text: string
  x: number
  y: number
  /** Of the point's symbol, in pixels. */
  radius: number
  /** If not that of all text. */
  colour?: string
  /** Lines run through the point, across and down, so its name goes in a corner. */
  isCrossed?: boolean
}

type Box = Pick<ChartArea, 'left' | 'right' | 'top' | 'bottom'>

const LONGEST = 130
/** From the symbol's edge. Beyond the first, a line leads to the name. */
const DISTANCES = [2, 12, 24, 38, 54, 72, 96]
/** In eighths of a turn from the right, sideways first. */
const DIRECTIONS = [0, 4, 1, 7, 3, 5, 2, 6].map((eighth) => (eighth * Math.PI) / 4)

function overlap(one: Box, other: Box): number {
  const across = Math.min(one.right, other.right) - Math.max(one.left, other.left)
  const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top)
  return Math.max(0, across) * Math.max(0, down)
}

function boxAbout(x: number, y: number, width: number, height: number): Box {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 }
}

/** For tags whose `x` and `y` are in pixels. */
export function placeTags(
  tags: Tag[],
  frame: Box,
  symbols: Omit<Tag, 'text'>[] = tags,
): { box: Box; leader: [x: number, y: number][] }[] {
  const taken = symbols.map(({ x, y, radius }) => boxAbout(x, y, 2 * radius, 2 * radius))
  return tags.map(({ text, x, y, radius, isCrossed }) => {
    const width = textWidth(text, SIZE) + 2
    const height = SIZE + 1
    const places = DISTANCES.flatMap((distance) =>
      DIRECTIONS.map((angle) => {
        const isOnCross = isCrossed && Math.abs(Math.sin(2 * angle)) < 0.5
        const along = (reach: number): [number, number] => [x + reach * Math.cos(angle), y + reach * Math.sin(angle)]
        const [endX, endY] = along(radius + distance)
        const middleX = endX + (Math.round(Math.cos(angle)) * width) / 2
        const box = boxAbout(middleX, endY + (Math.round(Math.sin(angle)) * height) / 2, width, height)
        const outside = width * height - overlap(box, frame)
        const cost = taken.reduce(
          (sum, other) => sum + overlap(box, other),
          10 * outside + distance / 4 + (isOnCross ? 8 : 0),
        )
        return { box, cost, leader: distance > DISTANCES[0] ? [along(radius), along(radius + distance)] : [] }
      }),
    )
    const best = places.reduce((least, place) => (place.cost < least.cost ? place : least))
    taken.push(best.box)
    return best
  })
}

export function tagPlugin(tags: Tag[], palette: Palette): Plugin<'scatter'> {
  return {
    id: 'tags',
    afterDatasetsDraw(chart) {
      const { ctx, scales, chartArea } = chart
      const symbols = chart
        .getSortedVisibleDatasetMetas()
        .flatMap(({ data }) => data.map(({ x, y, options }) => ({ x, y, radius: Number(options.radius) })))
        .filter(({ radius }) => radius > 0)
      const texts = tags.map(({ text }) => text)
      const fitted = fitNames(texts, { width: Math.min(LONGEST, chartArea.width / 2), size: SIZE })
      const inPixels = tags.map(({ text, x, y, ...rest }) => ({
        text: fitted(text).join(' '),
        x: scales.x.getPixelForValue(x),
        y: scales.y.getPixelForValue(y),
        ...rest,
      }))
      ctx.save()
      ctx.lineJoin = 'round'
      Object.assign(ctx, { font: `${SIZE}px ${FONT_FAMILY}`, textAlign: 'left', textBaseline: 'middle' })
      placeTags(inPixels, { ...chartArea, top: chartArea.top - SIZE }, symbols).forEach(({ box, leader }, index) => {
        const place = [inPixels[index].text, box.left + 1, (box.top + box.bottom) / 2] as const
        // A rim of the ground keeps it legible where it crosses a line.
        Object.assign(ctx, { strokeStyle: palette.ground, lineWidth: 2 })
        ctx.fillStyle = tags[index].colour ?? palette.text
        ctx.strokeText(...place)
        ctx.fillText(...place)
        if (leader.length === 0) return
        Object.assign(ctx, { strokeStyle: palette.muted, lineWidth: 0.5 })
        ctx.beginPath()
        ctx.moveTo(...leader[0])
        ctx.lineTo(...leader[1])
        ctx.stroke()
      })
      ctx.restore()
    },
  }
}
