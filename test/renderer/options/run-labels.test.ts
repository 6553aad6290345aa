import { expect, test } from 'vitest'
import { runLabels } from '../../../src/renderer/options/run-labels.ts'

function labels(...runs) {
  const outlines = runs.map(({ data = 'first', ...values }, id) => ({ id, values, dataDigest: data }))
  return [...runLabels(outlines).values()]
}

test('a run is named by what sets it apart, and what is new comes first', () => {
  expect(labels({ test: 'CT' })).toEqual([])
  expect(labels({}, { covariate: 'Age' }, { covariate: 'Age', exclude: ['A', 'B', 'C'] })).toEqual([
    'No covariate',
    'By Age',
    'Without A and 2 more, by Age',
  ])
  expect(labels({}, { deeks: 'y' }, { deeks: 'y', qcheck: 'n' })).toEqual([
    '',
    "Deeks' funnel plot and test",
    "No accuracy check, Deeks' funnel plot and test",
  ])
})

test('a default that is spelt out is no difference, and changed data are', () => {
  expect(labels({}, { limits: 'AUTO' }, { data: 'second' })).toEqual(['', 'The same again', 'Changed data'])
})

test('a run is not named after a model that it did not fit', () => {
  expect(labels({ method: 'b' }, { threshold: 'Cut-off' })).toEqual(['Bivariate', 'Several thresholds'])
})
