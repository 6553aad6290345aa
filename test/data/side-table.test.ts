import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { readDataBytes } from '../../src/data/node/read-file.ts'
import { readSideTable } from '../../src/data/side-table.ts'
import { joined } from '../support/studies.ts'
import { workbook } from '../support/workbooks.ts'

const ROWS = [
  ['Analysis', 'For each', 'only'],
  ['Müller 2015 and others', 'Test', 'Design=Cohort study'],
  ['All of 2016', '', ''],
]
const TITLED = [['Our plan, second draft'], [], ...ROWS.slice(0, 2), ROWS[0], [], ROWS[2], ['Note: agreed in May']]

test.each([
  ...[',', ', ', ';', '\t', '|'].map((separator) => [JSON.stringify(separator), joined(ROWS, separator)]),
  ['UTF-16', iconv.encode(joined(ROWS, '\t'), 'utf-16le', { addBOM: true })],
  ['a title, the header again and a footnote', joined(TITLED, ';')],
  ['a later sheet', workbook({ Notes: [['Read me']], Plan: TITLED }, 'xlsx')],
  ['each line in one cell', workbook({ Plan: ROWS.map((row) => [row.join(';')]) }, 'xlsx')],
])('a table of words with %s', async (_, content) => {
  const table = readSideTable(await readDataBytes(Buffer.from(content), 'plan'), (name) => ROWS[0].includes(name))
  expect([table.header, ...table.rows].map(({ cells }) => cells)).toEqual(ROWS)
})

test('without a known heading there is no table', async () => {
  expect(readSideTable(await readDataBytes(Buffer.from(joined(ROWS)), 'plan'), () => false)).toBeNull()
})
