import * as fs from 'node:fs'
import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { refuseToReplaceData } from '../../../src/data/node/existing-data.ts'
import { tablesWorkbook } from '../../../src/document/node/spreadsheets.ts'
import { EXAMPLE } from '../../support/example.ts'
import { reviewXml } from '../../support/reviews.ts'
import { scratch } from '../../support/scratch.ts'

const TYPED = 'test/fixtures/typed'
const STUDIES = fs.readFileSync(EXAMPLE)

function replacing(content: string | Uint8Array, kind = 'log') {
  const path = scratch()('file')
  fs.writeFileSync(path, content)
  return refuseToReplaceData([{ path, kind }])
}

test.each(fs.readdirSync(TYPED).filter((name) => !/^(start-|header-only|two-calls|quadas-items)/.test(name)))(
  '%s is kept',
  (name) => expect(replacing(fs.readFileSync(`${TYPED}/${name}`))).rejects.toThrow(/holds a table of|is a workbook/),
)

test.each([
  ['counts without a header', 'Ames,1,2,3,4\nBell,5,6,7,8\n', /table of data/],
  ['counts in one cell', 'Study,TP/FP/FN/TN\nAmes,1/2/3/4\n', /table of/],
  ['ratings', 'Study;Risk of bias\nAmes;Low\nBell;High\n', /table of data/],
  ["R's table with row numbers", 'TP FP FN TN\n1 12 4 3 123\n2 26 12 7 62\n', /table of/],
  ['studies with an open quote', 'Study,TP,FP,FN,TN\n"Ames,1,2,3,4\nBell,5,6,7,8\n', /table of/],
  ['a zip of studies', zipSync({ 'a.csv': STUDIES }), /table of studies/],
  ['a review that is cut short', reviewXml().slice(0, 400), /RevMan review/],
  ['a project', fs.readFileSync('test/fixtures/projects/format-1.dtaproj'), /is a project/],
  ['a Stata data set', '<stata_dta><header>', /may hold data/],
  ['an SPSS data set', '$FL2@(#) SPSS', /may hold data/],
  ["R's data", 'RDX3\nX\n', /may hold data/],
  ['a damaged zip', zipSync({ 'a.csv': STUDIES }).subarray(0, 200), /may hold data/],
])('%s is kept', (_, content, message) => expect(replacing(content)).rejects.toThrow(message))

test.each([
  ['an empty file', ''],
  ['a blank line', '\n'],
  ['a note', 'Ask "Ann, about 3 of the 12 studies'],
  [
    "SAS's log",
    '1    %metadas(dtfile="a.csv");\nNOTE: There were 12 observations read.\nNOTE: The data set has 24 observations and 9 variables.\n',
  ],
  ['two short lines', 'an old\nlog file\n'],
  ['JSON', '{"format":1}'],
  ['a PDF', '%PDF-1.4'],
  ['a drawing', '<?xml version="1.0"?>\n<svg></svg>'],
])('%s may be replaced', (_, content) => expect(replacing(content)).resolves.toBeUndefined())

test('kept tables that a spreadsheet program has saved since are kept', async () => {
  const ours = Buffer.from(await tablesWorkbook([{ name: '_metadas_meta', description: '', columns: ['a'], rows: [] }]))
  await replacing(ours, 'xlsx')
  const parts = Object.entries(unzipSync(ours)).map(([name, bytes]) => [
    name,
    Buffer.from(String(Buffer.from(bytes)).replace('>SheetJS<', '>Microsoft Excel<')),
  ])
  await expect(replacing(zipSync(Object.fromEntries(parts)), 'xlsx')).rejects.toThrow(/is a workbook/)
})
