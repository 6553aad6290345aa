/** What the report says when options and awkward data meet. */
import { describe, expect, test } from 'vitest'
import { answerSentence } from '../../../src/analysis/sections/answer/sentences.ts'
import { contextOf } from '../../../src/analysis/reports/context.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { verdictOf } from '../../../src/analysis/answer/verdict.ts'
import { summaryLines } from '../../../src/cli/summary.ts'
import { keptTables } from '../../../src/metadas/tables/kept-tables.ts'
import { revManPanels } from '../../../src/revman/panels.ts'
import {
  cellsOf,
  counts,
  csvOf,
  example,
  figuresOf,
  manyStudies,
  runOf,
  SCENARIOS,
  tableNamed,
  tableOf,
  textOf,
} from '../../support/report-runs.ts'

const withRows = (...lines) => [manyStudies(9), ...lines].join('\r\n')
const PERFECT_LEVEL = withRows('P1,20,3,0,50,B,50', 'P2,21,7,0,50,B,51', 'P3,22,11,0,50,B,52')

describe('a level that is separated', () => {
  test.each([
    [{ method: 'b', cvref: 'B' }, 'logit sensitivity and logit specificity'],
    [{ method: 'b' }, 'logit sensitivity and logit specificity'],
    [{ method: 'h' }, 'accuracy, threshold and shape'],
  ])('does not change what the covariate is said to act on, with %j', (values, effects) => {
    const run = runOf(PERFECT_LEVEL, { covariate: 'kind', sections: 'writeup', ...values })
    expect(run.groups[0].covariate.status).toBe('separated')
    expect(textOf(run)).toContain(`acting on ${effects}.`)
    expect(Object.fromEntries(cellsOf(run, 'Analysis information'))['Covariate acts on'].toLowerCase()).toBe(effects)
    expect(tableNamed(run, 'Coefficients').notes.join()).toMatch(/no finite estimate are left out/)
  })

  test('does not make a predictive value of 100% look certain', () => {
    const run = runOf(PERFECT_LEVEL, { covariate: 'kind', method: 'b', sections: 'consequences' })
    expect(tableNamed(run, 'Summary of findings for B').notes.join()).toMatch(/is not certain/)
    expect(tableNamed(run, 'Summary of findings for A').notes.join()).not.toMatch(/is not certain/)
  })
})

describe('a variance that the model assumes to be zero', () => {
  test.each([
    [{ method: 'b', structure: 'fixed-se' }, 'sensitivity'],
    [{ method: 'b', structure: 'fixed' }, 'sensitivity or specificity'],
    [{ structure: 'symmetric-fixed' }, 'sensitivity or specificity'],
  ])('is named with the answer and for RevMan, with %j', (values, arms) => {
    const run = example(values)
    const assumption = `assumes no variation between studies in ${arms};`
    expect(verdictOf(contextOf(run, run.groups[0]))).toMatchObject({
      tone: 'caution',
      reasons: expect.arrayContaining([expect.stringContaining(assumption)]),
    })
    expect(summaryLines(run).join()).toContain(assumption)
    expect(revManPanels(run)[0].cautions.join()).toMatch(/do not have RevMan draw a prediction region/)
  })

  test('gives no I², median odds ratio or prediction interval', () => {
    const run = example({ method: 'b', structure: 'fixed-se', sections: 'all' })
    const [[, ...measures]] = cellsOf(run, 'Variation between studies')
    expect(measures.map((cell) => cell !== '–')).toEqual([false, true, false, false, true])
    expect(cellsOf(run, '95% prediction intervals')[0][1]).toBe('–')
    expect(figuresOf(run)[0].layers.map(({ id }) => id)).not.toContain('prediction')
  })
})

describe('groups with a covariate', () => {
  const csv = csvOf(
    [
      ['Solo', 20, 3, 4, 50, 'CT', 'x'],
      ['Solo', 10, 13, 14, 40, 'MRI', 'x'],
      ['B', 20, 3, 4, 50, 'CT', 'y'],
      ['C', 25, 16, 2, 50, 'CT', 'y'],
      ['D', 25, 1, 18, 50, 'CT', 'y'],
    ],
    ['scan', 'site'],
  )
  const run = runOf(csv, { byvar: 'site', covariate: 'scan', method: 'b', sections: 'writeup' })

  test("never pool one study's different tests", () => {
    // binom.test(20, 24), (50, 53), (10, 24) and (40, 53) in R.
    expect(cellsOf(run, 'Accuracy, with exact')).toEqual([
      ['Solo (CT)', '83.3% (62.6 to 95.3)', '94.3% (84.3 to 98.8)'],
      ['Solo (MRI)', '41.7% (22.1 to 63.4)', '75.5% (61.7 to 86.2)'],
    ])
    expect(textOf(run)).not.toContain('62.5%')
  })

  test('say when it could not be fitted, and call no level the reference', () => {
    expect(textOf(run)).toContain('which was the same in every study')
    expect(textOf(run).match(/\(reference\)/g)).toHaveLength(1)
  })
})

