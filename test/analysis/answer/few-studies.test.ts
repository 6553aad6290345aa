/** Which results lead, and what is said of them. Expected limits are from lme4 with t quantiles, or from JAGS. */
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { answerSentence } from '../../../src/analysis/sections/answer/sentences.ts'
import { srocFigure } from '../../../src/analysis/sections/sroc-plot.ts'
import { contextOf } from '../../../src/analysis/reports/context.ts'
import { buildDocument, screenSections } from '../../../src/analysis/reports/report.ts'
import { verdictOf } from '../../../src/analysis/answer/verdict.ts'
import { calloutText } from '../../../src/document/blocks.ts'
import { percentRange, percentWithLimits, ratioWithLimits } from '../../../src/document/format.ts'
import { shownLayers } from '../../../src/document/plots/figure.ts'
import { revManPanels } from '../../../src/revman/panels.ts'
import {
  blocksOf,
  captionsOf,
  cellsOf,
  counts,
  csvOf,
  example,
  figuresOf,
  manyStudies,
  runOf,
  SEPARATED,
  tableNamed,
  tableOf,
  textOf,
  THREE,
} from '../../support/report-runs.ts'

const typed = (name) => readFileSync(`test/fixtures/typed/${name}.csv`, 'utf8')
const first = (run) => contextOf(run, run.groups[0])
const verdict = (run) => verdictOf(first(run))
const codes = (run) => run.log.filter(({ level }) => level === 'warning').map(({ code }) => code)
const prose = (run) =>
  blocksOf(run)
    .flatMap((block) => (block.kind === 'paragraph' ? block.text : []))
    .join(' ')
const shown = (run) => shownLayers(srocFigure(first(run)).layers).map(({ id }) => id)
const inKinds = (tables, kinds) =>
  csvOf(
    tables.map((table, at) => [`Study ${at + 1}`, ...table, kinds[at]]),
    ['kind'],
  )

const HALVES = inKinds(
  [
    [60, 5, 40, 95],
    [66, 8, 34, 92],
    [58, 3, 42, 97],
    [92, 30, 8, 70],
    [95, 41, 5, 59],
    [90, 35, 10, 65],
  ],
  'AAABBB',
)

describe('small-sample limits', () => {
  const run = example({ limits: 'auto', sections: 'writeup', prevalence: '0.1' })

  test('lead in the sentence, the table, the diamond and the results for 1,000 people', () => {
    expect(answerSentence(first(run))).toContain(
      'sensitivity was 75.0% (95% CI 57.0 to 87.2) and specificity was 90.8% (83.3 to 95.2)',
    )
    expect(cellsOf(run, 'Summary accuracy, with 95% small-sample')[0].slice(2, 4)).toEqual([
      '75.0% (57.0 to 87.2)',
      '90.8% (83.3 to 95.2)',
    ])
    expect(
      JSON.stringify(
        figuresOf(run)
          .find(({ name }) => name === 'Forest plot')
          .define(),
      ),
    ).toContain('75.0 (57.0 to 87.2)')
    expect(cellsOf(run, 'Summary of findings')[0][1]).toBe('75 (57 to 87)')
    expect(prose(run)).toContain('degrees of freedom (11) were the number of studies less one')
  })

  test("have the standard ones beside them, and leave RevMan's fields alone", () => {
    expect(cellsOf(run, 'The answer beside')).toEqual([
      ['The answer', '75.0% (57.0 to 87.2)', '90.8% (83.3 to 95.2)'],
      ['Maximum likelihood, standard intervals', '75.0% (59.1 to 86.2)', '90.8% (84.3 to 94.8)'],
    ])
    expect(revManPanels(run)).toEqual(revManPanels(example()))
  })

  test('give way to the standard ones, with a caution, where no degree of freedom is left', () => {
    const lone = runOf(typed('one-specificity'), { method: 'b', limits: 'small-sample' })
    expect(lone.groups[0].leading).toBe('standard')
    expect(codes(lone)).toContain('no-small-sample-limits')
  })

  test('are quoted by the verdict where the standard ones lead, below ten studies only', () => {
    const few = runOf(manyStudies(9), { method: 'b' })
    const { lower, upper } = few.groups[0].basic.levels[0].smallSample.summary.specificity
    expect(verdict(few).reasons.join()).toContain(
      `${(100 * lower).toFixed(1)}% to ${(100 * upper).toFixed(1)}% for specificity`,
    )
    expect(verdict(few).offer.options).toEqual({ limits: 'auto' })
    expect(codes(runOf(manyStudies(10), { method: 'b' }))).not.toContain('narrow-limits')
  })
})

