/** Formatting in .ods and .fods (OpenDocument 1.3, part 3, sections 9.1 and 20). */
import { LIMITS } from '../../../common/limits.ts'
import { type FormattedCell, hasMeaning, indentOf, type Look, lookOf, type NamedStyle, type OnCell } from './look.ts'
import { type Attributes, walk } from './walk.ts'

type Styles = Map<string, NamedStyle>

const SPACES = new Map(Object.entries({ s: ' ', tab: '\t', 'line-break': '\n' }))

function setProperties(look: Look, attributes: Attributes): void {
  const position = attributes['text-position']
  if (position) look.raised = position.startsWith('super') || parseFloat(position) > 0
  const line = [attributes['text-line-through-style'], attributes['text-line-through-type']]
  if (line.some(Boolean)) look.struck = !line.includes('none')
  const margin = attributes['margin-left']
  if (margin) look.indent = /end|right/.test(attributes['text-align'] ?? '') ? 0 : indentOf(margin)
}

function addStyles(styles: Styles, xml: string): void {
  let look: Look = {}
  walk(xml.split(/<(?:\w+:)?body[\s>]/, 1)[0], 'xml', {
    open(element, attributes, path) {
      if (element === 'style') {
        look = {}
        const { family, name = '', 'parent-style-name': parent } = attributes
        if (family === 'table-cell' || family === 'text') styles.set(name, { parent, look })
      } else if (path.at(-1) === 'style') setProperties(look, attributes)
    },
  })
}

function readCells(xml: string, styles: Styles, onCell: OnCell): void {
  let sheet = ''
  let columnStyles: (string | undefined)[] = []
  let rowStyle: string | undefined
  let row = 0
  let rows = 0
  let column = 0
  let cell: Required<FormattedCell> | undefined
  const spans: Look[] = []
  /** A comment or a drawing has paragraphs too, but deeper in. */
  const isCellText = (path: string[]): boolean => path[path.lastIndexOf('table-cell') + 1] === 'p'
  const add = (text: string): unknown => cell?.runs.push({ ...spans.at(-1), text })
  walk(xml, 'xml', {
    open(element, attributes, path) {
      const columns = Number(attributes['number-columns-repeated']) || 1
      if (element === 'table') {
        sheet = attributes.name ?? ''
        columnStyles = []
        row = rows = 0
      } else if (element === 'table-column') {
        const end = Math.min(columnStyles.length + columns, LIMITS.columns)
        while (columnStyles.length < end) columnStyles.push(attributes['default-cell-style-name'])
      } else if (element === 'table-row') {
        row += rows
        rows = Number(attributes['number-rows-repeated']) || 1
        rowStyle = attributes['default-cell-style-name']
        column = 0
      } else if (element === 'table-cell') {
        const look = lookOf(styles, attributes['style-name'] ?? rowStyle ?? columnStyles[column])
        cell = { sheet, row, column, repeats: { rows, columns }, look, runs: [] }
        column += columns
      } else if (element === 'covered-table-cell') column += columns
      else if (element === 'span') spans.push({ ...spans.at(-1), ...lookOf(styles, attributes['style-name']) })
      else if (element === 'p' && path.at(-1) === 'table-cell' && cell?.runs.length) add('\n')
      else if (SPACES.has(element) && isCellText(path)) add(SPACES.get(element) ?? '')
    },
    text: (text, path) => isCellText(path) && add(text),
    close(element) {
      if (element === 'span') spans.pop()
      if (element !== 'table-cell') return
      if (cell) onCell(cell)
      cell = undefined
    },
  })
}

/** A flat file has its named styles in `content`. */
export function readOdsFormatting(content: string, namedStyles: string, onCell: OnCell): void {
  const styles: Styles = new Map()
  addStyles(styles, namedStyles)
  addStyles(styles, content)
  if ([...styles.values()].some(({ look }) => hasMeaning(look))) readCells(content, styles, onCell)
}
