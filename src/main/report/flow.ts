/** The document as one run of paragraphs, tables and pictures, numbered and fit to print. */
import { inChunks } from '../../shared/document/blocks.ts'
import type { Block, Illustration, ReportDocument, Table } from '../../shared/document/types.ts'
import type { Figure } from '../../shared/figures/figure.ts'
import { HALF_WIDTH } from '../../shared/figures/plot.ts'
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
}

export interface Pictures {
  kind: 'pictures'
  figures: Figure[]
  /** The last row of an illustration stays with its caption. */
  keepNext: boolean
}

export type FlowItem = Text | Pictures | Table

/** One line of well-formed text. A control character in a study's name would make a Word file unreadable. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, ' ')
}

function text(style: StyleId, content: string, more: Partial<Text> = {}): Text {
  return { kind: 'text', style, text: printable(content), ...more }
}

export function printableTable(table: Table): Table {
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, label: printable(column.label) })),
    rows: table.rows.map((row) => ({ ...row, cells: row.cells.map(printable) })),
  }
}

function pictureRows({ figures }: Illustration): Pictures[] {
  const pieces = figures.flatMap((figure) => figure.pages ?? figure)
  const rows = inChunks(pieces, pieces.every((figure) => figure.width <= HALF_WIDTH) ? 2 : 1)
  return rows.map((row, index) => ({ kind: 'pictures', figures: row, keepNext: index === rows.length - 1 }))
}

const PARAGRAPH_STYLES = { lead: 'Lead', reference: 'Reference', body: 'Normal' } as const

export function flowOf(document: ReportDocument): FlowItem[] {
  const counts = { Table: 0, Figure: 0 }
  const next = (label: keyof typeof counts): Partial<Text> => ({ sequence: { label, number: ++counts[label] } })
  const itemsOf = (block: Block): FlowItem[] => {
    switch (block.kind) {
      case 'paragraph':
        return [text(PARAGRAPH_STYLES[block.role], block.text)]
      case 'notice':
        return [text(block.tone, block.text, { lead: `${printable(block.title)}.` })]
      case 'illustration':
        return [...pictureRows(block), text('FigureCaption', block.caption, next('Figure'))]
      case 'table': {
        const notes = block.notes.length > 0 ? [text('TableNote', block.notes.join(' '))] : []
        return [text('Caption', block.caption, next('Table')), printableTable(block), ...notes]
      }
    }
  }
  return [
    text('Title', document.title),
    text('Subtitle', document.subtitle),
    ...document.sections.flatMap(({ part, title, newPage, blocks }, index) => [
      ...(newPage || part !== document.sections[index - 1]?.part ? [text('Heading1', part, { newPage })] : []),
      ...(title === null ? [] : [text('Heading2', title)]),
      ...blocks.flatMap(itemsOf),
    ]),
  ]
}
