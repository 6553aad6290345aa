import fc from 'fast-check'
import { expect, test } from 'vitest'
import { wholePeople } from '../../src/analysis/parts/consequences/per-thousand.ts'
import { fixed, percent, percentWithLimits, pValue, ratioWithLimits, scientific } from '../../src/document/format.ts'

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

test('the 1,000 people add up, and each count is within one of its estimate', () => {
  const proportion = fc.double({ min: 0, max: 1, noNaN: true })
  fc.assert(
    fc.property(proportion, proportion, proportion, (prevalence, sensitivity, specificity) => {
      const [diseased, healthy] = [1000 * prevalence, 1000 * (1 - prevalence)]
      const exact = {
        tp: diseased * sensitivity,
        fn: diseased * (1 - sensitivity),
        tn: healthy * specificity,
        fp: healthy * (1 - specificity),
      }
      const people = wholePeople({
        prevalence,
        perThousand: { tp: { estimate: exact.tp }, tn: { estimate: exact.tn } },
      })
      expect(people.tp + people.fn + people.fp + people.tn).toBe(1000)
      for (const cell in exact) {
        expect(people[cell]).toBeGreaterThanOrEqual(0)
        expect(Math.abs(people[cell] - exact[cell])).toBeLessThanOrEqual(1)
      }
    }),
    { seed: 1, numRuns: 500 },
  )
})
