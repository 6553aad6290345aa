/** Studies by domains, with a symbol for each judgement. */
import { groupBy } from '../../common/group-by.ts'
import { type Domain, DOMAIN_KINDS, domainLabel, type Judgement } from '../../data/quality/tools.ts'
import { inChunks } from '../blocks.ts'
import { hiddenAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { JUDGEMENT_NAMES, judgementLook, KIND_HEADINGS, SHOWN_JUDGEMENTS, signedName, SIGNS } from './judgements.ts'
import { dots, lines } from './marks.ts'
import type { Palette } from './palette.ts'
import { FONT_SIZE, FULL_WIDTH, KEY_ROW, type Label, plainFigure, type Plot } from './plot.ts'
import { shorten, textWidth, wrap } from './text-width.ts'

export interface Lights extends Pick<Figure, 'id' | 'name' | 'alt'> {
  /** Those of one kind stand together. */
  domains: Domain[]
  rows: { name: string; judgements: Judgement[] }[]
}

const ROW_HEIGHT = 19
const LINE_HEIGHT = 13
const ROWS_ON_A_PAGE = 36
const MOST_HEADING_LINES = 3
const COLUMN = { least: 26, most: 88 }
const NAME = { least: 70, most: 170 }
const LEAST_WIDTH = 340
const KIND_GAP = 12
const KEY_HEIGHT = KEY_ROW + 10

/** In pixels. */
interface Layout {
  width: number
  nameWidth: number
  columnWidth: number
  centres: number[]
  /** The lines of each domain's heading: its name, or its number if any name is too long. */
  headings: string[][]
  isNumbered: boolean
  headHeight: number
}

function layoutOf({ domains, rows }: Lights): Layout {
  const kinds = [...new Set(domains.map(({ kind }) => kind))]
  const nameWidth = Math.min(NAME.most, Math.max(NAME.least, ...rows.map(({ name }) => textWidth(name, FONT_SIZE) + 1)))
  const margins = nameWidth + kinds.length * KIND_GAP
  const columnWidth = Math.max(COLUMN.least, Math.min(COLUMN.most, (FULL_WIDTH - margins) / domains.length))
  const fits = (line: string): boolean => textWidth(line, FONT_SIZE) <= columnWidth - 3
  const names = domains.map(({ name }) => wrap(name, fits))
  const isNumbered = names.some((words) => words.length > MOST_HEADING_LINES || !words.every(fits))
  const headings = isNumbered ? domains.map((_, index) => [`D${index + 1}`]) : names
  return {
    width: Math.max(LEAST_WIDTH, Math.round(margins + domains.length * columnWidth)),
    nameWidth,
    columnWidth,
    centres: domains.map(
      ({ kind }, index) => nameWidth + (kinds.indexOf(kind) + 1) * KIND_GAP + (index + 0.5) * columnWidth,
    ),
    headings,
    isNumbered,
    headHeight: (Math.max(...headings.map(({ length }) => length)) + 2) * LINE_HEIGHT,
  }
}

function headings({ domains }: Lights, layout: Layout): { labels: Label[]; rules: { x: number; y: number }[][] } {
  const { centres, columnWidth, headHeight } = layout
  const lastLine = headHeight - LINE_HEIGHT * 0.7
  const kinds = [...groupBy([...domains.keys()], (index) => domains[index].kind)].flatMap(([kind, own]) => {
    const ends = [centres[own[0]] - columnWidth / 2, centres[own[own.length - 1]] + columnWidth / 2]
    const text =
      textWidth(KIND_HEADINGS[kind], FONT_SIZE, true) <= ends[1] - ends[0] + KIND_GAP
        ? KIND_HEADINGS[kind]
        : DOMAIN_KINDS[kind]
    return text ? { text, ends } : []
  })
  const labels: Label[] = [
    { text: 'Study', x: 1, y: lastLine, align: 'left', bold: true },
    ...kinds.map(({ text, ends }): Label => ({ text, x: (ends[0] + ends[1]) / 2, y: 7, align: 'center', bold: true })),
    ...layout.headings.flatMap((words, index) =>
      words.map((text, line): Label => ({
        text,
        x: centres[index],
        y: lastLine - (words.length - 1 - line) * LINE_HEIGHT,
        align: 'center',
      })),
    ),
  ]
  return { labels, rules: kinds.map(({ ends }) => ends.map((x) => ({ x, y: LINE_HEIGHT + 4 }))) }
}

function lightsPlot(lights: Lights, rows: Lights['rows'], layout: Layout, palette: Palette): Plot {
  const { width, headHeight, centres } = layout
  const middle = (row: number): number => headHeight + (row + 0.5) * ROW_HEIGHT
  const across = (y: number): { x: number; y: number }[] => [0, width].map((x) => ({ x, y }))
  const cells = rows.flatMap(({ name, judgements }, row) =>
    judgements.map((judgement, index) => {
      const tip = [name, domainLabel(lights.domains[index]), JUDGEMENT_NAMES[judgement]]
      return { x: centres[index], y: middle(row), tip, judgement }
    }),
  )
  const shown = SHOWN_JUDGEMENTS.filter(
    (each) => each !== 'missing' || cells.some(({ judgement }) => judgement === each),
  )
  const head = headings(lights, layout)
  return {
    x: hiddenAxis(0, width),
    y: hiddenAxis(0, middle(rows.length - 0.5) + 1, true),
    marks: [
      ...shown.map((each) => {
        const look = judgementLook(palette, each)
        const spots = cells.filter(({ judgement }) => judgement === each)
        return dots(spots, look, { radius: each === 'missing' ? 3 : 7, outline: look.outline })
      }),
      lines([...head.rules, across(headHeight)], palette.muted, { width: 1 }),
      lines(
        rows.map((_, row) => across(middle(row + 0.5))),
        palette.grid,
        { width: 1 },
      ),
    ],
    labels: [
      ...head.labels,
      ...rows.map(({ name }, row): Label => ({
        text: shorten(name, layout.nameWidth, FONT_SIZE),
        x: 1,
        y: middle(row),
        align: 'left',
      })),
      ...cells.map(({ x, y, judgement }): Label => ({
        text: SIGNS[judgement],
        x,
        y: y + 0.5,
        align: 'center',
        bold: true,
        colour: judgementLook(palette, judgement).ink,
      })),
    ],
    key: shown.map((each) => ({ text: signedName(each), ...judgementLook(palette, each) })),
    padding: { left: 0, right: 0, top: 0, bottom: 0 },
  }
}

export function trafficLights(lights: Lights): Figure {
  const { id, name, alt, domains } = lights
  const layout = layoutOf(lights)
  const { width, headHeight, isNumbered } = layout
  const note = isNumbered
    ? domains.map((domain, index) => `D${index + 1}: ${domain.name.replace(/(?<![.?])$/, '.')}`).join(' ')
    : undefined
  const figureOf = (rows: Lights['rows']): Figure => {
    const height = headHeight + rows.length * ROW_HEIGHT + 1 + KEY_HEIGHT
    const about = { id, name, alt, note, width, height, headings: { top: 0, height: headHeight } }
    return plainFigure(about, (palette) => lightsPlot(lights, rows, layout, palette))
  }
  const pages = Math.ceil(lights.rows.length / ROWS_ON_A_PAGE)
  const whole = figureOf(lights.rows)
  return pages > 1
    ? { ...whole, pages: inChunks(lights.rows, Math.ceil(lights.rows.length / pages)).map(figureOf) }
    : whole
}
