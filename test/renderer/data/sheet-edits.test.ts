import { expect, test } from 'vitest'
import { pasteBlock, writeBlock } from '../../../src/renderer/data/sheet-edits.ts'

const cells = (text) => text.split('/').map((row) => (row ? row.split(',') : []))
const SECOND_ROW = { row: 1, column: 0 }

test('a block beyond the edge grows the sheet, and leaves the old sheet alone', () => {
  const sheet = cells('a,b')
  expect(writeBlock(sheet, { row: 2, column: 1 }, cells('x,y'))).toEqual(cells('a,b//,x,y'))
  expect(writeBlock(sheet, { row: 0, column: 0 }, [['']])).toEqual(cells(',b'))
  expect(sheet).toEqual(cells('a,b'))
})

test("a pasted header replaces an empty sheet's, so its counts are not read in our order", () => {
  const pasted = cells('Study,TN,TP/A,9,1')
  expect(pasteBlock(cells('Study,TP,TN'), SECOND_ROW, pasted)).toEqual(pasted)
})

test('rows without a header go under ours, and data already there are never replaced whole', () => {
  expect(pasteBlock(cells('Study,TP'), SECOND_ROW, cells('A,1/B,2'))).toEqual(cells('Study,TP/A,1/B,2'))
  expect(pasteBlock(cells('Study,TP/A,1'), { row: 2, column: 0 }, cells('Name,TN/B,2'))).toEqual(
    cells('Study,TP/A,1/Name,TN/B,2'),
  )
})
