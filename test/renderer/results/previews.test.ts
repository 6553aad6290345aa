import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { requireTable } from '../../../src/data/read-studies.ts'
import { parsePasted } from '../../../src/data/split/pasted.ts'
import { previewRequest, sensitivityValues, tableOf } from '../../../src/analysis/refits.ts'
import { present } from '../../../src/analysis/answer/with-author-input.ts'
import { withConsequences } from '../../../src/analysis/reports/json.ts'
import { EXAMPLE, EXAMPLE_TEST } from '../../support/example.ts'

const cells = parsePasted(readFileSync(EXAMPLE, 'utf8'))
const table = requireTable({ name: 'example', path: null, kind: 'typed', sheets: [{ name: '', cells }], log: [] })
const values = { test: EXAMPLE_TEST, covariate: 'Pat_base' }

test('a preview at other prevalences is what a run with them gives', () => {
  const { groups } = analyse({ table, values: { ...values, prevalence: '0.05, 0.3' } })
  expect(
    withConsequences(
      present({ run: analyse({ table, values }), table, authored: { analysis: { prevalences: [0.05, 0.3] } } }),
    ).groups,
  ).toEqual(groups)
})

test.each([
  ['one group', { ...values, exclude: 'Marr 2004' }, 0],
  ['one of several groups', { exclude: 'Foy 2007' }, 1],
])('the preview of %s is what saving it gives', (_, values, index) => {
  const run = analyse({ table, values })
  const leftOut = { exclude: ['Pinel 2003'], excludeif: ['Pat_base=Episode-based'] }
  const [previewed] = analyse(previewRequest({ run, table }, run.groups[index], leftOut)).groups
  const saved = analyse({ table, values: sensitivityValues(run, leftOut) }).groups[index]
  expect(previewed.rows).toEqual(saved.rows)
  expect(previewed.basic.minus2LogL).toBeCloseTo(saved.basic.minus2LogL, 6)
})

test("a sensitivity analysis keeps the run's own exclusions, and writes none of its files", () => {
  const run = analyse({ table, values: { ...values, exclude: 'Marr 2004', rfile: 'main.docx' } })
  expect(tableOf(table, run.groups[0]).records).toHaveLength(11)
  expect(sensitivityValues(run, { exclude: ['Pinel 2003'], excludeif: [] })).toEqual({
    ...values,
    exclude: ['Marr 2004', 'Pinel 2003'],
  })
})
