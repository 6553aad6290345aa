/** A forest plot of anything: columns of text on the left, and a panel of intervals for each measure. */
import { joined } from '../../common/wording.ts'
import { sum } from '../../engine/maths/statistics.ts'
import type { Estimate } from '../../engine/results.ts'
import { type Axis, hiddenAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { fitNames } from './fit-names.ts'
import { forestColumns, type ForestColumns, PANEL_GAP, PANEL_MARGIN } from './forest-columns.ts'
import { area, DASHED, dots, lines, type Mark, type Spot } from './marks.ts'
import { pageStarts } from './pages.ts'
import { type Palette, seriesLook } from './palette.ts'
import { FULL_WIDTH, type Label, labelLines, PAGE_HEIGHT, plainFigure, type Plot } from './plot.ts'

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
  /** That of a panel's estimates ends with the name of their limits, in brackets. */
  headings: string[]
  /** How many columns after the name are words, which stand to the left, and not numbers. */
  wordColumns?: number
  panels: Panel[]
  rows: ForestRow[]
}

/** Beyond this a forest plot is taller than a canvas can be. */
export const MOST_FOREST_ROWS = 600

/** Heights are in rows of one line, each of which is this many times the font's size. */
const ROW = 1.45
/** What a further line adds. */
const LINE = 0.8
/** Between rows of several lines, so that it is plain which lines belong together. */
const AIR = 0.25
/** In pixels. */
const AXIS_HEIGHT = 26
const TOP = 2

/** A row's text, with `y` counted from the row's top. */
interface LaidRow extends ForestRow {
  labels: Label[]
  height: number
  /** Where its intervals are drawn. */
  middle: number
}

/** A text for each panel, at its centre. */
function panelLabels(texts: string[], y: number, bold: boolean): Label[] {
  return texts.map((text, panel) => ({ text, x: panel * (1 + PANEL_GAP) + 0.5, y, align: 'center', bold }))
}

function laidRow({ columns, underPanels }: ForestColumns, row: ForestRow, isHeader = false): LaidRow {
  const texts = columns.map((column) => {
    const bold = isHeader || (row.role === 'summary' && column.index === 0)
    return { ...column, bold, lines: column.linesOf(row.cells[column.index], bold) }
  })
  const beside = Math.max(...texts.map(({ lines }) => lines.length))
  const hasBelow = columns.some(({ isBelow }) => isBelow)
  const count = Math.max(beside + Number(hasBelow), underPanels.length > 0 ? 2 : 1)
  const height = 1 + (count - 1) * LINE + (count > 1 ? AIR : 0)
  const lineAt = (line: number): number => height / 2 + (line - (count - 1) / 2) * LINE
  const labels = texts.flatMap(({ lines, x, align, bold, isBelow }) => {
    const first = isBelow ? count - 1 : (count - Number(hasBelow) - lines.length) / (isHeader ? 1 : 2)
    return labelLines(lines, { x: { pixels: x }, y: lineAt(first), align, bold }, LINE, 'first')
  })
  const underTexts = underPanels.map((column) => row.cells[column])
  const under = panelLabels(underTexts, lineAt(count - 1), isHeader)
  const middle = lineAt(underPanels.length > 0 ? count - 2 : (count - 1 - Number(hasBelow)) / (isHeader ? 1 : 2))
  return { ...row, labels: [...labels, ...under], height, middle }
}

function laidHeading(row: ForestRow, lines: string[]): LaidRow {
  const labels = labelLines(lines, { x: { pixels: 1 }, y: 0.5, align: 'left', bold: true }, LINE, 'first')
  return { ...row, labels, height: 1 + (lines.length - 1) * LINE, middle: 0.5 }
}

