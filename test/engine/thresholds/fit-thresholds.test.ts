import { describe, expect, it } from 'vitest'
import { criticalT } from '../../../src/engine/maths/distributions.ts'
import { expit, logit } from '../../../src/engine/maths/logistic.ts'
import { Random } from '../../../src/engine/maths/random.ts'
import { mean, sum } from '../../../src/engine/maths/statistics.ts'
import { accuracyAt } from '../../../src/engine/thresholds/accuracy-at.ts'
import { axisOf } from '../../../src/engine/thresholds/axis.ts'
import { fitThresholds } from '../../../src/engine/thresholds/fit-thresholds.ts'
import { intervalsByStudy } from '../../../src/engine/thresholds/intervals.ts'
import { ThresholdLikelihood } from '../../../src/engine/thresholds/likelihood.ts'
import type { ThresholdFit, ThresholdSettings } from '../../../src/engine/thresholds/results.ts'
import { nonFinite, plainSettings } from '../../support/fits.ts'
import { MARKER, simulateThresholds } from '../../support/simulate-models.ts'

const SETTINGS: ThresholdSettings = { ...plainSettings(), scale: 'log', positive: 'high', at: [30] }
const ROWS = simulateThresholds(12, 60, new Random(1))
const fit = (rows = ROWS, changes = {}) => fitThresholds(rows, { ...SETTINGS, ...changes }) as ThresholdFit
const FIT = fit()
const grid = (count, from, to) => Array.from({ length: count }, (_, at) => from + ((to - from) * (at + 0.5)) / count)

it('recovers the truth of a simulated review', () => {
  const { status, parameters, at } = fit(simulateThresholds(150, 200, new Random(2)))
  expect(status).toBe('converged')
  for (const [name, truth] of Object.entries(MARKER)) {
    expect(Math.abs(parameters[name].estimate - truth), name).toBeLessThan(3 * parameters[name].se)
    expect(parameters[name].se, name).toBeLessThan(0.15 * truth)
  }
  const missedBy = ({ estimate, se }, truth) => Math.abs(estimate - truth) / se
  expect(missedBy(at[0].sensitivity, expit((4.2 - Math.log(30)) / 0.5))).toBeLessThan(3)
  expect(missedBy(at[0].specificity, expit((Math.log(30) - 2.9) / 0.35))).toBeLessThan(3)
})

it.each([0.2, 0.7])(
  'with a weight of %f for sensitivity, no threshold has a greater weighted sum than the best',
  (weight) => {
    const { optimal, lines } = fit(ROWS, { sensitivityWeight: weight })
    const score = ({ sensitivity, specificity }) => weight * sensitivity.estimate + (1 - weight) * specificity.estimate
    const scores = grid(200, lines.observed.lower, lines.observed.upper).map((at) => score(accuracyAt(lines, at)))
    expect(score(optimal)).toBeGreaterThanOrEqual(Math.max(...scores))
    expect(score(optimal)).toBeCloseTo(Math.max(...scores), 4)
    expect(Math.sign(FIT.optimal.threshold.estimate - optimal.threshold.estimate)).toBe(Math.sign(weight - 0.5))
  },
)

describe('the likelihood', () => {
  const axis = axisOf(SETTINGS, [10, 100])
  const studies = intervalsByStudy(ROWS.slice(0, 8), axis)
  const x = Float64Array.of(1.3, -1.5, 0.8, 1.1, 0.7, 0.3, 0.5)

  it('is the multinomial one, integrated by brute force', () => {
    const logFactorial = (count) => sum(Array.from({ length: count }, (_, below) => Math.log(below + 1)))
    const multinomial = ({ places, above, total }, intercept, logSlope) => {
      const counts = [total, ...above, 0]
      const shares = [1, ...places.map((place) => expit(intercept - Math.exp(logSlope) * place)), 0]
      const terms = counts.slice(1).map((count, cell) => {
        const people = counts[cell] - count
        return people * Math.log(shares[cell] - shares[cell + 1]) - logFactorial(people)
      })
      return Math.exp(logFactorial(total) + sum(terms))
    }
    const overNormal = (height) => 12 * mean(grid(80, -6, 6).map((z) => Math.exp(-(z * z) / 2) * height(z)))
    const logs = studies.map(({ sensitivity, specificity }) => {
      const given = (z1) => overNormal((z2) => multinomial(specificity, x[1] + x[5] * z1 + x[6] * z2, x[3]))
      return Math.log(overNormal((z1) => multinomial(sensitivity, x[0] + x[4] * z1, x[2]) * given(z1)) / (2 * Math.PI))
    })
    expect(new ThresholdLikelihood(studies, 15).evaluate(x, null)).toBeCloseTo(-sum(logs), 5)
  })

  it.each([1, 5])('has the exact gradient with %i points', (points) => {
    const likelihood = new ThresholdLikelihood(studies, points)
    const gradient = new Float64Array(7)
    likelihood.evaluate(x, gradient)
    gradient.forEach((slope, index) => {
      const at = (step) => likelihood.evaluate(x.with(index, x[index] + step), null)
      expect(slope).toBeCloseTo((at(1e-5) - at(-1e-5)) / 2e-5, 4)
    })
  })
})

it('reads any threshold from the stored result, as a refit would', () => {
  const stored = JSON.parse(JSON.stringify(FIT))
  expect(accuracyAt(stored.lines, 47.5)).toEqual(fit(ROWS, { at: [47.5] }).at[0])
  expect(() => accuracyAt(stored.lines, 0)).toThrow(/log scale/)
})

