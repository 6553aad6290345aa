import { mkdirSync, writeFileSync } from 'node:fs'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { OF_A_CALL } from '../../src/metadas/calls/call.ts'
import { readProgram } from '../../src/metadas/node/read-program.ts'
import { scratch } from '../support/scratch.ts'

async function callsOf(program) {
  const at = scratch()
  mkdirSync(at('data'))
  for (const name of ['Müller data.csv', 'data/a.csv']) writeFileSync(at(name), '')
  writeFileSync(at('p.sas'), iconv.encode(program, 'windows-1252'))
  return { at, calls: await readProgram({ path: at('p.sas') }) }
}

test("relative paths start at the program's folder, with either slash", async () => {
  const { at, calls } = await callsOf(String.raw`%metadas(dtfile='data\a.csv', rfile='data/r.rtf', tbpe=starts)`)
  expect(calls).toMatchObject([
    { line: 1, values: { dtfile: at('data/a.csv'), rfile: at('data/r.rtf'), tbpe: 'starts' }, notes: [] },
  ])
})

test('a path from another computer is looked for beside the program, and a note says so', async () => {
  const { at, calls } = await callsOf(String.raw`%metadas(dtfile='Q:\DTA\MÜLLER DATA.csv', rfile='Q:\DTA\r.rtf')`)
  expect(calls[0].values).toMatchObject({ dtfile: at('Müller data.csv'), rfile: at('r.rtf') })
  expect(calls[0].notes.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^dtfile: Q:.*beside the program/),
    expect.stringMatching(/^rfile: .*beside the program/),
  ])
})

test('two outputs of one name in different folders stay two files', async () => {
  const { at, calls } = await callsOf(String.raw`%metadas(rfile='Q:\CT\r.rtf') %metadas(rfile='Q:\MRI\r.rtf')`)
  expect(calls.map(({ values }) => values.rfile)).toEqual([at('r.rtf'), at('r (2).rtf')])
})

test('a pasted program writes nothing to a folder that is not here', async () => {
  const [{ values, notes }] = await readProgram({ text: String.raw`%metadas(test='CT', rfile='Q:\DTA\r.rtf')` })
  expect([values, notes[0].code]).toEqual([{ ...OF_A_CALL, test: 'CT' }, 'path-dropped'])
})
