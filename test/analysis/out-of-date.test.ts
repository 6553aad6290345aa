import { expect, test } from 'vitest'
import { analyse } from '../../src/analysis/analyse.ts'
import { changesSince } from '../../src/analysis/answer/out-of-date.ts'
import { readStudies } from '../../src/data/read-studies.ts'

const HEADER = 'Study,TP,FP,FN,TN,Test,Setting'
const ROWS = ['A,9,1,2,30,CT,ward', 'B,7,3,1,22,CT,clinic', 'C,5,2,2,40,CT,ward', 'A,8,2,3,29,MRI,ward']

function dataSet(lines) {
  const cells = lines.map((row) => row.split(','))
  return { name: 'data', path: null, kind: 'typed', sheets: [{ name: '', cells }], log: [] }
}

const { table } = readStudies(dataSet([HEADER, ...ROWS]), {})
const run = analyse({ table, values: { test: 'CT' }, quick: true })

function since(lines) {
  const found = changesSince(run, table, dataSet(lines))
  return found?.changes.map(({ before, after, cells }) => [before?.study, after?.study, ...cells.map(Object.values)])
}

test.each([
  ['nothing', [HEADER, ...ROWS]],
  ['sorted rows', [HEADER, ...ROWS.toReversed()]],
  ['a new column', [`Year of study,${HEADER}`, ...ROWS.map((row) => `old,${row}`)]],
  ["another test's count", [HEADER, ...ROWS.with(3, 'A,1,2,3,29,MRI,ward')]],
  ['a new study of another test', [HEADER, 'D,8,2,3,29,MRI,ward', ...ROWS]],
])('%s leaves a run up to date', (_, lines) => {
  expect(since(lines)).toBeUndefined()
})

test.each([
  ['a count', ROWS.with(1, 'B,8,3,1,22,CT,clinic'), [['B', 'B', ['TP', '7', '8']]]],
  ['a count in a moved row', ROWS.with(1, 'B,8,3,1,22,CT,clinic').toReversed(), [['B', 'B', ['TP', '7', '8']]]],
  ['a name', ROWS.with(1, 'Bee,7,3,1,22,CT,clinic'), [['B', 'Bee', ['Study', 'B', 'Bee']]]],
  ['a row that joins the test', ROWS.with(3, 'A,8,2,3,29,CT,ward'), [['A', 'A', ['Test', 'MRI', 'CT']]]],
  ['a new study', [...ROWS, 'D,4,4,4,44,CT,ward'], [[undefined, 'D']]],
  ['a deleted study', ROWS.slice(1), [['A', undefined]]],
  ['a row entered twice', [...ROWS, ROWS[2]], [[undefined, 'C']]],
])('%s puts it out of date, and is listed', (_, rows, changes) => {
  expect(since([HEADER, ...rows])).toEqual(changes)
})

test('swapped headers change every count, though no count was retyped', () => {
  expect(since(['Study,FN,FP,TP,TN,Test,Setting', ...ROWS])[0]).toEqual(['A', 'A', ['TP', '9', '2'], ['FN', '2', '9']])
})

test('data that can no longer be run are out of date, and say why', () => {
  const found = changesSince(run, table, dataSet([HEADER, ...ROWS.with(0, 'A,nine,1,2,30,CT,ward')]))
  expect(found.problem).toContain('nine')
  expect(found.changes[0].cells).toEqual([{ column: 'TP', before: '9', after: 'nine' }])
  expect(changesSince(run, table, dataSet([]))).not.toBeNull()
})
