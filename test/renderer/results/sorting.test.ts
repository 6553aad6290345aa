import { expect, test } from 'vitest'
import { sortedRows } from '../../../src/renderer/results/blocks/sorting.ts'

function sorted(cells, isDescending, areNumbers = true) {
  const rows = cells.map((cell) => ({ cells: [cell] }))
  return sortedRows(rows, { column: 0, isDescending }, areNumbers).map((row) => row.cells[0])
}

test('cells sort by their leading number, and those without one stay last', () => {
  const cells = ['1,204', '–', '9.5% (1.0 to 20.0)', '>99.9%', '−3']
  expect(sorted(cells, false)).toEqual(['−3', '9.5% (1.0 to 20.0)', '>99.9%', '1,204', '–'])
  expect(sorted(cells, true)).toEqual(['1,204', '>99.9%', '9.5% (1.0 to 20.0)', '−3', '–'])
  expect(sorted(['Study 10', 'de Wit', 'Study 9'], false, false)).toEqual(['de Wit', 'Study 9', 'Study 10'])
})
