import { expect, test } from 'vitest'
import { parseThreshold, parseThresholds, unitKey, withUnit } from '../../src/data/cells/threshold.ts'

test.each([
  ['15', 15, null, null],
  ['−2.5', -2.5, null, null],
  ['≥0.5 ng/mL', 0.5, 'ng/mL', 'high'],
  ['>= 10 ng/ml', 10, 'ng/ml', 'high'],
  ['<11g/dL', 11, 'g/dL', 'low'],
  ['0,5 µg/L', 0.5, 'µg/L', null],
  ['1,000 copies/mL', 1000, 'copies/mL', null],
  ['6.5%', 6.5, '%', null],
  ['3 or more', 3, null, 'high'],
  ['3+', 3, null, 'high'],
  ['Cut-off 25 kPa', 25, 'kPa', null],
  ['15 (U/mL)', 15, 'U/mL', null],
  ['<60 mL/min/1.73 m2', 60, 'mL/min/1.73 m2', 'low'],
  ['150 x 10^9/L', 150, 'x 10^9/L', null],
  ['200/µL', 200, '/µL', null],
  ['1:10', 10, 'titre', null],
  ['≥1/160', 160, 'titre', 'high'],
])('%j', (text, value, unit, positive) => {
  expect(parseThreshold(text)).toEqual({ value, unit, positive })
})

test.each([
  '',
  'high',
  '20-23 kPa',
  '5 to 10',
  '23/24',
  '1/2',
  '10 men, 12 women',
  '10 or 20',
  '5 ng/mL (10 in men)',
  '2:10',
])('%j is not one threshold', (text) => expect(parseThreshold(text)).toBeNull())

test("a column's other thresholds show its decimal mark", () => {
  const values = (...texts) => parseThresholds(texts, '.').map(({ value }) => value)
  expect(values('0,5 mg', '1,250 mg')).toEqual([0.5, 1.25])
  expect(values('500 mg', '1,250 mg')).toEqual([500, 1250])
})

test('units', () => {
  expect(new Set(['µg/L', 'μg/l', 'ug / L', 'mcg/L'].map(unitKey)).size).toBe(1)
  expect(['ng/mL', '%', 'titre', null].map((unit) => withUnit(15, unit))).toEqual(['15 ng/mL', '15%', '1:15', '15'])
})
