import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { gridHtml, gridText } from '../../../src/renderer/common/grid-text.ts'

const grid = (...cells) => ({ header: ['Study'], rows: cells.map((cell) => [cell]), notes: [] })

test('a label that a spreadsheet would run is copied as text, and a number as a number', () => {
  const cells = ['=1+1', '@SUM(A1)', '-2+3', '-1.25', '-3.1 (-9.0 to 2.8)', '1.2E-05']
  expect(
    gridText(grid(...cells))
      .split('\n')
      .slice(1),
  ).toEqual(["'=1+1", "'@SUM(A1)", "'-2+3", ...cells.slice(3)])
  expect(gridHtml(grid('=1+1', '1-2')).match(/<td[^>]*mso-number-format/g)).toHaveLength(2)
  expect(gridHtml(grid('-1.25'))).toContain('<td align="right">-1.25</td>')
})

test('markup, tabs and line breaks stay inside their cell', () => {
  expect(gridHtml(grid('</td><b>&'))).toContain('>&#60;/td&#62;&#60;b&#62;&#38;</td>')
  expect(gridText(grid('a\tb\r\nc'))).toBe('Study\na b c')
})

test('footnotes go with the table', () => {
  const marked = { ...grid('99%*'), notes: ['* Poorly determined'] }
  expect(gridText(marked)).toMatch(/\n\* Poorly determined$/)
  expect(gridHtml(marked)).toMatch(/<\/table><p>\* Poorly determined<\/p>$/)
})

test("the page's content policy allows the one style that a copied table has", () => {
  const [, style] = /style="([^"]+)"/.exec(gridHtml(grid('text')))
  expect(readFileSync('src/renderer/index.html', 'utf8')).toContain(createHash('sha256').update(style).digest('base64'))
})
