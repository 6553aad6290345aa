// What hangs on a row stays with it, whatever becomes of its name and place.
import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { differences } from '../../../src/renderer/changes/differences.ts'
import { clearRange, insertRows, rangeBetween, writeBlock } from '../../../src/renderer/sheets/sheet-edits.ts'
import { dta } from '../../support/dta.ts'
import { graded } from '../../support/judged.ts'
import { judge, judgedIn, rate, shown } from '../../support/judging.ts'
import { reportOf } from '../../support/product.ts'
import { workbook } from '../../support/workbooks.ts'
import { start } from './start.ts'

const CSV = `Study,TP,FP,FN,TN,Setting
Adler 2015,41,7,6,88,Ward
Benoit 2016,22,11,5,61,Clinc
Costa 2017,57,9,14,102,Clinc
Dahl 2018,18,3,2,44,Ward
Endo 2019,73,25,9,140,Home
Farah 2020,30,6,11,52,Home`
const cellsOf = (text) => text.split('\n').map((line) => line.split(','))
const typed = (row, column, text) => (cells) => writeBlock(cells, { row, column }, [[text]])

async function opened(content = CSV, values = {}, name = 'data.csv') {
  const app = await start()
  const { request, at, project } = app
  const path = at(name)
  writeFileSync(path, content)
  const { id } = await request('data.import', { path })
  const analyse = async (own) =>
    (await request('analysis.create', { dataSetId: id, values: { method: 'b', limits: 'standard', ...own } })).id
  const analysisId = await analyse(values)
  const run = async (which = analysisId) =>
    request('run.get', { id: (await request('run.start', { analysisId: which })).runId })
  const reload = async (changed) => {
    writeFileSync(path, changed)
    await request('data.reload', { id, version: project().dataSets[0].edits, path, values: {} })
  }
  return { ...app, id, path, analysisId, analyse, run, reload, values: () => project().analyses[0].values }
}

