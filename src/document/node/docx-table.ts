import { sum } from '../../engine/maths/statistics.ts'
import type { Table } from '../types.ts'
import { COLOURS, RULES, STYLES } from './styles.ts'
import { CELL_MARGIN, layOut, type LaidCell, type LaidRow } from './table-layout.ts'

/**
 * A table as WordprocessingML (ECMA-376 part 1, 17.4). docx makes a dozen objects of each cell, which for a report of
 * hundreds of analyses takes a gigabyte. Properties are in the schema's order, which Word insists on.
 */

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
}

function element(name: string, ...children: (string | false | number | undefined)[]): string {
  const content = children.filter(Boolean).join('')
  return content && `<w:${name}>${content}</w:${name}>`
}

function setting(name: string, value: string | number): string {
  return `<w:${name} w:val="${value}"/>`
}

function twips(name: string, width: number): string {
  return `<w:${name} w:type="dxa" w:w="${width}"/>`
}

function rule(side: string, weight: LaidCell['rule']): string {
  if (!weight) return setting(side, 'nil')
  const { colour, width } = RULES[weight]
  return `<w:${side} w:val="single" w:color="${colour}" w:sz="${width}" w:space="0"/>`
}

/** Adds a paragraph's or a row's comments to the file, and gives their ids. */
export type CommentIds = (comments: string[] | undefined) => number[]

function withComments(runs: string, ids: number[]): string {
  const mark = (name: string, id: number): string => `<w:comment${name} w:id="${id}"/>`
  return ids.reduce(
    (inner, id) => mark('RangeStart', id) + inner + mark('RangeEnd', id) + element('r', mark('Reference', id)),
    runs,
  )
}

function paragraphXml(cell: LaidCell, row: LaidRow, size: number, idsOf: CommentIds): string {
  const layout = element(
    'pPr',
    setting('pStyle', cell.align === 'right' ? 'TableNumber' : 'TableText'),
    // Word reads this from a row's first cell.
    row.keepNext && cell === row.cells[0] && '<w:keepNext/>',
    cell.rightIndent && `<w:ind w:right="${cell.rightIndent}"/>`,
    cell.leftIndent && !cell.rightIndent && `<w:ind w:left="${cell.leftIndent}"/>`,
    cell.align === 'center' && setting('jc', 'center'),
  )
  const run = (text: string, isRaised = false): string => {
    const font = element(
      'rPr',
      row.bold && '<w:b/><w:bCs/>',
      size !== STYLES.TableText.size && setting('sz', 2 * size) + setting('szCs', 2 * size),
      isRaised && setting('vertAlign', 'superscript'),
    )
    return element('r', font, `<w:t xml:space="preserve">${escaped(text)}</w:t>`)
  }
  const runs = run(cell.text) + (cell.mark ? run(cell.mark, true) : '')
  const isCommented = cell === (row.cells.find(({ text }) => text) ?? row.cells[0])
  return element('p', layout, isCommented ? withComments(runs, idsOf(row.comments)) : runs)
}

function cellXml(cell: LaidCell, row: LaidRow, size: number, idsOf: CommentIds): string {
  const properties = element(
    'tcPr',
    twips('tcW', cell.width),
    cell.span > 1 && setting('gridSpan', cell.span),
    cell.merge && setting('vMerge', cell.merge),
    row.isHeader && element('tcBorders', rule('bottom', cell.rule)),
    row.isHeader && `<w:shd w:fill="${COLOURS.header}" w:color="auto" w:val="clear"/>${setting('vAlign', 'bottom')}`,
  )
  return element('tc', properties, paragraphXml(cell, row, size, idsOf))
}

export function tableXml(table: Table, idsOf: CommentIds): string {
  const { widths, size, rows } = layOut(table)
  const sides = { top: 'heavy', left: null, bottom: 'heavy', right: null, insideH: 'light', insideV: null } as const
  const properties = element(
    'tblPr',
    twips('tblW', sum(widths)),
    element('tblBorders', ...Object.entries(sides).map(([side, weight]) => rule(side, weight))),
    '<w:tblLayout w:type="fixed"/>',
    element('tblCellMar', twips('left', CELL_MARGIN), twips('right', CELL_MARGIN)),
  )
  const grid = element('tblGrid', ...widths.map((width) => `<w:gridCol w:w="${width}"/>`))
  const body = rows.map((row) =>
    element(
      'tr',
      element('trPr', '<w:cantSplit/>', row.isHeader && '<w:tblHeader/>'),
      ...row.cells.map((cell) => cellXml(cell, row, size, idsOf)),
    ),
  )
  return element('tbl', properties, grid, body.join(''))
}
