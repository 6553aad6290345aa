/** Rich Text Format 1.9, in 7-bit text. */
import { sum } from '../../engine/maths/statistics.ts'
import { nameOf, type Numbered } from '../numbering.ts'
import type { Figure } from '../plots/figure.ts'
import type { ReportDocument, Table } from '../types.ts'
import { type Contents, type FlowItem, printable, stretchesOf, type Text } from './flow.ts'
import type { Pngs } from './images.ts'
import { withLastPage } from './last-page.ts'
import {
  BOX_INDENT,
  COLOURS,
  FONT,
  pageOf,
  RULES,
  type Style,
  type StyleId,
  STYLES,
  TWIPS_PER_PIXEL,
} from './styles.ts'
import { CELL_MARGIN, type LaidCell, type LaidRow, layOut } from './table-layout.ts'

const STYLE_IDS = Object.keys(STYLES) as StyleId[]
const COLOUR_TABLE = [
  ...new Set([
    ...Object.values(COLOURS),
    ...Object.values(STYLES).flatMap(({ box }) => (box ? [box.bar, box.fill] : [])),
  ]),
]
const ALIGNMENTS = { left: '\\ql', right: '\\qr', center: '\\qc' }
/** Where the header of a PNG gives its size in pixels. */
const PNG_SIZE_AT = 16

/** Anything but printable ASCII is written as UTF-16 units, which RTF counts as signed. */
function escape(text: string): string {
  return printable(text)
    .replace(/[\\{}]/g, '\\$&')
    .replace(/[^ -~]/g, (unit) => `\\u${(unit.charCodeAt(0) << 16) >> 16}?`)
}

function colour(hex: string): number {
  return COLOUR_TABLE.indexOf(hex) + 1
}

function line({ width, colour: hex }: { width: number; colour: string }): string {
  return `\\brdrs\\brdrw${Math.round(width * 2.5)}\\brdrcf${colour(hex)}`
}

function boxWords({ bar, fill }: NonNullable<Style['box']>): string {
  const tinted = ['t', 'b', 'r'].map((side) => `\\brdr${side}${line({ width: 4, colour: fill })}\\brsp40`).join('')
  return `\\keep\\li${BOX_INDENT}\\ri50${tinted}\\brdrl${line({ width: 24, colour: bar })}\\brsp80\\cbpat${colour(fill)}`
}

/** RTF repeats a style's formatting wherever the style is used. */
function styleWords(id: StyleId): string {
  const style = STYLES[id]
  return [
    `\\s${STYLE_IDS.indexOf(id)}\\sb${style.before}\\sa${style.after}`,
    style.align && ALIGNMENTS[style.align],
    style.keepNext && '\\keepn',
    style.outlineLevel !== undefined && `\\outlinelevel${style.outlineLevel}`,
    style.hanging && `\\li${style.hanging}\\fi-${style.hanging}`,
    style.indent && `\\li${style.indent}`,
    style.box && boxWords(style.box),
    `\\f0\\fs${2 * style.size}\\cf${colour(style.colour)}`,
    style.bold && '\\b',
  ]
    .filter(Boolean)
    .join('')
}

function field(instruction: string, result: string): string {
  return `{\\field{\\*\\fldinst ${instruction}}{\\fldrslt ${result}}}`
}

function captionNumber({ label, prefix, number, bookmark }: Numbered): string {
  const name = `${label} ${prefix}${field(`SEQ ${label}${prefix} \\\\* ARABIC`, String(number))}`
  return `${bookmark ? `{\\*\\bkmkstart ${bookmark}}${name}{\\*\\bkmkend ${bookmark}}` : name}.`
}

function pieceText(piece: string | Numbered): string {
  if (typeof piece === 'string') return escape(piece)
  return piece.bookmark ? field(`REF ${piece.bookmark} \\\\h \\\\* MERGEFORMAT`, nameOf(piece)) : nameOf(piece)
}

function paragraph({ style, text, pieces = [text], lead, letter, sequence, newPage, keepNext }: Text): string {
  const bold = sequence ? captionNumber(sequence) : lead && escape(lead)
  const opening = bold ? `{\\b ${bold} }` : letter ? `{\\super ${letter} }` : ''
  const breaks = (newPage ? '\\pagebb' : '') + (keepNext ? '\\keepn' : '')
  return `\\pard\\plain${styleWords(style)}${breaks} ${opening}${pieces.map(pieceText).join('')}\\par`
}

/** It lists the headings, and gets their page numbers when it is updated in the word processor. */
function contents({ headings }: Contents): string {
  const lines = headings.map(({ style, text }) =>
    paragraph({ kind: 'text', style: style === 'Heading1' ? 'TOC1' : 'TOC2', text }),
  )
  return field('TOC \\\\o "1-2" \\\\h', lines.join('\n'))
}

/** Text, or a picture's bytes, which become hexadecimal only in the file itself. */
type Chunk = string | Buffer