describe('judgements', () => {
  test('follow a rename, typed or reloaded, into the studies at low risk', async () => {
    const { request, edit, id, run, reload, analyse } = await opened()
    const first = await run()
    await judge(
      request,
      first,
      ['Adler 2015', 'Costa 2017', 'Endo 2019'].map((study) => ({ study })),
      'low',
    )
    const lowRisk = await analyse({ lowrisk: 'y' })
    const kept = async () => (await run(lowRisk)).run.groups[0].lowRisk.rows.map(({ study }) => study)
    await edit(id, typed(1, 0, 'Adler 2015a'))
    expect(await kept()).toEqual(['Adler 2015a', 'Costa 2017', 'Endo 2019'])
    await reload(CSV.replace('Adler 2015', 'Adler 2015b').replace('57', '58'))
    expect(await kept()).toEqual(['Adler 2015b', 'Costa 2017', 'Endo 2019'])
    expect(judgedIn(await shown(request, first.id))).toHaveProperty('Adler 2015', 'low')

    await reload(CSV.replace('Endo 2019,73', 'Ito 2021,70'))
    const warning = (await run(lowRisk)).run.log.find(({ code }) => code === 'unjudged-study')
    expect(warning.message).toContain('Ito 2021')
  })

  test('and ticks stay with their rows where there is no column of names', async () => {
    const counts = cellsOf(CSV)
      .map((row) => row.slice(1, 5).join())
      .join('\n')
    const { request, edit, id, run, values } = await opened(counts, { exclude: ['Row 4'] })
    await judge(request, await run(), [{ study: 'Row 3' }], 'high')
    await edit(id, (cells) => writeBlock(insertRows(cells, 1, 1), { row: 1, column: 0 }, [['9', '8', '7', '60']]))
    expect(values().exclude).toEqual(['Row 5'])
    expect(judgedIn(await shown(request, (await run()).id))).toEqual({ 'Row 4': 'high' })
  })

  test('are not left to another study that is pasted over the row, and go with a row that is cut', async () => {
    const { request, grid, id, run } = await opened()
    await judge(request, await run(), [{ study: 'Adler 2015' }, { study: 'Benoit 2016' }], 'high')
    const data = await grid(id)
    const cells = () => data.dataSet.value.sheets[0].cells
    await data.edit(0, writeBlock(cells(), { row: 1, column: 0 }, cellsOf('Zorn 2001,9,8,7,60')))
    await data.edit(0, typed(2, 0, 'Benoit 2016a')(cells()))
    const cut = cells()[2]
    await data.edit(0, clearRange(cells(), rangeBetween({ row: 2, column: 0 }, { row: 2, column: 5 })))
    await data.edit(0, writeBlock(cells(), { row: 7, column: 0 }, [cut]))
    expect(judgedIn(await shown(request, (await run()).id))).toEqual({ 'Benoit 2016a': 'high' })
  })

  test('are of one test, also where a row holds several and their headings change', async () => {
    const [, ...rows] = cellsOf(CSV).map((row) => [...row.slice(0, 5), ...row.slice(1, 5)].join())
    const header = (test) => [
      'Study',
      ...[test, 'MRI'].flatMap((own) => ['TP', 'FP', 'FN', 'TN'].map((count) => `${own} ${count}`)),
    ]
    const { request, run, reload } = await opened([header('CT'), ...rows].join('\n'))
    const first = await run()
    await judge(request, first, [{ study: 'Dahl 2018', test: 'CT' }], 'low')
    await judge(request, first, [{ study: 'Dahl 2018', test: 'MRI' }], 'high')
    await reload([header('Scan'), ...rows].join('\n'))
    expect(judgedIn(await shown(request, (await run()).id))).toEqual({
      'Dahl 2018 Scan': 'low',
      'Dahl 2018 MRI': 'high',
    })
  })

  test("are of one sheet's study, not of its namesake in another", async () => {
    const book = workbook({ CT: cellsOf(CSV), MRI: cellsOf(CSV) })
    const { request, run, analyse } = await opened(book, { sheet: 'CT' }, 'data.xlsx')
    const [ct, mri] = [await run(), await run(await analyse({ sheet: 'MRI' }))]
    await judge(request, ct, [{ study: 'Dahl 2018' }, { study: 'Endo 2019' }], 'low')
    await judge(request, mri, [{ study: 'Dahl 2018' }], 'high')
    expect(judgedIn(await shown(request, ct.id))).toEqual({ 'Dahl 2018': 'low', 'Endo 2019': 'low' })
    expect(judgedIn(await shown(request, mri.id))).toEqual({ 'Dahl 2018': 'high' })
  })

  test('stay with a run whose analysis takes another data set, even once the first is deleted', async () => {
    const { request, id, analysisId, run } = await opened()
    const first = await run()
    await judge(request, first, [{ study: 'Dahl 2018' }], 'low')
    const other = await request('data.create', { name: 'Other', cells: cellsOf(CSV) })
    await request('analysis.update', { id: analysisId, dataSetId: other.id })
    expect(judgedIn(await shown(request, (await run()).id))).toEqual({})
    expect(judgedIn(await shown(request, first.id))).toEqual({ 'Dahl 2018': 'low' })
    await request('item.delete', { kind: 'dataSet', id })
    expect(judgedIn(await shown(request, first.id))).toEqual({ 'Dahl 2018': 'low' })
  })

  test('reach a run of the same file from the command line', async () => {
    const { request, at, run, reload } = await opened()
    await judge(request, await run(), [{ study: 'Adler 2015' }, { study: 'Costa 2017' }], 'low')
    await reload(CSV.replace('Adler 2015', 'Adler 2015a'))
    await request('project.saveAs', { path: at('p.dtaproj') })
    const { stdout } = dta(['run', 'data.csv', '--lowrisk', 'y', '--project', 'p.dtaproj', '--json'], at())
    expect(JSON.parse(stdout).groups[0].lowRisk.rows.map(({ study }) => study)).toEqual(['Adler 2015a', 'Costa 2017'])
  })
})

