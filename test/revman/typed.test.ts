import { describe, expect, test } from 'vitest'
import { defaultPlan } from '../../src/analysis/plan/default-plan.ts'
import { typedEntries } from '../../src/analysis/plan/typed-words.ts'
import { packageAnalyses } from '../../src/data/node/revman-analyses.ts'
import { readDataFile } from '../../src/data/node/read-file.ts'
import { requireTable } from '../../src/data/read-studies.ts'
import { optionsForAnalysis } from '../../src/revman/node/analysis-options.ts'
import { revManPanels } from '../../src/revman/panels.ts'
import { checkTyped } from '../../src/revman/typed.ts'
import { runCsv, tableOf } from '../support/fits.ts'
import { MARKERS } from '../support/plans.ts'
import { hasSchuetz, SCHUETZ } from '../support/reviews.ts'

const A = { test: 'Marker A', method: 'b', limits: 'standard' }
const PAIR = { only: 'Test=Marker A|Marker B', covariate: 'Test', method: 'b', limits: 'standard' }

/** What an author would copy from a run, to four figures. */
function typedFrom(values, model = 'bivariate') {
  return revManPanels(runCsv(MARKERS, values))
    .filter(({ isLeading }) => isLeading)
    .map(({ test: name, sections }) => {
      const own = sections.filter(({ id }) => id === model || id === 'regions').flatMap(({ fields }) => fields)
      const typed = own.filter(({ label, value }) => value !== null && label !== 'Corr(logits)')
      return {
        test: name,
        model,
        fields: Object.fromEntries(typed.map(({ label, value }) => [label, Number(value.toPrecision(4))])),
      }
    })
}
const changed = ([first, ...rest], fields) => [{ ...first, fields: { ...first.fields, ...fields } }, ...rest]

describe('typed parameters', () => {
  const run = runCsv(MARKERS, A)

  test.each(['bivariate', 'hsroc'])('agree when they are our own, in the %s form', (model) => {
    const typed = checkTyped(run, typedFrom(A, model))
    expect(typed).toMatchObject({ verdict: 'agrees', suspect: null, with: null, others: [] })
    expect(typed.excess).toBeLessThan(0.01)
  })

  test.each([
    ['E(logitSp)', (value) => -value],
    ['Var(logitSe)', (value) => value * 10],
    ['Cov(logits)', (value) => value * 100],
  ])('a slip in %s is named, and never called wrong', (field, slip) => {
    const panels = typedFrom(A)
    const right = panels[0].fields[field]
    const typed = checkTyped(run, changed(panels, { [field]: slip(right) }))
    expect(typed).toMatchObject({ verdict: 'differs', suspect: { test: 'Marker A', field, typed: slip(right) } })
    expect(typed.suspect.fitted).toBeCloseTo(right, 3)
    expect(JSON.stringify(typedEntries(typed))).toMatch(/^(?!.*wrong).*differ from our fit/)
  })

  test('a simpler model, or our Bayesian fit, is said to explain them', () => {
    expect(checkTyped(run, typedFrom({ ...A, structure: 'independent' }))).toMatchObject({
      verdict: 'agrees',
      with: 'the bivariate model (no correlation)',
    })
    const few = { ...A, limits: 'auto', only: ['Population=Children', 'Threshold=10'] }
    expect(checkTyped(runCsv(MARKERS, few), typedFrom(few))).toMatchObject({
      verdict: 'agrees',
      with: 'our Bayesian fit',
    })
  })

  test("the regions' numbers are compared, but do not decide", () => {
    expect(checkTyped(run, changed(typedFrom(A), { Studies: 12, 'SE(E(logitSe))': 2 }))).toMatchObject({
      verdict: 'agrees',
      others: [
        { field: 'SE(E(logitSe))', typed: 2 },
        { field: 'Studies', typed: 12, fitted: 21 },
      ],
    })
  })

  test.each(['shared', 'independent', 'unequal'])('of two tests agree under %s random effects', (cvvariances) => {
    expect(checkTyped(runCsv(MARKERS, PAIR), typedFrom({ ...PAIR, cvvariances })).excess).toBeLessThan(0.01)
  })

  test('an empty panel is not checked', () => {
    expect(checkTyped(run, [{ test: 'Marker A', model: 'hsroc', fields: {} }])).toBeNull()
  })
})

describe("a review's own analyses", () => {
  test('a package tells pairing, filters and curves by what it lists', () => {
    const counts = [['Study', 'Test'], ...['1', '2', '3'].map((study) => [study, 'A']), ['1', 'B'], ['2', 'B']]
    const row = (number, name, study) => [number, `N${number}`, name, study]
    const header = ['Analysis number', 'Analysis name', 'Test name']
    const rows = [
      [...header, 'Study'],
      row('1', 'A', '1'),
      row('1', 'A', '3'),
      ...['A', 'B'].flatMap((name) => [row('2', name, '1'), row('2', name, '2')]),
    ]
    const parameters = [
      [...header, 'Model', 'Lambda', 'Summary point', 'Summary curve'],
      ['1', 'N1', 'A', 'HSROC', '2.0E-1', 'false', 'true'],
    ]
    const analyses = packageAnalyses(counts, rows, parameters)
    expect(analyses[0].panels[0].fields).toEqual({ Lambda: 0.2 })
    const table = tableOf(
      ['Study,Test,TP,FP,FN,TN', ...counts.slice(1).map((each, at) => `${each},9,2,3,${at + 20}`)].join('\n'),
    )
    expect(defaultPlan(table, analyses).rows.map(({ values }) => values)).toEqual([
      { test: 'A', atspec: 'median', exclude: ['2'] },
      { only: ['Test=A|B'], covariate: 'Test', cvref: 'A', pairedonly: 'y', method: 'b' },
    ])
  })

  test.skipIf(!hasSchuetz)('variances are unequal where the typed ones are, in dta revman too', async () => {
    const file = await readDataFile(SCHUETZ)
    const { rows } = defaultPlan(requireTable(file), file.revMan.analyses)
    expect(rows.slice(3, 5).map(({ values }) => values.cvvariances)).toEqual([undefined, 'unequal'])
    expect((await optionsForAnalysis(SCHUETZ, 'ANL-005', {})).values.cvvariances).toBe('unequal')
  })
})
