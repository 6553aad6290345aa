/** A figure as its author has styled it. The screen and every export draw what this returns. */
import type { Plugin } from 'chart.js'
import type { Illustration } from '../types.ts'
import { type Figure, type FigureStyle, hiddenBy, PIXELS_PER_MM } from './figure.ts'
import { linesOf } from './fit-names.ts'
import { type Mark, resized } from './marks.ts'
import { FONT_FAMILY, paletteOf } from './palette.ts'
import { FULL_WIDTH, PAGE_HEIGHT } from './plot.ts'

/** The least and the most. */
export const STYLE_LIMITS = { millimetres: [60, 300], symbolSize: [0.5, 2], titleLength: [0, 200] } as const

const TITLE_SIZE = 13
const TITLE_LINE = 17
const TITLE_MARGIN = 4

function titleLines({ title = '' }: FigureStyle, width: number): string[] {
  const words = title.trim().replace(/\s+/g, ' ')
  return words ? linesOf(words, { width: width - 2 * TITLE_MARGIN, size: TITLE_SIZE, bold: true }) : []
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

function dressed(figure: Figure, style: FigureStyle): Figure {
  const { width, height, headings } = figure
  const lines = titleLines(style, width)
  const raise = titleHeight(style, width)
  return {
    ...figure,
    height: height + raise,
    headings: headings && { ...headings, top: headings.top + raise },
    dpi: style.dpi,
    define(given = {}) {
      const view = { greyscale: style.greyscale, ...given, hidden: given.hidden ?? hiddenBy(style, figure.layers) }
      const definition = figure.define(view)
      definition.data.datasets = definition.data.datasets.map((mark) => resized(mark as Mark, style.symbolSize ?? 1))
      if (raise === 0) return definition
      const padding = definition.options?.layout?.padding as { top: number }
      padding.top += raise
      return { ...definition, plugins: [...(definition.plugins ?? []), titlePlugin(lines, paletteOf(view).text)] }
    },
  }
}

function laidOut(figure: Figure, style: FigureStyle): Figure {
  const arranged = figure.arrangement?.arrange(style) ?? figure
  const width = style.width === undefined ? arranged.width : Math.round(style.width * PIXELS_PER_MM)
  return arranged.atWidth?.(width, PAGE_HEIGHT - titleHeight(style, width)) ?? arranged
}

/** One that is larger than the page is laid out again for the page. */
function pagesOf(figure: Figure, style: FigureStyle, laid: Figure): Figure[] {
  const fit = (pages: Figure[]): boolean =>
    pages.every(({ width, height }) => width <= FULL_WIDTH && height <= PAGE_HEIGHT)
  const dress = (each: Figure): Figure[] => (each.pages ?? [each]).map((page) => dressed(page, style))
  const pages = dress(laid)
  if (fit(pages)) return pages
  const width = Math.min(laid.width, FULL_WIDTH) / PIXELS_PER_MM
  const height = Math.min(pages[0].height, PAGE_HEIGHT) / PIXELS_PER_MM
  const smaller = dress(laidOut(figure, { ...style, width, height }))
  // A long key is the taller the narrower it is.
  return fit(smaller) ? smaller : dress(laidOut(figure, { ...style, width: FULL_WIDTH / PIXELS_PER_MM, height }))
}

export function styled(figure: Figure, style: FigureStyle | undefined): Figure {
  if (!style) return figure
  const laid = laidOut(figure, style)
  const alt = style.title?.trim() ? `${style.title.trim()}. ${laid.alt}` : laid.alt
  return { ...dressed(laid, style), alt, pages: pagesOf(figure, style, laid).map((page) => ({ ...page, alt })) }
}

/** With what its figures add, once they are styled. */
export function captionOf({ caption, figures }: Illustration): string {
  return [caption, ...new Set(figures.flatMap(({ note }) => note || []))].join(' ')
}
