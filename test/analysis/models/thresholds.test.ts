import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { SIMULATED_THRESHOLDS, simulatedThresholdsCsv } from '../../../scripts/simulated-thresholds.ts'
import { thresholdTrial } from '../../../src/analysis/reports/try-threshold.ts'
import { thresholdText } from '../../../src/analysis/models/thresholds/names.ts'
import { thresholdPlot } from '../../../src/analysis/models/thresholds/plot.ts'
import { whyNoScript } from '../../../src/analysis/reports/r-script/script.ts'
import { contextOf } from '../../../src/analysis/reports/context.ts'
import { hasFailure } from '../../../src/analysis/answer/run.ts'
import { percentWithLimits } from '../../../src/document/format.ts'
import type { ThresholdFit } from '../../../src/engine/thresholds/results.ts'
import { metaAnalyse } from '../../../src/index.ts'
import { keptTables } from '../../../src/metadas/tables/kept-tables.ts'
import { revManPanels, whyNoPanels } from '../../../src/revman/panels.ts'
import { cellsOf, runOf, tableOf, textOf, THRESHOLDS } from '../../support/report-runs.ts'

const SMALL = `study,cutoff,tp,fp,fn,tn
Ash,20,30,18,10,62
Ash,10,37,45,3,35
Beech,10,24,33,1,27
Beech,15,22,23,3,37
Cedar,15,41,30,9,70
Elm,10,57,81,3,39
Elm,20,50,40,10,80
Elm,15,55,60,5,60`

const small = (from = '', to = '', values = {}) => runOf(SMALL.replace(from, to), { threshold: 'cutoff', ...values })
const example = (values = {}) => runOf(THRESHOLDS, { threshold: 'Threshold', ...values })
const fitOf = (run) => run.groups[0].thresholds as ThresholdFit
const logged = (run, code) => run.log.find((entry) => entry.code === code)

it('has an example that its script makes', () => {
  expect(readFileSync(SIMULATED_THRESHOLDS, 'utf8')).toBe(simulatedThresholdsCsv())
})

describe('refuses', () => {
  it.each([
    [
      'counts that rise',
      'Beech,15,22,23,3',
      'Beech,15,25,23,0',
      /rows 4 and 5 \(Beech\): TP rises from 24 at the threshold 10 to 25 at 15.*Correct/,
    ],
    ['totals that differ', '10,80', '10,82', /\(Elm\): there are 120 people without .* 10, but 122 at 20/],
    ['a repeated threshold', 'Beech,15', 'Beech,10.0', /\(Beech\): the threshold 10 is repeated/],
    ['text', 'Cedar,15', 'Cedar,15-20', /row 6 \(Cedar\), column "cutoff": "15-20" is not a number/],
    [
      'two units',
      /Ash,20(.*)Ash,10/s,
      'Ash,20 mg$1Ash,1:10',
      /different units: mg in row 2 \(Ash\) and titres in row 3/,
    ],
    ['zero on the log scale', 'Ash,10', 'Ash,0', /\(Ash\).*--thresholdscale linear/],
  ])('%s', (_, from, to, message) => expect(() => small(from, to)).toThrow(message))

  it.each([
    [{ positive: 'low' }, /use --positive high/],
    [{ thresholdat: '0,5' }, /thresholdat has 0.*linear/],
    [{ covariate: 'study' }, /takes no covariate/],
    [{ limits: 'bayes' }, /no Bayesian form/],
    [{ excludeif: ['cutoff=15', 'cutoff=20'] }, /same threshold.*ordinary model/],
    [{ excludeif: ['cutoff=10'], exclude: 'Elm' }, /--covariate cutoff --cvtype con/],
    [{ threshold: 'cut' }, /no column "cut", which threshold names/],
  ])('%j', (values, message) => expect(() => small('', '', values)).toThrow(message))
})

it('keeps the positives and the usual total, when a total is out by one', () => {
  const run = small('Elm,20,50,40,10', 'Elm,20,50,40,11')
  expect(fitOf(run)).toEqual(fitOf(small()))
  expect(logged(run, 'total-adjusted').message).toMatch(/60 people with the condition .* row 8 \(Elm\)/)
})

