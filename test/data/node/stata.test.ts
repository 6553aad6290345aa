import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../../src/common/input-error.ts'
import { readDataBytes } from '../../../src/data/node/read-file.ts'
import { readStudies } from '../../../src/data/read-studies.ts'
import { read } from '../../support/studies.ts'

const FILES = [114, 117, 118, 119].flatMap((release) => [`${release}-little`, `${release}-big`])
const bytesOf = (name) => readFileSync(`test/fixtures/stata/${name}.dta`)
const cellsOf = async (bytes, options = {}) => (await readDataBytes(bytes, 'data', options)).sheets[0].cells

function changed(name, from, to) {
  const bytes = bytesOf(name)
  Buffer.from(to, 'latin1').copy(bytes, bytes.indexOf(from, 0, 'latin1'))
  return bytes
}

test.each(FILES)('format %s gives every type, label, date and missing value', async (name) => {
  expect(await cellsOf(bytesOf(name))).toEqual([
    ['study', 'tp', 'fp', 'fn', 'tn', 'cutoff', 'test', 'seen', 'notes'],
    ['Müller 2001', '20', '5', '4', '60', '0.1', 'Échographie', '2001-03-04', 'a long note'],
    ['Birch 2003', '15', '2', '6', '', '-1.5', 'MRI', '1959-12-31', ''],
    ['Cedar 2007', '100', '32740', '70000', '1077', '', '', '', 'a long note'],
  ])
})

test("haven's files of formats 115 and 118 are read alike", async () => {
  const [old, recent] = await Promise.all(
    ['12', '14'].map((name) => read(readFileSync(`test/fixtures/typed/stata-${name}.dta`))),
  )
  expect(recent[0]).toMatch(/^Ålpha 2011 \[Ultrasound\]/)
  expect(old).toEqual(recent.map((line) => line.normalize('NFD').replace(/\p{M}/gu, '')))
})

test('.a to .z are missing in each kind of integer, and a missing test is not filled down', async () => {
  const bytes = changed('118-little', '\x64\xe4\x7f\x70\x11\x01\x00', '\x66\xff\x7f\xe6\xff\xff\x7f')
  expect((await read(bytes))[2]).toBe('Cedar 2007 - - - 1077')
})

test('an old file is read in the encoding that is given', async () => {
  expect((await cellsOf(bytesOf('114-little'), { encoding: 'windows-1251' }))[1][0]).toBe('Mьller 2001')
})

test.each([
  ['<N>', '<N>\xff\xff\xff\xff', /100,000 rows/],
  ['<K>', '<K>\xff\x7f', /2,000 columns/],
  ['</data>', '</date>', /damaged.*export delimited/],
])('a file with a false %s is refused', (from, to, message) =>
  expect(cellsOf(changed('118-little', from, to))).rejects.toThrow(message),
)

test('a damaged file gives a table or a clear error', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 127, 128, 255, 60)), { maxLength: 8 })
  const samples = fc.constantFrom(...FILES.map(bytesOf))
  const property = fc.asyncProperty(
    samples,
    edits,
    fc.option(fc.nat(), { freq: 2 }),
    async (sample, changes, length) => {
      const bytes = Buffer.from(sample)
      // Most of a file is padding, so half of the changes go to its header, its data and its labels.
      for (const [place, byte] of changes)
        bytes[place % 2 ? place % bytes.length : ((place % 900) + bytes.length - 600) % bytes.length] = byte
      const outcome = await readDataBytes(
        bytes.subarray(0, length === null ? undefined : length % bytes.length),
        'data',
      ).catch((error) => error)
      if (outcome instanceof InputError) expect(outcome.message).toMatch(/^data.{20,}/s)
      else if (outcome instanceof Error) throw outcome
      else expect(JSON.stringify([outcome.sheets, readStudies(outcome).log])).not.toMatch(/undefined|NaN|null/)
    },
  )
  return fc.assert(property, { seed: 114, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) })
})