test.each([
  ['a level with one study', withRows('Lone,20,3,4,50,B,50'), { covariate: 'kind' }, 'level with only one study'],
  ['a repeated study', withRows('Author 1,20,3,4,50,A,50'), {}, 'may be counted twice'],
  [
    'an extrapolation',
    withRows(),
    { covariate: 'age', cvtype: 'con', cvat: '45, 90' },
    'are extrapolations: the studies run from',
  ],
  ['a missing arm', withRows('Half,20,NR,4,NR,A,50'), {}, 'contributed to that alone'],
  ['a missing covariate', withRows('Late,20,3,4,50,A,'), { covariate: 'age', cvtype: 'con' }, 'with no value of'],
])('the text for a paper tells of %s', (_, csv, values, words) => {
  expect(textOf(runOf(csv, { method: 'b', sections: 'writeup', ...values }))).toContain(words)
  expect(textOf(runOf(withRows(), { method: 'b', sections: 'writeup' }))).not.toContain(words)
})

test("counts that disagree with the file's own sensitivities put the summary in doubt", () => {
  const run = runOf(manyStudies(9).replace('age', 'sensitivity'))
  expect(verdictOf(contextOf(run, run.groups[0])).title).toBe(
    'Read the warnings before using the summary: some rows of the data need checking',
  )
})

test.each([
  [['1', '1.0'], true],
  [['0.5 mg', '0.50 mg'], true],
  [['1', '10'], false],
  [['1.5', '1.05'], false],
])('the levels %j are called alike: %s', (kinds, alike) => {
  const { log } = runOf(manyStudies(5, { kinds }), { covariate: 'kind', method: 'b' })
  expect(log.some(({ code }) => code === 'similar-labels')).toBe(alike)
})

test('choosing a test names the rows that belong to none', () => {
  const csv = withRows('Nameless,20,3,4,50,,50').replace('kind', 'test')
  const { log } = runOf(csv, { test: 'A' })
  expect(log.find(({ code }) => code === 'missing-test').message).toContain('"Nameless"')
})

test('a refit without a study is marked when it is poorly determined and the full fit is not', () => {
  const csv = counts(
    [30, 0, 8, 90],
    [22, 0, 2, 120],
    [15, 0, 12, 75],
    [40, 60, 3, 20],
    [18, 0, 6, 200],
    [25, 3, 5, 80],
    [31, 5, 9, 70],
  )
  const run = runOf(csv, { method: 'b', influence: 'y' })
  const { levels, leaveOneOut } = run.groups[0].basic
  expect(levels[0].poorlyDetermined).toEqual([])
  const poor = leaveOneOut.filter((refit) => refit.poorlyDetermined.length > 0).map(({ study }) => study)
  const marked = cellsOf(run, 'The summary with each study left out').filter((cells) => cells.join().includes('†'))
  expect(poor).not.toEqual([])
  expect(marked.map(([study]) => study)).toEqual(poor)
})

test('the overview names the assumption of a fixed model, and does not repeat a long header', () => {
  const header = 'Index test - use one line for each test and subgroup'
  const csv = manyStudies(5, { kinds: ['CT', 'MRI'] }).replace('kind', header)
  const overview = tableNamed(runOf(csv, { testcolumn: header, method: 'b', structure: 'fixed' }), 'Overview')
  expect(overview.columns[0].label).toBe('Test')
  expect(overview.notes.filter((note) => note.includes('assumes no variation'))).toHaveLength(1)
})

test('the records that were fitted have no two columns of one name', () => {
  const csv = manyStudies(5, { kinds: ['CT', 'MRI'] }).replace('kind', 'test')
  const tables = keptTables(runOf(csv, { covariate: 'test' }), tableOf(csv))
  expect(tables.find(({ name }) => name === '_metadas_ds1').columns.slice(-3)).toEqual(['true', 'covariate', 'cv1'])
})

test.each([
  [{ method: 'b', cveffect: 'sp' }, 'difference in specificity between'],
  [{ cveffect: 'at' }, 'difference between'],
  [{ method: 'b' }, 'difference between'],
])('the answer for %j claims no more than was tested', (values, words) => {
  const run = runOf(manyStudies(8, { kinds: ['CT', 'MRI'] }), { covariate: 'kind', ...values })
  expect(answerSentence(resultOf(run, run.groups[0]))).toContain(`${words} CT and MRI`)
})

test('a covariate that acts on accuracy alone is said to, under the summaries', () => {
  const run = runOf(manyStudies(8, { kinds: ['CT', 'MRI'] }), { covariate: 'kind', cveffect: 'a' })
  expect(tableNamed(run, 'Summary accuracy').notes).toContain('The model lets only accuracy depend on kind.')
})

test('the text for a paper claims no model for counts that were only pooled, and no pooling of an absent arm', () => {
  const perfect = textOf(SCENARIOS['separation of both arms']({ sections: 'writeup' }))
  expect(perfect).toContain('No model could be fitted')
  expect(perfect).not.toMatch(/We fitted|delta method|likelihood ratio was/)
  expect(textOf(SCENARIOS['nobody without the condition']({ sections: 'writeup' }))).not.toContain('we pooled')
})

test('a confidence level given as cialpha is questioned', () => {
  const run = example({ cialpha: '0.95' })
  expect(run.log.find(({ code }) => code === 'unlikely-alpha').offer.options).toEqual({ cialpha: '0.05' })
  expect(verdictOf(contextOf(run, run.groups[0])).tone).toBe('caution')
})