describe('the Bayesian fit', () => {
  const values = { limits: 'auto', sections: 'all' }
  const run = runOf(SEPARATED, values)
  const [level] = run.groups[0].bayes.basic.levels

  test('gives its own numbers under each label, and calls them credible', () => {
    const { sensitivity, specificity, lrPositive, lrNegative } = level.summary
    expect(cellsOf(run, 'Summary accuracy, with 95% credible')[0].slice(2)).toEqual([
      ...[sensitivity, specificity].map((each) => percentWithLimits(each)),
      ...[lrPositive, lrNegative].map(ratioWithLimits),
    ])
    expect(specificity.estimate).toBeLessThan(1)
    expect(answerSentence(first(run))).toContain('95% CrI')
    expect(cellsOf(run, '95% prediction')[0].slice(1)).toEqual(
      [level.prediction.sensitivity, level.prediction.specificity].map(percentRange),
    )
    const parameters = Object.fromEntries(
      cellsOf(run, 'Priors and results').map(([name, , value]) => [name, parseFloat(value)]),
    )
    expect(parameters['SD of logit sensitivity']).toBeCloseTo(level.sdSensitivity.estimate, 2)
    expect(parameters['SD of logit specificity']).toBeCloseTo(level.sdSpecificity.estimate, 2)
  })

  test("is not judged by the other fit's troubles, which the log keeps under that fit's name", () => {
    expect(calloutText(verdict(run))).not.toContain('not modelled')
    expect(run.log.find(({ code }) => code === 'separated').message).toMatch(/^Maximum likelihood fit\. Every study/)
  })

  test('has regions, and a trace and a density of each quantity', () => {
    expect(shown(run)).toEqual(['summary', 'confidence', 'prediction', 'studies'])
    expect(figuresOf(run).filter(({ id }) => /trace|density/.test(id))).toHaveLength(10)
  })

  test('is the same for the same seed, and reports its progress', () => {
    const request = { table: tableOf(SEPARATED), values }
    const shares = []
    expect(analyse(request, ({ done }) => shares.push(done)).groups[0].bayes).toEqual(run.groups[0].bayes)
    expect(shares).toEqual(shares.toSorted((a, b) => a - b))
    expect(shares.at(-1)).toBe(1)
    expect(runOf(SEPARATED, { ...values, seed: '2' }).groups[0].bayes).not.toEqual(run.groups[0].bayes)
  })

  test('states the priors that were given, and warns where they move the answer', () => {
    const own = runOf(counts([3, 1, 0, 4], [2, 0, 1, 5]), { ...values, priorsens: '0.05,0.95', priorsd: '1' })
    expect(prose(own)).toContain(
      'normal (mean 0, SD 1.5) for the mean logit sensitivity, normal (mean 0, SD 3) for the mean logit specificity, half-normal (scale 1)',
    )
    expect(codes(own)).toContain('prior-sensitive')
    expect(() => runOf(THREE, { priorsens: '0.9,0.5' })).toThrow(/the lower first/)
    expect(runOf(THREE, { priorsd: '1' }).log.find(({ code }) => code === 'idle-option').message).toContain('priorsd')
  })
})