function laidHeader({ headings, panels }: Forest, columns: ForestColumns): LaidRow {
  // Under a panel's title, the name of the limits is enough.
  const cells = headings.map((text, at) => (columns.underPanels.includes(at) ? text.replace(/.*\(/, '(') : text))
  const header = laidRow(columns, { role: 'heading', cells, estimates: [], series: 0 }, true)
  const titles = panels.map(({ title }) => title)
  const labels = [...panelLabels(titles, header.middle, true), ...header.labels]
  return { ...header, labels, height: header.height + 0.1 }
}

type PlacedRow = LaidRow & { top: number }

/** The panels share one axis, on which each is one unit wide. */
function onSharedAxis({ axis }: Panel, index: number, position: number): number {
  const share = (position - axis.min) / (axis.max - axis.min)
  return index * (1 + PANEL_GAP) + Math.min(1, Math.max(0, share))
}

/** `stretches` are the heights between which upright lines cross no text. */
function panelMarks(forest: Forest, index: number, rows: PlacedRow[], stretches: number[][], palette: Palette): Mark[] {
  const panel = forest.panels[index]
  const at = (value: number): number => onSharedAxis(panel, index, panel.place?.(value) ?? value)
  const marks = [...new Set(rows.map((row) => row.series))].flatMap((series) => {
    const look = seriesLook(palette, series)
    const centres: Spot[] = []
    const whiskers: Spot[][] = []
    const diamonds: Mark[] = []
    rows.forEach(({ role, cells, estimates: { [index]: value }, series: own, top, middle }) => {
      if (own !== series || !value) return
      const y = top + middle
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
  const uprights = (x: number): Spot[][] => stretches.map((ends) => ends.map((y) => ({ x, y })))
  const y = bottomOf(rows)
  const base = [panel.axis.min, panel.axis.max].map((end) => ({ x: onSharedAxis(panel, index, end), y }))
  const grid = panel.axis.ticks.flatMap((tick) => uprights(onSharedAxis(panel, index, tick.value)))
  const references = panel.reference === undefined ? [] : uprights(at(panel.reference))
  return [
    ...marks,
    lines(references, palette.muted, { width: 1, dash: DASHED }),
    { ...lines([base], palette.muted, { width: 1 }), clip: false },
    { ...lines(grid, palette.grid, { width: 1 }), clip: false },
  ]
}

function bottomOf(rows: PlacedRow[]): number {
  return sum(rows.map(({ height }) => height)) - 0.4
}

function clearStretches(rows: PlacedRow[], { underPanels }: ForestColumns): number[][] {
  const stretches: number[][] = []
  rows.forEach(({ role, top, height, middle }, index) => {
    if (role === 'heading') return
    if (underPanels.length > 0) stretches.push([top + middle - 0.5, top + middle + 0.4])
    else if (index === 0 || rows[index - 1].role === 'heading') stretches.push([top, top + height + 0.1])
    else stretches[stretches.length - 1][1] = top + height + 0.1
  })
  return stretches
}

function forestPlot(forest: Forest, columns: ForestColumns, header: LaidRow, laid: LaidRow[], palette: Palette): Plot {
  const { panels } = forest
  const ticks = panels.flatMap((panel, index) =>
    panel.axis.ticks.map(({ value, label }) => ({ value: onSharedAxis(panel, index, value), label })),
  )
  let next = -0.5
  const rows = laid.map((row): PlacedRow => ({ ...row, top: (next += row.height) - row.height }))
  const head = { ...header, top: -0.5 - header.height }
  const stretches = clearStretches(rows, columns)
  const max = panels.length * (1 + PANEL_GAP) - PANEL_GAP
  const left = columns.textWidth + PANEL_MARGIN
  // An estimate printed between two intervals needs a rule to show whose it is.
  const ends = [-left, columns.width - left].map((pixels) => (max * pixels) / (columns.width - left - PANEL_MARGIN))
  const rules = columns.underPanels.length > 0 ? rows.map(({ top }) => ends.map((x) => ({ x, y: top }))) : []
  return {
    x: { min: 0, max, ticks, grid: false },
    y: hiddenAxis(head.top - 0.1, bottomOf(rows), true),
    marks: [
      ...panels.flatMap((_, index) => panelMarks(forest, index, rows, stretches, palette)),
      { ...lines(rules, palette.grid, { width: 1 }), clip: false },
    ],
    labels: [head, ...rows].flatMap(({ labels, top }) => labels.map((label) => ({ ...label, y: top + label.y }))),
    padding: { left, right: PANEL_MARGIN, top: TOP },
    fontSize: columns.size,
  }
}

/** A page starts with a group if it can, and otherwise repeats the heading. No heading or summary stands alone. */
function paginate(rows: LaidRow[], room: number, continued: (heading: LaidRow) => LaidRow): LaidRow[][] {
  let heading: LaidRow[] = []
  const repeated = rows.map((row) => {
    if (row.role !== 'heading') return heading
    heading = [continued(row)]
    return []
  })
  const paged = rows.map(({ role, height }, index) => {
    const strands = role === 'summary' || rows[index - 1]?.role === 'heading'
    const isNearAnEnd = rows[index + 1]?.role === 'summary' || rows[index - 2]?.role === 'heading'
    const breakCost = strands ? 10 : role === 'heading' ? 0 : isNearAnEnd ? 1 : 0.5
    return { height, breakCost, repeats: repeated[index][0]?.height }
  })
  return pageStarts(paged, room).map((start, page, starts) => [
    ...(repeated[start] ?? []),
    ...rows.slice(start, starts[page + 1]),
  ])
}

export function forestFigure(forest: Forest, width = FULL_WIDTH, pageHeight = PAGE_HEIGHT): Figure {
  const { id, name, alt, note, arrangement } = forest
  const columns = forestColumns(forest, width)
  const { size, dropped } = columns
  const unit = ROW * size
  const titles = forest.rows.flatMap(({ role, cells: [text] }) =>
    role === 'heading' ? [text, `${text} (continued)`] : [],
  )
  const titleLines = fitNames(titles, { width: width - 2, size, bold: true, lines: 3 })
  const header = laidHeader(forest, columns)
  const rows = forest.rows.map((row) =>
    row.role === 'heading' ? laidHeading(row, titleLines(row.cells[0])) : laidRow(columns, row),
  )
  const margins = (header.height + 0.2) * unit + TOP + AXIS_HEIGHT
  const about: Omit<Figure, 'height' | 'layers' | 'define'> = {
    ...{ id, name, alt, note, arrangement, width },
    misfit:
      dropped.length > 0
        ? `There is no room for ${joined(dropped.map((text) => `"${text}"`))}. A wider figure has more.`
        : undefined,
    headings: { top: TOP, height: Math.round((header.height + 0.05) * unit) },
    atWidth: (...room) => forestFigure(forest, ...room),
  }
  const figureOf = (own: LaidRow[]): Figure =>
    plainFigure({ ...about, height: Math.floor(margins + unit * sum(own.map(({ height }) => height))) }, (palette) =>
      forestPlot(forest, columns, header, own, palette),
    )
  const pages = paginate(rows, (pageHeight - margins) / unit, (heading) =>
    laidHeading(heading, titleLines(`${heading.cells[0]} (continued)`)),
  )
  return pages.length > 1 ? { ...figureOf(rows), pages: pages.map(figureOf) } : figureOf(rows)
}
