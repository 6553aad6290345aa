import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import Database from 'better-sqlite3'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { dta } from '../../support/dta.ts'
import { JUDGED } from '../../support/judged.ts'
import { start } from './start.ts'

const PRESENTATION = { prevalences: [0.2], figures: { 'sroc-plot of ': { title: 'My plot', width: 85 } } }
const wordXml = (path) => strFromU8(unzipSync(readFileSync(path))['word/document.xml'])
const formatOf = (path) => new Database(readFileSync(path)).pragma('user_version', { simple: true })

async function fitted() {
  const app = await start()
  writeFileSync(app.at('data.csv'), JUDGED)
  const { id: dataSetId } = await app.request('data.import', { path: app.at('data.csv') })
  const { id } = await app.request('analysis.create', {
    dataSetId,
    name: 'Main',
    values: { method: 'b', report: 'review' },
  })
  const { runId } = await app.request('run.start', { analysisId: id })
  return { ...app, dataSetId, id, runId }
}

async function opened(name) {
  const app = await start()
  copyFileSync(`test/fixtures/projects/${name}.dtaproj`, app.at('saved.dtaproj'))
  await app.request('project.open', { path: app.at('saved.dtaproj') })
  return app
}

test('every export of a run takes its prevalences, ticks, figure style and paper', async () => {
  const { request, at, id, runId } = await fitted()
  await request('authored.set', { kind: 'analysis', id, value: PRESENTATION })
  await request('authored.set', { kind: 'run', id: runId, value: { 0: { exclude: ['Kale 2013'], excludeif: [] } } })
  await request('authored.set', { kind: 'review', id: 1, value: { paper: 'letter' } })
  for (const kind of ['docx', 'rtf', 'json']) await request('export.run', { runId, kind, path: at(`out.${kind}`) })
  for (const text of ['w:w="12240"', 'My plot', 'Without Kale 2013', '>20%<'])
    expect(wordXml(at('out.docx'))).toContain(text)
  expect(readFileSync(at('out.rtf'), 'ascii')).toMatch(/paperw12240.*picwgoal4815/s)
  expect(JSON.parse(readFileSync(at('out.json'), 'utf8')).groups[0].basic.levels[0].consequences).toMatchObject([
    { prevalence: 0.2 },
  ])
  await request('export.figure', { runId, figure: 'group1-sroc-plot', kind: 'svg', path: at('plot.svg') })
  expect(readFileSync(at('plot.svg'), 'utf8')).toMatch(/<svg viewBox="0 0 321 \d+"[^>]* width="321"/)
  await request('export.figure', { runId, figure: 'group1-ticked-plot', kind: 'pdf', path: at('ticked.pdf') })
  expect(JSON.stringify((await request('export.preview', { runId })).items)).toContain('Without Kale 2013')
}, 60_000)

test('what was added goes and comes back with its owner, and a bad value is refused', async () => {
  const { request, id } = await fitted()
  await request('authored.set', { kind: 'analysis', id, value: PRESENTATION })
  await request('item.delete', { kind: 'analysis', id })
  expect((await request('authored.get')).analysis).toEqual({})
  await request('item.undoDelete')
  await expect(request('authored.set', { kind: 'analysis', id, value: { prevalences: [20] } })).rejects.toThrow(
    'value.prevalences',
  )
  expect((await request('authored.get')).analysis).toEqual({ [id]: PRESENTATION })
})

test('a project of format 1 becomes format 3 with its first change, and keeps its runs', async () => {
  const { request, at } = await opened('format-1-varied')
  const before = await request('run.get', { id: 3 })
  expect(await request('authored.get')).toEqual({ review: {}, dataSet: {}, analysis: {}, run: {} })
  expect(formatOf(at('saved.dtaproj'))).toBe(1)
  await request('authored.set', { kind: 'analysis', id: before.analysisId, value: PRESENTATION })
  expect(formatOf(at('saved.dtaproj'))).toBe(3)
  expect(await request('run.get', { id: 3 })).toEqual(before)
})

// Its judgements and words are made up, and say nothing of these studies.
test('the saved file of format 2 keeps all that its author added', async () => {
  const { request, at } = await opened('format-2')
  await request('export.review', { runIds: [1], kind: 'docx', path: at('review.docx') })
  const xml = wordXml(at('review.docx'))
  const added = [
    'Galactomannan for aspergillosis',
    'w:w="12240"',
    'Cut-off 1.0. Summary ROC',
    'at a prevalence of 10%',
    'Adults with neutropenia',
  ]
  for (const text of [...added, 'Without Pinel 2003', '1 had a low risk of bias in every domain'])
    expect(xml).toContain(text)
}, 60_000)

test('a read-only project can be restyled for an export, and a copy keeps the style', async () => {
  const { request, at } = await opened('format-1')
  chmodSync(at('saved.dtaproj'), 0o444)
  await request('authored.set', { kind: 'analysis', id: 1, value: { prevalences: [0.33] } })
  await request('export.run', { runId: 1, kind: 'listing', path: at('out.txt') })
  expect(readFileSync(at('out.txt'), 'utf8')).toContain('33%')
  expect(formatOf(at('saved.dtaproj'))).toBe(1)
  await request('project.saveAs', { path: at('copy.dtaproj') })
  await request('project.new', {})
  await request('project.open', { path: at('copy.dtaproj') })
  expect((await request('authored.get')).analysis).toEqual({ 1: { prevalences: [0.33] } })
})

test('dta report saves everything, never over what is there, and names a run whose data have changed', async () => {
  const { request, edit, at, dataSetId } = await fitted()
  await edit(dataSetId, (cells) => cells.with(1, cells[1].with(2, '80')))
  await request('project.saveAs', { path: at('p.dtaproj') })
  const { status, stdout } = dta(['report', 'p.dtaproj', '--out', 'review.rtf', '--folder', '.'], at())
  expect([status, stdout]).toEqual([0, expect.stringContaining('The data have changed since "Main" was fitted')])
  expect(readFileSync(at('review.rtf'), 'ascii')).toMatch(/Notes for the authors.*these numbers are out of date/s)
  expect(readdirSync(at('Review')).sort()).toEqual([
    'Data',
    'Figures',
    'R scripts',
    'Report (supplement).rtf',
    'Report.rtf',
    'Tables',
  ])
  expect(
    readdirSync(at('Review', 'Figures'))
      .filter((name) => name.startsWith('Figure 2'))
      .sort(),
  ).toEqual(['Figure 2 SROC plot.png', 'Figure 2 SROC plot.svg'])

  const inspected = (path) => JSON.parse(dta(['inspect', path, '--json']).stdout)
  const { totals, quality } = inspected(at('data.csv'))
  expect(inspected(at('Review', 'Data', '1 Main.csv'))).toMatchObject({ totals, quality })

  for (const [words, message] of [
    [['--out', 'x.docx', '--analysis', 'Other'], 'has no analysis "Other". It has "Main".'],
    [['--out', 'x.pdf'], 'ends in .docx, .rtf or .txt'],
    [['--folder', 'data.csv'], 'it is a file'],
    [[], '--out FILE'],
  ]) {
    expect(dta(['report', 'p.dtaproj', ...words], at())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    })
  }
}, 60_000)
