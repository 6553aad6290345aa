import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { likelyRoles } from '../../../src/analysis/plan/earlier-roles.ts'
import { Project } from '../../../src/main/project/project.ts'
import { gatherReview } from '../../../src/main/runs/gather-review.ts'
import { performReview } from '../../../src/main/runs/perform-review.ts'
import { PlanKeeper } from '../../../src/main/runs/plan-keeper.ts'
import { tableLines } from '../../../src/renderer/home/lines.ts'
import { judge } from '../../support/judging.ts'
import { scratch } from '../../support/scratch.ts'
import { start } from './start.ts'

const MARKERS = 'test/fixtures/typed/markers.csv'
const REVIEW = '../shared/data/files/schuetz-2010.rm5'
/** No Bayesian fit, which is slow. */
const QUICK = { method: 'b', limits: 'standard' }
const PLAN = `Analysis,Sensitivity analysis of,For each,only,covariate,lowrisk,method,limits
Each,,Test,,,,b,standard
Cohorts,Each,,Design=Cohort,,,,
A in adults,,,Test=Marker A; Population=Adults,,y,b,standard
A against B,,,Test=Marker A|Marker B,Test,,b,standard
`
const NAMES = [
  'Each',
  'Cohorts',
  'Each: Marker A',
  'Cohorts',
  'Each: Marker B',
  'Cohorts',
  'Each: Marker C',
  'Cohorts',
  'A in adults',
  'A against B',
]

async function opened(at = scratch()) {
  const app = await start(at)
  const find = (id) => app.project().analyses.find((each) => each.id === id)
  const nameOf = (id) => [find(find(id).mainId)?.name, find(id).name].filter(Boolean).join(' / ')
  const table = async () => {
    const { rows } = await app.request('plan.table')
    return rows.some(({ state }) => state === 'reading')
      ? table()
      : rows.map((row) => ({ ...row, name: nameOf(row.id) }))
  }
  return {
    ...app,
    find,
    table,
    row: async (name) => (await table()).find((row) => row.name === name),
    inState: async (state) => (await table()).flatMap((row) => (row.state === state ? row.name : [])),
    update: async (rowId?) => (await app.request('plan.update', { rowId })).fitted.map(nameOf),
  }
}

async function planned(plan = PLAN) {
  const app = await opened()
  copyFileSync(MARKERS, app.at('markers.csv'))
  writeFileSync(app.at('plan.csv'), plan)
  await app.request('data.import', { path: app.at('markers.csv') })
  await app.request('plan.open', { path: app.at('plan.csv'), dataSetId: 1 })
  return { ...app, fitted: await app.update() }
}

const setCell = (study, marker, column, value) => (cells) =>
  cells.map((row) => (row[0] === study && row[1] === marker ? row.with(cells[0].indexOf(column), value) : row))
const renaming = (from, to) => (cells) => cells.map((row) => row.map((cell) => (cell === from ? to : cell)))

test('a plan gives the analyses and the numbers of dta review, in its order, and finds them again', async () => {
  const { at, request, table, find, fitted, update } = await planned()
  const rows = await table()
  expect(rows.map(({ id }) => find(id).name)).toEqual(NAMES)
  expect(fitted).toHaveLength(8)
  expect(await update()).toEqual([])

  const { analyses } = await performReview({ values: { dtfile: MARKERS }, plan: at('plan.csv'), reports: [] })
  const stored = await Promise.all(rows.flatMap(({ runId }) => (runId ? request('run.get', { id: runId }) : [])))
  const estimates = ({ run }) => JSON.parse(JSON.stringify(run.groups))
  expect(stored.map(estimates)).toEqual(analyses.map(estimates))

  await request('project.saveAs', { path: at('review.dtaproj') })
  const later = await opened()
  await later.request('project.open', { path: at('review.dtaproj') })
  expect(await later.table()).toEqual(rows)
})

