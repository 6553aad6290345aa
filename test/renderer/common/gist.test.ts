import { expect, test } from 'vitest'
import { gistOf } from '../../../src/renderer/common/gist.ts'

const names = (count) => Array.from({ length: count }, (_, at) => `"El Halawani ${2000 + at}"`).join(', ')
const message = (advice, lead = 'Studies repeat') => `${lead}: ${names(30)}. ${advice}`

test('the gist keeps the advice, with the sentence that an "Or" refers to', () => {
  for (const advice of ['Remove the repeated rows.', 'Use the other model (threshold). Or keep one cut-off a study.'])
    expect(gistOf(message(advice)).split('… ')[1]).toBe(advice)
})

test('the gist ends after a whole name, wherever the cut falls', () => {
  for (let length = 1; length <= 25; length++)
    expect(gistOf(message('Remove the repeated rows.', 'x'.repeat(length)))).toMatch(/"El Halawani \d{4}"… /)
})