describe('a comparison', () => {
  test('by standard limits of few studies draws a caution', () => {
    expect(codes(runOf(HALVES, { method: 'b', covariate: 'kind' }))).toEqual(
      expect.arrayContaining(['few-studies', 'narrow-limits']),
    )
  })

  test('gives the difference as the second level minus the first', () => {
    const run = runOf(HALVES, { method: 'b', covariate: 'kind', structure: 'fixed' })
    // The pooled counts: 277 against 184 of 300, and 194 against 284.
    expect(answerSentence(first(run))).toMatch(
      /B minus A, was 31\.0 percentage points \(.*\) in sensitivity and −30\.0 points/,
    )
  })

  test('with unequal variances is of the means', () => {
    const run = runOf(typed('same-means'), { method: 'b', covariate: 'assay', cvvariances: 'unequal' })
    expect(answerSentence(first(run))).toContain('no clear evidence of a difference between Lab and Rapid.')
  })

  test('of tests says how many studies made it directly, and does not pool them', () => {
    const rows = manyStudies(12, { kinds: ['CT', 'MRI'] })
      .replace('kind', 'test')
      .split('\r\n')
    const run = runOf(rows.filter((_, at) => at <= 4 || at % 4 < 2).join('\n'), { method: 'b', covariate: 'test' })
    expect(answerSentence(first(run))).toContain('Only 2 of the 12 studies compared them directly.')
    expect(cellsOf(run, 'Summary accuracy').map(([name]) => name)).toEqual(['CT', 'MRI'])
  })
})

describe('the verdict', () => {
  test('counts the studies of each arm', () => {
    const run = runOf(typed('few-specificities'), { method: 'b', structure: 'independent', sections: 'all' })
    expect(verdict(run).reasons.join()).toContain('only 2 studies for specificity')
    expect(cellsOf(run, 'Summary accuracy')[0][1]).toBe('12 / 2')
    expect(tableNamed(run, 'Summary of findings').notes[0]).toContain(
      'From 12 studies for sensitivity and 2 for specificity.',
    )
    expect(shown(run)).not.toContain('confidence')
  })

  test('cautions for limits over 50 points apart', () => {
    const run = runOf(THREE, { method: 'b', limits: 'small-sample' })
    expect(verdict(run).title).toMatch(/^Use the summary with care: the interval of sensitivity runs from/)
  })

  test('says that a test worse than chance may have its columns swapped', () => {
    const run = example({ tp: 'fn', fn: 'tp', fp: 'tn', tn: 'fp' })
    expect(verdict(run).title).toBe('Read the warnings before using the summary: the test does worse than chance')
    expect(codes(example())).not.toContain('worse-than-chance')
  })

  test('does not blame few studies for the boundary of many', () => {
    const run = runOf(counts(...Array.from({ length: 12 }, (_, at) => [400, 20 + 15 * at, 100, 480 - 15 * at])), {
      method: 'b',
    })
    expect(verdict(run)).toMatchObject({ tone: 'good', reasons: [expect.stringContaining('on a boundary')] })
    expect(calloutText(verdict(run))).not.toContain('few')
  })

  test('names the one study on which a slope rests', () => {
    const tables = Array.from({ length: 7 }, (_, at) => [30 + 2 * at, 10 + ((at * 5) % 9), 20 - at, 80])
    const slope = (doses) => runOf(inKinds(tables, doses), { method: 'b', covariate: 'kind', cvtype: 'con' })
    expect(slope([1, 1, 1, 1.1, 1, 1, 9]).log.find(({ code }) => code === 'lone-slope').message).toContain('"Study 7"')
    expect(codes(slope([1, 2, 3, 4, 5, 6, 9]))).not.toContain('lone-slope')
  })
})

test('regions of three or four studies are drawn only on request, and the caption says so', () => {
  const run = runOf(manyStudies(4), { method: 'b' })
  expect(shown(run).join()).not.toMatch(/confidence|prediction/)
  expect(captionsOf(run).join()).toContain('drawn only on request')
  expect(shown(runOf(manyStudies(4), { method: 'b', allregions: 'y' }))).toContain('few-confidence')
})

test.each([
  [
    '0.02',
    'Of 1,000 people tested at a prevalence of 2%, 20 would have the condition, and the test would find 15 of them and miss 5',
  ],
  [
    '0.00632',
    'Of 10,000 people tested at a prevalence of 0.632%, 63 would have the condition, and the test would find 47 of them and miss 16',
  ],
  [
    '0.0015',
    'Of 100,000 people tested at a prevalence of 0.15%, 150 would have the condition, and the test would find 113 of them and miss 37',
  ],
  ['0.00001', 'and miss fewer than 1'],
])('at a prevalence of %s, there are people enough to hold the cases', (prevalence, words) => {
  expect(prose(example({ prevalence }))).toContain(words)
})

