import { expect, test } from 'vitest'
import { calculate, writableColumns, writeCounts } from '../../../src/renderer/data/calculator.ts'
import { readingOf } from '../../support/studies.ts'

const REPORTED = { diseased: '15', healthy: '127', sensitivity: '80', specificity: '96,9 %' }
const COUNTS = { tp: 12, fp: 4, fn: 3, tn: 123 }

test('the counts follow from percentages and sizes', () => {
  expect(calculate(REPORTED)).toEqual({ counts: COUNTS, faults: {}, warnings: [] })
})

test.each([
  [{ diseased: '400' }, /TP from 318 to 322/],
  [{ sensitivity: '83' }, /No count out of 15 gives a sensitivity of 83%: 12 gives 80.0%/],
  [{ sensitivity: '0.8' }, /proportion/],
])('%j draws a warning', (change, warning) =>
  expect(calculate({ ...REPORTED, ...change }).warnings).toEqual([expect.stringMatching(warning)]),
)

test('a wrong field is named, and gives no counts', () => {
  const { counts, faults } = calculate({ ...REPORTED, healthy: '12.5', sensitivity: '180' })
  expect([counts, Object.keys(faults)]).toEqual([null, ['sensitivity', 'healthy']])
})

test('each count is written under its own header, and never into a cell that holds several', async () => {
  const columns = writableColumns(await readingOf('Study,TN,Controls,Cases,TP\nA,1,2,4,3'), 0)
  expect(writeCounts([[], ['A']], 1, columns, COUNTS)[1]).toEqual(['A', '123', '127', '15', '12'])
  expect(writableColumns(await readingOf('Study,TP/FP/FN/TN\nA,1/2/3/4'), 1)).toBeNull()
})
