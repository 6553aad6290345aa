/** The document as one run of paragraphs, tables and pictures, numbered and fit to print. */
import { calloutText, inChunks } from '../blocks.ts'
import type { Figure } from '../plots/figure.ts'
import { HALF_WIDTH } from '../plots/plot.ts'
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

export type FlowItem = Text | Pictures | Table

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

/** Figures that run over several pages have the caption under the first, and a reminder under each of the rest. */
function illustrationItems({ figures, caption }: Illustration, number: number): FlowItem[] {
  const pieces = figures.flatMap((figure) => figure.pages ?? figure)
  const rows = inChunks(pieces, pieces.every((figure) => figure.width <= HALF_WIDTH) ? 2 : 1).map((row): Pictures => ({
    kind: 'pictures',
    figures: row,
  }))
  const pages = pieces.length > figures.length ? inChunks(rows, 1) : [rows]
  return pages.flatMap((page, index) => [
    ...page,
    index === 0
      ? text('FigureCaption', caption, { sequence: { label: 'Figure', number } })
      : text('FigureCaption', `Continued: part ${index + 1} of ${pages.length}.`, { lead: `Figure ${number}.` }),
  ])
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
        const notes = block.notes.length > 0 ? [text('TableNote', block.notes.join(' '))] : []
        return [
          text('Caption', block.caption, { sequence: { label: 'Table', number: ++tables } }),
          printableTable(block),
          ...notes,
        ]
      }
    }
  }
  return [
    text('Title', document.title),
    text('Subtitle', document.subtitle),
    ...document.sections.flatMap(({ heading, title, newPage, blocks }, index) => [
      ...(newPage || heading !== document.sections[index - 1]?.heading ? [text('Heading1', heading, { newPage })] : []),
      ...(title === null ? [] : [text('Heading2', title)]),
      ...blocks.flatMap(itemsOf),
    ]),
  ]
}
