/** Keeps the SROC plot on the page that gives the answer, by shrinking it to the room that the warnings leave. */
import { sum } from '../../engine/maths/statistics.ts'
import { type Figure, printedSize } from '../plots/figure.ts'
import type { Paper } from '../types.ts'
import { textWidth } from '../plots/text-width.ts'
import type { FlowItem } from './flow.ts'
import { BOX_INDENT, pageOf, STYLES, TEXT_WIDTH, TWIPS_PER_PIXEL, TWIPS_PER_POINT } from './styles.ts'
import { CELL_MARGIN, layOut } from './table-layout.ts'

/** Arial's line, in multiples of its size. */
const LEADING = 1.15
/** The share of a line that whole words fill. */
const LINE_FILL = 0.94
/** Room for a word processor that sets the page a little differently. */
const SLACK = 300

function textHeight(text: string, size: number, width: number): number {
  const length = textWidth(text, size * TWIPS_PER_POINT)
  return (length <= width ? 1 : Math.ceil(length / (width * LINE_FILL))) * size * TWIPS_PER_POINT * LEADING
}

function heightOf(item: FlowItem): number {
  // What follows the contents starts a page.
  if (item.kind === 'contents') return 0
  if (item.kind === 'pictures') return STYLES.Figure.before + printedSize(item.figures[0]).height * TWIPS_PER_PIXEL
  if (item.kind === 'text') {
    const { size, before, after, box } = STYLES[item.style]
    const opening = item.lead ?? item.sequence?.label ?? ''
    return before + after + textHeight(opening + item.text, size, TEXT_WIDTH - (box ? 2 * BOX_INDENT : 0))
  }
  const { rows, size } = layOut(item)
  const heights = rows.map(({ cells }) =>
    Math.max(...cells.map(({ text, width }) => textHeight(text, size, width - 2 * CELL_MARGIN))),
  )
  return sum(heights) + rows.length * (STYLES.TableText.before + STYLES.TableText.after)
}

function shrunk(figure: Figure, excess: number): Figure {
  const cut = Math.ceil(excess / TWIPS_PER_PIXEL)
  // If even the least will not fit, the figure moves to the next page, and may as well be whole.
  if (cut <= 0 || figure.height - cut < (figure.leastHeight ?? Infinity)) return figure
  return { ...figure, width: figure.width - cut, height: figure.height - cut }
}

export function fitAnswerPages(flow: FlowItem[], paper?: Paper): FlowItem[] {
  const page = pageOf(paper)
  let pageStart = 0
  return flow.map((item, index) => {
    if (item.kind === 'text' && item.newPage) pageStart = index
    if (item.kind !== 'pictures' || item.figures[0].leastHeight === undefined) return item
    const throughCaption = flow.slice(pageStart, index + 2)
    const excess = sum(throughCaption.map(heightOf)) + SLACK - (page.height - 2 * page.margin)
    return { ...item, figures: [shrunk(item.figures[0], excess)] }
  })
}
