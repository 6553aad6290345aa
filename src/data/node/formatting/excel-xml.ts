/** Formatting in Excel 2003 XML. A cell's rich text is written with HTML's tags. */
import { LIMITS } from '../../../common/limits.ts'
import { type Look, lookOf, type NamedStyle, type OnCell, type TextSpan } from './look.ts'
import { type Attributes, walk } from './walk.ts'

const ANY_FORMATTING = /StrikeThrough|Superscript|Indent|[<:](?:Sup|S)[\s>]/

function setProperties(look: Look, element: string, attributes: Attributes): void {
  if (element === 'Alignment') look.indent = attributes.Horizontal === 'Right' ? 0 : Number(attributes.Indent) || 0
  if (element !== 'Font') return
  look.struck = attributes.StrikeThrough === '1'
  look.raised = attributes.VerticalAlign === 'Superscript'
}

function runAt(text: string, path: string[]): TextSpan {
  return { text, ...(path.includes('Sup') && { raised: true }), ...(path.includes('S') && { struck: true }) }
}

/** `Index` counts from 1; without it, a row, column or cell follows the last. */
function placeOf({ Index }: Attributes, next: number): number {
  return Index ? Number(Index) - 1 : next
}

export function readExcelXmlFormatting(xml: string, onCell: OnCell): void {
  if (!ANY_FORMATTING.test(xml)) return
  const styles = new Map<string, NamedStyle>()
  let styleLook: Look = {}
  let sheet = ''
  let columnStyles: (string | undefined)[] = []
  let rowStyle: string | undefined
  let cell: Attributes = {}
  let runs: TextSpan[] = []
  let row = -1
  let column = 0
  walk(xml, 'xml', {
    open(element, attributes, path) {
      if (element === 'Style') {
        styleLook = {}
        styles.set(attributes.ID ?? '', { parent: attributes.Parent, look: styleLook })
      } else if (path.at(-1) === 'Style') setProperties(styleLook, element, attributes)
      else if (element === 'Worksheet') {
        sheet = attributes.Name ?? ''
        columnStyles = []
        row = -1
      } else if (element === 'Column') {
        const first = placeOf(attributes, columnStyles.length)
        const end = Math.min(first + 1 + (Number(attributes.Span) || 0), LIMITS.columns)
        while (columnStyles.length < end)
          columnStyles.push(columnStyles.length < first ? undefined : attributes.StyleID)
      } else if (element === 'Row') {
        row = placeOf(attributes, row + 1)
        rowStyle = attributes.StyleID
        column = 0
      } else if (element === 'Cell') {
        column = placeOf(attributes, column)
        cell = attributes
        runs = []
      }
    },
    text: (text, path) => path[path.indexOf('Data') - 1] === 'Cell' && runs.push(runAt(text, path)),
    close(element) {
      if (element !== 'Cell') return
      onCell({ sheet, row, column, look: lookOf(styles, cell.StyleID ?? rowStyle ?? columnStyles[column]), runs })
      column += 1 + (Number(cell.MergeAcross) || 0)
    },
  })
}
