/** The document and the log as plain text. */
import { type Entry, logLine } from '../../common/log.ts'
import { sum } from '../../engine/maths/statistics.ts'
import { spansOf } from '../blocks.ts'
import { packed } from '../chunks.ts'
import { plainTable } from '../footnotes.ts'
import { nameOf } from '../numbering.ts'
import type { ReportDocument, Table } from '../types.ts'
import { type FlowItem, flowOf, isHeading, NO_BREAK, printable, printableTable, type Text } from './flow.ts'
import { withLastPage } from './last-page.ts'
import type { StyleId } from './styles.ts'
import { decimalIndents, largest } from './table-layout.ts'

const LINE_WIDTH = 110
const GAP = '  '
const UNDERLINES: Partial<Record<StyleId, string>> = { Title: '=', Heading1: '=', Heading2: '-' }

function wrapped(text: string): string {
  const lines = packed(text.split(' '), ({ length }) => length + 1, LINE_WIDTH + 1).map((words) => words.join(' '))
  return lines.join('\n').replaceAll(NO_BREAK, ' ')
}

function grid(source: Table): string {
  const table = plainTable(source)
  const spans = spansOf(table)
  const columns = table.columns.map(({ label, align, over = '' }, column) => {
    const indents = decimalIndents(table, column, (text) => text.length)
    const cells = [
      label,
      ...table.rows.map((row, index) => (row.isHeading ? '' : row.cells[column] + ' '.repeat(indents[index]))),
    ]
    const share = Math.ceil(over.length / table.columns.filter((other) => (other.over ?? '') === over).length)
    const width = largest([share, ...cells.map((cell) => cell.length)])
    return cells.map((cell) => (align === 'left' ? cell.padEnd(width) : cell.padStart(width)))
  })
  const [labels, ...rows] = columns[0].map((_, row) => columns.map((cells) => cells[row]).join(GAP))
  const headings = spans?.map(({ label, from, count }) => {
    const width = sum(columns.slice(from, from + count).map(([first]) => first.length + GAP.length)) - GAP.length
    return label.padStart(Math.ceil((width + label.length) / 2)).padEnd(width)
  })
  const lines = [
    ...(headings ? [headings.join(GAP)] : []),
    labels,
    '-'.repeat(labels.length),
    ...table.rows.map(({ isHeading, cells }, row) => (isHeading ? cells[0] : rows[row])),
  ]
  return lines.map((each) => each.trimEnd()).join('\n')
}

/** A table with its notes, without its caption. */
export function tableText(table: Table): string {
  return [grid(printableTable(table)), ...plainTable(table).notes.map((note) => wrapped(printable(note)))].join('\n')
}

function paragraph({ style, text, lead, letter, sequence }: Text): string {
  const underline = UNDERLINES[style]
  if (underline) return `\n${text}\n${underline.repeat(Math.min(LINE_WIDTH, text.length))}`
  return wrapped([sequence && `${nameOf(sequence)}.`, letter && `[${letter}]`, lead, text].filter(Boolean).join(' '))
}

/** A figure leaves only its caption, and that only if the text or a note may refer to it. */
function isListed(item: FlowItem): item is Text | Table {
  if (item.kind !== 'text') return item.kind === 'table'
  return item.style === 'FigureCaption'
    ? Boolean(item.sequence?.bookmark ?? item.comments)
    : item.style !== 'TOCHeading'
}

/** The report without its figures, and without the headings that had only figures. */
export function listingText(document: ReportDocument): string {
  const items: (Text | Table)[] = []
  for (const item of withLastPage(flowOf(document)).filter(isListed).reverse()) {
    const next = items.at(-1)
    const isEmpty = isHeading(item) && (!next || (isHeading(next) && next.style <= item.style))
    if (!isEmpty) items.push(item)
  }
  const texts = items.reverse().map((item) => (item.kind === 'table' ? grid(item) : paragraph(item)))
  return `${[...texts, document.producer].join('\n\n').trimStart()}\n`
}

/** A line for each entry, numbered as in the window and the log tables. */
export function logText(entries: Entry[]): string {
  const digits = String(entries.length).length
  return entries.map((entry, index) => `${String(index + 1).padStart(digits)}  ${printable(logLine(entry))}\n`).join('')
}