function picture({ width, height, alt }: Figure, png: Uint8Array): Chunk[] {
  const bytes = Buffer.from(png.buffer, png.byteOffset, png.byteLength)
  const size = `\\picw${bytes.readUInt32BE(PNG_SIZE_AT)}\\pich${bytes.readUInt32BE(PNG_SIZE_AT + 4)}`
  const goal = `\\picwgoal${Math.round(width * TWIPS_PER_PIXEL)}\\pichgoal${Math.round(height * TWIPS_PER_PIXEL)}`
  const description = `{\\*\\picprop{\\sp{\\sn wzDescription}{\\sv ${escape(alt)}}}}`
  return [`{\\pict${description}\\pngblip${size}${goal}`, bytes, '}']
}

/** A line for each chunk. */
function joined(chunks: Chunk[]): Buffer {
  const file = Buffer.alloc(sum(chunks.map((chunk) => (typeof chunk === 'string' ? 1 : 2) * chunk.length + 1)), '\n')
  let at = 0
  for (const chunk of chunks)
    at += file.write(typeof chunk === 'string' ? chunk : chunk.toString('hex'), at, 'latin1') + 1
  return file
}

function rowDefinition(row: LaidRow, isFirst: boolean): string {
  let edge = 0
  const cells = row.cells.map(({ width, rule, merge }) =>
    [
      merge && (merge === 'restart' ? '\\clvmgf' : '\\clvmrg'),
      row.isHeader && '\\clvertalb',
      isFirst && `\\clbrdrt${line(RULES.heavy)}`,
      rule && `\\clbrdrb${line(RULES[rule])}`,
      row.isHeader && `\\clcbpat${colour(COLOURS.header)}`,
      `\\cellx${(edge += width)}`,
    ]
      .filter(Boolean)
      .join(''),
  )
  const margins = `\\trgaph${CELL_MARGIN}\\trpaddl${CELL_MARGIN}\\trpaddfl3\\trpaddr${CELL_MARGIN}\\trpaddfr3`
  return `\\trowd${margins}\\trleft0\\trkeep${row.isHeader ? '\\trhdr' : ''}${cells.join('')}`
}

function tableCell({ text, mark, align, leftIndent = 0, rightIndent }: LaidCell, row: LaidRow, size: number): string {
  const words = `${ALIGNMENTS[align]}\\li${leftIndent}\\ri${rightIndent}${row.keepNext ? '\\keepn' : ''}\\fs${2 * size}${row.bold ? '\\b' : ''}`
  return `\\pard\\plain\\intbl${styleWords(align === 'right' ? 'TableNumber' : 'TableText')}${words} ${escape(text)}${mark ? `{\\super ${mark}}` : ''}\\cell`
}

function table(source: Table): string {
  const { rows, size } = layOut(source)
  return rows
    .flatMap((row, index) => [
      rowDefinition(row, index === 0),
      ...row.cells.map((cell) => tableCell(cell, row, size)),
      '\\row',
    ])
    .join('\n')
}

function preamble({ title, producer, paper }: ReportDocument): string[] {
  const colours = COLOUR_TABLE.map((hex) => {
    const [red, green, blue] = Buffer.from(hex, 'hex')
    return `\\red${red}\\green${green}\\blue${blue};`
  })
  const { width, height, margin, side } = pageOf(paper)
  return [
    `{\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0\\deflang2057{\\fonttbl{\\f0\\fswiss\\fcharset0 ${FONT};}}`,
    `{\\colortbl;${colours.join('')}}`,
    `{\\stylesheet${STYLE_IDS.map((id) => `{${styleWords(id)} ${STYLES[id].name};}`).join('\n')}}`,
    `{\\info{\\title ${escape(title)}}{\\author ${escape(producer)}}}`,
    `\\paperw${width}\\paperh${height}\\margl${side}\\margr${side}\\margt${margin}\\margb${margin}\\widowctrl`,
  ]
}

function sectionStart({ paper, producer }: ReportDocument, isLandscape: boolean): string {
  const { width, height, margin, side } = pageOf(paper, isLandscape)
  const page = `${isLandscape ? '\\lndscpsxn' : ''}\\pgwsxn${width}\\pghsxn${height}\\marglsxn${side}\\margrsxn${side}`
  const footer = `${escape(producer)}\\tab Page ${field('PAGE', '1')} of ${field('NUMPAGES', '1')}`
  return `\\sectd${page}\\footery${margin / 2}{\\footer\\pard\\plain${styleWords('Footer')}\\tqr\\tx${width - 2 * side} ${footer}\\par}`
}

export function write(document: ReportDocument, flow: FlowItem[], pngs: Pngs): Uint8Array {
  const chunksOf = (item: FlowItem): Chunk | Chunk[] => {
    if (item.kind === 'text') return paragraph(item)
    if (item.kind === 'contents') return contents(item)
    if (item.kind === 'table') return table(item)
    const pictures = item.figures.flatMap((figure) => picture(figure, pngs.get(figure)!))
    return [`\\pard\\plain${styleWords('Figure')} `, ...pictures, '\\par']
  }
  const body = stretchesOf(withLastPage(flow)).flatMap(({ isLandscape, items }, index) => [
    (index > 0 ? '\\pard\\plain\\fs2\\sect' : '') + sectionStart(document, isLandscape),
    ...items.flatMap(chunksOf),
    // Neither a section nor the document can end in a table. Otherwise an empty paragraph could start a page.
    items.at(-1)?.kind === 'table' ? '\\pard\\plain\\fs2\\par' : '',
  ])
  return joined([...preamble(document), ...body, '}'])
}
