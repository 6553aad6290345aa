/** Real data on which one page once contradicted itself. They are read from beside the checkout. */
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { inPlainWords } from '../../../src/analysis/options/plain-words.ts'
import { checksOf } from '../../../src/analysis/reports/checks.ts'
import { contextOf } from '../../../src/analysis/reports/context.ts'
import { buildDocument, screenSections } from '../../../src/analysis/reports/report.ts'
import { reviewDocument } from '../../../src/analysis/reports/review/document.ts'
import { answerSentence } from '../../../src/analysis/sections/answer/sentences.ts'
import { accuracyTiles, differenceTiles } from '../../../src/analysis/sections/answer/tiles.ts'
import { summaryLines } from '../../../src/cli/summary.ts'
import { expit } from '../../../src/engine/maths/logistic.ts'
import { referenceFile } from '../../support/fits.ts'
import { JUDGED } from '../../support/judged.ts'
import { reportOf } from '../../support/product.ts'
import { cellsOf, EXAMPLE, runOf } from '../../support/report-runs.ts'

const fitted = (csv, values = {}) => runOf(csv, { defaults: 'own', sections: 'all', ...values })
const published = (name, values) => fitted(readFileSync(referenceFile(`published/${name}.csv`)!, 'utf8'), values)
const typed = (name, values = {}) => fitted(readFileSync(`test/fixtures/typed/${name}.csv`, 'utf8'), values)
const first = (run) => resultOf(run, run.groups[0])
const points = ({ estimate }) => (100 * estimate).toFixed(1)

describe.skipIf(!referenceFile('published'))('in published reviews', () => {
  test("MRI's results are not called CT's, whoever named the analysis", () => {
    const run = published('schuetz-ct-mri', { test: 'MRI' })
    expect(buildDocument(run).subtitle).toMatch(/MRI/)
    expect(reviewDocument({ analyses: [{ name: 'CT', of: null, run }] }).subtitle).toBe('CT (MRI)')
  })

  test('curves are compared, left out and predicted where they are read', () => {
    const run = published('schuetz-ct-mri', {
      covariate: 'test',
      atspec: '0.86',
      limits: 'small-sample',
      influence: 'y',
    })
    const [ct, mri] = first(run).answer.summaries
    const [[name, , difference]] = cellsOf(run, 'Sensitivity compared')
    expect(name).toBe('MRI vs CT at 86% specificity')
    expect(parseFloat(difference)).toBeCloseTo(100 * (mri.sensitivity.estimate - ct.sensitivity.estimate), 1)
    expect(cellsOf(run, '95% prediction').map(([each]) => each)).toEqual([ct.name, mri.name])
    const refits = cellsOf(run, 'The curve at 86% specificity with each study left out').filter(
      (cells) => cells[2] === 'MRI',
    )
    for (const cells of refits) expect(Math.abs(parseFloat(cells[3]) - 100 * mri.sensitivity.estimate)).toBeLessThan(9)
  })

  test('at three specificities there are tiles, and the sentence has numbers', () => {
    const result = first(
      published('schuetz-ct-mri', { covariate: 'test', atspec: '0.7,0.8,0.9', limits: 'small-sample' }),
    )
    expect(accuracyTiles(result).rows).toHaveLength(6)
    for (const { sensitivityDifference } of result.answer.contrasts)
      expect(answerSentence(result)).toContain(points(sensitivityDifference).replace('-', '−'))
  })

  test("an adjusted model's checks are its own, and the unadjusted one's tables say so", () => {
    const run = published('anti-ccp', { covariate: 'generation', adjust: 'year' })
    const sections = screenSections(run, 0)
    const { line } = checksOf(contextOf(run, run.groups[0]), sections).find(({ name }) => name === 'parameters')!
    expect(line.status).toMatch(new RegExp(`adjusted for year: .*AIC ${run.groups[0].regression.aic.toFixed(1)}`))
    const ofTheMacro = sections.filter(({ id }) => /-(basic|covariate)-/.test(id))
    expect([...new Set(ofTheMacro.map(({ heading }) => heading.includes('not adjusted')))]).toEqual([true])
  })

  test('with an imperfect reference, the tiles and the false positives allow for its errors, and say so', () => {
    const run = published('xpert-meningitis', {
      reference: 'imperfect',
      refsens: '0.5,0.9',
      refspec: '0.98,1',
      prevalence: '0.1',
    })
    const { specificity } = run.groups[0].latentClass.summary
    const { rows, notes } = accuracyTiles(first(run))
    expect([rows[0].tiles[1].value, notes[0]]).toEqual([
      `${points(specificity)}%`,
      expect.stringContaining('allow for errors'),
    ])
    const [, cell] = cellsOf(run, 'Summary of findings, allowing for errors')[3]
    expect(parseInt(cell)).toBe(Math.round(900 * (1 - specificity.estimate)))
    expect(parseInt(cell)).toBeLessThan(8)
  })

  test('the sentence on eleven tests names those that differ', () => {
    const sentence = answerSentence(
      first(published('hpv-triage', { covariate: 'test', cvref: 'HC2', limits: 'small-sample' })),
    )
    expect(sentence).toMatch(
      /compared with HC2, sensitivity was .*lower for .*HPV Proofer.*specificity was higher for .*APTIMA/,
    )
  })

  test('HC2 is less specific than Abbott, with or without a third test', () => {
    for (const tests of ['HC2|Abbott', 'HC2|Abbott|Linear Array']) {
      const run = published('hpv-triage', { covariate: 'test', cvref: 'Abbott', only: `test=${tests}` })
      const { specificityDifference } = first(run).answer.contrasts.find(
        ({ level, versus }) => level === 'HC2' && versus === 'Abbott',
      )!
      expect(specificityDifference.estimate).toBeLessThan(0)
    }
  })
})

