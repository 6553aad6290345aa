import * as fs from 'node:fs'
import { expect, test, vi } from 'vitest'
import { addWorkedExample } from '../../support/example.ts'
import { start } from './start.ts'

async function withRun() {
  const started = await start()
  const analysisId = await addWorkedExample(started.request)
  return { ...started, analysisId, runId: (await started.request('run.start', { analysisId }))!.runId }
}

const ASKS = { code: 'would-replace' }

test('each export asks about an edited file, and does as it is told', async () => {
  const { request, at, runId } = await withRun()
  let saves = 0
  const exports = {
    'r.txt': (target) => request('export.run', { runId, kind: 'listing', ...target }),
    'r.rtf': (target) => request('export.review', { kind: 'rtf', ...target }),
    'r.csv': (target) => request('export.csv', { rows: [['Level'], [saves++]], ...target }),
  }
  for (const [name, save] of Object.entries(exports)) {
    const [path, earlier] = [at(name), at(name.replace('.', ' (earlier).'))]
    await save({ path })
    await save({ path })
    fs.writeFileSync(path, 'Mine')
    await expect(save({ path })).rejects.toMatchObject(ASKS)
    expect(fs.readFileSync(path, 'utf8')).toBe('Mine')
    await save({ path, replace: false })
    expect(fs.readFileSync(earlier, 'utf8')).toBe('Mine')
    fs.writeFileSync(path, 'Not needed')
    await save({ path, replace: true })
    expect(fs.readFileSync(path, 'utf8')).not.toBe('Not needed')
  }
  expect(fs.readdirSync(at())).toContain('r (supplement).rtf')
  expect(fs.readdirSync(at())).toHaveLength(8)
})

test('a folder of kept tables asks about the edited one only, wherever the folder has moved to', async () => {
  const { request, at, runId } = await withRun()
  await request('export.run', { runId, kind: 'folder', path: at('kept') })
  fs.renameSync(at('kept'), at('moved'))
  fs.appendFileSync(at('moved', '_metadas_meta.csv'), 'Checked')
  await expect(request('export.run', { runId, kind: 'folder', path: at('moved') })).rejects.toThrow(
    `${at('moved', '_metadas_meta.csv')} has been edited`,
  )
})

test("with no place for its record, an output is still written, and is then taken for the user's", async () => {
  const { request, at } = await start()
  fs.writeFileSync(at('file'), '')
  vi.stubEnv('DTA_HOME', at('file', 'home'))
  const save = (text) => request('export.csv', { path: at('r.csv'), rows: [[text]] })
  await save(at()).finally(vi.unstubAllEnvs)
  await expect(save('other')).rejects.toMatchObject(ASKS)
})
