import { expect, test } from 'vitest'
import { analyse } from '../../src/analysis/analyse.ts'
import { resultOf } from '../../src/analysis/models/choose.ts'
import { shownResults } from '../../src/analysis/reports/shown-results.ts'
import { readDataFile } from '../../src/data/node/read-file.ts'
import { requireTable } from '../../src/data/read-studies.ts'
import { dropped, moved, underHeading } from '../../src/renderer/home/arranging.ts'

/** "1 2a 3a": ids, each with its heading. */
const rows = (text) => text.split(' ').map((word) => ({ id: Number(word[0]), heading: word[1] }))

test('a row moves past its neighbour, or across the edge of a heading', () => {
  expect(moved(rows('1 2a 3a'), 3, -1)).toEqual(rows('1 3a 2a'))
  expect(moved(rows('1 2a 3a'), 2, -1)).toEqual(rows('1 2 3a'))
  expect(moved(rows('1 2a 3a'), 3, 1)).toEqual(rows('1 2a 3a'))
  expect(dropped(rows('1 2a 3a'), 1, 3)).toEqual(rows('2a 3a 1a'))
  expect(dropped(rows('1 2a 3a'), 3, 1)).toEqual(rows('3 1 2a'))
})

test("a heading's rows stay together", () => {
  expect(underHeading(rows('1a 2 3'), 3, 'a')).toEqual(rows('1a 3a 2'))
  expect(underHeading(rows('1a 2a 3a 4c'), 2, 'b')).toEqual(rows('1a 3a 2b 4c'))
  expect(underHeading(rows('1 2'), 1, 'b')).toEqual(rows('1b 2'))
})

test('each number of the table of results stands under its own label', async () => {
  const table = requireTable(await readDataFile('test/fixtures/typed/markers.csv'), {})
  const fitted = (values) => analyse({ table, values: { limits: 'standard', ...values } })
  const starts = (proportion) =>
    expect.stringMatching(new RegExp(`^${(100 * proportion).toFixed(1).replace('-', '[-−]')}%? \\(`))

  const compared = fitted({ only: ['Test=Marker A|Marker B'], covariate: 'Test', method: 'b' })
  const [a, b] = resultOf(compared, compared.groups[0]).answer.summaries
  expect(shownResults(compared)[0].lines).toMatchObject([
    {
      label: 'Marker A',
      studies: String(a.studies),
      cells: [starts(a.sensitivity.estimate), starts(a.specificity.estimate)],
    },
    { label: 'Marker B', points: [{ estimate: b.sensitivity.estimate }, { upper: b.specificity.upper }] },
    {
      label: 'Marker B minus Marker A',
      cells: ['sensitivity', 'specificity'].map((arm) => starts(b[arm].estimate - a[arm].estimate)),
    },
  ])

  const curve = fitted({ test: 'Marker A', atspec: '0.8', lowrisk: 'y' })
  const [all, lowRisk] = shownResults(curve)
  expect(all.lines).toMatchObject([
    { label: '', cells: [expect.any(String), 'at 80.0%'], points: [{}, { lower: null }] },
  ])
  expect(lowRisk).toMatchObject({ name: 'Low risk of bias', studies: curve.groups[0].lowRisk.studies })
})