test('Update all refits only what a change of data, options or judgements has touched', async () => {
  const { request, edit, update, row, inState, table, find } = await planned()
  const before = await table()
  // A case-control study of Marker A in adults.
  await edit(1, setCell('Benoit 2006', 'Marker A', 'TP', '22'))
  expect(await inState('stale')).toEqual(['Each: Marker A', 'A in adults', 'A against B'])
  expect(await update()).toEqual(['Each: Marker A', 'A in adults', 'A against B'])
  const moved = tableLines(await table(), find, before).filter(({ hasMoved }) => hasMoved)
  expect(moved.map(({ name }) => name)).toEqual(['Each: Marker A', 'A in adults', 'A against B'])
  expect(moved[0].own.was[1]).toBe(before[2].results[0].lines[0].cells[0])

  await edit(1, (cells) => [cells[0], ...cells.slice(1).reverse()])
  expect(await update()).toEqual([])

  const cohorts = await row('Each / Cohorts')
  await request('analysis.update', { id: cohorts.id, values: { ...find(cohorts.id).values, deeks: 'y' } })
  expect(find(cohorts.id).layers.own).toEqual({ only: ['Design=Cohort'], deeks: 'y' })
  expect((await update()).sort()).toEqual(['A', 'B', 'C'].map((test) => `Each: Marker ${test} / Cohorts`))

  const stored = await request('run.get', { id: (await row('A in adults')).runId })
  await judge(request, stored, [{ study: 'Adler 2005', test: 'Marker A' }], 'high')
  expect(await update()).toEqual(['A in adults'])
})

test('a new test gets its analyses; a renamed one keeps its history; one that has gone keeps what the author wrote', async () => {
  const { request, edit, update, row, inState, project } = await planned()
  const [b, c] = [await row('Each: Marker B'), await row('Each: Marker C')]
  await request('authored.set', { kind: 'analysis', id: c.id, value: { questions: { own: { setting: 'Clinics' } } } })
  await edit(1, (cells) => [
    ...cells,
    ['Zeta 2030', 'Marker D', 'Adults', '1 U/mL', 'Cohort', 'Hospital', '9', '2', '3', '40'],
  ])
  expect(await update()).toEqual(['Each: Marker D', 'Each: Marker D / Cohorts'])
  expect((await row('Each: Marker D')).results[0]).toMatchObject({ studies: 1, status: { words: 'One study' } })
  expect(await update()).toEqual([])

  await edit(1, renaming('Marker B', 'Beta'))
  expect(await row('Each: Beta')).toMatchObject({ id: b.id, runId: b.runId, state: 'stale' })

  await edit(1, (cells) => cells.filter(([, test]) => test !== 'Marker C' && test !== 'Marker D'))
  expect((await request('plan.update', {})).removed).toEqual(['Each: Marker D', 'Cohorts'])
  expect(await inState('gone')).toEqual(['Each: Marker C', 'Each: Marker C / Cohorts'])
  expect((await request('authored.get')).analysis[c.id].questions.own.setting).toBe('Clinics')
  await request('item.undoDelete')
  expect(project().analyses.map(({ name }) => name)).toContain('Each: Marker D')
})

test('a row that has become wrong, or that holds a doubt, says so and stops no other', async () => {
  const { request, edit, update, row, find } = await planned()
  const { id } = await row('A in adults')
  await request('analysis.update', { id, values: { ...find(id).values, only: ['Population=Elderly'] } })
  await edit(1, (cells) => [
    ...cells,
    cells
      .find(([, test]) => test === 'Marker C')
      .with(3, '9 U/mL')
      .with(6, '60')
      .with(8, '30'),
  ])
  await edit(1, setCell('Adler 2005', 'Marker B', 'TP', '38'))
  expect(await update()).toEqual(['Each: Marker B', 'Each: Marker B / Cohorts', 'A against B'])
  expect(await row('A in adults')).toMatchObject({
    state: 'stopped',
    why: expect.stringMatching(/"Elderly".*which “Keep only” asks for/),
  })
  expect(await row('Each: Marker C')).toMatchObject({
    state: 'doubt',
    why: expect.stringContaining('counted more than once'),
  })
})

