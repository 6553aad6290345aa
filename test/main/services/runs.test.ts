import * as fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { styleKey } from '../../../src/analysis/answer/with-author-input.ts'
import type { OptionValues } from '../../../src/analysis/options/spec.ts'
import { srocFigure } from '../../../src/analysis/sections/sroc-plot.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { EXAMPLE, EXAMPLE_MINUS_2_LOG_L, EXAMPLE_TEST } from '../../support/example.ts'
import { start } from './start.ts'

/** Nearly two million starting points: long enough to be caught in the middle. */
const SLOW: OptionValues = { method: 'h', p1: '0 to 6 by 0.1', p2: '-2 to 2 by 0.1', p3: '-1 to 1 by 0.1' }

async function withAnalysis(values: OptionValues = {}) {
  const started = await start()
  const { request, at } = started
  fs.copyFileSync(EXAMPLE, at('data.csv'))
  const { id: dataSetId } = await request('data.import', { path: at('data.csv') })
  const { id: analysisId } = await request('analysis.create', { dataSetId, values: { test: EXAMPLE_TEST, ...values } })
  const run = async (replace?: boolean) => (await request('run.start', { analysisId, replace }))!
  const progress = () => new Promise((seen) => started.client.on('progress', seen))
  return { ...started, dataSetId, analysisId, run, progress }
}

test('after its file has gone and its data are edited, a run is unchanged and its export gains only a warning', async () => {
  const { request, edit, at, run, dataSetId } = await withAnalysis()
  const { runId } = await run()
  const before = await request('run.get', { id: runId })
  expect(before.run.groups[0].basic?.minus2LogL).toBeCloseTo(EXAMPLE_MINUS_2_LOG_L, 2)
  await request('export.run', { runId, kind: 'listing', path: at('before.txt') })

  fs.rmSync(at('data.csv'))
  await edit(dataSetId, (cells) => cells.filter((row) => !row.includes('Allan 2005')))
  const later = await request('run.get', { id: (await run()).runId })
  expect(later.run.groups[0].studies).toBe(11)
  expect(later.run.log).toContainEqual(expect.objectContaining({ code: 'data-edited' }))

  await request('export.run', { runId, kind: 'listing', path: at('after.txt') })
  expect(await request('run.get', { id: runId })).toEqual(before)
  const around = fs.readFileSync(at('after.txt'), 'utf8').split(/Warning\. The data have changed [^]*?again\.\n\n/)
  expect(around).toHaveLength(2)
  expect(around.join('')).toBe(fs.readFileSync(at('before.txt'), 'utf8'))
})

describe('a run under way', () => {
  test('leaves requests answered, can be cancelled, and then stores nothing', async () => {
    const { request, run, progress, project, analysisId } = await withAnalysis(SLOW)
    const running = run()
    expect(await progress()).toMatchObject({ analysisId })
    await expect(run()).rejects.toMatchObject({ code: 'busy' })
    await request('analysis.update', { id: analysisId, values: { test: EXAMPLE_TEST } })
    await request('run.cancel')
    expect(await running).toBeNull()
    expect(project().analyses[0].runs).toEqual([])
    await run()
    expect(project().analyses[0].runs).toHaveLength(1)
  })

  test('is cancelled even before its fit has begun', async () => {
    const { request, run } = await withAnalysis()
    const [outcome] = await Promise.all([run(), request('run.cancel')])
    expect(outcome).toBeNull()
  })

  test('ends when another project is opened', async () => {
    const { request, run, progress } = await withAnalysis(SLOW)
    const running = run()
    await progress()
    await request('project.new', { discard: true })
    expect(await running).toBeNull()
  })
})

test('bad input comes back from the thread as a message, and stores nothing', async () => {
  const { run, project } = await withAnalysis({ covariate: 'Pat_bass' })
  await expect(run()).rejects.toThrow(/Pat_bass.*Pat_base/s)
  expect(project().analyses[0].runs).toEqual([])
})

