import { expect, test } from 'vitest'
import { analyse } from '../../src/analysis/analyse.ts'
import { readDataFile } from '../../src/data/node/read-file.ts'
import { requireTable } from '../../src/data/read-studies.ts'
import { fieldText } from '../../src/revman/fields.ts'
import { panelsAsRows, revManPanels, sectionsAsText } from '../../src/revman/panels.ts'
import { tableOf } from '../support/studies.ts'

const TEST = 'Platelia - cutoff 1.0'
const table = requireTable(await readDataFile('resources/example/galactomannan.csv'))
const panels = revManPanels(analyse({ table, values: { defaults: 'metadas', test: TEST, covariate: 'Pat_base' } }))

test("the fields are RevMan's, in its order", () => {
  expect(panelsAsRows(panels)[0].slice(1).join(', ')).toBe(
    'Lambda, Theta, beta, Var(accuracy), Var(threshold), E(logitSe), E(logitSp), Var(logitSe), Var(logitSp), ' +
      'Cov(logits), Corr(logits), SE(E(logitSe)), SE(E(logitSp)), Cov(Es), Studies',
  )
  expect(sectionsAsText(panels[3].sections)).toMatch(/^Lambda\t3\.368\d+\nTheta\t.*\nStudies\t12$/s)
})

test('each level has a panel, with its own number of studies', () => {
  expect(
    panelsAsRows(panels)
      .slice(1)
      .map((row) => [row[0], row.at(-1)]),
  ).toEqual([
    [`${TEST}, Pat_base: Episode-based`, 3],
    [`${TEST}, Pat_base: Patient-based`, 6],
    [`${TEST}, Pat_base: Patient-based data`, 3],
    [`${TEST}, without the covariate`, 12],
  ])
})

test('a number to paste has no exponent, grouping or negative zero', () => {
  expect([1.23456789e-7, 4239, -1e-17, null].map(fieldText)).toEqual(['0.0000001234568', '4239', '0', ''])
})

test("separated data have the Bayesian fit's parameters; the other fit's are refused, with the reason", async () => {
  const separated = await tableOf('Study,TP,FP,FN,TN\nA,9,2,0,30\nB,12,9,0,21\nC,20,1,0,44')
  const [leading, panel] = revManPanels(analyse({ table: separated, values: {} }))
  expect(leading).toMatchObject({ title: 'All studies', fit: 'bayes', isLeading: true, refusal: null })
  expect(panel).toMatchObject({
    title: 'All studies, by maximum likelihood',
    refusal: expect.stringContaining('sensitivity is exactly 0 or 1'),
  })
})