it('gives each arm small-sample limits on its own studies', () => {
  const rows = ROWS.map((row) => (row.study > 'Simulated 05' ? { ...row, tp: 0, fn: 0 } : row))
  const { at, optimal, smallSample } = fit(rows)
  expect(smallSample.df).toEqual({ sensitivity: 4, specificity: 11 })
  const widening = (point, name, scale = logit) =>
    (scale(point.smallSample[name].upper) - scale(point[name].estimate)) /
    (scale(point[name].upper) - scale(point[name].estimate))
  const expected = (df) => expect.closeTo(criticalT(0.05, df) / criticalT(0.05, 1000), 8)
  expect([widening(at[0], 'sensitivity'), widening(optimal, 'specificity')]).toEqual([expected(4), expected(11)])
  expect(widening(optimal, 'threshold', Math.log)).toEqual(expected(4))
})

it('finds the best threshold, and the area under the curve', () => {
  const points = grid(4000, -6, 14).map((value) => accuracyAt(FIT.lines, Math.exp(value)))
  const index = (point) => point.sensitivity.estimate + point.specificity.estimate
  expect(index(FIT.optimal)).toBeGreaterThanOrEqual(Math.max(...points.map(index)))
  const strips = points.slice(1).map((point, before) => {
    const width = point.specificity.estimate - points[before].specificity.estimate
    return (width * (point.sensitivity.estimate + points[before].sensitivity.estimate)) / 2
  })
  expect(FIT.auc?.estimate).toBeCloseTo(sum(strips), 4)
})

it('gives no limits to a best threshold at the end of the range', () => {
  const { optimal } = fit(ROWS.filter((row) => row.threshold <= 20))
  expect(optimal).toMatchObject({ edge: 'upper', threshold: { estimate: 20, lower: null, upper: null } })
})

it('gives the same accuracy when the marker is turned over, or measured in other units', () => {
  const changed = (convert, changes) =>
    fit(
      ROWS.map((row) => ({ ...row, threshold: convert(row.threshold) })),
      { at: [convert(30)], ...changes },
    )
  const turned = changed((threshold) => 1 / threshold, { positive: 'low' })
  const linear = changed((threshold) => 1e6 * Math.log(threshold) - 5e6, { scale: 'linear' })
  for (const other of [turned, linear]) {
    expect(other.minus2LogL).toBeCloseTo(FIT.minus2LogL, 5)
    expect(other.at[0].sensitivity.lower).toBeCloseTo(FIT.at[0].sensitivity.lower!, 5)
    expect(other.optimal.specificity.estimate).toBeCloseTo(FIT.optimal.specificity.estimate, 5)
    expect(other.auc?.upper).toBeCloseTo(FIT.auc!.upper!, 5)
  }
  expect(turned.optimal.threshold.lower).toBeCloseTo(1 / FIT.optimal.threshold.upper!, 6)
  expect(turned.parameters.locationHealthy.estimate).toBeCloseTo(-FIT.parameters.locationHealthy.estimate, 4)
})

it('checks its accuracy with the points that automatic quadrature chooses', () => {
  const exact = fit(ROWS, { quadrature: { points: 'auto' } })
  const { accuracyCheck } = fit(ROWS, { accuracyCheck: true })
  expect(accuracyCheck).toMatchObject({ quadraturePoints: exact.quadraturePoints, minus2LogL: exact.minus2LogL })
  expect(exact.minus2LogL).toBeCloseTo(fit(ROWS, { quadrature: { points: 25 } }).minus2LogL, 2)
  expect(accuracyCheck?.largestShift).toBeGreaterThan(0)
})

it('keeps the limits of accuracy when the studies do not differ', () => {
  const first = ROWS.filter((row) => row.study === 'Simulated 03')
  const { status, bounds, parameters, at } = fit([...'ABC'].flatMap((study) => first.map((row) => ({ ...row, study }))))
  expect([status, bounds, parameters.corr]).toEqual(['boundary', ['sensitivity', 'specificity'], null])
  expect(parameters.sdHealthy).toMatchObject({ estimate: 0, se: null })
  expect(at[0].specificity.upper! - at[0].specificity.lower!).toBeLessThan(0.15)
})

it('names the cause of a failure', () => {
  const noFalsePositives = ROWS.map((row) => ({ ...row, fp: 0, tn: row.fp + row.tn }))
  expect(fit(noFalsePositives).failure).toEqual({ cause: 'nobody-between', arm: 'specificity' })
  const allInOneGap = ROWS.map(({ tp, fn, ...row }) => ({
    ...row,
    ...(row.threshold < 45 ? { tp: tp + fn, fn: 0 } : { tp: 0, fn: tp + fn }),
  }))
  expect(fit(allInOneGap).failure).toEqual({ cause: 'scale-undetermined', arm: 'sensitivity' })
  expect(fit(ROWS, { criteria: { maxiter: 1 } }).failure).toEqual({ cause: 'iteration-limit' })
  expect(() => fit(ROWS, { positive: 'low' })).toThrow(/Simulated 01/)
})

it('fits small and sparse reviews to finite numbers, and seldom fails', () => {
  const random = new Random(5)
  const fits = Array.from({ length: 120 }, (_, index) =>
    fit(simulateThresholds(2 + (index % 5), [5, 15, 80][index % 3], random)),
  )
  expect(nonFinite(fits)).toEqual([])
  const causes = fits.flatMap(({ failure }) => (failure as { cause: string } | null)?.cause ?? [])
  expect(causes.filter((cause) => cause !== 'nobody-between').length).toBeLessThan(4)
})
