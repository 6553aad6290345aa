import { expect, test } from 'vitest'
import { parseCount, parseNumber } from '../../src/data/cells/numbers.ts'
import { logged, read, readingOf, tableOf } from '../support/studies.ts'

test.each([
  ['1,234.5', '.', 1234.5],
  ['1.234,5', ',', 1234.5],
  ['1\u00a0234,5', ',', 1234.5],
  ["1'234", '.', 1234],
  ['1,23,456', '.', 123456],
  ['1.234', '.', 1.234],
  ['1.234', ',', 1234],
  ['0.234', ',', 0.234],
  ['−0,5', ',', -0.5],
  ['１２', '.', 12],
  ['1.2E+01', '.', 12],
  ['0,5', '.', null],
  ['12 5', '.', null],
  ['12²', '.', null],
  ['0x10', '.', null],
  ['1e999', '.', null],
  ['12%', '.', null],
  ['', '.', null],
])('%j with the decimal mark %j is %j', (text, mark, number) => expect(parseNumber(text, mark)).toBe(number))

test.each(['', 'NA', 'nr', 'N/A', 'n.a.', '-', '–', '.', '#N/A', '#DIV/0!', '#WERT!', '#NAME?', '#NV', 'not reported'])(
  '%j is a missing count',
  (text) => expect(parseCount(text, '.')).toEqual({ value: null }),
)

test.each([
  ['-2', /negative/],
  ['2.5', /whole number/],
  ['1.466', /groups thousands/],
  ['3l', /not a number/],
  ['<5', /not a number/],
  ['#####', /not a number/],
  ['12/40', /not a number/],
  ['1e30', /too large/],
])('%j is a bad count', (text, fault) => expect(parseCount(text, '.').fault).toMatch(fault))

const withCounts = (...rows) => ['Study;TP;FP;FN;TN;Cut-off', ...rows].join('\n')

test('a decimal comma elsewhere shows that a point groups thousands', async () => {
  const table = await tableOf(withCounts('A;1;2;3;1.077;0,5'))
  expect([table.decimalMark, table.records[0].tn, logged(table, 'thousands').level]).toEqual([',', 1077, 'note'])
})

test('with nothing else to go by, counts are whole, and a warning says how one was read', async () => {
  const table = await tableOf(withCounts('A;1;2;3;1.077;1'))
  expect(table.records[0].tn).toBe(1077)
  expect(logged(table, 'thousands')).toMatchObject({ level: 'warning', message: expect.stringContaining('as 1077') })
})

test('counts with three decimals are not multiplied by a thousand', async () => {
  const text = withCounts('A;12.000;2.000;3.000;40.000;1')
  expect((await readingOf(text)).doubt).toMatchObject({ code: 'ambiguous-number', options: ['decimal'] })
  expect(await read(text, { decimal: 'point' })).toEqual(['A 12 2 3 40'])
  expect(await read('Study,TP,FP,FN,TN\nA,1,2,3,12.345')).toEqual(['A 1 2 3 - bad:12.345'])
})
