// The saved files are never made again: each stands for what users of its version have on their disks.
import { copyFileSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { MIGRATIONS } from '../../../src/main/project/format.ts'
import { EXAMPLE_MINUS_2_LOG_L } from '../../support/example.ts'
import { start } from '../services/start.ts'

const FOLDER = 'test/fixtures/projects'
const FILES = MIGRATIONS.map((_, index) => `format-${index + 1}.dtaproj`)

test('there is a saved file of each format', () => {
  expect(readdirSync(FOLDER)).toEqual(expect.arrayContaining(FILES))
})

test.each(FILES)('%s opens whole, exports, and runs again to the same answer', async (name) => {
  const { request, at, project } = await start()
  copyFileSync(`${FOLDER}/${name}`, at(name))
  await request('project.open', { path: at(name) })
  const { dataSets } = project()
  // From format 3 a plan follows these, which plan.test.ts reads.
  const analyses = project().analyses.slice(0, 3)
  expect(dataSets.map((item) => [item.name, item.kind])).toEqual([
    ['galactomannan.csv', 'text'],
    ['Starts', 'typed'],
  ])
  expect(analyses.map((item) => [item.name, item.runs.length])).toEqual([
    ['Worked example', 1],
    ['Every cut-off', 1],
    ['From a table – one step', 1],
  ])

  for (const {
    id: analysisId,
    runs: [{ id: runId }],
  } of analyses) {
    const stored = await request('run.get', { id: runId })
    await request('export.run', { runId, kind: 'listing', path: at(`${runId}.txt`), sections: 'all' })
    await request('export.run', { runId, kind: 'xlsx', path: at(`${runId}.xlsx`) })
    expect(readFileSync(at(`${runId}.txt`), 'utf8')).not.toMatch(/\b(undefined|NaN|null)\b/)
    const again = await request('run.get', { id: (await request('run.start', { analysisId }))!.runId })
    expect(again.run.groups.map((group) => group.rows)).toEqual(stored.run.groups.map((group) => group.rows))
    for (const [index, { basic }] of stored.run.groups.entries()) {
      expect(again.run.groups[index].basic?.status).toBe(basic?.status)
      if (basic?.status !== 'failed')
        expect(again.run.groups[index].basic?.minus2LogL).toBeCloseTo(basic!.minus2LogL!, 2)
    }
  }

  const { run } = await request('run.get', { id: 1 })
  expect(run.groups[0].basic?.minus2LogL).toBeCloseTo(EXAMPLE_MINUS_2_LOG_L, 2)
  await request('export.run', { runId: 1, kind: 'docx', path: at('report.docx') })
  expect(readFileSync(at('report.docx'), 'latin1')).toMatch(/word\/media\/.*\.png/)
})
