/** Builders of the document's blocks. */
import type { Entry } from '../common/log.ts'
import { MISSING } from './format.ts'
import type { Figure } from './plots/figure.ts'
import type { Block, Callout, Column, Illustration, Paragraph, Row, Section, Table, Topic } from './types.ts'

/** A section that has yet to be given its place in the document. */
export interface Draft extends Omit<Section, 'heading' | 'id'> {
  key: string
  /** If not its part's. */
  heading?: string
}

export function draft(key: string, topic: Topic, title: string | null, blocks: Block[]): Draft {
  return { key, topic, title, blocks }
}

export function detail(section: Draft): Draft {
  return { ...section, isDetail: true }
}

export function texts(...labels: string[]): Column[] {
  return labels.map((label) => ({ label, align: 'left' }))
}

export function numbers(...labels: string[]): Column[] {
  return labels.map((label) => ({ label, align: 'right' }))
}

export function under(over: string, columns: Column[]): Column[] {
  return columns.map((column) => ({ ...column, over }))
}

export const POOR_MARK = '†'
export const SEPARATED_MARK = '‡'

const MARK_NOTES = {
  [POOR_MARK]: `${POOR_MARK}Poorly determined: the data say little about this value, which should not be relied on.`,
  [SEPARATED_MARK]: `${SEPARATED_MARK}The same in every study, and so not modelled; the interval is an exact one on the pooled counts.`,
}

export function markNotes(marked: string[]): string[] {
  return Object.entries(MARK_NOTES).flatMap(([mark, note]) => (marked.some((text) => text.endsWith(mark)) ? note : []))
}

/** Anything but text is left out. */
export type Sentence = string | false | null | undefined

export function prose(sentences: Sentence[]): string {
  return sentences.filter(Boolean).join(' ')
}

/** Cells that are null go on from the cell above. */
export function rowOf(cells: (string | null)[]): Row {
  const merged = [...cells.keys()].filter((column) => cells[column] === null)
  return { cells: cells.map((cell) => cell ?? ''), ...(merged.length > 0 && { merged }) }
}

/** A table explains its own marks and dashes. */
export function table(caption: string, columns: Column[], rows: (Row | string[])[], notes: Sentence[] = []): Table {
  const built = rows.map((row): Row => {
    if (Array.isArray(row)) return { cells: row }
    return row.isHeading ? { ...row, cells: columns.map((_, column) => row.cells[column] ?? '') } : row
  })
  const cells = built.flatMap((row) => row.cells)
  const all = [...notes, ...markNotes(cells), cells.includes(MISSING) && 'A dash marks what cannot be estimated.']
  return { kind: 'table', caption, columns, rows: built, notes: all.flatMap((note) => note || []) }
}

export function paragraph(text: string, role: Paragraph['role'] = 'body'): Paragraph {
  return { kind: 'paragraph', text, role }
}

export function illustration(caption: string, ...figures: Figure[]): Illustration {
  return { kind: 'illustration', caption, figures }
}

/** Stands in the place of something that cannot be computed, and says why. */
export function unavailable(what: string, reason: string): Callout {
  return { kind: 'notice', tone: 'neutral', title: `No ${what}`, text: reason }
}

const ENTRY_TITLES: Record<Entry['level'], string> = {
  note: 'Note',
  warning: 'Warning',
  error: 'Error',
  'model-failure': 'Model failure',
}

export function entryCallout({ level, message, advice, offer }: Entry): Callout {
  const text = advice ? `${message} ${advice}` : message
  return { kind: 'notice', tone: level === 'warning' ? 'caution' : 'problem', title: ENTRY_TITLES[level], text, offer }
}

/** Paper has no folds. */
export function calloutText({ text, reasons = [] }: Callout): string {
  return reasons.length > 0 ? `${text} ${reasons.length > 1 ? 'Reasons' : 'Reason'}: ${reasons.join(' ')}`.trim() : text
}

/** How many rows a cell takes: 0 if it is merged into the one above. */
export function rowSpan({ rows }: Table, row: number, column: number): number {
  if (rows[row].merged?.includes(column)) return 0
  let span = 1
  while (rows[row + span]?.merged?.includes(column)) span++
  return span
}

export interface Span {
  label: string
  from: number
  count: number
}

/** The row of headings over the column labels; null if there are none. */
export function spansOf({ columns }: Table): Span[] | null {
  if (columns.every((column) => !column.over)) return null
  const spans: Span[] = []
  columns.forEach(({ over = '' }, from) => {
    const last = spans.at(-1)
    if (over && last?.label === over) last.count++
    else spans.push({ label: over, from, count: 1 })
  })
  return spans
}
