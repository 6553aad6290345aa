import { describe, expect, test } from 'vitest'
import { answerSentence } from '../../../src/analysis/sections/answer/sentences.ts'
import { overviewTable } from '../../../src/analysis/sections/overview.ts'
import { contextOf, contextsOf } from '../../../src/analysis/reports/context.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { buildDocument, findFigure } from '../../../src/analysis/reports/report.ts'
import { verdictOf } from '../../../src/analysis/answer/verdict.ts'
import { calloutText } from '../../../src/document/blocks.ts'
import {
  blocksOf,
  BOUNDARY,
  cellsOf,
  EVERYTHING,
  example,
  figuresOf,
  manyStudies,
  runOf,
  SCENARIOS,
  tableNamed,
  tablesOf,
  textOf,
  worked,
} from '../../support/report-runs.ts'

describe.each(Object.keys(SCENARIOS))('the report of %s', (name) => {
  const run = SCENARIOS[name](EVERYTHING)

  test('shows no NaN, Infinity, null or undefined', () => {
    expect(textOf(run)).not.toMatch(/NaN|Infinity|null|undefined|\[object/)
  })

  test('has a cell for every column, and no empty table', () => {
    for (const { caption, columns, rows } of tablesOf(run)) {
      expect([caption, ...new Set(rows.map((row) => row.cells.length))]).toEqual([caption, columns.length])
    }
  })

  test('gives each section and figure an id of its own, by which the figure is found again', () => {
    const figures = figuresOf(run)
    const ids = [...buildDocument(run).sections, ...figures].map(({ id }) => id)
    expect(new Set(ids).size).toBe(ids.length)
    expect(findFigure(run, figures.at(-1).id).alt).toBe(figures.at(-1).alt)
  })

  test('is the same after the run has been stored', () => {
    expect(textOf(JSON.parse(JSON.stringify(run)))).toBe(textOf(run))
  })
})

test.each([
  ['a bivariate fit', 'good', 'The summary can be used', /Report it with its intervals/],
  [
    'a boundary',
    'caution',
    'Use the summary with care',
    /variation in sensitivity between studies is estimated as zero/,
  ],
  ['three studies', 'caution', 'Use the summary with care', /5 parameters are too many to estimate from 3 studies/],
  ['separation', 'caution', 'Use the summary with care', /Every study found a specificity of 100%/],
  ['nobody without the condition', 'caution', 'Use the summary with care', /No study gives a specificity/],
  ['a poorly determined fit', 'problem', 'The summary should not be relied on', /specificity is poorly determined/],
  [
    'a failure',
    'problem',
    'The model failed: there is no summary',
    /Even without the covariate, the model could not be fitted: the optimiser reached its limit/,
  ],
])('the verdict on %s', (name, tone, title, text) => {
  const run = SCENARIOS[name]()
  const verdict = verdictOf(contextOf(run, run.groups[0]))
  expect(verdict).toMatchObject({ tone, title: expect.stringContaining(title) })
  expect(calloutText(verdict)).toMatch(text)
})

test('a poorly determined specificity is marked wherever it is shown', () => {
  const run = SCENARIOS['a poorly determined fit']({ ...EVERYTHING, qcheck: 'n' })
  expect(answerSentence(resultOf(run, run.groups[0]))).toMatch(/specificity was .*poorly determined/)
  expect(cellsOf(run, 'Summary accuracy')[0].map((cell) => cell.endsWith('†'))).toEqual([
    false,
    false,
    false,
    true,
    true,
    true,
  ])
  for (const caption of [
    'Summary accuracy',
    'Bivariate model',
    'Summary estimates',
    'The model beside',
    'Summary of findings',
    'Variation',
    'The summary with each',
  ]) {
    expect(tableNamed(run, caption).notes.join(), caption).toContain('†Poorly determined')
  }
  const [sroc, forest] = figuresOf(run)
  expect(sroc.alt).toContain('poorly determined')
  expect(blocksOf(run).find((block) => block.figures?.[0].id === forest.id).caption).toContain('†Poorly determined')
  expect(overviewTable(contextsOf(run)).rows[0].cells[1]).toBe('Poorly determined')
})

test('a separated specificity has exact limits, and no infinite ratio', () => {
  // 204 true negatives of 204: the lower limit is 0.025 ** (1 / 204).
  expect(cellsOf(SCENARIOS.separation(), 'Summary accuracy')[0].slice(3, 5)).toEqual(['100.0% (98.2 to 100.0)‡', '–'])
})

test('each simpler model offers the refit that gives its row', () => {
  const offered = tableNamed(runOf(BOUNDARY), 'The model beside').rows.filter((row) => row.offer)
  expect(offered.length).toBeGreaterThan(2)
  for (const { cells, offer } of offered) {
    const refit = runOf(BOUNDARY, offer.options)
    expect(cellsOf(refit, 'Summary accuracy')[0].slice(2, 4)).toEqual(cells.slice(2, 4))
  }
})

test('what cannot be computed says why', () => {
  const reasons = (name) =>
    Object.fromEntries(
      blocksOf(SCENARIOS[name](EVERYTHING)).flatMap((block) =>
        block.tone === 'neutral' ? [[block.title, block.text]] : [],
      ),
    )
  expect(reasons('a boundary')['No area under the curve']).toMatch(/without a summary curve/)
  expect(reasons('a failure')['No results for 1,000 people']).toMatch(/the model failed/)
  expect(reasons('nobody without the condition')["No Deeks' test"]).toMatch(/both sensitivity and specificity/)
  expect(reasons('several tests')['No measures of heterogeneity']).toMatch(/only one study/)
})

test('a BY analysis opens with a row for every group, and starts each on a new page', () => {
  const run = SCENARIOS['several tests']()
  const { sections } = buildDocument(run)
  const rows = sections[0].blocks[0].rows.map((row) => row.cells)
  expect(rows.map((row) => row[0])).toEqual(run.groups.map((group) => group.by))
  expect(rows[0].slice(0, 4)).toEqual(['Lone test', 'One study', '1', '83.3% (35.9 to 99.6)'])
  expect(rows[2].slice(1, 4)).toEqual(['Converged', '12', '75.0% (59.1 to 86.2)'])
  expect(sections.filter((section) => section.newPage)).toHaveLength(4)
})

test("the verdict has one action, from the log's most important caution, and no warning is shown twice", () => {
  const run = SCENARIOS['a boundary']()
  const [narrow, boundary] = ['narrow-limits', 'boundary'].map((code) => run.log.find((entry) => entry.code === code))
  expect(buildDocument(run).sections[0].blocks.filter((block) => block.kind === 'notice')).toMatchObject([
    { text: narrow.advice, offer: narrow.offer, reasons: [narrow.message, boundary.message] },
  ])
})

test('any other warning about the fit is on the first page, and the verdict points to it', () => {
  const notices = buildDocument(SCENARIOS['paired tests']()).sections[0].blocks.filter(
    (block) => block.kind === 'notice',
  )
  expect(notices[0].title).toBe('Read the warnings before using the summary')
  expect(notices.at(-1)).toMatchObject({ title: 'Warning', offer: { options: { cvvariances: 'auto' } } })
})

test('what the model fixes is called fixed', () => {
  expect(cellsOf(example({ structure: 'symmetric' }), 'HSROC model')[2].slice(0, 5)).toEqual([
    'beta',
    'beta',
    '0.0000',
    'Fixed',
    '',
  ])
  expect(cellsOf(worked({ method: 'b', cveffect: 'sp' }), 'Estimates of relative')[0].slice(2)).toEqual([
    '1.0000',
    '',
    '',
    'Fixed',
  ])
})

test('a study that is entered twice turns the verdict to caution', () => {
  const run = runOf(manyStudies(12, { name: (index) => `Author ${index % 11}` }))
  expect(run.groups[0].basic.status).toBe('converged')
  expect(verdictOf(contextOf(run, run.groups[0]))).toMatchObject({
    tone: 'caution',
    title: 'Read the warnings before using the summary',
  })
})