test("tbpe can name one of the project's data sets", async () => {
  const { request, run } = await withAnalysis({ tbpe: 'starts' })
  const cells = [
    ['alpha', 'theta', 'beta', 's2ua', 's2ut'],
    ['3', '0', '0.5', '1', '0.5'],
  ]
  await request('data.create', { name: 'Starts', cells })
  const stored = await request('run.get', { id: (await run()).runId })
  expect(stored.run.groups[0].basic?.start.beta.value).toBe(0.5)
  expect(stored.startTable?.sheets[0].cells).toEqual(cells)
})

test("an analysis's own files go beside the data, and replace another's only when allowed", async () => {
  const { at, run } = await withAnalysis({ outfile: 'listing.txt' })
  fs.writeFileSync(at('listing.txt'), 'mine')
  await expect(run()).rejects.toMatchObject({ code: 'would-replace' })
  expect(fs.readFileSync(at('listing.txt'), 'utf8')).toBe('mine')
  expect((await run(true)).written).toEqual([at('listing.txt')])
  expect((await run()).problems).toEqual([])
  expect(fs.readFileSync(at('listing.txt'), 'utf8')).toContain('129.9')
  fs.appendFileSync(at('listing.txt'), 'my remark')
  await expect(run()).rejects.toMatchObject({ code: 'would-replace' })
  await run(false)
  expect(fs.readFileSync(at('listing (earlier).txt'), 'utf8')).toMatch(/my remark$/)
})

test('a file that appears during the fit is kept, with a note', async () => {
  const { at, run, client } = await withAnalysis({ outfile: 'listing.txt' })
  const stop = client.on('progress', () => (stop(), fs.writeFileSync(at('listing.txt'), 'mine')))
  expect((await run()).problems).toMatchObject([{ code: 'kept-earlier' }])
  expect(fs.readFileSync(at('listing (earlier).txt'), 'utf8')).toBe('mine')
})

test('nothing is saved over the data file or the project', async () => {
  const { request, at, run } = await withAnalysis()
  const { runId } = await run()
  await expect(request('project.saveAs', { path: at('data.csv') })).rejects.toThrow(/is an input/)
  await request('project.saveAs', { path: at('p.dtaproj') })
  for (const path of [at('data.csv'), at('p.dtaproj')]) {
    await expect(request('export.run', { runId, kind: 'log', path })).rejects.toThrow(/is an input/)
    await expect(request('export.csv', { path, rows: [['a']] })).rejects.toThrow(/is an input/)
  }
  expect(fs.readFileSync(at('data.csv'))).toEqual(fs.readFileSync(EXAMPLE))
})

test('nothing is saved over studies that the project has never read', async () => {
  const { request, at, run, analysisId } = await withAnalysis()
  const { runId } = await run()
  const path = at('other.csv')
  fs.copyFileSync(EXAMPLE, path)
  const stored = await request('run.get', { id: runId })
  const figure = srocFigure(resultOf(stored.run, stored.run.groups[0])).id
  await request('analysis.update', { id: analysisId, values: { test: EXAMPLE_TEST, logfile: path } })
  for (const attempt of [
    () => request('project.saveAs', { path }),
    () => request('export.run', { runId, kind: 'xlsx', path }),
    () => request('export.figure', { runId, figure, kind: 'svg', path }),
    () => request('export.csv', { path, rows: [['a']] }),
    () => run(true),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: 'overwrites-data' })
  }
  expect(fs.readFileSync(path)).toEqual(fs.readFileSync(EXAMPLE))
})

test('a table of results can be exported again under its name, but other studies cannot', async () => {
  const { request, at } = await start()
  const save = (name: string, header: string, count: number) =>
    request('export.csv', { path: at(name), rows: [header.split(','), ['Ames', count, 2, 3, 4]] })
  for (const count of [1, 9]) await save('results.csv', 'Level,A,B,C,D', count)
  expect(fs.readFileSync(at('results.csv'), 'utf8')).toContain('Ames,9')
  for (const count of [1, 1]) await save('studies.csv', 'Study,TP,FP,FN,TN', count)
  await expect(save('studies.csv', 'Study,TP,FP,FN,TN', 9)).rejects.toThrow(/holds a table of studies/)
})

