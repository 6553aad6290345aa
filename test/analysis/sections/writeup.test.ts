import { expect, test } from 'vitest'
import { screenSections } from '../../../src/analysis/reports/report.ts'
import { example, SCENARIOS, worked } from '../../support/report-runs.ts'

function writeup(run) {
  const [methods, results, references] = screenSections(run, 0)
    .filter((section) => section.topic === 'writeup')
    .map((section) => section.blocks.map((block) => block.text))
  return { methods: methods[0], results: results[0], references }
}

test.each([
  [{}, /HSROC.*Laplace/, /bivariate model|Deeks|Cook|left out/],
  [{ method: 'b', qpoints: '7' }, /bivariate model.*quadrature \(7 points\)/, /HSROC|Laplace/],
  [{ method: 'b', structure: 'fixed' }, /fixed sensitivity and specificity/, /random effects|quadrature/],
  [{ qcheck: 'n', cialpha: '0.1' }, /90% confidence/, /checked the integration/],
  [{ exclude: 'Pinel 2003', deeks: 'y', influence: 'y' }, /left out Pinel 2003.*Cook.*Deeks/, /covariate/],
  [
    { covariate: 'Pat_base', cveffect: 'at', cvref: 'Patient-based' },
    /Patient-based as the reference, acting on accuracy and threshold\./,
    /shape/,
  ],
])('the methods of %j say what was fitted, and nothing else', (values, said, unsaid) => {
  const { methods } = writeup(example(values))
  expect(methods).toMatch(said)
  expect(methods).not.toMatch(unsaid)
})

test('the methods say when the bivariate form stood in, and when counts were pooled', () => {
  expect(writeup(SCENARIOS['a boundary']()).methods).toMatch(/summary comes from the equivalent bivariate model/)
  expect(writeup(SCENARIOS.separation()).methods).toMatch(/pooled its counts and gave exact confidence intervals/)
})

test('the results give the estimates and the test', () => {
  expect(writeup(example()).results).toContain(
    'Summary sensitivity was 75.0% (95% CI 59.1 to 86.2) and specificity was 90.8% (84.3 to 94.8).',
  )
  expect(writeup(worked()).results).toContain('The overall test of the 3 levels gave P = ')
})

test.each(['the worked example', 'a boundary', 'separation', 'a failure'])(
  'in %s, the references are those cited, in order',
  (name) => {
    const { methods, results, references } = writeup(SCENARIOS[name]({ deeks: 'y' }))
    const cited = [...(methods + results).matchAll(/\[([\d, ]+)\]/g)].flatMap((match) => match[1].split(', '))
    expect([...new Set(cited)]).toEqual(references.map((text) => text.split('.')[0]))
  },
)
