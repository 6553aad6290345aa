import { expect, test } from 'vitest'
import { sheetActions } from '../../../src/renderer/data/sheet-actions.ts'
import { readingOf } from '../../support/studies.ts'

/** The sheet after the action, or the title of its refusal. */
async function outcomeOf(label, text, options = {}) {
  let outcome
  const at = { row: 1, column: 1 }
  const cells = text.split('\n').map((line) => line.split(','))
  const save = (edited) => (outcome = edited.join('\n'))
  const selected = {
    cells,
    reading: await readingOf(text, options),
    range: { first: at, last: at },
    column: 1,
    save,
    refuse: (title) => (outcome = title),
  }
  sheetActions(selected)
    .find((action) => action.label.startsWith(label))
    .run()
  return outcome
}

test('a sort moves only the studies', async () => {
  expect(await outcomeOf('Sort by TP, asc', 'Study,TP,FP,FN,TN\nA,9,1,1,1\nB,5,2,2,2\nTotal,1,1,1,1')).toBe(
    'Study,TP,FP,FN,TN\nB,5,2,2,2\nA,9,1,1,1\nTotal,1,1,1,1',
  )
})

test.each([
  'Study,TP,FP,FN,TN\nCT\nA,9,1,1,1\nMRI\nB,5,2,2,2',
  'Study,TP,FP,FN,TN,Test\nA,9,1,1,1,CT\n,5,2,2,2,MRI',
  'Study,TP,FP,FN,TN\nA,9,1,1,1\nExcluded studies\nB,5,2,2,2',
])('a sort that would change the meaning of %j is refused', async (text) => {
  expect(await outcomeOf('Sort', text)).toBe('These rows cannot be sorted')
})

test('counts that are known only by their place are not moved', async () => {
  const options = { tp: '2', fp: '3', fn: '4', tn: '5' }
  expect(await outcomeOf('Insert 1 column', 'A,9,1,1,1\nB,5,2,2,2', options)).toBe('These columns cannot be moved')
})
