import fc from 'fast-check'
import { strToU8, unzipSync, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { InputError } from '../../../src/common/input-error.ts'
import { readStudies } from '../../../src/data/read-studies.ts'
import { reviewXml } from '../../support/reviews.ts'
import { joined, ROWS, tableOf } from '../../support/studies.ts'
import { workbook } from '../../support/workbooks.ts'

const RUNS = { seed: 20_101, numRuns: Number(process.env.FUZZ_RUNS ?? 150) }
const NONSENSE = /undefined|NaN|\[object/

function expectSound({ records, columns, log }) {
  for (const { tp, fp, fn, tn, values, study } of records) {
    expect([tp, fp, fn, tn].every((count) => count === null || (Number.isSafeInteger(count) && count >= 0))).toBe(true)
    expect([values.length, study !== '']).toEqual([columns.length, true])
  }
  expect(new Set(columns).size).toBe(columns.length)
  expect(log.map(({ message }) => message).join()).not.toMatch(NONSENSE)
}

async function expectTableOrClearError(bytes) {
  const outcome = await tableOf(bytes).catch((error) => error)
  if (outcome instanceof InputError) expect(outcome.message).toMatch(/^data.{20,}/s)
  else if (outcome instanceof Error) throw outcome
  else expectSound(outcome)
}

const PIECES = ['', '"', ',', '\n', '\t', '  ', '<', '>', '&', '\0', '\xff\xff\xff\x7f', '-', '.', '9999999999', 'TP']
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...PIECES), fc.boolean()), {
  minLength: 1,
  maxLength: 5,
})

function damaged(bytes, changes) {
  const text = changes.reduce((current, [place, removed, piece, isInPlace]) => {
    const at = place % (current.length + 1)
    return current.slice(0, at) + piece + current.slice(at + (isInPlace ? piece.length : removed))
  }, Buffer.from(bytes).toString('latin1'))
  return Buffer.from(text, 'latin1')
}

test.each([
  ['CSV', joined()],
  ['aligned text', joined(ROWS, '   ')],
  ['spaced text', joined(ROWS, ' ')],
  ['a review', reviewXml()],
  ['a package', zipSync({ 'study-test-data.csv': strToU8(joined()), 'study-information.csv': strToU8(joined()) })],
  ['a workbook', workbook({ Data: ROWS })],
])('damaged %s gives a sound table or a clear error', (_, sample) =>
  fc.assert(
    fc.asyncProperty(edits, (changes) => expectTableOrClearError(damaged(sample, changes))),
    RUNS,
  ),
)

test('so does a damaged sheet in a sound zip', () => {
  const parts = unzipSync(workbook({ Data: ROWS }))
  const path = 'xl/worksheets/sheet1.xml'
  const check = (changes) =>
    expectTableOrClearError(zipSync({ ...parts, [path]: damaged(parts[path], changes) }, { level: 0 }))
  return fc.assert(fc.asyncProperty(edits, check), RUNS)
})

test('any grid, with any options, gives a sound table or a doubt', () => {
  const words = 'TP|FP|FN|TN|tp1|Study|Test|Year|cases|Total|Li 2001|CT|2001|NA|1,234|0,5|"|__proto__|Column 1'.split(
    '|',
  )
  const cell = fc.oneof(fc.constantFrom('', ...words), fc.nat(9).map(String))
  const header = fc.constantFrom(
    '',
    'Study|TP|FP|FN|TN',
    'Test|TP|cases|TN|FP|Year',
    'Study|tp1|fp1|fn1|tn1|tp2|fp2|fn2|tn2',
  )
  const choice = fc.constantFrom('0', '1', '2', '3', '40', 'none', 'TP', 'Test')
  const options = fc.dictionary(
    fc.constantFrom('tp', 'fn', 'healthy', 'subject', 'yearcolumn', 'testcolumn', 'headerrow', 'sheet'),
    choice,
    { maxKeys: 2 },
  )
  const property = fc.property(header, fc.array(fc.array(cell, { maxLength: 10 })), options, (first, rest, given) => {
    const sheets = [{ name: 'Data', cells: [first.split('|'), ...rest] }]
    const { table, doubt } = readStudies({ name: 'data', path: null, kind: 'text', sheets, log: [] }, given)
    if (table) expectSound(table)
    else expect(doubt.question).not.toMatch(NONSENSE)
  })
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 10 })
})

test('a table is read the same however a spreadsheet saves it', () => {
  const count = fc.oneof(fc.nat(99), fc.nat(99), fc.nat(30_000))
  const study = fc.tuple(
    fc.constantFrom('Müller', 'O’Neill', 'Li, Wu', 'de la "Torre"', 'Ash; Oak'),
    count,
    count,
    count,
    count,
  )
  const style = fc.record({
    locale: fc.constantFrom('en', 'de', 'fr', 'de-CH'),
    useGrouping: fc.boolean(),
    delimiter: fc.constantFrom(',', ';', '\t'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    quotes: fc.boolean(),
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'windows-1252'),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
    hasTitle: fc.boolean(),
  })
  const property = fc.asyncProperty(
    fc.array(study, { minLength: 1 }),
    style,
    async (studies, { locale, useGrouping, ...saved }) => {
      const number = (value) => value.toLocaleString(locale, { useGrouping }).replace('\u202f', '\u00a0')
      const expected = studies.map(([name, ...counts], at) => [`${name} ${2000 + at}`, ...counts])
      const rows = [
        [...ROWS[0], 'Cut-off'],
        ...expected.map(([name, ...counts]) => [name, ...[...counts, 0.5].map(number)]),
      ]
      const ordered = rows.map((row) => saved.order.map((column) => row[column]))
      const text = Papa.unparse([...(saved.hasTitle ? [['Table 1, revised'], ['']] : []), ...ordered], saved)
      const { records } = await tableOf(iconv.encode(text, saved.encoding, { addBOM: true }))
      expect(records.map(({ study, tp, fp, fn, tn }) => [study, tp, fp, fn, tn])).toEqual(expected)
    },
  )
  return fc.assert(property, RUNS)
})
