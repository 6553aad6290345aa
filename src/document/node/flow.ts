/** The document as one run of paragraphs, tables and pictures, numbered and fit to print. */
import { calloutText } from '../blocks.ts'
import { packed } from '../chunks.ts'
import { footnotesOf } from '../footnotes.ts'
import { nameOf, type Numbered, type Numbering, numberingOf } from '../numbering.ts'
import type { Figure } from '../plots/figure.ts'
import { FULL_WIDTH, PAGE_HEIGHT } from '../plots/plot.ts'
import { captionOf } from '../plots/style.ts'
import type { Block, Commented, Illustration, ReportDocument, Table } from '../types.ts'
import type { StyleId } from './styles.ts'
import { needsLandscape } from './table-layout.ts'

export interface Text extends Commented {
  kind: 'text'
  style: StyleId
  text: string
  /** The same text, if it refers to a table or a figure. Those of another file have no bookmark. */
  pieces?: (string | Numbered)[]
  /** In bold, before the text. */
  lead?: string
  /** A footnote's letter, raised before the text. */
  letter?: string
  /** Makes the paragraph a numbered caption. */
  sequence?: Numbered
  newPage?: boolean
  keepNext?: boolean
  isLandscape?: boolean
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

/** One line of well-formed text. A control character in a study's name would make a Word file unreadable. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, ' ')
}

export function printableTable(table: Table, plain = (text: string): string => text): Table {
  const clean = (text: string): string => printable(plain(text))
  return {
    ...table,
    columns: table.columns.map((column) => ({
      ...column,
      label: clean(column.label),
      over: column.over && clean(column.over),
    })),
    rows: table.rows.map((row) => ({
      ...row,
      cells: row.cells.map(clean),
      comments: row.comments?.map(clean),
      footnotes:
        row.footnotes && Object.fromEntries(Object.entries(row.footnotes).map(([at, own]) => [at, own.map(clean)])),
    })),
  }
}

type MakeText = (style: StyleId, content: string, more?: Partial<Text>) => Text

function textMaker({ pieces, plain }: Numbering, only: ReportDocument['only']): MakeText {
  const clean = (text: string): string => printable(text).replace(/\bP ([<=]) (?=\d)/g, `P${NO_BREAK}$1${NO_BREAK}`)
  const isHere = ({ prefix }: Numbered): boolean => only !== (prefix ? 'main' : 'supplement')
  return (style, content, { comments, ...more } = {}) => {
    const own = pieces(content).map((piece) =>
      typeof piece === 'string' ? clean(piece) : isHere(piece) ? piece : { ...piece, bookmark: undefined },
    )
    return {
      kind: 'text',
      style,
      text: clean(plain(content)),
      ...(own.length > 1 && { pieces: own }),
      ...(comments?.length && { comments: comments.map((comment) => clean(plain(comment))) }),
      ...more,
    }
  }
}

/** Figures that run over several pages have the caption under the first, and a reminder under each of the rest. */
function illustrationItems(illustration: Illustration, sequence: Numbered, text: MakeText): FlowItem[] {
  const pieces = illustration.figures.flatMap((figure) => figure.pages ?? figure)
  const rows = packed(pieces, ({ width }) => width, FULL_WIDTH)
  const pages = packed(rows, (row) => Math.max(...row.map(({ height }) => height)), PAGE_HEIGHT)
  const caption = captionOf({ ...illustration, figures: pieces })
  const comments = [...new Set(pieces.flatMap(({ misfit }) => misfit ?? []))]
  return pages.flatMap((page, index) => [
    ...page.map((figures): Pictures => ({ kind: 'pictures', figures })),
    index === 0
      ? text('FigureCaption', caption, { sequence, comments })
      : text('FigureCaption', `Continued: part ${index + 1} of ${pages.length}.`, { lead: `${nameOf(sequence)}.` }),
  ])
}

function tableItems(source: Table, { of, plain }: Numbering, text: MakeText): FlowItem[] {
  const table = printableTable(source, plain)
  const notes = [
    ...(source.notes.length > 0 ? [text('TableNote', source.notes.join(' '))] : []),
    ...footnotesOf(table).lines.map(({ letter, text: line }) => text('TableNote', line, { letter })),
  ]
  const isLandscape = needsLandscape(table)
  return [
    text('Caption', source.caption, { sequence: of(source), comments: source.comments }),
    ...(source.preface ?? []).map((line) => text('TablePreface', line.text, { lead: `${printable(line.label)}:` })),
    { ...table, comments: undefined },
    // The last footnote must not be left alone on the next page.
    ...notes.map((note) => ({ ...note, keepNext: note !== notes.at(-1) })),
  ].map((item) => (isLandscape ? { ...item, isLandscape } : item))
}

export function figuresIn(flow: FlowItem[]): Figure[] {
  return flow.flatMap((item) => (item.kind === 'pictures' ? item.figures : []))
}

export function isHeading(item: FlowItem): item is Text & { style: `Heading${number}` } {
  return item.kind === 'text' && item.style.startsWith('Heading')
}

/** The flow in stretches that are all upright or all on their side. A heading lies as what follows it does. */
export function stretchesOf(flow: FlowItem[]): { isLandscape: boolean; items: FlowItem[] }[] {
  const stretches: ReturnType<typeof stretchesOf> = []
  for (const item of flow.toReversed()) {
    const last = stretches.at(-1)
    const goesWithNext = isHeading(item) || (item.kind === 'text' && ['Title', 'Subtitle'].includes(item.style))
    const isLandscape = last && goesWithNext ? last.isLandscape : 'isLandscape' in item && item.isLandscape === true
    if (last?.isLandscape === isLandscape) last.items.push(item)
    else stretches.push({ isLandscape, items: [item] })
  }
  return stretches.reverse().map(({ isLandscape, items }) => ({ isLandscape, items: items.reverse() }))
}

const PARAGRAPH_STYLES = { lead: 'Lead', reference: 'Reference', body: 'Normal' } as const

export function flowOf(document: ReportDocument): FlowItem[] {
  const numbering = numberingOf(document)
  const text = textMaker(numbering, document.only)
  const itemsOf = (block: Block, index: number, blocks: Block[]): FlowItem[] => {
    switch (block.kind) {
      case 'paragraph': {
        // A picture kept with it could leave most of a page empty.
        const keepNext = index === 0 && blocks.length > 1 && blocks[1].kind !== 'illustration'
        return [text(PARAGRAPH_STYLES[block.role], block.text, { keepNext, comments: block.comments })]
      }
      case 'notice':
        return [text(block.tone, calloutText(block), { lead: `${printable(block.title)}.` })]
      case 'illustration':
        return illustrationItems(block, numbering.of(block), text)
      case 'table':
        return tableItems(block, numbering, text)
    }
  }
  const body = document.sections
    .filter(({ inSupplement }) => document.only !== (inSupplement ? 'main' : 'supplement'))
    .flatMap(({ heading, title, newPage, blocks }, index, sections) => [
      ...(newPage || heading !== sections[index - 1]?.heading ? [text('Heading1', heading, { newPage })] : []),
      ...(title === null ? [] : [text('Heading2', title)]),
      ...blocks.flatMap(itemsOf),
    ])
  const contents: FlowItem[] = [text('TOCHeading', 'Contents'), { kind: 'contents', headings: body.filter(isHeading) }]
  return [
    text('Title', document.title, { comments: document.comments }),
    ...(document.subtitle ? [text('Subtitle', document.subtitle)] : []),
    ...(document.hasContents ? contents : []),
    ...body,
  ]
}
