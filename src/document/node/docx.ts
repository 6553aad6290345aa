import * as docx from 'docx'
import { strFromU8, strToU8, type Unzipped, unzipSync, type Zippable, zipSync } from 'fflate'
import { printedSize, type Figure } from '../plots/figure.ts'
import type { ReportDocument, Table } from '../types.ts'
import { tableXml } from './docx-table.ts'
import { figuresIn, printable, type FlowItem, type Pictures, type Text } from './flow.ts'
import type { Pngs } from './images.ts'
import { BOX_INDENT, FONT, pageOf, STYLES, TEXT_WIDTH, type Style } from './styles.ts'

const TABLE_PLACE = 'table-goes-here'

function border({ width, colour }: { width: number; colour: string }, space = 0): docx.IBorderOptions {
  return { style: docx.BorderStyle.SINGLE, size: width, color: colour, space }
}

function shading(fill: string): docx.IShadingAttributesProperties {
  return { type: docx.ShadingType.CLEAR, color: 'auto', fill }
}

function styleOptions(style: Style): docx.IBaseParagraphStyleOptions {
  const { name, size, colour, bold, before, after, align, hanging, indent, box, ...rest } = style
  const tint = box && border({ width: 4, colour: box.fill }, 2)
  return {
    name,
    quickFormat: true,
    run: { font: FONT, size: 2 * size, color: colour, bold },
    paragraph: {
      ...rest,
      spacing: { before, after },
      alignment: align,
      indent: hanging
        ? { left: hanging, hanging }
        : box
          ? { left: BOX_INDENT, right: 50 }
          : indent
            ? { left: indent }
            : undefined,
      ...(box && {
        keepLines: true,
        shading: shading(box.fill),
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

function paragraph({ style, text, lead, sequence, newPage, keepNext }: Text): docx.Paragraph {
  const bold = (content: string): docx.TextRun => new docx.TextRun({ text: content, bold: true })
  const number = sequence && [bold(`${sequence.label} `), sequenceField(sequence), bold('. ')]
  const opening = number ?? (lead ? [bold(`${lead} `)] : [])
  return new docx.Paragraph({
    style,
    pageBreakBefore: newPage,
    keepNext: keepNext || undefined,
    children: [...opening, new docx.TextRun(text)],
  })
}

/** A field, so that Word can renumber captions and list them when tables are moved into a paper. */
function sequenceField({ label, number }: NonNullable<Text['sequence']>): docx.SimpleField {
  const field = new docx.SimpleField(`SEQ ${label} \\* ARABIC`)
  field.addChildElement(new docx.TextRun({ text: String(number), bold: true }))
  return field
}

function pictures({ figures }: Pictures, order: Map<Figure, number>): docx.Paragraph {
  const children = figures.map((figure) => {
    const name = printable(figure.name)
    return new docx.ImageRun({
      type: 'png',
      data: strToU8(String(order.get(figure))),
      transformation: printedSize(figure),
      altText: { name, title: name, description: printable(figure.alt) },
    })
  })
  return new docx.Paragraph({ style: 'Figure', children })
}

/** The page numbers of the contents are worked out from whole tables. Otherwise docx sees only a table's place. */
function table(source: Table, isMeasured: boolean): docx.FileChild {
  if (!isMeasured) return new docx.ImportedXmlComponent(TABLE_PLACE) as unknown as docx.FileChild
  // What is imported comes inside an element that has no name.
  const imported = docx.ImportedXmlComponent.fromXmlString(tableXml(source)) as unknown as { root: docx.FileChild[] }
  return imported.root[0]
}

function footer(producer: string): docx.Footer {
  const { CURRENT, TOTAL_PAGES } = docx.PageNumber
  const parts = [producer, new docx.Tab(), 'Page ', CURRENT, ' of ', TOTAL_PAGES]
  const line = new docx.Paragraph({
    style: 'Footer',
    tabStops: [{ type: docx.TabStopType.RIGHT, position: TEXT_WIDTH }],
    children: parts.map((part) => new docx.TextRun({ children: [part] })),
  })
  return new docx.Footer({ children: [line] })
}

function withTables(body: Uint8Array, tables: Table[]): Uint8Array<ArrayBuffer> {
  const [start, ...rest] = Buffer.from(body).toString().split(`<${TABLE_PLACE}/>`)
  return Buffer.concat([Buffer.from(start), ...rest.map((text, index) => Buffer.from(tableXml(tables[index]) + text))])
}

/** The file's parts, each picture standing as its number. */
async function partsOf(document: ReportDocument, flow: FlowItem[]): Promise<Unzipped> {
  const { width, height, margin, side } = pageOf(document.paper)
  const order = new Map(figuresIn(flow).map((figure, index) => [figure, index]))
  const children = flow.map((item) => {
    if (item.kind === 'text') return paragraph(item)
    if (item.kind === 'contents')
      return new docx.TableOfContents('Contents', { hyperlink: true, headingStyleRange: '1-2' })
    return item.kind === 'table' ? table(item, document.hasContents ?? false) : pictures(item, order)
  })
  const file = new docx.Document({
    // Without page numbers, Word would ask to update the contents each time the file is opened.
    pageNumbers: document.hasContents
      ? (await import('docx/layout')).estimatePageNumbersWith({ guess: true })
      : undefined,
    title: printable(document.title),
    creator: document.producer,
    lastModifiedBy: document.producer,
    styles: styles(),
    sections: [
      {
        properties: {
          page: {
            size: { width, height },
            margin: { top: margin, right: side, bottom: margin, left: side, footer: margin / 2 },
          },
        },
        footers: { default: footer(document.producer) },
        children,
      },
    ],
  })
  const parts = unzipSync(await docx.Packer.toBuffer(file))
  const tables = flow.filter((item) => item.kind === 'table')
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
