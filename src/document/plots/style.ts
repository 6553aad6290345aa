/** A figure as its author has styled it. The screen and every export draw what this returns. */
import type { Plugin } from 'chart.js'
import type { Illustration } from '../types.ts'
import { type ChartDefinition, type Figure, type FigureStyle, hiddenBy, PIXELS_PER_MM } from './figure.ts'
import { FONT_FAMILY, paletteOf } from './palette.ts'
import { textWidth, wrap } from './text-width.ts'

/** The least and the most. */
export const STYLE_LIMITS = { millimetres: [60, 300], symbolSize: [0.5, 2], titleLength: [0, 200] } as const

const TITLE_SIZE = 13
const TITLE_LINE = 17
const TITLE_MARGIN = 4

function titleLines({ title = '' }: FigureStyle, width: number): string[] {
  return wrap(title, (text) => textWidth(text, TITLE_SIZE, true) <= width - 2 * TITLE_MARGIN)
}

export function titleHeight(style: FigureStyle, width: number): number {
  const { length } = titleLines(style, width)
  return length === 0 ? 0 : length * TITLE_LINE + TITLE_MARGIN
}

function titlePlugin(lines: string[], colour: string): Plugin<'scatter'> {
  return {
    id: 'heading',
    afterDraw({ ctx, width }) {
      ctx.save()
      Object.assign(ctx, { fillStyle: colour, textAlign: 'center', textBaseline: 'middle' })
      ctx.font = `bold ${TITLE_SIZE}px ${FONT_FAMILY}`
      lines.forEach((line, index) => ctx.fillText(line, width / 2, TITLE_MARGIN + (index + 0.5) * TITLE_LINE))
      ctx.restore()
    },
  }
}

function resizeSymbols({ data }: ChartDefinition, factor: number): void {
  for (const mark of data.datasets) {
    for (const name of ['pointRadius', 'pointHoverRadius'] as const) {
      const radii = mark[name]
      if (Array.isArray(radii)) mark[name] = radii.map((radius) => radius * factor)
    }
  }
}

function dressed(figure: Figure, style: FigureStyle): Figure {
  const { width, height, leastHeight, headings } = figure
  const lines = titleLines(style, leastHeight === undefined ? width : width - (height - leastHeight))
  const raise = lines.length === 0 ? 0 : lines.length * TITLE_LINE + TITLE_MARGIN
  return {
    ...figure,
    height: height + raise,
    leastHeight: leastHeight && leastHeight + raise,
    headings: headings && { ...headings, top: headings.top + raise },
    scale: style.width === undefined ? undefined : (style.width * PIXELS_PER_MM) / width,
    dpi: style.dpi,
    define(given = {}) {
      const view = { greyscale: style.greyscale, ...given, hidden: given.hidden ?? hiddenBy(style, figure.layers) }
      const definition = figure.define(view)
      resizeSymbols(definition, style.symbolSize ?? 1)
      if (raise === 0) return definition
      const padding = definition.options?.layout?.padding as { top: number }
      padding.top += raise
      return { ...definition, plugins: [...(definition.plugins ?? []), titlePlugin(lines, paletteOf(view).text)] }
    },
  }
}

export function styled(figure: Figure, style: FigureStyle | undefined): Figure {
  if (!style) return figure
  const arranged = figure.arrangement?.arrange(style) ?? figure
  return {
    ...dressed(arranged, style),
    alt: style.title?.trim() ? `${style.title.trim()}. ${arranged.alt}` : arranged.alt,
    pages: arranged.pages?.map((page) => dressed(page, style)),
  }
}

/** With what its figures add, once they are styled. */
export function captionOf({ caption, figures }: Illustration): string {
  return [caption, ...new Set(figures.flatMap(({ note }) => note || []))].join(' ')
}
