import { expect, test } from 'vitest'
import { shownResults } from '../../src/analysis/reports/shown-results.ts'
import { tableLines } from '../../src/renderer/home/lines.ts'
import { runOf, THRESHOLDS } from '../support/report-runs.ts'

const ANALYSIS = { id: 1, name: 'Marker', mainId: null, rowId: null, plan: {} }
const rowOf = (results, runId) => ({ id: 1, state: 'current', runId, results, notes: [], typed: [] })
const below = (now, before) =>
  tableLines([rowOf(now, 2)], (id) => (id === 1 ? ANALYSIS : undefined), [rowOf(before, 1)])[0].below

test('when the best threshold moves, its old value and accuracy are shown', () => {
  const [before, now] = [THRESHOLDS.replace(/^Simulated 0[1-4].*\n/gm, ''), THRESHOLDS].map((csv) =>
    shownResults(runOf(csv, { threshold: 'Threshold' })),
  )
  const [old] = before[0].lines
  const [line] = below(now, before)
  expect(line.label).not.toBe(old.label)
  expect(line).toMatchObject({ wasLabel: old.label, was: [old.studies, ...old.cells] })
})

test("a new level does not take another's old numbers", () => {
  const results = (...labels) => [
    { lines: labels.map((label) => ({ label, studies: '5', cells: [label, label] })), status: {} },
  ]
  const lines = below(results('Stage 1', 'Stage 2', 'Wards'), results('Stage 2', 'Clinics', 'Homes'))
  expect(lines.flatMap(({ was, wasLabel }) => [wasLabel, ...was]).filter(Boolean)).toEqual([])
})
