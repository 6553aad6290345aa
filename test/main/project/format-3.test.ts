import { copyFileSync, readFileSync } from 'node:fs'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { pack, unpack } from '../../../src/main/project/content.ts'
import { writeBlock } from '../../../src/renderer/sheets/sheet-edits.ts'
import { graded } from '../../support/judged.ts'
import { judgedIn, shown } from '../../support/judging.ts'
import { start } from '../services/start.ts'

const TEST = 'Platelia - cutoff 1.0'

/** `changes` are made to the saved file's gzipped columns, by "table.column", as its own version might have. */
async function opened(format, changes = {}) {
  const app = await start()
  const path = app.at('saved.dtaproj')
  copyFileSync(`test/fixtures/projects/format-${format}.dtaproj`, path)
  const database = new Database(path)
  for (const [place, change] of Object.entries(changes)) {
    const [table, column] = place.split('.')
    const changed = change(unpack(database.prepare(`SELECT ${column} FROM ${table} WHERE id = 1`).pluck().get()))
    database
      .prepare(`UPDATE ${table} SET ${column} = ? WHERE id = 1`)
      .run(Buffer.isBuffer(changed) ? changed : pack(changed))
  }
  database.close()
  await app.request('project.open', { path })
  const again = async () => shown(app.request, (await app.request('run.start', { analysisId: 1 })).runId)
  const rename = (from, to) =>
    app.edit(1, (cells) =>
      cells.reduce(
        (all, own, row) => (own.includes(from) ? writeBlock(all, { row, column: own.indexOf(from) }, [[to]]) : all),
        cells,
      ),
    )
  return { ...app, path, again, rename }
}

test.each([1, 2])('format %i gets the same identities when it is read as when it is first changed', async (format) => {
  const { request, path } = await opened(format)
  const before = readFileSync(path)
  const read = () =>
    Promise.all([request('data.get', { id: 1 }), request('run.get', { id: 1 }), request('authored.get')])
  const [{ sheets }, { table }] = await read()
  const asRead = await read()
  expect(table.records.map(({ id }) => id)).toEqual(table.records.map(({ row }) => sheets[0].ids[row - 1]))
  expect(readFileSync(path).equals(before)).toBe(true)
  await request('item.rename', { kind: 'analysis', id: 2, name: 'Another' })
  expect(new Database(readFileSync(path)).pragma('user_version', { simple: true })).toBe(3)
  expect(await read()).toEqual(asRead)
})

test.each([
  [2, { [`Pinel 2003 ${TEST}`]: 'high', [`Marr 2004 ${TEST}`]: 'low' }, 'Marr 2004'],
  [3, { [`Allan 2005 ${TEST}`]: 'low' }, 'Allan 2005'],
])('in format %i, judgements and unticked studies follow a rename', async (format, judged, study) => {
  const { request, project, again, rename } = await opened(format)
  expect(judgedIn(await shown(request, 1))).toEqual(judged)
  await rename('Marr 2004', 'Marr 2004a')
  await rename('Allan 2005', 'Allan 2005a')
  expect(judgedIn(await again())).toHaveProperty([`${study}a ${TEST}`], 'low')
  expect(project().analyses[1].values.exclude).toEqual(['Allan 2005a'])
})

test('a judgement that format 2 lost to a rename comes back, and one that matches nothing is kept', async () => {
  const stray = { study: 'Nobody 1999', test: null, judgements: ['high'] }
  const { request, again } = await opened(2, {
    'data_sets.content': (content) => JSON.parse(JSON.stringify(content).replaceAll('Marr 2004', 'Marr 2004a')),
    'data_sets.authored': (entered) => ({ ...entered, studies: [...entered.studies, stray] }),
  })
  expect(judgedIn(await again())).toHaveProperty([`Marr 2004a ${TEST}`], 'low')
  expect((await request('authored.get')).dataSet[1].rows).toContainEqual(stray)
})

test("format 2's ratings each go to their own estimate", async () => {
  const { request, again } = await opened(2, {
    'analyses.authored': (own) => ({
      ...own,
      grades: [
        ...own.grades,
        ...graded('specificity', [2], { of: `${TEST}: Episode-based` }),
        ...graded('specificity', [1], { of: 'Gone' }),
      ],
    }),
  })
  const { ratings } = (await request('authored.get')).analysis[1]
  expect(ratings.map(({ words }) => words.replace(/\d+ studies/, 'n'))).toEqual([
    'Gone',
    `${TEST}, n`,
    `${TEST}, Episode-based, n`,
  ])
  expect(ratings[1].grades[0].reason).toBe('Selected patients')
  expect((await again()).grades).toContainEqual(expect.objectContaining({ of: `${TEST}: Episode-based`, steps: 2 }))
})

test('the saved file of format 3 keeps its rating', async () => {
  const { request } = await opened(3)
  expect((await shown(request, 1)).grades).toMatchObject(graded('sensitivity', [1, 0, 0, 0, 0]))
})

test('a damaged run does not keep an older project from opening', async () => {
  const { request } = await opened(2, { 'runs.content': () => Buffer.from('damaged') })
  await expect(request('run.get', { id: 1 })).rejects.toThrow('is damaged')
  expect((await request('run.get', { id: 2 })).name).toBe('Run 1')
})
