/** Each option of the output changes the report, and in the way that it should. */
import { expect, test } from 'vitest'
import { buildDocument, screenSections } from '../../../src/analysis/reports/report.ts'
import { captionsOf, cellsOf, example, tableNamed, textOf, worked } from '../../support/report-runs.ts'

const has = (run, start) => captionsOf(run).some((caption) => caption.startsWith(start))

test.each([
  ['info', 'Analysis information'],
  ['bothmodels', 'Bivariate model parameter estimates'],
  ['ident', 'Starting Hessian matrix'],
  ['ident', 'Final Hessian matrix'],
  ['ident', 'Eigenvalues'],
  ['randeffs', 'Empirical Bayes estimates'],
  ['checkmod', 'Histograms'],
  ['checkmod', 'Normal probability plots'],
  ['predict', 'Predicted values'],
  ['qcheck', 'The summary as fitted and with more quadrature points'],
  ['influence', "Cook's distances"],
  ['deeks', "Deeks' funnel plot"],
])('%s switches "%s" on and off', (option, caption) => {
  expect(['y', 'n'].map((value) => has(example({ [option]: value }), caption))).toEqual([true, false])
})

test('checkmod draws the random effects without listing them', () => {
  expect(has(example({ checkmod: 'y' }), 'Empirical Bayes estimates')).toBe(false)
})

test('bothmodels adds the HSROC parameters to a bivariate fit', () => {
  expect(has(example({ method: 'b' }), 'HSROC model')).toBe(false)
  expect(cellsOf(example({ method: 'b', bothmodels: 'y' }), 'HSROC model')[0][2]).toBe('3.3683')
})

test('incbasic=n leaves out all of the model without the covariate, unless it is the only one', () => {
  expect(textOf(worked())).toMatch(/129\.9/)
  expect(textOf(worked({ incbasic: 'n' }))).not.toMatch(/129\.9|75\.0%|0\.7501|"All studies/)
  expect(textOf(example({ incbasic: 'n' }))).toMatch(/129\.9/)
})

test('cvsummorder groups the summary by measure or by level', () => {
  const firstRows = (cvsummorder) =>
    cellsOf(worked({ cvsummorder }), 'Summary estimates of test accuracy measures for')
      .slice(0, 2)
      .map((row) => row.slice(0, 3).join('; '))
  expect(firstRows('stat')).toEqual(['Sensitivity; Episode-based; 0.6857', 'Sensitivity; Patient-based; 0.7581'])
  expect(firstRows('level')).toEqual(['Episode-based; Sensitivity; 0.6857', 'Episode-based; Specificity; 0.9709'])
})

test('formatlr=n prints every digit of the likelihood ratio test', () => {
  expect(textOf(worked({ formatlr: 'n' }))).toMatch(
    /difference is 6\.44\d{6,} on 6 degrees of freedom, P = 0\.375\d{6,}/,
  )
})

test('formatlr=y bounds a small difference and a small P', () => {
  const run = worked()
  run.groups[0].likelihoodRatio = { statistic: 0.00042, df: 1, p: 0.00002 }
  expect(textOf(run)).toContain('difference is under 0.001 on 1 degree of freedom, P < 0.001.')
})

test('mtitle is the title', () => {
  expect(buildDocument(example({ mtitle: 'Aspergillosis' })).title).toBe('Aspergillosis')
})

test('cialpha changes the limits, and every label of them', () => {
  const run = example({ cialpha: '0.1', sections: 'all', predict: 'y' })
  expect(cellsOf(run, 'Summary estimates')[0]).toEqual(['Sensitivity', '0.7501', '0.6193', '0.8471'])
  expect(tableNamed(run, 'Summary estimates').columns.at(-1).over).toBe('90% CI')
  expect(textOf(run)).not.toContain('95%')
})

test.each([
  ['quanew maxiter=1', /^MAXITER reached/],
  ['quanew maxfunc=2', /^MAXFUNC reached/],
  ['newrap absgconv=0.01', /^ABSGCONV criterion satisfied/],
])('tech=%s gives its reason for stopping', (tech, reason) => {
  expect(Object.fromEntries(cellsOf(example({ tech }), 'Convergence status'))['Reason for stopping']).toMatch(reason)
})

test.each([
  ['heterogeneity', 'heterogeneity'],
  ['comparison', 'pairs'],
  ['consequences', 'consequences-0'],
  ['writeup', 'methods'],
])('sections=%s adds its section to the report; the window always has it', (sections, key) => {
  const ids = (list) => list.map((section) => section.id)
  const plain = worked()
  expect(ids(buildDocument(plain).sections)).not.toContain(`group1-${key}`)
  expect(ids(screenSections(plain, 0))).toContain(`group1-${key}`)
  expect(ids(buildDocument(worked({ sections })).sections)).toContain(`group1-${key}`)
})

test('prevalence brings the summary of findings, at those prevalences', () => {
  const run = example({ prevalence: '0.1' })
  expect(cellsOf(run, 'Summary of findings').map((row) => row[1])).toEqual([
    ...['75 (59 to 86)', '25 (14 to 41)', '818 (759 to 853)', '82 (47 to 141)'],
    ...['157', '47.6% (34.4 to 61.2)', '97.0% (95.0 to 98.3)', '13 (12 to 17)'],
  ])
})