test('Cancel keeps what was finished, and the next update does the rest', async () => {
  const { request, client, edit, update, inState } = await planned()
  await edit(1, (cells) => cells.map((row, at) => (at > 0 ? row.with(9, String(Number(row[9]) + 1)) : row)))
  const stop = client.on('progress', ({ done }) => done >= 2 && (stop(), request('run.cancel')))
  const { fitted, isCancelled } = await request('plan.update', {})
  expect(isCancelled).toBe(true)
  // With a second thread, one more or one fewer may be in hand.
  expect([1, 2, 3]).toContain(fitted.length)
  expect(await inState('current')).toHaveLength(fitted.length)
  expect(await update()).toHaveLength(8 - fitted.length)
})

test('a made name follows the options, a typed one stays, and a draft is not fitted unasked', async () => {
  const { request, find, update, inState } = await opened()
  await request('data.import', { path: MARKERS })
  const { id } = await request('analysis.create', { dataSetId: 1, values: { ...QUICK, test: 'Marker A' } })
  expect(await update()).toEqual([])
  expect(await inState('draft')).toEqual(['New analysis'])
  await request('run.start', { analysisId: id })
  expect(find(id).name).toBe('Marker A')
  await request('analysis.update', { id, values: { ...QUICK, test: 'Marker B' } })
  expect(await update()).toEqual(['Marker B'])
  await request('item.rename', { kind: 'analysis', id, name: 'Marker B' })
  await request('analysis.update', { id, values: { ...QUICK, test: 'Marker A' } })
  expect(await update()).toEqual(['Marker B'])
})

test('a deleted row takes its members and their sensitivity analyses, and Undo brings all back', async () => {
  const { request, table, row } = await planned()
  const before = await table()
  await request('item.delete', { kind: 'analysis', id: (await row('Each')).id })
  expect((await table()).map(({ name }) => name)).toEqual(['A in adults', 'A against B'])
  await request('item.undoDelete')
  expect(await table()).toEqual(before)
  await request('item.delete', { kind: 'dataSet', id: 1 })
  await request('item.undoDelete')
  expect(await table()).toEqual(before)
})

test('one member can have options and a sensitivity analysis of its own, and the saved plan gives the same analyses', async () => {
  const { at, request, row, find, update, table } = await planned()
  const [a, b] = [await row('Each: Marker A'), await row('Each: Marker B')]
  await request('analysis.update', { id: b.id, values: { ...find(b.id).values, exclude: ['Adler 2005'] } })
  const own = await request('analysis.create', {
    dataSetId: 1,
    mainId: a.id,
    name: 'No Dahl',
    values: { exclude: ['Dahl 2008'] },
  })
  await request('run.start', { analysisId: own.id })
  expect(await update()).toEqual(['Each: Marker B', 'Each: Marker B / Cohorts'])
  expect((await row('Each: Marker A / No Dahl')).studies).toBe(a.studies - 1)

  expect((await request('plan.save', { path: at('saved.xlsx') })).log.map(({ code }) => code)).toEqual(['written-out'])
  const { analyses } = await performReview({ values: { dtfile: MARKERS }, plan: at('saved.xlsx'), reports: [] })
  expect(analyses.map(({ name, of, studies }) => [[of, name].filter(Boolean).join(' / '), studies])).toEqual(
    (await table()).flatMap(({ name, studies, state }) => (state === 'row' ? [] : [[name, studies]])),
  )
})