test('five pairs have one relative sensitivity, and no P value beside a credible interval', () => {
  const run = typed('five-pairs', { covariate: 'test' })
  const report = reportOf({ ...run, options: { ...run.options, report: 'review' } })
  expect(report.captions().filter((caption) => /relative measures/.test(caption))).toEqual([])
  expect(Object.keys(report.table(/^Sensitivity compared/)[0])).toContain('Probability higher')
  expect(report.prose()).not.toMatch(/\bP [=<]/)
  const chances = ['A', 'B'].map(
    (cvref) => differenceTiles(first(typed('five-pairs', { covariate: 'test', cvref }))).rows[0].tiles[0].details[1],
  )
  expect(chances).toEqual(
    ['higher', 'lower'].map((way) => [`Probability that it is ${way}`, expect.stringMatching(/^0\.9[78]/)]),
  )
})

test("galactomannan's cut-offs are said to differ where their interval shows it", () => {
  const result = first(fitted(EXAMPLE, { covariate: 'Test', limits: 'small-sample' }))
  const isClear = ({ specificityDifference: { lower, upper } }) => lower > 0 || upper < 0
  const against = result.answer.contrasts.slice(0, 2)
  expect(against.some(isClear)).toBe(true)
  const [claim] = answerSentence(result).match(/specificity was higher.*?\)\. /)!
  expect(against.map(({ level }) => claim.includes(level))).toEqual(against.map(isClear))
})

test("RevMan's fields for three studies draw the answer", () => {
  const run = typed('three-studies')
  const fields = reportOf(run).revman('All studies')
  const [{ sensitivity, specificity }] = first(run).answer.summaries
  expect(['E(logitSe)', 'E(logitSp)'].map((label) => expit(Number(fields[label])))).toEqual(
    [sensitivity, specificity].map(({ estimate }) => expect.closeTo(estimate, 6)),
  )
})

test('the terminal gives the fit of the studies at low risk of bias', () => {
  const run = fitted(JUDGED, { method: 'b', lowrisk: 'y', limits: 'small-sample' })
  const { sensitivity } = run.groups[0].lowRisk.basic.levels[0].summary
  expect(summaryLines(run).join('\n')).toContain(`every domain (6 studies): sensitivity was ${points(sensitivity)}%`)
})

test.each([
  ['Give it with --positive high.', /--|positive high/],
  ['refsens="0.2,0.3" is no better than chance.', /refsens|=/],
  ['Use the Bayesian fit (limits=bayes).', /limits|=/],
])('the window does not show the command-line words of: %s', (message, words) => {
  expect(inPlainWords(message)).not.toMatch(words)
})
