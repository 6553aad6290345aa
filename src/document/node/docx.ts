import * as docx from 'docx'
import { strFromU8, strToU8, type Unzipped, unzipSync, type Zippable, zipSync } from 'fflate'
import { nameOf, type Numbered } from '../numbering.ts'
import type { Figure } from '../plots/figure.ts'
import type { ReportDocument } from '../types.ts'
import { type CommentIds, tableXml } from './docx-table.ts'
import { figuresIn, printable, stretchesOf, type FlowItem, type Pictures, type Text } from './flow.ts'
import type { Pngs } from './images.ts'
import { BOX_INDENT, FONT, pageOf, STYLES, type Style } from './styles.ts'

const TABLE_PLACE = 'table-goes-here'

function border({ width, colour }: { width: number; colour: string }, space: number): docx.IBorderOptions {
  return { style: docx.BorderStyle.SINGLE, size: width, color: colour, space }
}

function styleOptions(style: Style): docx.IBaseParagraphStyleOptions {
  const { name, size, colour, bold, before, after, align, hanging, indent, box, basedOn, ...rest } = style
  const tint = box && border({ width: 4, colour: box.fill }, 2)
  return {
    name,
    basedOn,
    quickFormat: true,
    run: { font: FONT, size: 2 * size, color: colour, bold },
    paragraph: {
      ...rest,
      spacing: { before, after },
      alignment: align,
      indent: hanging ? { left: hanging, hanging } : indent ? { left: indent } : undefined,
      ...(box && {
        indent: { left: BOX_INDENT, right: 50 },
        keepLines: true,
        shading: { type: docx.ShadingType.CLEAR, color: 'auto', fill: box.fill },
        border: { left: border({ width: 24, colour: box.bar }, 4), top: tint, bottom: tint, right: tint },
      }),
    },
  }
}

function styles(): docx.IStylesOptions {
  const { Title, Heading1, Heading2, ...others } = STYLES
  return {
    default: {
      document: { run: { font: FONT, language: { value: 'en-GB' } } },
      title: styleOptions(Title),
      heading1: styleOptions(Heading1),
      heading2: styleOptions(Heading2),
    },
    paragraphStyles: Object.entries(others).map(([id, style]) => ({ id, ...styleOptions(style) })),
  }
}

function bold(text: string): docx.TextRun {
  return new docx.TextRun({ text, bold: true })
}

/** Fields, so that Word can renumber captions, and the text that refers to them, when tables are moved into a paper. */
function captionNumber({ label, prefix, number, bookmark }: Numbered): docx.ParagraphChild[] {
  const field = new docx.SimpleField(`SEQ ${label}${prefix} \\* ARABIC`)
  field.addChildElement(bold(String(number)))
  const children = [bold(`${label} ${prefix}`), field]
  return [...(bookmark ? [new docx.Bookmark({ id: bookmark, children })] : children), bold('. ')]
}

function pieceRun(piece: string | Numbered): docx.ParagraphChild {
  if (typeof piece === 'string') return new docx.TextRun(piece)
  return piece.bookmark
    ? new docx.SimpleField(`REF ${piece.bookmark} \\h \\* MERGEFORMAT`, nameOf(piece))
    : new docx.TextRun(nameOf(piece))
}

function paragraph(item: Text, idsOf: CommentIds): docx.Paragraph {
  const { style, text, pieces = [text], lead, letter, sequence, newPage, keepNext } = item
  const ids = idsOf(item.comments)
  return new docx.Paragraph({
    style,
    pageBreakBefore: newPage,
    keepNext: keepNext || undefined,
    children: [
      ...ids.map((id) => new docx.CommentRangeStart(id)),
      ...(sequence ? captionNumber(sequence) : []),
      ...(lead ? [bold(`${lead} `)] : []),
      ...(letter ? [new docx.TextRun({ text: `${letter} `, superScript: true })] : []),
      ...pieces.map(pieceRun),
      ...ids.flatMap((id) => [
        new docx.CommentRangeEnd(id),
        new docx.TextRun({ children: [new docx.CommentReference(id)] }),
      ]),
    ],
  })
}

function pictures({ figures }: Pictures, order: Map<Figure, number>): docx.Paragraph {
  const children = figures.map((figure) => {
    const name = printable(figure.name)
    return new docx.ImageRun({
      type: 'png',
      data: strToU8(String(order.get(figure))),
      transformation: { width: figure.width, height: figure.height },
      altText: { name, title: name, description: printable(figure.alt) },
    })
  })
  return new docx.Paragraph({ style: 'Figure', children })
}