test('exporting tables to a folder names the stale ones in it', async () => {
  const { request, at, run } = await withAnalysis()
  const exported = { runId: (await run()).runId, kind: 'folder', path: at('kept') } as const
  expect(await request('export.run', exported)).toEqual({ warnings: [] })
  fs.writeFileSync(at('kept', '_metadas_ds2.csv'), '')
  const { warnings } = await request('export.run', exported)
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/not from this run: _metadas_ds2.csv\.$/) }])
})

test('a run that the project cannot take still writes its files, and says so', async () => {
  const { request, at, run, client } = await withAnalysis({ outfile: 'listing.txt' })
  await request('project.saveAs', { path: at('p.dtaproj') })
  client.on('progress', () => fs.chmodSync(at('p.dtaproj'), 0o444))
  await expect(run()).rejects.toThrow(/p.dtaproj is read-only.*\nWrote .*listing.txt/)
  expect(fs.readFileSync(at('listing.txt'), 'utf8')).toContain('129.9')
})

test('a report takes further sections without a refit', async () => {
  const { request, at, run } = await withAnalysis()
  const { runId } = await run()
  await request('export.run', { runId, kind: 'listing', path: at('plain') })
  await request('export.run', { runId, kind: 'listing', path: at('more'), sections: 'heterogeneity' })
  expect(['plain', 'more'].map((name) => /median odds ratio/i.test(fs.readFileSync(at(name), 'utf8')))).toEqual([
    false,
    true,
  ])
})

test('a dropped text file can be decoded again', async () => {
  const { request } = await start()
  const base64 = Buffer.from('study,tp,fp,fn,tn\nDvo\xf8\xe1k,1,2,3,4\n', 'latin1').toString('base64')
  const { id } = await request('data.upload', { name: 'dropped.csv', base64 })
  await request('data.decode', { id, values: { encoding: 'windows-1252', cialpha: 'half typed' } })
  expect((await request('data.get', { id })).sheets[0].cells[1][0]).toBe('Dvoøák')
  await request('data.decode', { id, values: { encoding: 'windows-1250' } })
  expect((await request('data.get', { id })).sheets[0].cells[1][0]).toBe('Dvořák')
})

test('an analysis that the user has not named is named by its first run', async () => {
  const { request, run, project, analysisId } = await withAnalysis({ covariate: 'Pat_base' })
  await run()
  expect(project().analyses[0].name).toBe(`${EXAMPLE_TEST} by Pat_base`)
  await request('item.rename', { kind: 'analysis', id: analysisId, name: 'Mine' })
  await run()
  expect(project().analyses[0].name).toBe('Mine')
})

test.each([
  ['png', /^\x89PNG/],
  ['svg', /<svg/],
  ['pdf', /^%PDF/],
] as const)('a figure saves as %s', async (kind, signature) => {
  const { request, at, run } = await withAnalysis()
  const { runId } = await run()
  const stored = await request('run.get', { id: runId })
  const { id: figure, layers } = srocFigure(resultOf(stored.run, stored.run.groups[0]))
  await request('export.figure', { runId, figure, kind, path: at('all') })
  await request('export.figure', { runId, figure, kind, path: at('bare') })
  const figures = {
    [styleKey(stored.run, figure)]: { layers: Object.fromEntries(layers.map(({ id }) => [id, false])) },
  }
  await request('authored.set', { kind: 'analysis', id: stored.analysisId, value: { figures } })
  await request('export.figure', { runId, figure, kind, path: at('bare') })
  expect(fs.readFileSync(at('all'), 'latin1')).toMatch(signature)
  expect(fs.statSync(at('bare')).size).toBeLessThan(fs.statSync(at('all')).size)
})

test('a report that is being made is finished before the application closes', async () => {
  const { request, at, run, services } = await withAnalysis()
  const exported = request('export.run', { runId: (await run()).runId, kind: 'docx', path: at('report.docx') })
  await services.close()
  expect(fs.existsSync(at('report.docx'))).toBe(true)
  await exported
})
