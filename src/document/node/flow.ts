/** The document as one run of paragraphs, tables and pictures, numbered and fit to print. */
import { calloutText, inChunks } from '../blocks.ts'
import { type Figure, printedSize } from '../plots/figure.ts'
import { FULL_WIDTH, HALF_WIDTH } from '../plots/plot.ts'
import { captionOf } from '../plots/style.ts'
import type { Block, Illustration, ReportDocument, Table } from '../types.ts'
import type { StyleId } from './styles.ts'

export interface Text {
  kind: 'text'
  style: StyleId
  text: string
  /** In bold, before the text. */
  lead?: string
  /** Makes the paragraph a numbered caption. */
  sequence?: { label: 'Table' | 'Figure'; number: number }
  newPage?: boolean
  keepNext?: boolean
}

export interface Pictures {
  kind: 'pictures'
  figures: Figure[]
}

export const NO_BREAK = '\u00a0'

export interface Contents {
  kind: 'contents'
  headings: Text[]
}

export type FlowItem = Text | Pictures | Table | Contents

/** The flow as the window previews it, with each picture drawn. Sizes are in CSS pixels. */
export type PreviewItem =
  Exclude<FlowItem, Pictures> | { kind: 'pictures'; pictures: { url: string; alt: string; width: number }[] }

/** In pixels: the tallest picture that leaves room for its caption on either paper. */
const TALLEST = 850

/** One line of well-formed text. A control character in a study's name would make a Word file unreadable. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, ' ')
}

function text(style: StyleId, content: string, more: Partial<Text> = {}): Text {
  const unbroken = printable(content).replace(/\bP ([<=]) (?=\d)/g, `P${NO_BREAK}$1${NO_BREAK}`)
  return { kind: 'text', style, text: unbroken, ...more }
}

export function printableTable(table: Table): Table {
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, label: printable(column.label) })),
    rows: table.rows.map((row) => ({ ...row, cells: row.cells.map(printable) })),
  }
}

function withinPage(figure: Figure): Figure {
  const { width, height } = printedSize(figure)
  const excess = Math.max(width / FULL_WIDTH, height / TALLEST)
  return excess > 1 ? { ...figure, scale: (figure.scale ?? 1) / excess } : figure
}

/** Figures that run over several pages have the caption under the first, and a reminder under each of the rest. */
function illustrationItems(illustration: Illustration, number: number): FlowItem[] {
  const { figures } = illustration
  const pieces = figures.flatMap((figure) => figure.pages ?? figure).map(withinPage)
  const rows = inChunks(pieces, pieces.every((figure) => printedSize(figure).width <= HALF_WIDTH) ? 2 : 1).map(
    (row): Pictures => ({
      kind: 'pictures',
      figures: row,
    }),
  )
  const pages = pieces.length > figures.length ? inChunks(rows, 1) : [rows]
  return pages.flatMap((page, index) => [
    ...page,
    index === 0
      ? text('FigureCaption', captionOf(illustration), { sequence: { label: 'Figure', number } })
      : text('FigureCaption', `Continued: part ${index + 1} of ${pages.length}.`, { lead: `Figure ${number}.` }),
  ])
}

export function figuresIn(flow: FlowItem[]): Figure[] {
  return flow.flatMap((item) => (item.kind === 'pictures' ? item.figures : []))
}

/** Notes run on, but a lettered footnote has a line of its own. */
function noteLines(notes: string[]): string[] {
  const footnotes = notes.filter((note) => /^\[[a-z]\] /.test(note))
  return [notes.filter((note) => !footnotes.includes(note)).join(' '), ...footnotes].filter(Boolean)
}

const PARAGRAPH_STYLES = { lead: 'Lead', reference: 'Reference', body: 'Normal' } as const

export function flowOf(document: ReportDocument): FlowItem[] {
  let tables = 0
  let figures = 0
  const itemsOf = (block: Block, index: number, blocks: Block[]): FlowItem[] => {
    switch (block.kind) {
      case 'paragraph':
        return [text(PARAGRAPH_STYLES[block.role], block.text, { keepNext: index === 0 && blocks.length > 1 })]
      case 'notice':
        return [text(block.tone, calloutText(block), { lead: `${printable(block.title)}.` })]
      case 'illustration':
        return illustrationItems(block, ++figures)
      case 'table': {
        const notes = noteLines(block.notes).map((line) => text('TableNote', line))
        return [
          text('Caption', block.caption, { sequence: { label: 'Table', number: ++tables } }),
          ...(block.preface ?? []).map((line) =>
            text('TablePreface', line.text, { lead: `${printable(line.label)}:` }),
          ),
          printableTable(block),
          ...notes,
        ]
      }
    }
  }
  const body = document.sections.flatMap(({ heading, title, newPage, blocks }, index) => [
    ...(newPage || heading !== document.sections[index - 1]?.heading ? [text('Heading1', heading, { newPage })] : []),
    ...(title === null ? [] : [text('Heading2', title)]),
    ...blocks.flatMap(itemsOf),
  ])
  const headings = body.filter((item): item is Text => item.kind === 'text' && item.style.startsWith('Heading'))
  const contents: FlowItem[] = [text('TOCHeading', 'Contents'), { kind: 'contents', headings }]
  return [
    text('Title', document.title),
    text('Subtitle', document.subtitle),
    ...(document.hasContents ? contents : []),
    ...body,
  ]
}
