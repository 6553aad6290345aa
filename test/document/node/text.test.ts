import { expect, test } from 'vitest'
import { read } from 'xlsx'
import { buildDocument } from '../../../src/analysis/reports/report.ts'
import { listingText, logText } from '../../../src/document/node/listing.ts'
import { tableCsv, tablesWorkbook } from '../../../src/document/node/spreadsheets.ts'
import { worked } from '../../support/report-runs.ts'

test('the listing has the tables in columns, with their points lined up', () => {
  const listing = listingText(buildDocument(worked({ mtitle: 'My title' })))
  expect(listing.startsWith('My title\n========\n')).toBe(true)
  expect(listing).toMatch(/^alpha +Lambda +3\.3683 +0\.5515 +6\.11 +<0\.0001/m)
  expect(listing).toContain(['SE(E(logitSp))    0.3119', 'Cov(Es)          -0.0223', 'Studies          12'].join('\n'))
  expect(listing).not.toMatch(/Figure \d/)
})

test('the log has one numbered line for each entry', () => {
  const entries = [
    { level: 'note', message: 'Read "two\nlines".' },
    { level: 'warning', message: 'Few studies.', advice: 'Simplify.' },
    { level: 'error', message: 'Not written.' },
    { level: 'model-failure', message: 'No optimum.' },
  ]
  expect(logText(entries)).toBe(
    '1  NOTE: Read "two lines".\n2  WARNING: Few studies. Simplify.\n3  ERROR: Not written.\n4  MODEL FAILURE: No optimum.\n',
  )
})

const table = {
  name: '_metadas_meta',
  columns: ['=label', 'value'],
  rows: [
    ['=1+1', -0.123456789012345],
    ['@SUM(A1)', null],
    ['-2+3', '-0.5605'],
    ['\t=1\n+1', 'Müller, "Jr"'],
  ],
}

test('in CSV a would-be formula is text, and a negative number is a number', async () => {
  const lines = [
    `\ufeff"'=label",value`,
    `"'=1+1",-0.123456789012345`,
    `"'@SUM(A1)",`,
    `"'-2+3",-0.5605`,
    `"'\t=1\n+1","Müller, ""Jr"""`,
    '',
  ]
  expect(await tableCsv(table)).toBe(lines.join('\r\n'))
})

test('in a workbook a would-be formula is a text cell, and numbers keep every digit', async () => {
  const sheet = read(await tablesWorkbook([table])).Sheets._metadas_meta
  expect(sheet.A2).toMatchObject({ t: 's', v: '=1+1' })
  expect(sheet.A2.f).toBeUndefined()
  expect(sheet.B2).toMatchObject({ t: 'n', v: -0.123456789012345 })
  expect(sheet.B3).toBeUndefined()
})
