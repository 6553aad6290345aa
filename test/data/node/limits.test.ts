import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { LIMITS } from '../../../src/common/limits.ts'
import { reviewXml } from '../../support/reviews.ts'
import { joined, ROWS, tableOf } from '../../support/studies.ts'
import { workbook } from '../../support/workbooks.ts'

const rows = (count) => `Study,TP,FP,FN,TN${'\nLi 2001,1,2,3,4'.repeat(count)}`

function declaring(size) {
  const zip = Buffer.from(zipSync({ 'data.csv': strToU8(rows(1000)) }))
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24)
  return zip
}

function edited(bookType, part, from, to) {
  const parts = unzipSync(workbook({ Data: ROWS }, bookType))
  return zipSync({ ...parts, [part]: strToU8(strFromU8(parts[part]).replace(from, to)) })
}

function patched(offset, value) {
  const zip = Buffer.from(zipSync({ 'data.csv': strToU8(joined()) }, { level: 0 }))
  zip.writeUInt16LE(value, zip.lastIndexOf('PK\x01\x02') + offset)
  return zip
}

const SHEET = 'xl/worksheets/sheet1.xml'

test.each([
  ['a file over 50 MB', () => Buffer.alloc(LIMITS.fileBytes + 1), /50 MB/],
  ['too many rows', () => rows(LIMITS.rows + 1), /100,000 rows/],
  ['too many columns', () => `${joined()}${',1'.repeat(LIMITS.columns)}`, /2,000 columns/],
  ['a wide header over many short rows', () => rows(20_000).replace('TN', `TN${',x'.repeat(1990)}`), /too many cells/],
  ['a zip that declares too much', () => declaring(LIMITS.unzippedBytes + 1), /200 MB/],
  ['a zip that holds more than it declares', () => declaring(100), /damaged/],
  ['a zip with a wrong checksum', () => patched(16, 0), /damaged/],
  ['a zip with a password', () => patched(8, 0x01), /protected by a password/],
  ['a zip with strong encryption', () => patched(8, 0x41), /protected by a password/],
  [
    'zips that are too much together',
    () => zipSync({ 'a.zip': declaring(2 ** 27), 'b.zip': declaring(2 ** 27) }),
    /200 MB/,
  ],
  ['a cell far down a sheet', () => edited('xlsx', SHEET, /(?<=r="[A-E]?)4"/g, '900000"'), /100,000 rows/],
  [
    'a row repeated without end',
    () => edited('ods', 'content.xml', '<table:table-row', '$& table:number-rows-repeated="999999999"'),
    /100,000 rows/,
  ],
  ['spaces repeated without end', () => edited('ods', 'content.xml', 'Amber', '<text:s text:c="999999999"/>'), /limit/],

  ['a web page of too many rows', () => `<table>${'<tr><td>1</td></tr>'.repeat(LIMITS.rows + 2)}`, /100,000 rows/],
  ['XML entities', () => reviewXml().replace('?>', '?><!DOCTYPE x [<!ENTITY a "aaaa">]>'), /entities/],
  ['XML nested without end', () => `<COCHRANE_REVIEW>${'<a>'.repeat(100_000)}`, /nested too deeply/],
])('%s is refused', async (_, make, message) => {
  await expect(tableOf(make())).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) })
})

test('the most rows allowed are read', async () => {
  expect((await tableOf(rows(LIMITS.rows))).records).toHaveLength(LIMITS.rows)
})

test("formatting and links far beyond a sheet's data are not counted", async () => {
  const formatted = edited('xlsx', SHEET, '</sheetData>', '<row r="1048576"><c r="XFD1048576" s="0"/></row>$&')
  const linked = edited(
    'xlsx',
    SHEET,
    '</sheetData>',
    '$&<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>',
  )
  expect((await tableOf(linked)).records).toHaveLength(3)
  expect((await tableOf(formatted)).records).toHaveLength(3)
})
