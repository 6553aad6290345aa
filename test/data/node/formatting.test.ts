/** One table. The .xlsx is from openpyxl, and LibreOffice saved it as .xls, .ods and .fods; the other two are written by hand. */
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { inspect } from '../../../src/data/inspection.ts'
import { readDataBytes } from '../../../src/data/node/read-file.ts'
import { requireTable } from '../../../src/data/read-studies.ts'
import { linesOf, logged, read, tableOf } from '../../support/studies.ts'

const bytesOf = (extension) => readFileSync(`test/fixtures/formatted/marks.${extension}`)

test.each(['xlsx', 'xls', 'ods', 'fods', 'xml', 'html'])(
  'raised, indented and struck text is seen in .%s',
  async (extension) => {
    const table = await tableOf(bytesOf(extension))
    expect(linesOf(table)).toEqual([
      'Amber 2001 20 5 4 60',
      'Birch 2003 15 2 6 48',
      'Birch 2003 16 3 5 47',
      'Cedar 2007 31 9 3 77',
      'Daisy 2008 - 2 3 4 bad:1\u03362\u033621',
    ])
    // Amber's note is struck too, which says nothing of its counts.
    expect(logged(inspect(table), 'struck-row')).toMatchObject({ rows: [6], severity: 'doubt' })
  },
)

test('a strike follows its row when the sheet is edited', async () => {
  const dataSet = await readDataBytes(bytesOf('xlsx'), 'data')
  dataSet.sheets[0].cells.splice(1, 1)
  expect(logged(inspect(requireTable(dataSet)), 'struck-row').message).toContain('Cedar 2007 (row 5)')
})

test('raised text that is part of a name stays in it', async () => {
  const row = '<td>A<td><sup>18</sup>F-FDG<td>1<span style="vertical-align:super">2</span><td>2<td>3<td>4'
  expect(await read(`<table><tr><td>Study<td>Test<td>TP<td>FP<td>FN<td>TN<tr>${row}</table>`)).toEqual([
    'A [18F-FDG] 1 2 3 4',
  ])
})
