/** Formatting in .xlsx (ECMA-376, part 1, sections 18.3, 18.4 and 18.8). */
import { posix } from 'node:path'
import { utils } from 'xlsx'
import { hasMeaning, type Look, type OnCell, type TextSpan } from './look.ts'
import { type Attributes, type Visitor, walk } from './walk.ts'

const RAISED_OR_STRUCK = /["']superscript["']|[<:]strike(?! val="(?:0|false)")[\s/>]/

function setFont(font: Look, element: string, { val }: Attributes): void {
  if (element === 'strike') font.struck = val !== '0' && val !== 'false'
  if (element === 'vertAlign') font.raised = val === 'superscript'
}

function cellLooks(xml: string): Look[] {
  const fonts: Look[] = []
  const looks: Look[] = []
  walk(xml, 'xml', {
    open(element, attributes, path) {
      if (path[1] === 'fonts') {
        if (element === 'font') fonts.push({})
        else setFont(fonts.at(-1) ?? {}, element, attributes)
      } else if (path[1] === 'cellXfs') {
        const isIndent = element === 'alignment' && attributes.horizontal !== 'right'
        if (element === 'xf') looks.push({ ...fonts[Number(attributes.fontId)] })
        else if (isIndent) Object.assign(looks.at(-1) ?? {}, { indent: Number(attributes.indent) || 0 })
      }
    },
  })
  return looks
}

/** Adds each run of a string to `current()`. A run that has a font takes nothing from the cell's. */
function runReader(current: () => TextSpan[]): Required<Pick<Visitor, 'open' | 'text'>> {
  const unescaped = (text: string): string =>
    text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
  return {
    open(element, attributes, path) {
      if (element === 'r' || (element === 't' && path.at(-1) !== 'r')) current().push({ text: '' })
      const run = current().at(-1)
      if (run && element === 'rPr') Object.assign(run, { raised: false, struck: false })
      if (run && path.at(-1) === 'rPr') setFont(run, element, attributes)
    },
    text(text, path) {
      const run = current().at(-1)
      if (run && path.at(-1) === 't' && path.at(-2) !== 'rPh') run.text += unescaped(text)
    },
  }
}

function sharedStrings(xml: string): TextSpan[][] {
  const strings: TextSpan[][] = []
  const runs = runReader(() => strings.at(-1) ?? [])
  walk(xml, 'xml', {
    open: (element, attributes, path) => (element === 'si' ? strings.push([]) : runs.open(element, attributes, path)),
    text: runs.text,
  })
  return strings
}

function readCells(xml: string, sheet: string, looks: Look[], strings: TextSpan[][], onCell: OnCell): void {
  let row = -1
  let column = -1
  let cell: Attributes = {}
  let value = ''
  let inline: TextSpan[] = []
  const runs = runReader(() => inline)
  walk(xml, 'xml', {
    open(element, attributes, path) {
      if (element === 'row') {
        row = attributes.r ? Number(attributes.r) - 1 : row + 1
        column = -1
      } else if (element === 'c') {
        column = attributes.r ? utils.decode_cell(attributes.r).c : column + 1
        cell = attributes
        value = ''
        inline = []
      } else runs.open(element, attributes, path)
    },
    text(text, path) {
      if (path.at(-1) === 'v') value += text
      else runs.text(text, path)
    },
    close(element) {
      if (element !== 'c') return
      const own = cell.t === 's' ? strings[parseInt(value)] : inline
      onCell({ sheet, row, column, look: looks[Number(cell.s ?? 0)] ?? {}, runs: own })
    },
  })
}

function elementsNamed(name: string, xml: string): Attributes[] {
  const found: Attributes[] = []
  walk(xml, 'xml', { open: (element, attributes) => element === name && found.push(attributes) })
  return found
}

/** `part` gives the text of a file in the zip, or '' if there is none. */
export function readXlsxFormatting(part: (path: string) => string, onCell: OnCell): void {
  const relations = elementsNamed('Relationship', part('xl/_rels/workbook.xml.rels'))
  const target = (relation?: Attributes, usual = ''): string =>
    part(posix.resolve('/xl', relation?.Target ?? usual).slice(1))
  const partOfType = (type: string): string => {
    const relation = relations.find(({ Type }) => Type?.endsWith(`/${type}`))
    return target(relation, `${type}.xml`)
  }
  const looks = cellLooks(partOfType('styles'))
  const stringsXml = partOfType('sharedStrings')
  const hasFormatting = looks.some(hasMeaning) || RAISED_OR_STRUCK.test(stringsXml)
  const byId = new Map(relations.map((relation) => [relation.Id, relation]))
  let strings: TextSpan[][] | undefined
  for (const { name = '', id } of elementsNamed('sheet', part('xl/workbook.xml'))) {
    const xml = target(byId.get(id))
    // Most workbooks have no such formatting, and need no second pass.
    if (!hasFormatting && !RAISED_OR_STRUCK.test(xml)) continue
    strings ??= sharedStrings(stringsXml)
    readCells(xml, name, looks, strings, onCell)
  }
}
