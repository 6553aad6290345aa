import { unzipSync } from 'fflate'
import { beforeAll, expect, test } from 'vitest'
import { buildDocument } from '../../../src/analysis/reports/report.ts'
import { reportBytes } from '../../../src/document/node/writers.ts'
import { figuresOf, manyStudies, runOf, tablesOf, worked } from '../../support/report-runs.ts'
import { elementsOf, named } from './xml.ts'

const run = worked()
let files, body

beforeAll(async () => {
  files = unzipSync(await reportBytes(buildDocument(run), 'docx'))
  body = elementsOf(files['word/document.xml'])
})

test('every style that is used is defined once, and headings are real ones', () => {
  const styles = named(elementsOf(files['word/styles.xml']), 'w:style')
  for (const id of new Set(named(body, 'w:pStyle').map((style) => style.attributes['w:val']))) {
    expect(
      styles.filter((style) => style.attributes['w:styleId'] === id),
      id,
    ).toHaveLength(1)
  }
  const heading = styles.find((style) => style.attributes['w:styleId'] === 'Heading1')
  expect(named(heading.inside, 'w:outlineLvl')[0].attributes['w:val']).toBe('0')
  const headings = named(body, 'w:p').filter((p) => named(p.inside, 'w:pStyle')[0]?.attributes['w:val'] === 'Heading1')
  expect(headings.map((p) => p.text)).toContain('HSROC model with covariate Pat_base')
})

test('every table has its cells, a numbered caption and a header row that repeats', () => {
  const tables = named(body, 'w:tbl')
  const expected = tablesOf(run)
  expect(tables).toHaveLength(expected.length)
  tables.forEach((table, index) => {
    const rows = named(table.inside, 'w:tr')
    const isHeader = (row) => named(row.inside, 'w:tblHeader').length > 0
    expect(isHeader(rows[0])).toBe(true)
    const cells = rows.filter((row) => !isHeader(row)).map((row) => named(row.inside, 'w:tc').map((cell) => cell.text))
    expect(cells).toEqual(expected[index].rows.map((row) => row.cells))
    expect(body[0].text).toContain(`Table ${index + 1}. ${expected[index].caption}`)
  })
})

test('figures have alt text, and 300 dots to each inch of the page', () => {
  expect(named(body, 'wp:docPr').map((picture) => picture.attributes.descr)).toEqual(
    figuresOf(run).map((figure) => figure.alt),
  )
  const dots = named(body, 'wp:extent').map((extent) => (300 * Number(extent.attributes.cx)) / 914_400)
  const targets = Object.fromEntries(
    elementsOf(files['word/_rels/document.xml.rels']).map(({ attributes }) => [attributes.Id, attributes.Target]),
  )
  const pictures = named(body, 'a:blip').map((blip) =>
    Buffer.from(files[`word/${targets[blip.attributes['r:embed']]}`]),
  )
  expect(pictures.map((png) => png.readUInt32BE(16))).toEqual(dots.map(Math.floor))
})

test('pages are numbered', () => {
  expect(named(elementsOf(files['word/footer1.xml']), 'w:instrText').map((field) => field.text)).toEqual([
    'PAGE',
    'NUMPAGES',
  ])
})

test('markup and control characters in names stay text', async () => {
  const name = (index) => `<w:b/> & "Ø" \u0001\ud800 ${index}`
  const awkward = runOf(manyStudies(5, { name }), { predict: 'y', influence: 'y', mtitle: '</w:t>\u000b&amp;' })
  const parts = unzipSync(await reportBytes(buildDocument(awkward), 'docx'))
  const [{ text }] = elementsOf(parts['word/document.xml'])
  expect(text).toContain('<w:b/> & "Ø"')
  expect(named(elementsOf(parts['docProps/core.xml']), 'dc:title')[0].text).toBe('</w:t> &amp;')
})
