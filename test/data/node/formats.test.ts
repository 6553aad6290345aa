import { strToU8, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { readDataFile } from '../../../src/data/node/read-file.ts'
import { tableCsv } from '../../../src/document/node/spreadsheets.ts'
import { reviewXml } from '../../support/reviews.ts'
import { CLEAN, joined, linesOf, logged, read, readingOf, ROWS, tableOf } from '../../support/studies.ts'
import { workbook } from '../../support/workbooks.ts'

const zip = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, it]) => [name, typeof it === 'string' ? strToU8(it) : it])),
  )

describe('encodings', () => {
  const text = joined().replace('Amber', 'Müller').replace('Birch', 'O’Née')
  const expected = [CLEAN[0].replace('Amber', 'Müller'), CLEAN[1].replace('Birch', 'O’Née'), CLEAN[2]]

  test.each([
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16be', true],
    ['utf-32le', true],
    ['windows-1252', false],
  ])('%s, with a mark: %s', async (encoding, addBOM) => {
    expect(await read(iconv.encode(text, encoding, { addBOM }))).toEqual(expected)
  })

  test.each(['utf-16le', 'macintosh'])('%s without a mark is read when it is given', async (encoding) => {
    expect(await read(iconv.encode(text, encoding), { encoding })).toEqual(expected)
  })

  test('accents that are stored apart, and one that comes late in a long file', async () => {
    expect(await read(text.normalize('NFD'))).toEqual(expected)
    const long = `${joined()}\n${'Filler 2001,1,2,3,4\n'.repeat(3000)}Erdős 2004,1,2,3,4`
    expect((await read(long)).at(-1)).toBe('Erdős 2004 1 2 3 4')
  })

  test('the note quotes the names that depend on the encoding, up to five', async () => {
    const names = ['Müller', 'Müller', 'Erdős', 'Pérez', 'Böhm', 'Kovács', 'Jäger']
    const bytes = iconv.encode(joined([ROWS[0], ...names.map((name) => [`${name} 2001`, 1, 2, 3, 4])]), 'windows-1250')
    const quotes = async (options) => logged(await tableOf(bytes, options), 'encoding').message.split(' read as ')[1]
    expect(await quotes({ encoding: 'windows-1252' })).toBe(
      'windows-1252, which gives "Müller 2001", "Erdõs 2001", "Pérez 2001", "Böhm 2001" and "Kovács 2001".',
    )
    expect(await quotes()).toMatch(/^iso-8859-\d, which gives "Müller 2001", "Erd.s 2001", /)
    expect(await quotes({ encoding: 'windows-1250' })).toContain('"Erdős 2001"')
    expect(logged(await tableOf(text), 'encoding')).toBeUndefined()
    await expect(read(bytes, { encoding: 'klingon' })).rejects.toThrow(/"klingon" is not known/)
  })
})

test('our own CSV is read back as it was', async () => {
  const rows = [
    ['=1+1', 1, 2, 3, 4],
    ['-ve', 1, 2, 3, 4],
    ["'t Hart", 1, 2, 3, 4],
  ]
  expect(await read(await tableCsv({ name: 'kept', columns: ROWS[0], rows }))).toEqual(rows.map((row) => row.join(' ')))
})

describe('workbooks', () => {
  test.each(['xlsx', 'xlsb', 'biff8', 'biff5', 'ods', 'fods', 'xlml'])(
    '%s, with the counts on a later sheet',
    async (type) => {
      const reading = await readingOf(workbook({ Notes: [['Read me']], Empty: [ROWS[0]], Data: [[], ...ROWS] }, type))
      expect([linesOf(reading.table), reading.sheet, reading.headerRow]).toEqual([CLEAN, 2, 2])
    },
  )

  test.each(['html', 'sylk', 'dif', 'prn'])('%s, which has one sheet', async (type) => {
    expect(await read(workbook({ Data: ROWS }, type))).toEqual(CLEAN)
  })

  test('accents survive in the text formats', async () => {
    const lines = ['ID;PWXL', 'C;Y1;X1;K"Study"', ...ROWS[0].slice(1).map((name, at) => `C;X${at + 2};K"${name}"`)]
    const sylk = [...lines, 'C;Y2;X1;K"Müller"', ...[2, 3, 4, 5].map((column) => `C;X${column};K1`), 'E'].join('\r\n')
    expect(await read(sylk)).toEqual(['Müller 1 1 1 1'])
  })

  test('a CSV file that Excel left in one column', async () => {
    expect(await read(workbook({ Data: ROWS.map((row) => [row.join(';')]) }))).toEqual(CLEAN)
  })

  test('two sheets of counts are a question', async () => {
    const bytes = workbook({ CT: ROWS.slice(0, 2), Notes: [['-']], MRI: ROWS })
    expect((await readingOf(bytes)).doubt.choices.map(({ options }) => options)).toEqual([
      { sheet: 'CT' },
      { sheet: 'MRI' },
    ])
    await expect(tableOf(bytes)).rejects.toThrow(/"CT" and "MRI".*--sheet/)
    expect([await read(bytes, { sheet: 'mri' }), await read(bytes, { sheet: '3' })]).toEqual([CLEAN, CLEAN])
    await expect(tableOf(bytes, { sheet: 'PET' })).rejects.toThrow(/no sheet "PET"/)
  })

  test('merged labels are for each row, and merged counts are counted once', async () => {
    const rows = [
      ['Study', 'Stage', 'TP', 'FP', 'FN', 'TN'],
      ['Li', 'I', 1, 2, 3, 4],
      [null, 'II', 5, null, 7],
    ]
    const down = (c) => ({ s: { r: 1, c }, e: { r: 2, c } })
    const bytes = workbook({ Data: rows }, 'xlsx', ({ Data }) => (Data['!merges'] = [0, 3, 5].map(down)))
    expect(await read(bytes)).toEqual(['Li 1 2 3 4', 'Li 5 - 7 -'])
  })

  test('a value is read, not its look; a date or an error is no count', async () => {
    const bytes = workbook({ Data: ROWS }, 'xlsx', ({ Data }) => {
      Data.B2 = { t: 'n', v: 0.57 * 100 }
      Data.C2 = { t: 'n', v: 2.4, z: '0' }
      Data.D2 = { t: 'n', v: 45_000, z: 'd-mmm' }
      Data.E2 = { t: 'e', v: 7 }
    })
    expect((await read(bytes))[0]).toBe('Amber 2001 57 - - - bad:2023-03-15 bad:2.4')
  })

  test('hidden rows are read, with a warning only if they are in the sheet that is used', async () => {
    const hide = (name) =>
      workbook(
        { Data: ROWS, Notes: [['a'], ['b'], ['c']] },
        'xlsx',
        (sheets) => (sheets[name]['!rows'] = [{}, {}, { hidden: true }]),
      )
    const table = await tableOf(hide('Data'))
    expect([linesOf(table), logged(table, 'hidden-rows').message]).toEqual([CLEAN, expect.stringContaining('row 3')])
    expect(logged(await tableOf(hide('Notes')), 'hidden-rows')).toBeUndefined()
  })
})

