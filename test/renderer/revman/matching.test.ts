import { expect, test } from 'vitest'
import { analysisFor, panelFor } from '../../../src/renderer/results/revman/matching.ts'

const panels = (...tests) => tests.map((name) => ({ test: name, isLeading: true }))
const analysis = (id, ...names) => ({ id, tests: names.map((name) => ({ name })) })

test('a test is given its own panel, but never one of several', () => {
  expect(panelFor('MRI', panels(null, 'CT', 'MRI'))).toBe(2)
  expect(panelFor('CT', panels('CT', 'CT'))).toBe(-1)
  expect(panelFor('CT', [{ test: 'CT', isLeading: false }, ...panels('CT')])).toBe(1)
  expect(panelFor('PET', panels('CT'))).toBe(-1)
})

test("an analysis is proposed only when it alone has just the run's tests", () => {
  const analyses = [analysis('both', 'CT', 'MRI'), analysis('paired', 'CT', 'MRI'), analysis('ct', 'CT')]
  expect(analysisFor(analyses, panels('CT')).id).toBe('ct')
  expect(analysisFor(analyses, panels('CT', 'MRI'))).toBeUndefined()
  expect(analysisFor(analyses, panels('MRI'))).toBeUndefined()
})
