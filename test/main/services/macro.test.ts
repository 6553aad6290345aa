import { copyFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { OF_A_CALL } from '../../../src/metadas/calls/call.ts'
import { EXAMPLE, EXAMPLE_TEST } from '../../support/example.ts'
import { start } from './start.ts'

test("a program's calls share the data that they name, found beside it, and can be run", async () => {
  const { request, at, project } = await start()
  copyFileSync(EXAMPLE, at('galacto.csv'))
  const call = (rest: string) => `%metadas(dtfile='Q:\\Old computer\\galacto.csv', test='${EXAMPLE_TEST}'${rest});`
  writeFileSync(at('old.sas'), [call(''), call(', method=b')].join('\n'))
  const calls = await request('macro.import', { path: at('old.sas') })
  expect(calls.map(({ line, dataSetId }) => [line, dataSetId])).toEqual([
    [1, 1],
    [2, 1],
  ])
  expect(calls[1].values).toEqual({ ...OF_A_CALL, test: EXAMPLE_TEST, method: 'b' })
  expect(calls[0].notes[0].message).toMatch(/beside the program/)
  const { id } = await request('analysis.create', { dataSetId: 1, values: calls[1].values })
  await request('run.start', { analysisId: id })
  expect(project().analyses[0].runs).toHaveLength(1)
})

test('a pasted call finds a data set of the project, or says why it has no data', async () => {
  const { request } = await start()
  const { id: dataSetId } = await request('data.addExample', { file: 'galactomannan.csv' })
  const text = "%metadas(import=n, dsname=galactomannan); %metadas(dtfile='lost.csv', method=b);"
  const [found, lost] = await request('macro.import', { text })
  expect(found.dataSetId).toBe(dataSetId)
  expect(lost).toMatchObject({ dataSetId: null, values: { method: 'b' } })
  expect(lost.notes.at(-1)?.message).toMatch(/lost.csv was not found/)
  await expect(request('macro.import', { text: '%metadas(metod=b);' })).rejects.toThrow(/method/)
})
