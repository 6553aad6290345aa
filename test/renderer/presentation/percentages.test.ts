import { expect, test } from 'vitest'
import { percentagesText, readPercentages } from '../../../src/renderer/presentation/percentages.ts'

test.each([
  ['5 20%, 50; 5', [0.05, 0.2, 0.5]],
  ['5,20,50', [0.05, 0.2, 0.5]],
  ['5%,20%', [0.05, 0.2]],
  ['0,7 2.5', [0.007, 0.025]],
  ['0.5,20', [0.005, 0.2]],
  ['5,05', [0.0505]],
  [' ', []],
])('%j is read as people mean it', (text, proportions) => {
  expect(readPercentages(text).proportions).toEqual(proportions)
  expect(readPercentages(percentagesText(proportions)).proportions).toEqual(proportions)
})

test('a comma that could part two values is never taken for a decimal mark unasked', () => {
  expect(readPercentages('1 5,20')).toMatchObject({
    proportions: null,
    choices: [
      { label: '5% and 20%', text: '1 5 20' },
      { label: '5.2%', text: '1 5.2' },
    ],
  })
})

test.each(['0', '100', '-5', 'high', '1e1'])('%j is refused', (text) => {
  expect(readPercentages(text)).toEqual({
    proportions: null,
    problem: `"${text}" is not a percentage between 0 and 100.`,
    choices: [],
  })
})