test('the area is withheld where the specificities span under three points', () => {
  const run = runOf(
    counts([20, 95, 30, 1905], [35, 130, 15, 1870], [12, 80, 38, 1920], [30, 118, 20, 1882], [25, 90, 25, 1910]),
    { sections: 'all' },
  )
  expect(run.groups[0].basic.levels[0].auc).toBeDefined()
  expect(cellsOf(run, 'Area under')[0][1]).toBe('Not given')
})

test('a study without which the data are separated is named before the most influential', () => {
  const run = runOf(`${SEPARATED}\r\nOdd 1999,15,4,6,50`, { method: 'b', influence: 'y', sections: 'writeup' })
  expect(prose(run)).toMatch(
    /Without Odd 1999, the data were separated.*Of the other studies, the most influential was/,
  )
})

test("Deeks' test counts studies, not rows", () => {
  const paired = (count) =>
    runOf(manyStudies(count, { kinds: ['CT', 'MRI'] }), { method: 'b', covariate: 'kind', deeks: 'y' })
  expect(prose(paired(6))).toContain(
    'With fewer than ten studies the test is weak. It takes the 12 results of 6 studies as independent',
  )
  expect(paired(2).groups[0].deeks).toBeUndefined()
})

test("a group's methods name only what was left out of it", () => {
  const csv = `${manyStudies(6, { kinds: ['CT', 'MRI'] })}\r\nLate,12,3,3,40,CT,50`
  const run = runOf(csv, { method: 'b', byvar: 'kind', exclude: ['Late'], sections: 'writeup' })
  const methods = buildDocument(run).sections.filter(({ title }) => title === 'Methods')
  expect(methods.map(({ blocks }) => blocks[0].text.includes('We left out Late.'))).toEqual([true, false])
})

describe('the report for a review', () => {
  test("has none of the macro's tables but those asked for by name", () => {
    const captions = captionsOf(example({ report: 'review', predict: 'y' })).join('\n')
    expect(captions).toMatch(/Summary of findings[^]*forest plot[^]*prediction intervals/)
    expect(captions).toMatch(/Predicted values/)
    expect(captions).not.toMatch(/Hessian|Starting|parameter estimates/)
  })

  test("keeps every limit within its parameter's range, and one style for an estimate", () => {
    const tables = screenSections(runOf(HALVES, { method: 'b', report: 'review' }), 0).flatMap(({ blocks }) => blocks)
    const rows = (caption) => tables.find((block) => block.caption?.startsWith(caption)).rows.map(({ cells }) => cells)
    expect(
      rows('Bivariate model parameter')
        .filter(([name]) => /^(Var|Corr)/.test(name))
        .map((cells) => cells[5]),
    ).toEqual(['0.0000', '0.0000', expect.stringMatching(/^(-1\.0000|–)$/)])
    expect(rows('Summary accuracy')[0][2]).toContain(rows('Summary estimates')[0][1])
  })

  test('reads the curve at stated specificities, with no pooled point', () => {
    // From the guide's alpha and beta.
    const run = example({ atspec: '0.8,0.95', prevalence: '0.1' })
    expect(answerSentence(first(run))).toMatch(
      /At 80% specificity, sensitivity was 87\.7%.*At 95% specificity, sensitivity was 61\.7%/,
    )
    expect(textOf({ ...run, options: { ...run.options, report: 'review' } })).not.toContain('75.0% (59.1')
    expect(
      cellsOf(run, 'Summary of findings at 80%')
        .slice(0, 4)
        .map((cells) => parseInt(cells[1])),
    ).toEqual([88, 12, 720, 180])
    expect(shown(run)).toEqual(['readings', 'curve', 'studies'])
  })

  test("gives each study its own weight, under each arm's heading", () => {
    const run = example({ sections: 'studies' })
    expect(cellsOf(run, "Each study's accuracy").map((cells) => [cells[0], ...cells.slice(-2)])).toEqual(
      run.groups[0].basic.weights.map((each) => [
        each.study,
        `${each.sensitivity.toFixed(1)}%`,
        `${each.specificity.toFixed(1)}%`,
      ]),
    )
  })
})
