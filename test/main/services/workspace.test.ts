import * as fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { Project } from '../../../src/main/project/project.ts'
import { DTA, startServing } from '../../support/dta.ts'
import { scratch } from '../../support/scratch.ts'
import { source } from '../project/samples.ts'
import { start } from './start.ts'

const TYPED = { name: 'Typed', cells: [['study']] }

test('requests are checked on arrival', async () => {
  const { services } = await start()
  const bad: [unknown, unknown][] = [
    ['constructor', undefined],
    [7, undefined],
    ['data.get', { id: '1' }],
    ['data.get', { id: 1, more: true }],
    ['data.create', { name: ' ', cells: [] }],
    ['project.open', { path: 'a\0b' }],
    ['analysis.create', { dataSetId: 1, values: { colour: 'red' } }],
  ]
  for (const [name, payload] of bad) {
    expect(await services.handle(name, payload)).toMatchObject({ error: { code: 'bad-request' } })
  }
})

describe('untitled work', () => {
  test('is not dropped unasked', async () => {
    const { request, project, at } = await start()
    await request('project.new', {})
    await request('data.create', TYPED)
    await expect(request('project.new', {})).rejects.toMatchObject({ code: 'unsaved' })
    await expect(request('project.open', { path: at('absent'), discard: true })).rejects.toThrow(/is not there/)
    expect(project().dataSets).toHaveLength(1)
    await request('project.new', { discard: true })
    expect(project().dataSets).toEqual([])
    expect(fs.readdirSync(at('.home', 'untitled'))).toHaveLength(1)
  })

  test('is left alone while its process lives, and recovered once it is killed', async () => {
    const at = scratch()
    const other = await startServing(process.execPath, [DTA, 'serve', '--no-open'], {
      env: { ...process.env, DTA_HOME: at('.home') },
    })
    const body = JSON.stringify({ name: 'data.create', payload: TYPED })
    await (await fetch(new URL(`/api/request${other.url.search}`, other.url), { method: 'POST', body })).json()
    const meanwhile = await start(at)
    await other.stop('SIGKILL')
    expect(meanwhile.project()).toMatchObject({ recovered: false, dataSets: [] })
    expect((await start(at)).project()).toMatchObject({ recovered: true, path: null, dataSets: [{ name: 'Typed' }] })
  })

  test('is recovered although a live process now has the number in its name', async () => {
    const first = await start()
    await first.request('data.create', TYPED)
    await first.services.close()
    const inFolder = (name: string) => first.at('.home', 'untitled', name)
    fs.renameSync(inFolder(fs.readdirSync(inFolder(''))[0]), inFolder(`${Date.now()}-${process.ppid}-0a1b2c3d.dtaproj`))
    expect((await start(first.at)).project()).toMatchObject({ recovered: true, dataSets: [{ name: 'Typed' }] })
    expect((await start(first.at)).project()).toMatchObject({ recovered: false, dataSets: [] })
  })

  test('is kept at closing although the window last saw it empty', async () => {
    const { at, services } = await start()
    const [name] = fs.readdirSync(at('.home', 'untitled'))
    Project.open(at('.home', 'untitled', name)).addDataSet(source())
    await services.close()
    expect((await start(at)).project().dataSets).toHaveLength(1)
  })

  test('leaves no file behind once it is saved or discarded', async () => {
    const { at, request, services } = await start()
    await request('data.create', TYPED)
    await request('project.saveAs', { path: at('p.dtaproj') })
    await request('project.new', { discard: true })
    await services.close()
    expect(['untitled', 'locks'].flatMap((folder) => fs.readdirSync(at('.home', folder)))).toEqual([])
    expect(Project.open(at('p.dtaproj')).tree().dataSets).toHaveLength(1)
  })

  test('that is damaged is set aside, and the application starts', async () => {
    const first = await start()
    await first.request('data.create', TYPED)
    await first.services.close()
    const [name] = fs.readdirSync(first.at('.home', 'untitled'))
    fs.truncateSync(first.at('.home', 'untitled', name), 5000)
    fs.writeFileSync(first.at('.home', 'settings.json'), '{"theme":')
    const { startup } = await start(first.at)
    expect(startup).toMatchObject({ theme: 'system', problems: [expect.stringMatching(/set aside/)] })
    expect(fs.existsSync(first.at('.home', 'untitled', `${name}.damaged`))).toBe(true)
  })
})

test('a saved project is among the recent ones at the next start, until it is found to have gone', async () => {
  const first = await start()
  const path = first.at('My review.dtaproj')
  await first.request('data.create', TYPED)
  const { session } = first.project()
  await first.request('project.saveAs', { path })
  expect(first.project()).toMatchObject({ path, name: 'My review', session })
  await first.services.close()

  const { request, project } = await start(first.at)
  expect(project()).toMatchObject({ recovered: false, dataSets: [], recent: [{ path, name: 'My review' }] })
  await request('project.open', { path })
  expect(project().dataSets).toHaveLength(1)
  await request('project.new', {})
  fs.rmSync(path)
  await expect(request('project.open', { path })).rejects.toMatchObject({ code: 'project-missing' })
  expect(project().recent).toEqual([])
})

test('the chooser lists folders first, and understands a pasted path', async () => {
  const { request, at } = await start()
  fs.mkdirSync(at('z'))
  for (const name of ['b10', 'b9', '~$lock.docx']) fs.writeFileSync(at(name), '')
  expect((await request('files.list', {})).entries.map((entry) => entry.name)).toEqual(['z', 'b9', 'b10'])
  expect(await request('files.resolve', { folder: at('z'), name: `"${at('b9')}"` })).toEqual({
    path: at('b9'),
    found: 'file',
  })
  expect(await request('files.resolve', { folder: at(), name: 'new' })).toEqual({ path: at('new'), found: null })
  await expect(request('files.list', { path: at('b9') })).rejects.toThrow(/is not a folder/)
})

test('only https links, and documents that we wrote, are handed to the system', async () => {
  const { request, at, opened } = await start()
  fs.writeFileSync(at('theirs.csv'), '')
  for (const name of ['ours.csv', 'ours.bat']) await request('export.csv', { path: at(name), rows: [['a']] })
  for (const name of ['theirs.csv', 'ours.bat'])
    await expect(request('files.open', { path: at(name) })).rejects.toThrow(/not a document/)
  await expect(request('app.openLink', { url: `file://${at('ours.csv')}` })).rejects.toThrow(/Only https/)
  await request('files.open', { path: at('ours.csv') })
  await request('app.openLink', { url: 'https://docs.invalid/page' })
  expect(opened).toEqual([at('ours.csv'), 'https://docs.invalid/page'])
})

test('Save As replaces a project, and the journal that would spoil the copy', async () => {
  const { request, at } = await start()
  Project.openOrCreate(at('p.dtaproj')).addDataSet(source())
  fs.writeFileSync(at('p.dtaproj-journal'), '')
  await request('data.create', TYPED)
  await request('project.saveAs', { path: at('p.dtaproj') })
  expect(Project.open(at('p.dtaproj')).tree().dataSets).toMatchObject([{ name: 'Typed' }])
  expect(fs.readdirSync(at()).sort()).toEqual(['.home', 'p.dtaproj'])
})

test('a change made during Save As is not lost', async () => {
  const { request, at, project } = await start()
  await Promise.all([request('project.saveAs', { path: at('p.dtaproj') }), request('data.create', TYPED)])
  await request('project.new', {})
  await request('project.open', { path: at('p.dtaproj') })
  expect(project().dataSets).toHaveLength(1)
})
