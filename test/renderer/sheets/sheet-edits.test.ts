import { expect, test } from 'vitest'
import {
  pasteBlock,
  rangeBetween,
  sortRows,
  squared,
  tiled,
  writeBlock,
} from '../../../src/renderer/sheets/sheet-edits.ts'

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

test('columns of text are no header', () => {
  expect(pasteBlock(cells('Study,Test,TP'), SECOND_ROW, cells('A,CT/B,MRI'))).toEqual(cells('Study,Test,TP/A,CT/B,MRI'))
  expect(pasteBlock(cells('Study,TP'), SECOND_ROW, cells('Name,a,b,c,d/A,1,2,3,4'))[0][1]).toBe('a')
})

test('blank rows at the end of a block clear what they cover, and add no rows', () => {
  expect(pasteBlock(cells('TP/1/2'), SECOND_ROW, [['9'], [''], ['']])).toEqual([['TP'], ['9'], ['']])
})

test('a paste fills a selection that is a multiple of it, and is otherwise made once', () => {
  const range = (row, column) => rangeBetween({ row: 0, column: 0 }, { row, column })
  expect(tiled(cells('a,b'), range(1, 3))).toEqual(cells('a,b,a,b/a,b,a,b'))
  expect(tiled(cells('a,b/c'), range(0, 2))).toEqual(cells('a,b/c,'))
})

test('a sort puts numbers by value before text, keeps ties, and leaves blanks last and other rows alone', () => {
  const sheet = cells('Name,X/a,10/b,NR/c,high/d,9.5/e,10/Total,1')
  const order = (direction) =>
    sortRows(sheet, [1, 2, 3, 4, 5], 1, direction, '.')
      .map(([name]) => name)
      .join(' ')
  expect([order(1), order(-1)]).toEqual(['Name d a e c b Total', 'Name c a e d b Total'])
})

test('a column that is begun lengthens the full rows, but not a row that was short', () => {
  const before = cells('a,b/1,2/3')
  expect(squared(writeBlock(before, { row: 0, column: 2 }, [['c']]), before)).toEqual(cells('a,b,c/1,2,/3'))
})
