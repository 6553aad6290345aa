import { expect, test } from 'vitest'
import { readStudies } from '../../../src/data/read-studies.ts'
import { checkDraft, warningsOf } from '../../../src/renderer/wizard/checks.ts'
import { forEachTest } from '../../../src/renderer/wizard/questions/tests.ts'
import { withDependants } from '../../../src/renderer/wizard/steps.ts'

const SHEET = 'Study,TP,FP,FN,TN,Setting,Cutoff/A,9,1,2,30,ward,5/B,7,3,1,22,clinic,5/C,5,2,2,40,ward,5'

function check(values, text = SHEET) {
  const cells = text.split('/').map((row) => row.split(','))
  const dataSet = { name: 'data', path: null, kind: 'typed', sheets: [{ name: '', cells }], log: [] }
  return checkDraft(values, readStudies(dataSet, values))
}

test.each([
  [{ tech: 'fastest' }, 'check', 'tech'],
  [{ rfile: 'report.pdf' }, 'check', 'rfile'],
  [{ test: 'CT' }, 'question', 'test'],
  [{ byvar: 'Country' }, 'studies', 'byvar'],
  [{ covariate: 'Country' }, 'question', 'covariate'],
  [{ covariate: 'Cutoff' }, 'question', 'covariate'],
  [{ covariate: 'Setting', cvref: 'home' }, 'question', 'cvref'],
  [{ covariate: 'Setting', cvtype: 'con' }, 'question', 'cvtype'],
  [{ exclude: ['A', 'B'] }, 'studies', undefined],
  [{ tp: 'FP', fp: 'FP' }, 'data', undefined],
])('%j is stopped in the %s step', (values, step, option) => {
  const { problems, selection } = check(values)
  expect(problems.map((problem) => [problem.step, problem.option])).toEqual([[step, option]])
  expect(selection).toBeNull()
})

test('a bad count stops a run only while its study is in it', () => {
  const text = SHEET.replace('A,9', 'A,nine')
  expect(check({}, text).problems[0].step).toBe('data')
  expect(check({ exclude: 'A' }, text).problems).toEqual([])
})

test('a study entered twice is pointed out before the run', () => {
  expect(warningsOf(check({}))).toEqual([])
  expect(check({}, `${SHEET}/A,9,1,2,30,ward,5`).doubts).toMatchObject([{ studies: [{ study: 'A' }] }])
})

test('a change voids the options that rest on it, and repeating a value voids nothing', () => {
  const values = { method: 'b', structure: 'fixed' }
  expect(withDependants(values, { method: 'h' })).toEqual({ method: 'h', structure: '', cveffect: '' })
  expect(withDependants(values, { method: 'b' })).toEqual({ method: 'b' })
})

test('each test on its own is a "For each" row, where the analysis can be one', () => {
  const cells = ['Study,TP,FP,FN,TN,Test,Age', 'A,9,1,2,30,CT,old', 'B,7,3,1,22,MRI,young'].map((row) => row.split(','))
  const reading = readStudies({ name: 'data', path: null, kind: 'typed', sheets: [{ name: '', cells }], log: [] })
  const each = (values, place = {}) =>
    forEachTest(reading.table, checkDraft(values, reading).options, {
      values,
      mainId: null,
      rowId: null,
      plan: {},
      ...place,
    })
  expect(each({})).toEqual(['Test'])
  expect(each({ covariate: 'Age' })).toEqual(['Test'])
  expect(each({}, { plan: { forEach: ['Age'] } })).toEqual(['Age', 'Test'])
  expect(each({}, { plan: { forEach: ['test'] } })).toEqual(['test'])
  for (const values of [{ test: 'CT' }, { covariate: 'Test' }, { byvar: 'Age' }, { rfile: 'report.docx' }])
    expect(each(values)).toBeNull()
  expect(each({}, { mainId: 1 })).toBeNull()
})