it.each([
  ['≥$2 ng/mL', /Threshold 12 ng\/mL.*Best threshold 20 ng\/mL/s, '10 to 20 ng/mL', 'Threshold (ng/mL)'],
  ['1:$2', /Threshold 1:12.*Best threshold 1:20/s, '1:10 to 1:20', 'Threshold (reciprocal titre)'],
])('reads thresholds typed as %s, and prints their unit', (typed, names, range, axis) => {
  const run = small(/^(Ash|Beech),(\d+)/gm, `$1,${typed}`, { thresholdat: '12' })
  expect(fitOf(run).at).toEqual(fitOf(small('', '', { thresholdat: '12' })).at)
  expect(
    cellsOf(run, 'Summary accuracy')
      .map(([name]) => name)
      .join(),
  ).toMatch(names)
  expect(textOf(run)).toContain(range)
  expect(JSON.stringify(thresholdPlot(contextOf(run, run.groups[0]), fitOf(run)).define())).toContain(axis)
  expect(logged(run, 'threshold-sign')).toBeUndefined()
})

it.each([
  ['Cut-off (mg/L)', 'mg/L'],
  ['Threshold [kPa]', 'kPa'],
  ['Cut-off; %', '%'],
  ['Cut-off (as reported)', undefined],
  ['Cut-off (n)', undefined],
])('under the heading %s, bare numbers have the unit %s', (threshold, unit) => {
  expect(fitOf(small('cutoff', threshold, { threshold })).thresholdUnit).toBe(unit)
})

it("a cell's unit overrules the heading's", () => {
  const text = SMALL.replace('cutoff', 'Cut-off (mg/L)').replace('Ash,20', 'Ash,20 ng/mL')
  expect(fitOf(runOf(text, { threshold: 'Cut-off (mg/L)' })).thresholdUnit).toBe('ng/mL')
})

it('warns of a sign that disagrees with the positive side', () => {
  expect(logged(small('Cedar,15', 'Cedar,<15'), 'threshold-sign').message).toContain('row 6 says that low values')
})

it('says how the best threshold was weighted', () => {
  const run = example({ sensitivityweight: '0.75', sections: 'all' })
  expect(fitOf(run).optimal.threshold.estimate).toBeLessThan(30)
  expect(textOf(run)).toContain('a fall in sensitivity as 3 times as bad as an equal fall in specificity')
  expect(textOf(run)).toContain('greatest sum of 0.75 × sensitivity and 0.25 × specificity')
  expect(textOf(run)).not.toContain('equally')
})

it('drops a row without a threshold, and an arm without a count, and says so', () => {
  expect(logged(small('Cedar,15', 'Cedar,'), 'missing-threshold').message).toContain('"Cedar"')
  const run = small('Elm,15,55,60', 'Elm,15,55,NR')
  expect(logged(run, 'missing-arm').message).toContain('"Elm", in row 9')
  expect(textOf(run)).toContain('4 studies (535 participants)')
})

it('fails one group, and still fits the others', () => {
  const csv =
    THRESHOLDS.replaceAll('\n', ',A\n').replace('TN,A', 'TN,Site') + 'X,5,9,2,1,8,B\nY,5,7,3,2,9,B\nZ,5,7,3,2,9,C'
  const run = runOf(csv, { threshold: 'Threshold', byvar: 'Site', limits: 'standard' })
  expect(hasFailure(run)).toBe(true)
  expect(logged(run, 'one-threshold')).toMatchObject({ group: 'B', level: 'model-failure' })
  const [first, ...others] = cellsOf(run, 'Overview')
  expect(first.slice(0, 5)).toEqual([
    'A',
    'Converged',
    'Best threshold 35.6',
    '14',
    percentWithLimits(fitOf(example({ limits: 'standard' })).optimal.sensitivity),
  ])
  expect(others.map(([, status]) => status)).toEqual(['Failed', 'One study'])
})

it.each(['standard', 'auto'])('puts each number under its label, with %s limits', (limits) => {
  const run = example({ limits, thresholdat: '20,60', sections: 'all' })
  const fit = fitOf(run)
  const cells = (point) => {
    const { sensitivity, specificity } = limits === 'auto' ? point.smallSample : point
    return ['14', percentWithLimits(sensitivity), percentWithLimits(specificity)]
  }
  expect(cellsOf(run, 'Summary accuracy').map((row) => row.slice(0, 4))).toEqual([
    ['Threshold 20', ...cells(fit.at[0])],
    ['Threshold 60', ...cells(fit.at[1])],
    ['Best threshold 35.6', ...cells(fit.optimal)],
  ])
  const { lower, upper } = limits === 'auto' ? fit.optimal.smallSample.threshold : fit.optimal.threshold
  expect(textOf(run)).toContain(`the best threshold was 35.6 (95% CI ${lower?.toFixed(1)} to ${upper?.toFixed(1)})`)
  expect(cellsOf(run, 'Parameter estimates')[3].slice(0, 2)).toEqual([
    'Scale, without the condition',
    fit.parameters.scaleHealthy.estimate.toFixed(4),
  ])
  expect(textOf(run).includes('t distribution on 13 degrees of freedom')).toBe(limits === 'auto')
})

