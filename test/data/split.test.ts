import { expect, test } from 'vitest'
import { parsePasted } from '../../src/data/split/pasted.ts'
import { CLEAN, joined, read, ROWS, tableOf } from '../support/studies.ts'

const quote = (rows) => rows.map((row) => row.map((cell) => (typeof cell === 'string' ? `"${cell}"` : cell)))
const numbered = quote(ROWS).map((row, index) => (index === 0 ? row : [`"${index}"`, ...row]))
const padded = (pad) => ROWS.map(([name, ...counts]) => String(name).padEnd(11) + counts.map(pad).join('')).join('\n')

test.each([
  ['semicolons', joined(ROWS, ';')],
  ['tabs', joined(ROWS, '\t')],
  ['Windows line ends', joined().replaceAll('\n', '\r\n')],
  ['old Mac line ends', joined().replaceAll('\n', '\r')],
  ['mixed line ends', joined().replace('\n', '\r\n')],
  ['spaces after commas, and quotes', joined(quote(ROWS), ', ')],
  ["Excel's sep line", `sep=;\n${joined(ROWS, ';')}`],
  ['each line in quotes', `"${joined().replaceAll('\n', '"\n"')}"`],
  [
    'a Markdown table',
    `| ${joined([ROWS[0], Array(5).fill('---'), ...ROWS.slice(1)], ' | ').replaceAll('\n', ' |\n| ')} |`,
  ],
  ["R's write.csv", `"",${joined(numbered)}`],
  ["R's write.table", joined(numbered, ' ')],
  ["R's write.table with tabs", joined(numbered, '\t')],
  ["R's row names", joined(quote([ROWS[0].slice(1), ...ROWS.slice(1)]), ' ')],
  ['row names with tabs', joined([ROWS[0].slice(1), ...ROWS.slice(1)], '\t')],
  ['columns lined up on the left', padded((count) => String(count).padEnd(5))],
  ['columns lined up on the right', padded((count) => String(count).padStart(5))],
  ['tabs as padding', joined(ROWS, '\t').replace('Study\t', 'Study\t\t').replace('2003\t', '2003  \t\t')],
  ['single spaces, as from a PDF', joined(ROWS, ' ')],
  ['single spaces under a title', `Table 1: the studies, by year\n${joined(ROWS, ' ')}\nTotal 66 16 13 1185`],
  ['more empty rows than the limit', joined() + '\n,,,,'.repeat(120_000)],
])('text with %s is read', async (_, text) => expect(await read(text)).toEqual(CLEAN))

test('commas in names and numbers do not make a semicolon file a comma file', async () => {
  const text = 'Li, Wu, Xu;1;2;3;4;0,5;1,5;2,5\nNg, Ho, Yu;5;6;7;8;0,5;1,5;2,5'
  expect(await read(text, { tp: '2', fp: '3', fn: '4', tn: '5' })).toEqual(['Li, Wu, Xu 1 2 3 4', 'Ng, Ho, Yu 5 6 7 8'])
})

test('a blank keeps its place between tabs, and in columns that are lined up', async () => {
  const expected = ['Li 1 - 3 4', 'Wu 5 6 7 8']
  expect(await read('Study\tTP\tFP\tFN\tTN\tAge\nLi\t1\t\t3\t4\t50\nWu\t5\t6\t7\t8\t60')).toEqual(expected)
  expect(await read('Study  TP  FP  FN  TN  Age\nLi      1       3   4   50\nWu      5   6   7   8   60')).toEqual(
    expected,
  )
})

test('between single spaces a missing value is refused, not filled by the year', async () => {
  await expect(tableOf('Study TP FP FN TN\nLi 2001 1 2 3 4\nMartin 2002 5 6 7')).rejects.toThrow(
    /row 3: there are 4 values for 5/,
  )
})

test('a quote that is left open is refused, since it would swallow the rows after it', async () => {
  await expect(tableOf(joined().replace('Birch', '"Birch'))).rejects.toThrow(/row 3: a quotation mark/)
})

test("R's printed row numbers are no count, but an unnamed last column does not make them of a first", async () => {
  expect(await read('   TP FN FP TN\n1  47  9 10 73\n2 126 51 27 15')).toEqual([
    'Row 2 47 10 9 73',
    'Row 3 126 27 51 15',
  ])
  expect(await read('ID,TP,FP,FN,TN\n1,5,6,7,8,UK\n2,1,2,3,4,US')).toEqual(['1 5 6 7 8', '2 1 2 3 4'])
})

test('a given separator is obeyed', async () => {
  await expect(tableOf(joined(), { separator: 'tab' })).rejects.toThrow(/No column/)
})

test.each([
  [
    'Study\tTP\r\nLi, 2001\t\r\n',
    [
      ['Study', 'TP'],
      ['Li, 2001', ''],
    ],
  ],
  ['"two\nlines"\t1\n', [['two\nlines', '1']]],
  [
    '\t5\n6\t\n',
    [
      ['', '5'],
      ['6', ''],
    ],
  ],
  ['Li, 2001\nWu, 2002\n', [['Li, 2001'], ['Wu, 2002']]],
  ['0,5\n\n1,5\n', [['0,5'], [''], ['1,5']]],
  ['Li, 2001', [['Li, 2001']]],
  [
    'Study,TP,FP,FN,TN\nLi,1,2,3,4',
    [
      ['Study', 'TP', 'FP', 'FN', 'TN'],
      ['Li', '1', '2', '3', '4'],
    ],
  ],
  [
    'Li,1,2,3,4\nWu,5,6,7,8',
    [
      ['Li', '1', '2', '3', '4'],
      ['Wu', '5', '6', '7', '8'],
    ],
  ],
  ['', []],
  ['41\r\n\r\n\r\n', [['41'], [''], ['']]],
  ['\r\n', [['']]],
  [
    '1\t2\n\t\n',
    [
      ['1', '2'],
      ['', ''],
    ],
  ],
  ['"Adler" trial\t41\n', [['"Adler" trial', '41']]],
  ['"Two\nlines"\t41\n', [['Two\nlines', '41']]],
])('pasted %j', (text, cells) => expect(parsePasted(text)).toEqual(cells))