test('a saved plan opens again without duplicates, a row with its own file gets its own data set, and a mistake stores nothing', async () => {
  const { at, request, table, update, project } = await planned()
  const before = await table()
  await request('plan.save', { path: at('saved.csv') })
  await request('plan.open', { path: at('saved.csv'), dataSetId: 1 })
  expect(await table()).toEqual(before)

  writeFileSync(at('other.csv'), readFileSync(MARKERS, 'utf8').split('\n').slice(0, 12).join('\n'))
  writeFileSync(at('more.csv'), 'Analysis,dtfile,test,limits\nOther,other.csv,Marker A,standard\nWrong,,Marker Z,\n')
  await expect(request('plan.open', { path: at('more.csv'), dataSetId: 1 })).rejects.toThrow(/row 3, column "test"/)
  expect(project().dataSets).toHaveLength(1)
  writeFileSync(at('more.csv'), 'Analysis,dtfile,test,limits\nOther,other.csv,Marker A,standard\n')
  await request('plan.open', { path: at('more.csv'), dataSetId: 1 })
  expect(await update()).toEqual(['Other'])
  expect(project().dataSets.map(({ name }) => name)).toEqual(['markers.csv', 'other.csv'])
  await request('plan.save', { path: at('saved.csv') })
  expect(readFileSync(at('saved.csv'), 'utf8')).toMatch(/Other,.*other\.csv/)
  await expect(request('plan.save', { path: at('other.csv') })).rejects.toThrow()
})

test("the report has the table's order, headings and declared roles", async () => {
  const { at, request, row } = await planned()
  const ids = await Promise.all(['A against B', 'Each', 'A in adults'].map(async (name) => (await row(name)).id))
  await request('plan.arrange', {
    rows: ids.map((id, place) => ({ id, heading: place === 1 ? 'Markers' : undefined })),
  })
  await request('authored.set', {
    kind: 'review',
    id: 1,
    value: { leftOut: [(await row('Each: Marker C')).id, ids[2]] },
  })
  await request('project.saveAs', { path: at('review.dtaproj') })
  const gathered = async (choice?) =>
    (await gatherReview(new PlanKeeper(Project.open(at('review.dtaproj'))), choice)).analyses.map(
      ({ name, of, heading }) => [name, of, heading],
    )
  expect(await gathered()).toEqual([
    ['A against B', null, undefined],
    ['Each: Marker A', null, 'Markers'],
    ['Cohorts', 'Each: Marker A', 'Markers'],
    ['Each: Marker B', null, 'Markers'],
    ['Cohorts', 'Each: Marker B', 'Markers'],
    ['Each: Marker C: Cohorts', null, 'Markers'],
  ])
  expect(
    (await gathered({ names: ['a in adults', 'Each: Marker B: Cohorts', 'Each: Marker B'] })).map(([name]) => name),
  ).toEqual(['A in adults', 'Each: Marker B', 'Cohorts'])
})

test('dta review stores its plan and runs once, and after a change to the file only the runs that differ', async () => {
  const at = scratch()
  copyFileSync(MARKERS, at('markers.csv'))
  writeFileSync(at('plan.csv'), PLAN)
  const review = () =>
    performReview({
      values: { dtfile: at('markers.csv') },
      plan: at('plan.csv'),
      project: at('p.dtaproj'),
      reports: [],
    })
  const tree = () => Project.open(at('p.dtaproj')).tree()
  expect((await review()).unsaved).toEqual([])
  const first = tree()
  await review()
  expect(tree()).toEqual(first)

  writeFileSync(at('markers.csv'), readFileSync(MARKERS, 'utf8').replace('Hospital,62,', 'Hospital,22,'))
  await review()
  expect(tree().dataSets).toHaveLength(1)
  expect(
    tree()
      .analyses.flatMap(({ name, runs }) => (runs.length > 1 ? name : []))
      .sort(),
  ).toEqual(['A against B', 'A in adults', 'Each: Marker A'])
  const app = await opened()
  await app.request('project.open', { path: at('p.dtaproj') })
  expect((await app.table()).map(({ id }) => app.find(id).name)).toEqual(NAMES)
  expect(await app.inState('current')).toHaveLength(8)
})