function footer(producer: string, textWidth: number): docx.Footer {
  const { CURRENT, TOTAL_PAGES } = docx.PageNumber
  const parts = [producer, new docx.Tab(), 'Page ', CURRENT, ' of ', TOTAL_PAGES]
  const line = new docx.Paragraph({
    style: 'Footer',
    tabStops: [{ type: docx.TabStopType.RIGHT, position: textWidth }],
    children: parts.map((part) => new docx.TextRun({ children: [part] })),
  })
  return new docx.Footer({ children: [line] })
}

function withTables(body: Uint8Array, tables: Buffer[]): Uint8Array<ArrayBuffer> {
  // docx marks the contents' page numbers as out of date, at which Word asks a question each time it opens the file.
  const xml = Buffer.from(body)
    .toString()
    .replace(/(<w:fldChar [^>]*) w:dirty="true"/g, '$1')
  const [start, ...rest] = xml.split(`<${TABLE_PLACE}/>`)
  return Buffer.concat([Buffer.from(start), ...rest.flatMap((text, index) => [tables[index], Buffer.from(text)])])
}

/** Only a word processor knows the pages: it adds their numbers when the contents are updated. */
function contents(): docx.TableOfContents {
  return new docx.TableOfContents('Contents', {
    hyperlink: true,
    headingStyleRange: '1-2',
    beginDirty: false,
    tabLeader: 'none',
  })
}

function section(document: ReportDocument, isLandscape: boolean, children: docx.FileChild[]): docx.ISectionOptions {
  const { width, margin, side } = pageOf(document.paper, isLandscape)
  // docx turns the page itself.
  const upright = pageOf(document.paper)
  const size = {
    width: upright.width,
    height: upright.height,
    orientation: isLandscape ? 'landscape' : 'portrait',
  } as const
  return {
    properties: {
      page: { size, margin: { top: margin, right: side, bottom: margin, left: side, footer: margin / 2 } },
    },
    footers: { default: footer(document.producer, width - 2 * side) },
    children,
  }
}

/** The file's parts, each picture standing as its number. docx sees only the place of a table. */
async function partsOf(document: ReportDocument, flow: FlowItem[]): Promise<Unzipped> {
  const order = new Map(figuresIn(flow).map((figure, index) => [figure, index]))
  const tables: Buffer[] = []
  const comments: docx.ICommentOptions[] = []
  const idsOf: CommentIds = (texts = []) =>
    texts.map((text) => {
      const children = [new docx.Paragraph({ style: 'CommentText', text })]
      return comments.push({ id: comments.length, author: document.producer, initials: 'DTA', children }) - 1
    })
  const childOf = (item: FlowItem): docx.FileChild => {
    if (item.kind === 'text') return paragraph(item, idsOf)
    if (item.kind === 'contents') return contents()
    if (item.kind === 'pictures') return pictures(item, order)
    tables.push(Buffer.from(tableXml(item, idsOf)))
    return new docx.ImportedXmlComponent(TABLE_PLACE) as unknown as docx.FileChild
  }
  const sections = stretchesOf(flow).map(({ isLandscape, items }) => section(document, isLandscape, items.map(childOf)))
  const file = new docx.Document({
    title: printable(document.title),
    creator: document.producer,
    lastModifiedBy: document.producer,
    styles: styles(),
    comments: { children: comments },
    sections,
  })
  const parts = unzipSync(await docx.Packer.toBuffer(file))
  return { ...parts, 'word/document.xml': withTables(parts['word/document.xml'], tables) }
}

/**
 * docx would hash each picture and compress it a second time, both in JavaScript, so the pictures are put in afterwards.
 * They are drawn last, so that they are not in memory together with docx's objects.
 */
export async function write(
  document: ReportDocument,
  flow: FlowItem[],
  draw: () => Promise<Pngs>,
): Promise<Uint8Array> {
  const parts = await partsOf(document, flow)
  const pngs = await draw()
  const figures = figuresIn(flow)
  const zipped: Zippable = {}
  for (const [path, content] of Object.entries(parts)) {
    const png = path.endsWith('.png') && pngs.get(figures[Number(strFromU8(content))])
    zipped[path] = png ? [png, { level: 0 }] : content
  }
  return zipSync(zipped, { level: 1 })
}