describe('options that name something in the data', () => {
  test('an unticked study is renamed, deleted and brought back, and its run stays up to date', async () => {
    const { request, grid, id, analysisId, run, values } = await opened(CSV, { exclude: ['Dahl 2018'] })
    const first = await run()
    const data = await grid(id)
    const cells = () => data.dataSet.value.sheets[0].cells
    await data.edit(0, typed(4, 0, 'Dahl 2019')(cells()))
    expect(values().exclude).toEqual(['Dahl 2019'])
    expect(await request('run.outlines', { analysisId })).toMatchObject([
      { isOutOfDate: false, valuesNow: { exclude: ['Dahl 2019'] } },
    ])
    await data.edit(0, cells().toSpliced(4, 1))
    expect(values().exclude).toBeUndefined()
    await data.restore('undo', 0)
    expect((await run()).run.groups[0].rows).toEqual(first.run.groups[0].rows)
  })

  test("a row that has another study's name for a moment does not take that study with it", async () => {
    const { edit, id, values } = await opened(CSV, { exclude: ['Dahl 2018'], accept: ['Dahl 2018'] })
    await edit(id, typed(4, 0, 'Costa 2017'))
    expect(values().accept).toBeUndefined()
    await edit(id, typed(4, 0, 'Dahl 2019'))
    expect(values()).toMatchObject({ exclude: ['Dahl 2019'], accept: ['Dahl 2019'] })
  })

  test('a merged level whose spelling is corrected, row by row, stays merged and stays the reference', async () => {
    const levels = { covariate: 'Setting', cvlevels: ['Ward', 'Clinc or Home=Clinc|Home'], cvref: 'Clinc or Home' }
    const { edit, id, run, values } = await opened(CSV, levels)
    await edit(id, typed(2, 5, 'Clinic'))
    await edit(id, typed(3, 5, 'Clinic'))
    expect(values()).toMatchObject({ cvlevels: ['Ward', 'Clinic or Home=Clinic|Home'], cvref: 'Clinic or Home' })
    expect((await run()).run.groups[0].rows.filter(({ level }) => level === 'Clinic or Home')).toHaveLength(4)
  })

  test('a misspelling that was merged with its right spelling leaves the level, and comes back with it', async () => {
    const both = CSV.replace('Clinc', 'Clinic')
    const { reload, values } = await opened(both, { covariate: 'Setting', cvlevels: ['Out=Clinic|Clinc', 'Ward'] })
    await reload(both.replace('Clinc', 'Clinic'))
    expect(values().cvlevels).toEqual(['Out=Clinic', 'Ward'])
    await reload(both)
    expect(values().cvlevels).toEqual(['Out=Clinic|Clinc', 'Ward'])
  })

  test.each([
    ['excludeif', 'Clinic', ['Setting=Clinic']],
    ['only', 'Clinic', ['Setting=Clinic']],
    // Other rows are of the ward, so that is no new spelling.
    ['excludeif', 'Ward', undefined],
    ['only', 'Ward', ['Setting=Clinc']],
  ])('%s Setting=Clinc, when that becomes %s', async (name, spelling, expected) => {
    const { reload, values } = await opened(CSV, { [name]: ['Setting=Clinc'] })
    await reload(CSV.replaceAll('Clinc', spelling))
    expect(values()[name]).toEqual(expected)
  })

  test('a test and a sheet are renamed in the file', async () => {
    const rows = cellsOf(CSV.replace('Setting', 'Test'))
    const book = workbook({ Adults: rows, Children: rows.slice(0, 3) })
    const { reload, values } = await opened(book, { sheet: 'Adults', test: 'Clinc' }, 'data.xlsx')
    await reload(workbook({ Grown: cellsOf(rows.join('\n').replaceAll('Clinc', 'CT')), Children: rows.slice(0, 3) }))
    expect(values()).toMatchObject({ sheet: 'Grown', test: 'CT' })
  })

  test("what is unticked in a run's explorer is unticked when the run is repeated", async () => {
    const { request, run, reload } = await opened()
    await request('authored.set', {
      kind: 'run',
      id: (await run()).id,
      value: { 0: { exclude: ['Dahl 2018'], excludeif: [] } },
    })
    await reload(CSV.replace('Dahl 2018', 'Dahl 2019'))
    const { id } = await run()
    expect((await request('authored.get')).run[id]).toEqual({ 0: { exclude: ['Dahl 2019'], excludeif: [] } })
  })

  test('a doubt that is accepted is accepted for every analysis of the data', async () => {
    const { request, project, analysisId, analyse } = await opened()
    await analyse({ method: 'h' })
    await request('analysis.update', { id: analysisId, values: { accept: ['Dahl 2018'] } })
    await analyse({})
    expect(project().analyses.map(({ values }) => values.accept)).toEqual(Array(3).fill(['Dahl 2018']))
  })
})