describe("RevMan's files", () => {
  test.each([
    ['ISO-8859-1', 'latin1'],
    ['UTF-8', 'utf8'],
  ])('a review in %s', async (encoding, stored) => {
    const lines = await read(Buffer.from(reviewXml({ encoding }), stored))
    expect([lines.length, lines[0], lines[7]]).toEqual([
      11,
      'Müller 2001 [CT] 20 5 4 60',
      'Birch & Ash 2003 [MRI] 28 4 3 56',
    ])
  })

  test('covariates that were not read are a warning', async () => {
    const table = await tableOf(reviewXml({ covariates: '<COVARIATE ID="COV-001"/>' }))
    expect(logged(table, 'covariates-not-read').level).toBe('warning')
    expect(logged(await tableOf(reviewXml()), 'covariates-not-read')).toBeUndefined()
  })

  test('a data package inside another zip, with what is known of each study', async () => {
    const inner = zip({
      'CD1-study-test-data.csv': '\ufeffStudy,Test number,Test,TP,FP,FN,TN\nLi 2001,1,CT,1,2,3,4\nWu 2002,1,CT,5,6,7,8',
      'CD1-study-information.csv': '\ufeffStudy,Year,Setting\nWu 2002,2002,Clinic\nLi 2001,2001,Ward',
    })
    const table = await tableOf(zip({ 'review/article.pdf': '%PDF-', 'review/CD1-data.zip': inner }))
    expect(linesOf(table)).toEqual(['Li 2001 [CT] 1 2 3 4', 'Wu 2002 [CT] 5 6 7 8'])
    expect(table.records.map(({ values }) => values[table.columns.indexOf('Setting')])).toEqual(['Ward', 'Clinic'])
  })

  test('a zip after which a web server wrote more', async () => {
    expect(await read(Buffer.concat([workbook({ Data: ROWS }), Buffer.from('\n</html>')]))).toEqual(CLEAN)
  })

  test('a data file that was zipped to be sent', async () => {
    expect(await read(zip({ 'a.csv': joined(), '__MACOSX/._a.csv': '\0' }))).toEqual(CLEAN)
    expect(await read(zip({ 'a.xlsx': workbook({ Data: ROWS }), 'readme.txt': 'Hello' }))).toEqual(CLEAN)
  })
})

test.each([
  ['an intervention review', reviewXml({ type: 'INTERVENTION' }), /intervention review/],
  ['its package', zip({ 'CD1-data-rows.csv': 'Study' }), /intervention review/],
  ['a review cut short', reviewXml().slice(0, 900), /damaged at line \d+/],
  [
    'a SAS data set',
    Buffer.from(`${'00'.repeat(12)}c2ea8160b31411cfbd92080009c7318c181f1011`, 'hex'),
    /SAS data set.*proc export/,
  ],
  ['a SAS transport file', 'HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!', /SAS data set/],
  ['a Stata data set of a later format', '<stata_dta><header><release>121<', /Stata data set.*export delimited/],
  ['a Stata 7 data set', Buffer.from('6e02010005000a000000', 'hex'), /Stata data set/],
  ['an SPSS data set', '$FL2@(#) IBM SPSS', /SPSS/],
  ['a Word document', zip({ 'word/document.xml': '<w/>' }), /paste/],
  ['a PDF', '%PDF-1.7', /PDF/],
  ['a zip of other things', zip({ 'photo.jpg': 'x' }), /it holds "photo.jpg"/],
  ['a workbook cut short', workbook({ Data: ROWS }).subarray(0, 2000), /damaged/],
  ['other XML', '<?xml version="1.0"?><records/>', /not a RevMan 5 review/],
  ['other bytes', Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 7) % 256)), /not a kind of file/],
  ['nothing', '', /empty/],
])('%s is named as such', async (_, content, message) => {
  await expect(tableOf(content)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) })
})

test('a missing file and a folder are named as such', async () => {
  await expect(readDataFile('no-such-file.csv')).rejects.toThrow(/no-such-file.csv was not found/)
  await expect(readDataFile(import.meta.dirname)).rejects.toThrow(/a folder/)
})