test.each([1, 2, 3])('format %i opens unchanged, with its analyses in the table', async (format) => {
  const { at, request, table } = await opened()
  const saved = `test/fixtures/projects/format-${format}.dtaproj`
  copyFileSync(saved, at('old.dtaproj'))
  await request('project.open', { path: at('old.dtaproj') })
  const rows = await table()
  expect(rows.slice(0, 3).map(({ name, state, results }) => [name, state, results[0].lines.length > 0])).toEqual(
    ['Worked example', 'Every cut-off', 'From a table – one step'].map((name) => [name, 'current', true]),
  )
  expect(rows.slice(3).map(({ state }) => state)).toEqual(format < 3 ? [] : ['row', 'row', ...Array(6).fill('current')])
  if (format === 3) expect(rows[6].name).toBe('A name of its own / Without Allan')
  expect(readFileSync(at('old.dtaproj')).equals(readFileSync(saved))).toBe(true)
})

test('only an analysis from before roles is offered as a sensitivity analysis, and only of its own test', () => {
  const old = (id, values, plan = { isUndeclared: true }) => ({
    id,
    dataSetId: 1,
    values,
    plan,
    mainId: null,
    rowId: null,
  })
  const offered = likelyRoles([
    old(1, { test: 'CT' }),
    old(2, { test: 'CT', exclude: ['A'], rfile: 'other.docx' }),
    old(3, { test: 'MRI', exclude: ['A'] }),
    old(4, { test: 'CT', exclude: ['B'] }, {}),
    old(5, { test: 'CT', exclude: ['B'], method: 'b' }),
  ])
  expect(offered.map(({ analysis, main }) => [analysis.id, main.id])).toEqual([[2, 1]])
})

test("a declared role keeps the results, and an earlier version's run is refitted to stand beside a new one", async () => {
  const { at, request, find, update, row, inState } = await opened()
  copyFileSync('test/fixtures/projects/format-2.dtaproj', at('old.dtaproj'))
  await request('project.open', { path: at('old.dtaproj') })
  const { id } = await request('analysis.create', {
    dataSetId: 1,
    name: 'Fewer',
    values: { ...find(1).values, exclude: ['Allan 2005'] },
  })
  await request('run.start', { analysisId: id })
  expect(await inState('stale')).toEqual([])
  await request('plan.declare', { roles: [{ id, mainId: 1 }] })
  expect(find(id).layers.own).toEqual({ exclude: ['Allan 2005'] })
  expect(await update()).toEqual(['Worked example'])
  await expect(request('plan.declare', { roles: [{ id: 2, mainId: id }] })).rejects.toThrow('is not one main analysis')
  await request('plan.declare', { roles: [{ id, mainId: null }] })
  expect(await row('Fewer')).toMatchObject({ state: 'current' })
})

test.skipIf(!existsSync(REVIEW))(
  "a review's own analyses are fitted, checked, and written into a copy or one table",
  async () => {
    const { at, request, edit, table, update, project } = await opened()
    await request('data.import', { path: REVIEW })
    await request('analysis.create', { dataSetId: 1, values: {} })
    await edit(1, (cells) => cells.map((row) => row.with(0, `${row[0]} `)))
    const { count: all } = await request('plan.fromRevMan', { dataSetId: 1 })
    expect(project().analyses).toHaveLength(all)
    expect((await request('plan.fromRevMan', { dataSetId: 1 })).count).toBe(0)
    // The quickest to fit.
    const others = project().analyses.filter(({ values }) => !values.test)
    for (const { id } of others) await request('item.delete', { kind: 'analysis', id })
    const count = all - others.length
    expect(await update()).toHaveLength(count)
    expect((await table()).flatMap(({ typed }) => typed.map(({ code }) => code))).toContain('typed-agrees')

    const written = await request('plan.writeRevMan', { dataSetId: 1, path: REVIEW, out: at('copy.rm5') })
    expect(written.count).toBe(count)
    await request('plan.saveParameters', { path: at('parameters.csv') })
    expect(readFileSync(at('parameters.csv'), 'utf8')).toMatch(/^.?Analysis in RevMan,Analysis,Test or level,Lambda/)

    const { version } = await request('data.get', { id: 1 })
    await request('data.reload', { id: 1, version, path: at('copy.rm5'), values: {} })
    expect(await update()).toHaveLength(count)
    expect((await table()).map(({ typed }) => typed[0].code)).toEqual(Array(count).fill('typed-agrees'))
  },
  120_000,
)