describe('GRADE', () => {
  const grades = graded('sensitivity', [1, 0, 0, 0, 0])
  const rated = (run) =>
    reportOf({ ...run, options: { ...run.options, sections: ['writeup'] } })
      .prose()
      .match(/We rated the certainty of the evidence[^.]* as [^.]*/g)

  test('a rating belongs to its estimate: not to the levels, nor to other studies', async () => {
    const { request, edit, id, analysisId, run, values } = await opened()
    const first = await run()
    await rate(request, first, null, grades)
    const whole = ['We rated the certainty of the evidence as moderate for sensitivity']
    const again = async (changes) => {
      await request('analysis.update', { id: analysisId, values: { ...values(), ...changes } })
      return rated(await shown(request, (await run()).id))
    }
    await edit(id, typed(1, 0, 'Adler 2015a'))
    expect(await again({})).toEqual(whole)
    expect(await again({ covariate: 'Setting' })).toBeNull()
    expect(await again({ covariate: '', exclude: ['Dahl 2018'] })).toBeNull()
    expect(rated(await shown(request, first.id))).toEqual(whole)
  })

  test("a file's ratings of the whole are not given to each level", async () => {
    const { run } = await opened(CSV, { covariate: 'Setting', grade: `${process.cwd()}/test/fixtures/typed/grade.csv` })
    const fitted = (await run()).run
    expect(rated(fitted)).toBeNull()
    expect(fitted.log.find(({ code }) => code === 'shared-grade').advice).toContain('"Ward"')
  })
})

test('a reload is compared in every sheet, and names what it cannot match', async () => {
  const sheets = { CT: cellsOf(CSV), MRI: cellsOf(CSV) }
  const { request, project, id, path, run, analyse } = await opened(
    workbook(sheets),
    { sheet: 'CT', exclude: ['Endo 2019'] },
    'data.xlsx',
  )
  await judge(request, await run(), [{ study: 'Endo 2019' }, { study: 'Dahl 2018' }], 'low')
  await analyse({ sheet: 'MRI' })
  writeFileSync(
    path,
    workbook({ ...sheets, CT: cellsOf(CSV.replace('Endo 2019,73', 'Ito 2021,70').replace('Dahl', 'Dale')) }),
  )
  const ways = project().analyses.map(({ values }) => values)
  const fresh = await request('data.reread', { id, path, values: {} })
  const { facts, warnings, changes } = differences(
    await request('data.get', { id }),
    fresh,
    ways,
    (await request('authored.get')).dataSet[id],
  )
  expect(facts).toEqual(['The sheet "CT" differs from the project in 3 rows.'])
  expect(changes.map(({ before, after }) => [before?.study, after?.study])).toEqual([
    ['Dahl 2018', 'Dale 2018'],
    ['Endo 2019', undefined],
    [undefined, 'Ito 2021'],
  ])
  expect(warnings).toEqual([
    expect.stringContaining('"Endo 2019", which you judged'),
    expect.stringContaining('"Endo 2019", which you unticked'),
  ])
})

describe('an edit names what it changes', () => {
  test('one from another project changes nothing', async () => {
    const { request, services, project, grid, id, analysisId } = await opened()
    const late = await grid(id)
    const { session } = project()
    await request('project.new', { discard: true })
    const other = await request('data.create', { name: 'Other', cells: [['Mine']] })
    await request('analysis.create', { dataSetId: other.id, values: {} })
    await late.edit(0, typed(1, 1, '5')(late.dataSet.value.sheets[0].cells))
    expect([other.id, late.problem.value.code]).toEqual([id, 'other-project'])
    expect((await request('data.get', { id })).sheets[0].cells).toEqual([['Mine']])
    expect(await services.handle('item.delete', { session, kind: 'analysis', id: analysisId })).toMatchObject({
      error: { code: 'other-project' },
    })
  })

  test("one of an older version is refused, and stays on that window's screen", async () => {
    const { request, grid, edit, id } = await opened()
    const second = await grid(id)
    await edit(id, typed(1, 1, '5'))
    await second.edit(0, typed(2, 1, '6')(second.dataSet.value.sheets[0].cells))
    expect(second.problem.value.code).toBe('stale-edit')
    expect(second.unsavedSheets[0].cells[2][1]).toBe('6')
    expect((await request('data.get', { id })).sheets[0].cells.slice(1, 3).map((row) => row[1])).toEqual(['5', '22'])
  })

  test('undo changes only the sheet that it is asked for, and says what it undoes', async () => {
    const { grid, id } = await opened(workbook({ CT: cellsOf(CSV), MRI: cellsOf(CSV) }), {}, 'data.xlsx')
    const data = await grid(id)
    const cells = (at) => data.dataSet.value.sheets[at].cells
    await data.edit(0, cells(0).toSpliced(2, 1))
    await data.edit(1, typed(1, 1, '5')(cells(1)))
    expect([0, 1].map((at) => data.nextStep('undo', at).words)).toEqual([
      'the deletion of row 3',
      'the change in row 2, column 2',
    ])
    await data.restore('undo', 0)
    await data.restore('undo', 0)
    expect([cells(0), cells(1)[1][1]]).toEqual([cellsOf(CSV), '5'])
  })
})
