import { expect, test } from 'vitest'
import { keptTables } from '../../src/metadas/tables/kept-tables.ts'
import { EVERYTHING, EXAMPLE, manyStudies, runOf, SCENARIOS, tableOf, worked } from '../support/report-runs.ts'

const source = tableOf(EXAMPLE)
const kept = (values) =>
  Object.fromEntries(keptTables(worked(values), source).map((table) => [table.name.replace('_metadas_', ''), table]))
const records = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map((name, index) => [name, row[index]])))
const LOGS = ['log', 'errors', 'warnings', 'modfail']

test('keepds chooses the tables', () => {
  expect(kept({ keepds: 'none' })).toEqual({})
  expect(Object.keys(kept({ keepds: 'log' }))).toEqual(LOGS)
  expect(Object.keys(kept({ keepds: 'some', ident: 'n', checkmod: 'y' }))).toEqual(['meta', 'Pat_base', 'ds1', ...LOGS])
  const stems = ['sv', 'parms', 'pe', 'fit', 'addest', 'covaddest', 'covparmest', 'convgstat', 'hessian', 'eigenvals']
  expect(Object.keys(kept({ keepds: 'all' }))).toEqual(
    expect.arrayContaining([
      ...stems.flatMap((stem) => [`a_${stem}_1`, `cv_${stem}_1`]),
      'cv_contrasts_1',
      'cv_statsummary_1',
      'cv_relsummary_1',
    ]),
  )
})

test('keepds=some keeps what predict, randeffs and ident ask for', () => {
  expect(Object.keys(kept({ predict: 'y', randeffs: 'y' }))).toEqual(
    expect.arrayContaining([
      'logitp_1',
      'cv_logitp_1',
      'predict_1',
      'cv_predict_1',
      'a_randeffs_1',
      'a_hessian_1',
      'cv_eigenvals_1',
    ]),
  )
})

test("the tables hold the guide's figures", () => {
  const tables = kept(EVERYTHING)
  expect(tables.meta.rows).toHaveLength(24)
  expect(records(tables.ds1).slice(2, 4)).toMatchObject([
    { study_id: 'Becker 2003', dis: 0.5, n: 13, pos: 6, true: 6, cv1: 0, cv2: 1 },
    { study_id: 'Becker 2003', dis: -0.5, n: 74, pos: 12, true: 62, cv1: 0, cv2: 1 },
  ])
  expect(records(tables.a_pe_1)[0]).toMatchObject({
    Parameter: 'alpha',
    Estimate: expect.closeTo(3.3683, 3),
    StandardError: expect.closeTo(0.5515, 3),
  })
  expect(records(tables.cv_contrasts_1).filter((row) => row.Label.includes('alpha'))).toMatchObject([
    { NumDF: 2, FValue: expect.closeTo(0.294, 2) },
    { Label: expect.stringMatching(/zero at every level/), NumDF: 3, FValue: expect.closeTo(10.93, 1) },
  ])
})

test("an HSROC fit's logitp is that of a positive result", () => {
  const logit = (p) => expect.closeTo(Math.log(p / (1 - p)), 2)
  const healthy = records(kept({ predict: 'y' }).logitp_1)[3]
  expect(healthy).toMatchObject({
    dis: -0.5,
    Pred: logit(1 - 0.85021),
    Lower: logit(1 - 0.9134),
    Upper: logit(1 - 0.75337),
  })
  expect(healthy.Upper - healthy.Pred).toBeCloseTo(1.9623 * healthy.StdErrPred, 3)
})

test('the logline of a model failure leads to its line of the log', () => {
  const tables = kept({ tech: 'quanew maxiter=1' })
  const [{ logline, message }] = records(tables.modfail)
  expect(tables.log.rows[logline - 1][1]).toContain(`MODEL FAILURE: ${message}`)
})

test("a covariate cannot take another table's name, nor make one too long for a sheet", () => {
  for (const covariate of ['LOG', 'Risk of bias [patient selection] in QUADAS-2']) {
    const csv = manyStudies(6, { kinds: ['A', 'B'] }).replace('kind', covariate)
    const names = keptTables(runOf(csv, { covariate }), tableOf(csv)).map((table) => table.name.toLowerCase())
    expect(new Set(names).size).toBe(names.length)
    for (const name of names) expect(name).toMatch(/^\w{1,31}$/)
  }
})

test.each(Object.keys(SCENARIOS))('the tables of %s are rectangles of text, finite numbers and gaps', (name) => {
  for (const { name: table, columns, rows } of keptTables(SCENARIOS[name](EVERYTHING), source)) {
    expect(
      rows.filter((row) => row.length !== columns.length),
      table,
    ).toEqual([])
    expect(
      rows.flat().filter((cell) => cell !== null && typeof cell !== 'string' && !Number.isFinite(cell)),
      table,
    ).toEqual([])
  }
})
