import { spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { writeFileAtomically } from '../../src/common/node/write.ts'
import { Project } from '../../src/main/project/project.ts'
import { source } from '../main/project/samples.ts'
import { start } from '../main/services/start.ts'
import { scratch } from '../support/scratch.ts'
import { holdBriefly, holdExclusively, holdOpen } from './hold.ts'

const onWindows = describe.runIf(process.platform === 'win32')
const TYPED = { name: 'Typed', cells: [['study']] }

async function withWork() {
  const started = await start()
  await started.request('data.create', TYPED)
  const untitledFiles = () => fs.readdirSync(started.at('.home', 'untitled'))
  return { ...started, untitledFiles, untitled: started.at('.home', 'untitled', untitledFiles()[0]) }
}

const namesIn = (path: string) =>
  Project.open(path)
    .tree()
    .dataSets.map(({ name }) => name)

onWindows('untitled work that another program holds', () => {
  test('is saved, and New with Discard then leaves the saved project alone', async () => {
    const { at, services, request, untitled } = await withWork()
    const path = at('Revue é 综述.dtaproj')
    holdOpen(untitled)
    const saved = await services.handle('project.saveAs', { path })
    await request('project.new', { discard: true })
    expect(namesIn(path)).toEqual(['Typed'])
    expect(saved).not.toHaveProperty('error')
    expect(saved.project?.path).toBe(path)
  })

  test('is discarded for good, and its file goes at the first start after it is free', async () => {
    const { at, services, request, project, untitled, untitledFiles } = await withWork()
    const release = holdOpen(untitled)
    await request('project.new', { discard: true })
    expect(project().dataSets).toEqual([])
    await services.close()
    expect(fs.existsSync(untitled)).toBe(true)

    const second = await start(at)
    expect(second.project()).toMatchObject({ recovered: false, dataSets: [] })
    expect(second.startup.problems).toEqual([])
    await second.services.close()
    release()
    await (await start(at)).services.close()
    expect(untitledFiles()).toEqual([])
  })

  test('is recovered if it can be read', async () => {
    const { at, services, untitled } = await withWork()
    await services.close()
    holdOpen(untitled)
    expect((await start(at)).project()).toMatchObject({ recovered: true, dataSets: [{ name: 'Typed' }] })
  })

  test('waits for a later start if it cannot', async () => {
    const { at, services, untitled } = await withWork()
    const release = holdExclusively(untitled)
    await services.close()
    const second = await start(at)
    expect(second.startup.problems).toEqual([expect.stringMatching(/locked by another program.*next start/)])
    expect(second.project().dataSets).toEqual([])
    release()
    expect((await start(at)).project().dataSets).toMatchObject([{ name: 'Typed' }])
  })

  test('does not stop the start when it is damaged too', async () => {
    const { at, services, untitled } = await withWork()
    await services.close()
    fs.truncateSync(untitled, 5000)
    holdOpen(untitled)
    expect((await start(at)).startup.problems).toEqual([expect.stringMatching(/is damaged/)])
    expect(fs.statSync(untitled).size).toBe(5000)
  })
})

onWindows('untitled work of another process', () => {
  test('is left alone while that lives, and recovered once it is killed', async () => {
    const at = scratch()
    const script = `import { writeFileSync } from 'node:fs'
      import { UntitledFile } from './src/main/services/untitled.ts'
      import { source } from './test/main/project/samples.ts'
      const untitled = UntitledFile.create(process.argv[1])
      untitled.project.addDataSet(source('Theirs'))
      writeFileSync(process.argv[2], '')
      setTimeout(() => untitled, 120_000)`
    const other = spawn(process.execPath, ['-e', script, at('.home'), at('ready')], { stdio: 'ignore' })
    onTestFinished(() => void other.kill())
    await expect.poll(() => fs.existsSync(at('ready')), { timeout: 60_000 }).toBe(true)
    const meanwhile = await start(at)
    expect([meanwhile.project().dataSets, meanwhile.startup.problems]).toEqual([[], []])
    other.kill()
    await once(other, 'exit')
    expect((await start(at)).project()).toMatchObject({ recovered: true, dataSets: [{ name: 'Theirs' }] })
  })
})

onWindows('a held file', () => {
  test('is replaced once it is free', async () => {
    const at = scratch()
    fs.writeFileSync(at('report'), 'old')
    await holdBriefly(at('report'))
    writeFileAtomically(at('report'), 'new')
    expect(fs.readFileSync(at('report'), 'utf8')).toBe('new')
  })

  test.each([holdOpen, holdExclusively])('that stays held is left whole, with a message (%o)', async (hold) => {
    const { at, request } = await start()
    fs.writeFileSync(at('table.csv'), 'old')
    const release = hold(at('table.csv'))
    for (const replace of [true, false]) {
      const exported = request('export.csv', { path: at('table.csv'), rows: [['new']], replace })
      await expect(exported).rejects.toThrow(/table.csv: it is open in another program/)
    }
    release()
    expect(fs.readFileSync(at('table.csv'), 'utf8')).toBe('old')
    expect(fs.readdirSync(at())).toEqual(['.home', 'table.csv'])
  })

  test('that is a project takes a change once it is free', async () => {
    const path = scratch()('p.dtaproj')
    const project = Project.openOrCreate(path)
    await holdBriefly(path)
    project.addDataSet(source('Later'))
    expect(namesIn(path)).toEqual(['Later'])
  })

  test.each(['p.dtaproj', 'p.dtaproj-journal'])('%s stops Save As before anything changes', async (held) => {
    const { at, request, project } = await withWork()
    const path = at('p.dtaproj')
    Project.openOrCreate(path).addDataSet(source('Earlier'))
    fs.writeFileSync(`${path}-journal`, '')
    const release = holdOpen(at(held))
    await expect(request('project.saveAs', { path })).rejects.toThrow(/is open in another program/)
    release()
    expect(fs.readdirSync(at())).toEqual(['.home', 'p.dtaproj', 'p.dtaproj-journal'])
    expect(project()).toMatchObject({ path: null, dataSets: [{ name: 'Typed' }] })
    await request('project.new', { discard: true })
    expect(namesIn(path)).toEqual(['Earlier'])
  })
})
