/** A forest plot of anything: columns of text on the left, and a panel of intervals for each measure. */
import type { Estimate } from '../../engine/results.ts'
import { type Axis, hiddenAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { area, DASHED, dots, lines, type Mark, type Spot } from './marks.ts'
import { type Palette, seriesLook } from './palette.ts'
import { FONT_SIZE, FULL_WIDTH, type Label, plainFigure, type Plot } from './plot.ts'
import { shorten, textWidth } from './text-width.ts'

export interface Panel {
  title: string
  axis: Axis
  /** Where a value stands on the axis, when that is not the value itself. */
  place?: (value: number) => number
  /** A value at which to draw a line. */
  reference?: number
}

export interface ForestRow {
  role: 'heading' | 'item' | 'summary'
  /** The name, then the other columns. */
  cells: string[]
  /** One for each panel. */
  estimates: (Estimate | null)[]
  series: number
}

export interface Forest extends Pick<Figure, 'id' | 'name' | 'alt' | 'note' | 'arrangement'> {
  headings: string[]
  /** How many columns after the name are words, which stand to the left, and not numbers. */
  wordColumns?: number
  panels: Panel[]
  rows: ForestRow[]
}

/** Beyond this a forest plot is taller than a canvas can be. */
export const MOST_FOREST_ROWS = 600

const ROW_HEIGHT = 16
const ROWS_ON_A_PAGE = 46
const FEWEST_ON_A_PAGE = 5
const AXIS_HEIGHT = 28
const COLUMN_GAP = 9
/** Between panels, as a share of a panel's width. */
const PANEL_GAP = 0.25
const LEAST_PANEL_WIDTH = 92
const LEAST_NAME_WIDTH = 70
/** With columns of words the figure grows wider, and the names need not give way so far. */
const NAME_WIDTH_BESIDE_WORDS = 110
const MOST_WORDS_WIDTH = 100
const HEADINGS = { top: 2, height: 18 }

function panelsWidth(panels: Panel[]): number {
  return panels.length * LEAST_PANEL_WIDTH + 28
}

/** The right edge of each column of text. The names give way when the panels would be too narrow. */
function columnEdges({ headings, panels, rows, wordColumns = 0 }: Forest): number[] {
  const widths = headings.map((heading, column) =>
    rows.reduce(
      (most, { role, cells }) =>
        role === 'heading' ? most : Math.max(most, textWidth(cells[column], FONT_SIZE, role === 'summary' && !column)),
      textWidth(heading, FONT_SIZE, true),
    ),
  )
  for (let column = 1; column <= wordColumns; column++) widths[column] = Math.min(widths[column] + 1, MOST_WORDS_WIDTH)
  const others = widths.slice(1).reduce((sum, width) => sum + width + COLUMN_GAP, 0)
  const room = Math.max(FULL_WIDTH - others - panelsWidth(panels), wordColumns > 0 ? NAME_WIDTH_BESIDE_WORDS : 0)
  let edge = Math.max(LEAST_NAME_WIDTH, Math.min(widths[0] + 1, room))
  return [edge, ...widths.slice(1).map((width) => (edge += width + COLUMN_GAP))]
}

function rowLabels(
  { wordColumns = 0 }: Forest,
  cells: string[],
  y: number,
  edges: number[],
  role: ForestRow['role'] | 'header',
): Label[] {
  return cells.map((text, column): Label => {
    if (column > 0 && column <= wordColumns) {
      const left = edges[column - 1] + COLUMN_GAP
      const bold = role === 'header'
      return { text: shorten(text, edges[column] - left, FONT_SIZE, bold), x: { pixels: left }, y, align: 'left', bold }
    }
    if (column > 0) return { text, x: { pixels: edges[column] }, y, align: 'right', bold: role === 'header' }
    const room = role === 'heading' ? edges[edges.length - 1] : edges[0]
    const bold = role !== 'item'
    return { text: shorten(text, room, FONT_SIZE, bold), x: { pixels: 1 }, y, align: 'left', bold }
  })
}

/** The panels share one axis, on which each is one unit wide. */
function onSharedAxis({ axis }: Panel, index: number, position: number): number {
  const share = (position - axis.min) / (axis.max - axis.min)
  return index * (1 + PANEL_GAP) + Math.min(1, Math.max(0, share))
}

function panelMarks(forest: Forest, index: number, rows: ForestRow[], palette: Palette): Mark[] {
  const panel = forest.panels[index]
  const at = (value: number): number => onSharedAxis(panel, index, panel.place?.(value) ?? value)
  const marks = [...new Set(rows.map((row) => row.series))].flatMap((series) => {
    const look = seriesLook(palette, series)
    const centres: Spot[] = []
    const whiskers: Spot[][] = []
    const diamonds: Mark[] = []
    rows.forEach(({ role, cells, estimates: { [index]: value }, series: own }, y) => {
      if (own !== series || !value) return
      const x = at(value.estimate)
      const left = at(value.lower ?? value.estimate)
      const right = at(value.upper ?? value.estimate)
      const tip = cells.flatMap((cell, column) => (column ? (cell ? `${forest.headings[column]}: ${cell}` : []) : cell))
      const ends = [left, right].map((end) => ({ x: end, y }))
      const isDiamond = role === 'summary' && value.se !== null && right > left
      centres.push({ x, y, tip, radius: isDiamond ? 0 : 2.8 })
      if (!isDiamond) whiskers.push(ends)
      else diamonds.push(area([ends[0], { x, y: y - 0.34 }, ends[1], { x, y: y + 0.34 }], look.colour, 1, { width: 1 }))
    })
    return [dots(centres, look), lines(whiskers, look.colour, { width: 1.1 }), ...diamonds]
  })
  const bottom = rows.length - 0.4
  const upright = (x: number): Spot[] => [-0.5, bottom].map((y) => ({ x, y }))
  const base = [panel.axis.min, panel.axis.max].map((end) => ({ x: onSharedAxis(panel, index, end), y: bottom }))
  const grid = panel.axis.ticks.map((tick) => upright(onSharedAxis(panel, index, tick.value)))
  const references = panel.reference === undefined ? [] : [upright(at(panel.reference))]
  return [
    ...marks,
    lines(references, palette.muted, { width: 1, dash: DASHED }),
    { ...lines([base], palette.muted, { width: 1 }), clip: false },
    lines(grid, palette.grid, { width: 1 }),
  ]
}

function forestPlot(forest: Forest, rows: ForestRow[], edges: number[], palette: Palette): Plot {
  const { panels } = forest
  const ticks = panels.flatMap((panel, index) =>
    panel.axis.ticks.map(({ value, label }) => ({ value: onSharedAxis(panel, index, value), label })),
  )
  const titles = panels.map(({ title }, index): Label => ({
    text: title,
    x: index * (1 + PANEL_GAP) + 0.5,
    y: -1.1,
    align: 'center',
    bold: true,
  }))
  return {
    x: { min: 0, max: panels.length * (1 + PANEL_GAP) - PANEL_GAP, ticks, grid: false },
    y: hiddenAxis(-1.7, rows.length - 0.4, true),
    marks: panels.flatMap((_, index) => panelMarks(forest, index, rows, palette)),
    labels: [
      ...titles,
      ...rowLabels(forest, forest.headings, -1.1, edges, 'header'),
      ...rows.flatMap((row, y) => rowLabels(forest, row.cells, y, edges, row.role)),
    ],
    padding: { left: edges[edges.length - 1] + 14, right: 4, top: 2 },
  }
}

/** A page never ends on a heading, and repeats the heading that it continues. The last is never a row or two. */
function paginate(rows: ForestRow[]): ForestRow[][] {
  const length = ROWS_ON_A_PAGE - ((rows.length - 1) % ROWS_ON_A_PAGE < FEWEST_ON_A_PAGE ? FEWEST_ON_A_PAGE : 0)
  const pages: ForestRow[][] = []
  for (let start = 0; start < rows.length;) {
    let end = start + length
    if (rows[end]?.role === 'summary' || rows[end - 1]?.role === 'heading') end++
    const heading = rows.slice(0, start + 1).findLast((row) => row.role === 'heading')
    const repeated =
      heading && heading !== rows[start] ? [{ ...heading, cells: [`${heading.cells[0]} (continued)`] }] : []
    pages.push([...repeated, ...rows.slice(start, end)])
    start = end
  }
  return pages
}

export function forestFigure(forest: Forest): Figure {
  const edges = columnEdges(forest)
  const { id, name, alt, note, arrangement, panels, wordColumns } = forest
  const width = Math.max(FULL_WIDTH, wordColumns ? Math.round(edges[edges.length - 1] + panelsWidth(panels)) : 0)
  const figureOf = (rows: ForestRow[]): Figure => {
    const height = Math.round((rows.length + 1.3) * ROW_HEIGHT + AXIS_HEIGHT)
    return plainFigure({ id, name, alt, note, arrangement, width, height, headings: HEADINGS }, (palette) =>
      forestPlot(forest, rows, edges, palette),
    )
  }
  const whole = figureOf(forest.rows)
  return forest.rows.length > ROWS_ON_A_PAGE ? { ...whole, pages: paginate(forest.rows).map(figureOf) } : whole
}
