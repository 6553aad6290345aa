/** The document and the log as plain text. */
import { type Entry, logLine } from '../../common/log.ts'
import { sum } from '../../engine/maths/statistics.ts'
import { spansOf } from '../blocks.ts'
import type { ReportDocument, Table } from '../types.ts'
import { type FlowItem, flowOf, NO_BREAK, printable, printableTable, type Text } from './flow.ts'
import type { StyleId } from './styles.ts'
import { decimalIndents, largest } from './table-layout.ts'

const LINE_WIDTH = 110
const GAP = '  '
const UNDERLINES: Partial<Record<StyleId, string>> = { Title: '=', Heading1: '=', Heading2: '-' }

function wrapped(text: string): string {
  const lines = ['']
  for (const word of text.split(' ')) {
    const last = lines[lines.length - 1]
    if (last && last.length + word.length >= LINE_WIDTH) lines.push(word)
    else lines[lines.length - 1] = last ? `${last} ${word}` : word
  }
  return lines.join('\n').replaceAll(NO_BREAK, ' ')
}

function grid(table: Table): string {
  const spans = spansOf(table)
  const columns = table.columns.map(({ label, align, over = '' }, column) => {
    const indents = decimalIndents(table, column, (text) => text.length)
    const cells = [label, ...table.rows.map((row, index) => row.cells[column] + ' '.repeat(indents[index]))]
    const share = Math.ceil(over.length / table.columns.filter((other) => (other.over ?? '') === over).length)
    const width = largest([share, ...cells.map((cell) => cell.length)])
    return cells.map((cell) => (align === 'left' ? cell.padEnd(width) : cell.padStart(width)))
  })
  const [labels, ...rows] = columns[0].map((_, row) => columns.map((cells) => cells[row]).join(GAP))
  const headings = spans?.map(({ label, from, count }) => {
    const width = sum(columns.slice(from, from + count).map(([first]) => first.length + GAP.length)) - GAP.length
    return label.padStart(Math.ceil((width + label.length) / 2)).padEnd(width)
  })
  const lines = [...(headings ? [headings.join(GAP)] : []), labels, '-'.repeat(labels.length), ...rows]
  return lines.map((each) => each.trimEnd()).join('\n')
}

/** A table with its notes, without its caption. */
export function tableText(table: Table): string {
  return [grid(printableTable(table)), ...table.notes.map((note) => wrapped(printable(note)))].join('\n')
}

function paragraph({ style, text, lead, sequence }: Text): string {
  const underline = UNDERLINES[style]
  if (underline) return `\n${text}\n${underline.repeat(Math.min(LINE_WIDTH, text.length))}`
  return wrapped([sequence && `${sequence.label} ${sequence.number}.`, lead, text].filter(Boolean).join(' '))
}

function itemText(item: FlowItem): string[] {
  if (item.kind === 'table') return [grid(item)]
  return item.kind === 'text' && item.style !== 'FigureCaption' ? [paragraph(item)] : []
}

/** The report without its figures. */
export function listingText(document: ReportDocument): string {
  const sections = document.sections.filter(({ blocks }) => blocks.some((block) => block.kind !== 'illustration'))
  return `${[...flowOf({ ...document, sections }).flatMap(itemText), document.producer].join('\n\n').trimStart()}\n`
}

/** A line for each entry, numbered as in the window and the log tables. */
export function logText(entries: Entry[]): string {
  const digits = String(entries.length).length
  return entries.map((entry, index) => `${String(index + 1).padStart(digits)}  ${printable(logLine(entry))}\n`).join('')
}
