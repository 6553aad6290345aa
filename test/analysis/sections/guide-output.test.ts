/** The report against the output printed in the MetaDAS guide, section 4.2.2 d. */
import { expect, test } from 'vitest'
import { buildDocument } from '../../../src/analysis/reports/report.ts'
import { captionsOf, cellsOf, textOf, worked } from '../../support/report-runs.ts'

const run = worked({ predict: 'y', bothmodels: 'y', checkmod: 'y' })

test('the first section gives the answer', () => {
  const [{ blocks }] = buildDocument(run).sections
  expect(blocks.map((block) => block.kind)).toEqual(['paragraph', 'notice', 'table', 'illustration'])
  expect(blocks[2].rows.map(({ cells }) => cells.slice(0, 3).join('; ').split(' (')[0])).toEqual([
    'Episode-based; 3; 68.6%',
    'Patient-based; 6; 75.8%',
    'Patient-based data; 3; 77.3%',
  ])
})

test("the guide's tables and plots are all there, in its order", () => {
  const fitting = ['Starting values', 'Convergence status', 'Model fit']
  const parameters = (of) =>
    [
      'HSROC model parameter estimates',
      'Bivariate model parameter estimates',
      'Confidence and prediction region parameters',
    ].map((name) => name + of)
  const eachStudy = ['Predicted values', 'Histograms', 'Normal probability plots']
  const expected = [
    ...['Summary accuracy', 'Summary ROC plot', 'Coupled forest plot', 'Analysis information', 'Covariate information'],
    ...[...fitting, ...parameters(''), 'Summary estimates of test accuracy measures', ...eachStudy],
    ...[...fitting, 'Coefficients', ...eachStudy],
    ...['Episode-based', 'Patient-based', 'Patient-based data'].flatMap((level) =>
      parameters(` for Pat_base = ${level}`),
    ),
    'Summary estimates of test accuracy measures for covariate Pat_base',
    'Estimates of relative measures of test accuracy for covariate Pat_base',
    'Test of difference between levels of Pat_base',
  ]
  const captions = captionsOf(run)
  expect(expected.map((start, index) => captions[index].slice(0, start.length))).toEqual(expected)
})

test("the cells hold the guide's figures", () => {
  expect(cellsOf(run, 'Model fit').map((row) => row[1])).toEqual(['129.9', '139.9', '143.3', '142.3'])
  expect(cellsOf(run, 'HSROC model parameter estimates')[1].slice(0, 8)).toEqual([
    'theta',
    'Theta',
    '-0.5605',
    '0.4381',
    '-1.28',
    '0.2011',
    '-1.4202',
    '0.2992',
  ])
  expect(cellsOf(run, 'Bivariate model parameter estimates')[1]).toEqual([
    'E(logitSp)',
    '2.2946',
    '0.3119',
    '7.36',
    '<0.0001',
    '1.6826',
    '2.9066',
  ])
  expect(cellsOf(run, 'Confidence and prediction').map((row) => row[1])).toEqual(['0.3722', '0.3119', '-0.0223', '12'])
  expect(cellsOf(run, 'Summary estimates')[0]).toEqual(['Sensitivity', '0.7501', '0.5912', '0.8617'])
  expect(cellsOf(run, 'Predicted values')[1]).toEqual([
    'Becker 2003',
    'Patient-based data',
    '0.4615',
    '0.5575',
    '0.3106',
    '0.7789',
    '0.8378',
    '0.8502',
    '0.7534',
    '0.9134',
  ])
  expect(cellsOf(run, 'Estimates of relative')[6]).toEqual([
    'Relative specificity',
    'Patient-based vs Episode-based',
    '0.9021',
    '0.8204',
    '0.9920',
    '0.0335',
  ])
  expect(textOf(run)).toContain('difference is 6.444 on 6 degrees of freedom, P = 0.375.')
})

test("a covariate's terms carry their level's name", () => {
  expect(cellsOf(run, 'Coefficients').map((row) => row[0])).toContain('beta_cv2 (Patient-based data)')
  expect(cellsOf(worked({ cvref: 'Patient-based data' }), 'Coefficients').map((row) => row[0])).toContain(
    'alpha_cv1 (Episode-based)',
  )
})
