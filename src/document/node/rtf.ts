/** Rich Text Format 1.9, in 7-bit text. */
import { type Figure, printedSize } from '../plots/figure.ts'
import type { ReportDocument, Table } from '../types.ts'
import { type Contents, type FlowItem, type Pictures, printable, type Text } from './flow.ts'
import type { Pngs } from './images.ts'
import {
  BOX_INDENT,
  COLOURS,
  FONT,
  pageOf,
  RULES,
  type Style,
  type StyleId,
  STYLES,
  TEXT_WIDTH,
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

function paragraph({ style, text, lead, sequence, newPage, keepNext }: Text): string {
  const number =
    sequence && `${sequence.label} ${field(`SEQ ${sequence.label} \\\\* ARABIC`, String(sequence.number))}.`
  const opening = number ?? (lead && escape(lead))
  const breaks = (newPage ? '\\pagebb' : '') + (keepNext ? '\\keepn' : '')
  return `\\pard\\plain${styleWords(style)}${breaks} ${opening ? `{\\b ${opening} }` : ''}${escape(text)}\\par`
}

/** It lists the headings, and gets their page numbers when it is updated in the word processor. */
function contents({ headings }: Contents): string {
  const lines = headings.map(({ style, text }) =>
    paragraph({ kind: 'text', style: style === 'Heading1' ? 'TOC1' : 'TOC2', text }),
  )
  return field('TOC \\\\o "1-2" \\\\h', lines.join('\n'))
}

function picture(figure: Figure, png: Uint8Array): string {
  const bytes = Buffer.from(png.buffer, png.byteOffset, png.byteLength)
  const size = `\\picw${bytes.readUInt32BE(PNG_SIZE_AT)}\\pich${bytes.readUInt32BE(PNG_SIZE_AT + 4)}`
  const { width, height } = printedSize(figure)
  const goal = `\\picwgoal${Math.round(width * TWIPS_PER_PIXEL)}\\pichgoal${Math.round(height * TWIPS_PER_PIXEL)}`
  const alt = `{\\*\\picprop{\\sp{\\sn wzDescription}{\\sv ${escape(figure.alt)}}}}`
  return `{\\pict${alt}\\pngblip${size}${goal}\n${bytes.toString('hex').replace(/.{128}/g, '$&\n')}}`
}

function pictures({ figures }: Pictures, pngs: Pngs): string {
  const content = figures.map((figure) => picture(figure, pngs.get(figure)!)).join('')
  return `\\pard\\plain${styleWords('Figure')} ${content}\\par`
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

function tableCell({ text, align, rightIndent }: LaidCell, row: LaidRow, size: number): string {
  const words = `${ALIGNMENTS[align]}\\ri${rightIndent}${row.keepNext ? '\\keepn' : ''}\\fs${2 * size}${row.bold ? '\\b' : ''}`
  return `\\pard\\plain\\intbl${styleWords(align === 'right' ? 'TableNumber' : 'TableText')}${words} ${escape(text)}\\cell`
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
  const pageNumber = `Page ${field('PAGE', '1')} of ${field('NUMPAGES', '1')}`
  return [
    `{\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0\\deflang2057{\\fonttbl{\\f0\\fswiss\\fcharset0 ${FONT};}}`,
    `{\\colortbl;${colours.join('')}}`,
    `{\\stylesheet${STYLE_IDS.map((id) => `{${styleWords(id)} ${STYLES[id].name};}`).join('\n')}}`,
    `{\\info{\\title ${escape(title)}}{\\author ${escape(producer)}}}`,
    `\\paperw${width}\\paperh${height}\\margl${side}\\margr${side}\\margt${margin}\\margb${margin}\\widowctrl`,
    `\\sectd\\footery${margin / 2}`,
    `{\\footer\\pard\\plain${styleWords('Footer')}\\tqr\\tx${TEXT_WIDTH} ${escape(producer)}\\tab ${pageNumber}\\par}`,
  ]
}

export function write(document: ReportDocument, flow: FlowItem[], pngs: Pngs): Uint8Array {
  const body = flow.map((item) => {
    if (item.kind === 'text') return paragraph(item)
    if (item.kind === 'contents') return contents(item)
    return item.kind === 'table' ? table(item) : pictures(item, pngs)
  })
  // A document cannot end in a table.
  return Buffer.from([...preamble(document), ...body, '\\pard\\plain\\fs2\\par}\n'].join('\n'), 'ascii')
}
