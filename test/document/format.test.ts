import { expect, test } from 'vitest'
import {
  fixed,
  percent,
  percentWithLimits,
  prevalenceText,
  pValue,
  ratioWithLimits,
  scientific,
} from '../../src/document/format.ts'

test('numbers are rounded without a negative zero or a false certainty', () => {
  expect([fixed(-0.00001), fixed(-0.56049), fixed(2.5e9), scientific(-3.14e-7)]).toEqual([
    '0.0000',
    '-0.5605',
    '2.50E+09',
    '-3.1E-07',
  ])
  expect([1, 0.99999, 0.7501, 0.00001, 0].map(percent)).toEqual(['100.0%', '>99.9%', '75.0%', '<0.1%', '0.0%'])
  expect([pValue(0.00009), pValue(0.0001), pValue(0.0009, 3)]).toEqual(['<0.0001', '0.0001', '<0.001'])
})

test('an estimate without limits stands alone', () => {
  expect(percentWithLimits({ estimate: 0.7501, lower: 0.5912, upper: 0.8617 })).toBe('75.0% (59.1 to 86.2)')
  expect(ratioWithLimits({ estimate: 0.25, lower: null, upper: null })).toBe('0.25')
  expect(ratioWithLimits({ estimate: 29.78, lower: 1e-9, upper: 1e30 })).toBe('29.8 (<0.1 to >9999)')
})

test.each([NaN, Infinity, -Infinity, null, undefined])('%s is a dash', (value) => {
  expect([fixed(value), percent(value), pValue(value), scientific(value)]).toEqual(['–', '–', '–', '–'])
})

test('a prevalence keeps three significant figures', () => {
  const texts = [0.0015, 0.00632, 0.000001234, 0.1, 0.25678, 0.9999].map(prevalenceText)
  expect(texts).toEqual(['0.15%', '0.632%', '0.000123%', '10%', '25.7%', '99.99%'])
})