it('gives the slider the results that a new run would', () => {
  const run = example({ prevalence: '0.1' })
  const { blocks } = thresholdTrial(contextOf(run, run.groups[0])).resultsAt(42)
  const refit = example({ prevalence: '0.1', thresholdat: '42' })
  expect(blocks.find((block) => block.kind === 'table')?.rows.map((row) => row.cells)).toEqual(
    cellsOf(refit, 'Summary of findings at a threshold of 42'),
  )
})

it('warns of an extrapolation, an optimum at the edge, and options that it ignores', () => {
  const run = small('', '', { thresholdat: '12,40', predict: 'y', deeks: 'y' })
  expect(logged(run, 'extrapolated').message).toMatch(/at 40 is an extrapolation.* 10 to 20/)
  expect(logged(run, 'optimum-at-edge').message).toContain('20, is the highest')
  expect(logged(run, 'idle-option').message).toMatch(/^predict and deeks have no effect/)
  expect(run.groups[0].deeks).toBeUndefined()
})

it('cautions when the best threshold and the steepness rest on little', () => {
  const csv = 'study,cut,tp,fp,fn,tn\nAsh,1,9,8,1,2\nAsh,2,5,2,5,8\nBeech,1,4,3,0,5'
  const run = runOf(csv, { threshold: 'cut', limits: 'auto' })
  expect(logged(run, 'optimum-uncertain').message).toContain('(1 to 2)')
  expect(logged(run, 'few-with-several-thresholds').message).toContain('Only 1 study')
  expect(example().log.filter(({ level }) => level !== 'note')).toEqual([])
})

it('is offered, in the right direction and on a scale that fits, when rows would be pooled', () => {
  const turned = SMALL.replace(/^([A-Z]\w+),/gm, '$1,-')
  const { offer } = logged(runOf(turned, { accept: 'all' }), 'same-people')
  expect(offer.options).toMatchObject({ threshold: 'cutoff', positive: 'low', thresholdscale: 'linear' })
  const run = runOf(turned, offer.options)
  expect(fitOf(run).optimal.threshold.estimate).toBe(-20)
  expect(logged(run, 'same-people')).toBeUndefined()
})

it('keeps its tables, and says why there is no R script and nothing for RevMan', () => {
  const run = example({ thresholdat: '20' })
  const kept = Object.fromEntries(keptTables(run, tableOf(THRESHOLDS)).map((table) => [table.name, table]))
  const { estimate, se, lower, upper } = fitOf(run).at[0].specificity
  expect(kept._metadas_thresholds_1.rows.map((row) => row.slice(0, 7))).toContainEqual([
    20,
    0,
    'Specificity',
    estimate,
    se,
    lower,
    upper,
  ])
  expect([kept._metadas_ds1.columns.at(-1), kept._metadas_ds1.rows[0].at(-1)]).toEqual(['threshold', 15])
  expect(revManPanels(run)).toEqual([])
  for (const reason of [whyNoScript(run), whyNoPanels(run)]) expect(reason).toContain('several thresholds')
})

it('is in the library', () => {
  const studies = SMALL.split('\n')
    .slice(1)
    .map((line) => {
      const [study, ...numbers] = line.split(',')
      const [cutoff, tp, fp, fn, tn] = numbers.map(Number)
      return { study, cutoff, tp, fp, fn, tn }
    })
  const [group] = metaAnalyse(studies, { threshold: 'cutoff', thresholdat: [12] }).groups
  expect(group.thresholds).toEqual(fitOf(small('', '', { thresholdat: '12' })))
})

it.each([
  [11.013, 7, 13, '11.0'],
  [0.012345, 0.001, 10, '0.0123'],
  [7.3512, 7.2, 7.4, '7.351'],
  [12345, 100, 50_000, '12300'],
  [0, -1, 1, '0.00'],
])('prints a best threshold of %d, between %d and %d, as %s', (value, lower, upper, text) => {
  expect(thresholdText(value, { lower, upper })).toBe(text)
})
