import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { fitBayes } from '../../../src/engine/bayes/fit-bayes.ts'
import { DEFAULT_PRIORS } from '../../../src/engine/bayes/priors.ts'
import { logit } from '../../../src/engine/maths/logistic.ts'
import { nonFinite } from '../../support/fits.ts'
import { expectWithinJags } from '../../support/jags.ts'

const { tables, at, places, cases } = JSON.parse(readFileSync('test/engine/bayes/forms.json', 'utf8'))
const SETTINGS = { priors: DEFAULT_PRIORS, alpha: 0.05, seed: 1, priorCheck: false }
const QUICK = { ...SETTINGS, rule: { ess: 400, sweepLimit: 20_000 } }
const studyRows = (list) =>
  list.map(([tp, fp, fn, tn, covariate, study]) => ({ study: `Study ${study}`, tp, fp, fn, tn, covariate }))
const rowsBy = (column) => studyRows(tables.map((table) => [...table.slice(0, 4), table[column], table[6]]))
const ROWS = rowsBy(4)
const levels = (variances, effects = ['msens', 'mspec'], labels = ['A', 'B', 'C']) => ({
  kind: 'categorical',
  levels: labels,
  variances,
  effects,
})

describe('against JAGS, with rows that lack an arm', () => {
  for (const { variances, continuous, curve, effects, expected } of cases) {
    it(`${variances} ${curve ? 'curves' : 'points'}, ${continuous ? 'a dose' : 'levels'} acting on ${effects}`, () => {
      const covariate = { ...levels(variances, effects), ...(continuous && { kind: 'continuous', at }) }
      const fit = fitBayes(rowsBy(continuous ? 5 : 4), covariate, { ...SETTINGS, curves: curve ? places : [] })
      expect(fit).toMatchObject({ variances, diagnostics: { converged: true } })
      expectWithinJags(fit, expected)
      expect(nonFinite(fit)).toEqual([])
    })
  }
})

it('keeps the sign of a paired comparison when a small third test is added', () => {
  // B is the more specific in each direct study, but those were the hard studies.
  const direct = [0, 1, 2, 3, 4].flatMap((study) => [
    [45, 330 + 10 * study, 5, 170, 0, study],
    [45, 290 + 10 * study, 5, 210, 1, study],
  ])
  const others = [5, 6, 7, 8, 9, 10, 11, 12].map((study) => [45, 100 + 10 * study, 5, 400, 0, study])
  const difference = (variances, list, labels) =>
    fitBayes(studyRows(list), levels(variances, undefined, labels), QUICK).comparisons[0].differences.specificity!
  const two = difference('nested', [...direct, ...others], ['A', 'B'])
  const three = difference('nested', [...direct, ...others, [9, 10, 1, 20, 2, 5]], ['A', 'B', 'C'])
  expect(two.lower).toBeGreaterThan(0)
  expect(three.lower).toBeGreaterThan(0)
  expect(three.estimate).toBeCloseTo(two.estimate, 2)
  expect(difference('independent', [...direct, ...others], ['A', 'B']).estimate).toBeLessThan(0)
})

it('says which form it fitted', () => {
  const formOf = (covariate, curves = []) => fitBayes(ROWS, covariate, { ...QUICK, curves }).variances
  expect(formOf(null)).toBe('independent')
  expect(formOf(levels('unequal'), places)).toBe('independent')
  expect(formOf({ ...levels('unequal'), kind: 'continuous', at: [1] })).toBe('independent')
})

it('gives the probability that a level is the higher, in step with its interval', () => {
  const { comparisons } = fitBayes(ROWS, levels('nested', ['msens']), { ...QUICK, alpha: 0.2 })
  for (const { higher, differences } of comparisons) {
    expect(higher!.sensitivity! > 0.9).toBe(differences.sensitivity!.lower > 0)
    expect(higher!.sensitivity! > 0.5).toBe(differences.sensitivity!.estimate > 0)
    expect(higher!.specificity).toBeNull()
  }
  expect(comparisons[0].higher!.sensitivity).toBeGreaterThan(0.9)
})

describe('curves', () => {
  const fitCurves = (effects, rows = ROWS) => fitBayes(rows, levels('nested', effects), { ...QUICK, curves: places })

  it('compares each pair at each place, and leaves out the arm that is fixed', () => {
    const fit = fitCurves(['alpha', 'theta', 'beta'])
    expect(fit.comparisons.map(({ level, against, at }) => `${level}/${against} ${at}`).join()).toBe(
      '1/0 0.9,1/0 0.7,2/0 0.9,2/0 0.7,2/1 0.9,2/1 0.7',
    )
    for (const { fixed, differences, ratios, higher } of fit.comparisons)
      expect([differences[fixed!], ratios[fixed!], higher![fixed!]]).toEqual([null, null, null])
    const [first, second] = fit.levels[1].readings!
    expect([first.summary.specificity, first.prediction.specificity, second.summary.sensitivity]).toEqual([
      null,
      null,
      null,
    ])
    expect(Math.log(first.summary.dor!.lower)).toBeCloseTo(logit(first.summary.sensitivity!.lower) + logit(0.9), 6)
  })

  it('has one curve, and so no comparison, for levels that differ only in threshold', () => {
    const { levels: fitted, comparisons } = fitCurves(['theta'])
    const [first, , last] = fitted.map(({ readings }) => readings![0].summary.sensitivity!.estimate)
    expect(last).toBeCloseTo(first, 5)
    expect(fitted[1].summary.sensitivity!.estimate).toBeGreaterThan(fitted[0].summary.sensitivity!.estimate)
    expect(comparisons[0]).toMatchObject({ differences: { sensitivity: null }, ratios: { dor: null } })
  })

  it('reads no curve for a level that lacks an arm', () => {
    const rows = ROWS.map((row) => (row.covariate === 2 ? { ...row, fp: 0, tn: 0 } : row))
    const level = fitCurves(['alpha', 'theta'], rows).levels[2]
    expect(level.curve).toBeUndefined()
    expect(Object.values(level.readings![0].summary)).toEqual([null, null, null, null, null])
  })

  it('gives a continuous covariate its trend at the first place', () => {
    const dose = { ...levels('independent'), kind: 'continuous', at: [1] }
    const { trend, levels: fitted } = fitBayes(rowsBy(5), dose, { ...QUICK, curves: places })
    expect(trend![0]).toEqual({ value: 1, sensitivity: fitted[0].readings![0].summary.sensitivity, specificity: null })
  })
})

it.each(['independent', 'nested', 'unequal'])('fits %s levels of which an arm is wholly absent', (variances) => {
  const rows = ROWS.map((row) => ({ ...row, tp: 0, fn: 0 }))
  for (const curves of [[], places]) {
    const fit = fitBayes(rows, levels(variances), { ...QUICK, priorCheck: true, curves })
    expect(fit.diagnostics.converged).toBe(true)
    expect(fit.levels[0]).toMatchObject({ sdSensitivity: null, correlation: null, summary: { sensitivity: null } })
    expect(nonFinite(fit)).toEqual([])
  }
})
