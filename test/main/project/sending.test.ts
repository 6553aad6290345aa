// A project is made to be sent.
import { copyFileSync, cpSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import * as XLSX from 'xlsx'
import { pack, unpack } from '../../../src/main/project/content.ts'
import { dta } from '../../support/dta.ts'
import { JUDGED } from '../../support/judged.ts'
import { scratch } from '../../support/scratch.ts'
import { workbook } from '../../support/workbooks.ts'
import { start } from '../services/start.ts'

const ROWS = JUDGED.trim()
  .split('\n')
  .map((line) => line.split(','))
const STUDIES = ROWS.map((row) => row.slice(0, 6))
const PATIENTS = [
  ['Name', 'Born', 'Risk'],
  ['Mrs Secret', '1950', 'High'],
  ['Mr Secret', '1948', 'Low'],
]

function book() {
  const quality = ROWS.map((row) => [...row.slice(0, 2), ...row.slice(6, 10)])
  const sheets = {
    Patients: PATIENTS,
    Draft: STUDIES.with(1, ['Secret', 2001, 1, 2, 3, 4]),
    Studies: STUDIES,
    QUADAS: quality,
    Notes: PATIENTS,
  }
  const read = XLSX.read(workbook(sheets))
  for (const sheet of read.Workbook.Sheets.slice(0, 2)) sheet.Hidden = 1
  return XLSX.write(read, { type: 'buffer' })
}

/** All the text in the file, with whatever is gzipped in it unpacked, in use or not. */
function textIn(path) {
  const bytes = readFileSync(path)
  const database = new Database(bytes)
  const tables = database.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all()
  const values = tables.flatMap((table) => database.prepare(`SELECT * FROM ${table}`).raw().all().flat())
  const packed = values.filter((value) => Buffer.isBuffer(value) && value[0] === 0x1f)
  return [bytes.toString('latin1'), ...packed.map((value) => gunzipSync(value).toString())].join()
}

const names = ({ sheets }) => sheets.map(({ name }) => name)

test('it holds the sheets of studies and judgements, and no whole path', async () => {
  const { request, at } = await start()
  writeFileSync(at('review.xlsx'), book())
  copyFileSync('test/fixtures/typed/grade.csv', at('grade.csv'))
  const { id } = await request('data.import', { path: at('review.xlsx') })
  const values = { outfile: at('out.txt'), grade: at('grade.csv') }
  const analysis = await request('analysis.create', { dataSetId: id, values })
  const { runId } = await request('run.start', { analysisId: analysis.id })
  await request('project.saveAs', { path: at('p.dtaproj') })
  expect(names(await request('data.get', { id }))).toEqual(['Studies', 'QUADAS'])
  expect(textIn(at('p.dtaproj'))).not.toMatch(/Secret|Patients|dta-test-/)
  expect((await request('run.get', { id: runId })).run.given).toEqual(values)
})

test('the command line keeps a hidden sheet only if it is asked for, under its number', () => {
  const at = scratch()
  writeFileSync(at('review.xlsx'), book())
  const run = (...words) => JSON.parse(dta(['run', ...words, '--project', 'p.dtaproj', '--json'], at()).stdout)
  run(at('review.xlsx'), '--sheet', '3', '--outfile', at('out.txt'))
  expect(textIn(at('p.dtaproj'))).not.toMatch(/Secret|dta-test-/)
  expect(run('--import', 'n', '--dsname', 'review', '--sheet', '3').groups[0].studies).toBe(12)
  run('review.xlsx', '--sheet', 'Draft')
  expect(textIn(at('p.dtaproj'))).toContain('"Secret"')
  expect(textIn(at('p.dtaproj'))).not.toContain('Mrs Secret')
})

test('a sheet that is asked for is added from the file, and a reload keeps it', async () => {
  const { request, at } = await start()
  const path = at('review.xlsx')
  writeFileSync(path, book())
  const { id } = await request('data.import', { path })
  expect(await request('data.sheets', { id, path })).toContainEqual({
    name: 'Draft',
    rows: 13,
    isHidden: true,
    state: 'absent',
  })
  await request('data.chooseSheets', { id, path, names: ['Studies', 'Draft'] })
  await request('data.reload', { id, version: 1, path, values: {} })
  expect(names(await request('data.get', { id }))).toEqual(['Draft', 'Studies', 'QUADAS'])
})

test('an older project opens with all its sheets, and loses those that its author takes out', async () => {
  const { request, at } = await start()
  copyFileSync('test/fixtures/projects/format-2.dtaproj', at('old.dtaproj'))
  const database = new Database(at('old.dtaproj'))
  const content = unpack(database.prepare('SELECT content FROM data_sets WHERE id = 1').pluck().get())
  content.sheets.push({ name: 'Patients', cells: PATIENTS })
  const path = 'C:\\Users\\alice\\review.xlsx'
  database
    .prepare("UPDATE data_sets SET content = ?, kind = 'workbook', path = ? WHERE id = 1")
    .run(pack(content), path)
  database.close()

  await request('project.open', { path: at('old.dtaproj') })
  const sheets = await request('data.sheets', { id: 1 })
  expect(sheets.map(({ state }) => state)).toEqual(['used', 'spare'])
  await request('project.saveAs', { path: at('copy.dtaproj') })
  expect(textIn(at('copy.dtaproj'))).not.toContain('alice')
  await request('project.open', { path: at('old.dtaproj') })
  await request('data.chooseSheets', { id: 1, names: [sheets[0].name] })
  expect(textIn(at('old.dtaproj'))).not.toMatch(/Secret|alice/)
  expect((await request('data.get', { id: 1 })).path).toBe(path)
})

test('its file is found when both move, on any computer, and when it moves alone on this one', async () => {
  const { request, project, at } = await start()
  mkdirSync(at('review', 'data'), { recursive: true })
  writeFileSync(at('review', 'data', 'studies.csv'), JUDGED)
  await request('data.import', { path: at('review', 'data', 'studies.csv') })
  await request('project.saveAs', { path: at('review', 'p.dtaproj') })
  await request('project.new', {})

  const other = await start()
  cpSync(at('review'), other.at('mailed'), { recursive: true })
  await other.request('project.open', { path: other.at('mailed', 'p.dtaproj') })
  expect(other.project().dataSets[0].path).toBe(other.at('mailed', 'data', 'studies.csv'))

  renameSync(at('review', 'p.dtaproj'), at('p.dtaproj'))
  await request('project.open', { path: at('p.dtaproj') })
  expect(project().dataSets[0].path).toBe(at('review', 'data', 'studies.csv'))
})