test.skipIf(!existsSync(REVIEW))(
  "a project that did not keep a review's analyses reads them from its file",
  async () => {
    const { at, request, inState } = await opened()
    await request('data.import', { path: REVIEW })
    await request('project.saveAs', { path: at('p.dtaproj') })
    Project.open(at('p.dtaproj')).changeDataSet(1, (old) => ({ dataSet: { ...old, revMan: undefined } }))
    await expect(request('plan.fromRevMan', { dataSetId: 1, path: MARKERS })).rejects.toThrow('is not a RevMan review')
    await request('plan.fromRevMan', { dataSetId: 1, path: REVIEW })
    expect((await inState('new')).slice(0, 2)).toEqual(['CT', 'MRI'])
  },
)

test('the plan follows a renamed column, and a comparator that is renamed cell by cell', async () => {
  const { edit, update, table, find, inState } = await planned(`Analysis,For each,Against,only,covariate,method,limits
,Test,Marker B,Population=Adults,,b,standard
,Design,,Test=Marker A; Population!=Children; Threshold>=10,,b,standard
By design,,,Test=Marker A,Design,b,standard
`)
  const before = await table()
  const isUnchanged = async () => {
    await update()
    expect(await inState('stopped')).toEqual([])
    const numbers = ({ id, results }) => [id, results[0]?.lines.map(({ cells }) => cells)]
    expect((await table()).map(numbers)).toEqual(before.map(numbers))
  }

  await edit(1, renaming('Population', 'Age; group'))
  await edit(1, renaming('Design', 'Study design'))
  await edit(1, renaming('Threshold', 'Cut-off'))
  await isUnchanged()
  expect(find(2).plan.forEach).toEqual(['Study design'])
  expect(find(2).values.only).toEqual(['Test=Marker A', '"Age; group"!=Children', 'Cut-off>=10'])
  expect(find(3).values.covariate).toBe('Study design')

  const renameNext = (cells) => {
    const at = cells.findIndex(([, test]) => test === 'Marker B')
    return at < 0 ? cells : cells.with(at, cells[at].with(1, 'Beta'))
  }
  await edit(1, renameNext)
  expect(find(1).plan.against).toBe('Marker B')
  await edit(1, renaming('Test', 'Index test'))
  await edit(1, renaming('Marker B', 'Beta'))
  await isUnchanged()
  expect(find(1)).toMatchObject({
    name: expect.stringMatching(/^Against Beta/),
    plan: { forEach: ['Index test'], against: 'Beta' },
  })
})

test('a column that gives way to one with other values has not been renamed', async () => {
  const { edit, row, find } = await planned('Analysis,For each,test,method,limits\nEach,Design,Marker A,b,standard\n')
  await edit(1, (cells) => cells.map((own, at) => own.with(4, at === 0 ? 'Blinded' : ['Yes', 'No'][at % 2])))
  expect(find(1).plan.forEach).toEqual(['Design'])
  expect(await row('Each')).toMatchObject({ state: 'stopped', why: expect.stringContaining('no column "Design"') })
})

test("an earlier run's options are carried to a renamed column", async () => {
  const { request, edit, row } = await planned()
  const { runId } = await row('A in adults')
  await edit(1, renaming('Population', 'Ages'))
  const values = { only: ['Population=Adults'] }
  expect(await request('run.carry', { id: runId, values })).toEqual({ only: ['Ages=Adults'] })
})
