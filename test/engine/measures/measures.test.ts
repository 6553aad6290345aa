import { describe, expect, it } from 'vitest'
import { logit } from '../../../src/engine/maths/logistic.ts'
import { curvePoints, curveWithin, lineOf, meanHeight } from '../../../src/engine/measures/curve.ts'
import { exactProportion } from '../../../src/engine/measures/exact.ts'
import { confidenceRegions, outline } from '../../../src/engine/measures/regions.ts'
import { fitGroup } from '../../../src/engine/summary/fit-group.ts'
import { plainSettings, runExample } from '../../support/fits.ts'

const { basic, deeks, rows } = runExample({
  deeks: 'y',
  influence: 'y',
  randeffs: 'y',
  predict: 'y',
  prevalence: '0.2',
}).groups[0]
const [level] = basic.levels
const { msens, mspec, s2usens, s2uspec, covsesp } = level.bivariate

it("exact limits are those of R's binom.test", () => {
  const { lower, upper } = exactProportion(7, 20, 0.05)
  expect([lower, upper].map((limit) => limit.toFixed(7))).toEqual(['0.1539092', '0.5921885'])
  expect(exactProportion(0, 10, 0.05)).toMatchObject({ estimate: 0, lower: 0 })
  expect(exactProportion(0, 0, 0.05)).toBeNull()
})

describe('the curve', () => {
  const sensitivities = rows.map(({ tp, fn }) => tp / (tp + fn))
  function srocCurve(among) {
    const curve = curveWithin(lineOf(level.hsroc.alpha.estimate, level.hsroc.beta.estimate), among)
    return curve && curvePoints(curve)
  }

  it('spans the observed specificities and passes through the summary point', () => {
    const curve = srocCurve([...rows, { study: 'Blind', tp: 0, fp: 1, fn: 9, tn: 9 }])
    expect(curve[0].specificity).toBeCloseTo(123 / 124, 9)
    expect(curve.at(-1).specificity).toBeCloseTo(32 / 43, 9)
    const [first, last] = [curve[0], curve.at(-1)].map((point) => [logit(point.specificity), logit(point.sensitivity)])
    const slope = (last[1] - first[1]) / (last[0] - first[0])
    expect(first[1] + slope * (mspec.estimate - first[0])).toBeCloseTo(msens.estimate, 6)
  })

  it('stops at the observed sensitivities, and is absent if it passes them by', () => {
    const middling = rows.map((row, index) => ({ ...row, tp: 6 + (index % 3), fn: 4 - (index % 3) }))
    const curve = srocCurve(middling)
    expect(curve[0].sensitivity).toBeCloseTo(0.6, 9)
    expect(curve.at(-1).sensitivity).toBeCloseTo(0.8, 9)
    expect(srocCurve(rows)[0].sensitivity).toBeGreaterThanOrEqual(Math.min(...sensitivities) - 1e-9)
    expect(srocCurve(rows.map((row, index) => ({ ...row, tp: 1 + (index % 2), fn: 99 })))).toBeNull()
  })

  it('has the area that a symmetric one has in closed form (Walter 2002)', () => {
    const dor = 30
    const area = meanHeight({ lower: 0, upper: 1 }, 1)(Math.log(dor), 0)
    expect(area).toBeCloseTo((dor / (dor - 1) ** 2) * (dor - 1 - Math.log(dor)), 6)
  })

  it('keeps its area when it is mirrored, however steep', () => {
    const area = (beta) => meanHeight({ lower: 0, upper: 1 }, Math.exp(-beta))(3, beta)
    expect(area(-4)).toBeCloseTo(area(4), 5)
  })
})

describe('the regions', () => {
  // sqrt(2 F(2, 10)), from R's qf.
  const RADIUS = Math.sqrt(2 * 4.102821)
  const distances = (region, [vA, vB, c]) =>
    outline(region).map((point) => {
      const [a, b] = [logit(point.sensitivity) - msens.estimate, logit(point.specificity) - mspec.estimate]
      return Math.sqrt((vB * a * a - 2 * c * a * b + vA * b * b) / (vA * vB - c * c))
    })
  const means = [msens.se ** 2, mspec.se ** 2, level.region.covEs]

  it('lie at the F radius', () => {
    const { region, predictionRegion } = confidenceRegions(level, 12, 0.05)
    for (const distance of distances(region, means)) expect(distance).toBeCloseTo(RADIUS, 5)
    const total = [s2usens, s2uspec, covsesp].map(({ estimate }, index) => estimate + means[index])
    for (const distance of distances(predictionRegion, total)) expect(distance).toBeCloseTo(RADIUS, 5)
  })

  it('need three studies', () => {
    expect(confidenceRegions(level, 2, 0.05).region).toBeNull()
  })
})

it('prediction intervals use t on k - 2 degrees of freedom', () => {
  const reach = 2.228139 * Math.sqrt(s2usens.estimate + msens.se ** 2)
  expect(logit(level.predictionIntervals.sensitivity.upper)).toBeCloseTo(msens.estimate + reach, 5)
})

it("heterogeneity, the area and Deeks' slope agree with an independent calculation", () => {
  const ours = [...Object.values(level.heterogeneity), level.auc.estimate, deeks.slope]
  ;[0.3288756, 0.7525602, 0.5390389, 2.462539, 2.564393, 0.9111334, -1.614938].forEach((expected, index) =>
    expect(ours[index]).toBeCloseTo(expected, 3),
  )
})

it('a variance that is fixed at zero gives no heterogeneity and no prediction', () => {
  const [fixed] = runExample({ method: 'b', structure: 'fixed-se' }).groups[0].basic.levels
  expect(fixed.heterogeneity).toMatchObject({ i2Sensitivity: null, morSensitivity: null, i2Bivariate: null })
  expect(fixed.heterogeneity.i2Specificity).toBeGreaterThan(0.5)
  expect([fixed.predictionIntervals.sensitivity, confidenceRegions(fixed, 12, 0.05).predictionRegion]).toEqual([
    null,
    null,
  ])
})

it('consequences add up to 1,000 people, and predictive values follow from them', () => {
  const [{ ppv, npv, perThousand }] = level.consequences
  const { tp, fp, fn, tn } = perThousand
  expect(tp.estimate + fn.estimate).toBeCloseTo(200, 9)
  expect(fp.lower + tn.upper).toBeCloseTo(800, 9)
  expect(ppv.estimate).toBeCloseTo(tp.estimate / (tp.estimate + fp.estimate), 9)
  expect(npv.estimate).toBeCloseTo(tn.estimate / (tn.estimate + fn.estimate), 9)
  expect(logit(npv.lower)).toBeCloseTo(Math.log(4 / level.summary.lrNegative.upper), 9)
})

it('leaving a study out is a fit without it', () => {
  const { study, sensitivity, cooksDistance } = basic.leaveOneOut[9]
  const rest = fitGroup(
    rows.filter((row) => row.study !== study),
    plainSettings(),
  ).basic.levels[0]
  expect(sensitivity.lower).toBeCloseTo(rest.summary.sensitivity.lower, 5)
  const [a, b] = [msens.estimate - rest.bivariate.msens.estimate, mspec.estimate - rest.bivariate.mspec.estimate]
  const [vA, vB, c] = [msens.se ** 2, mspec.se ** 2, level.region.covEs]
  expect(cooksDistance).toBeCloseTo((vB * a * a - 2 * c * a * b + vA * b * b) / (vA * vB - c * c) / 2, 4)
})

it("a study's random effects give its prediction by the HSROC equation", () => {
  const { alpha, theta, beta } = level.hsroc
  basic.randomEffects.forEach(({ effects: { ua, ut } }, index) => {
    const expected = (theta.estimate + ut.estimate + (alpha.estimate + ua.estimate) / 2) * Math.exp(-beta.estimate / 2)
    expect(logit(basic.predictions[index].sensitivity.estimate)).toBeCloseTo(expected, 7)
  })
})

it('the Hessian is the same by second differences at the optimum as from the covariance', () => {
  const at = Object.fromEntries(
    Object.values(basic.parameters).map(({ estimate }, index) => [`p${index + 1}`, String(estimate)]),
  )
  const { start, final, verdict } = runExample(at).groups[0].basic.identifiability
  expect(verdict).toBe('identified')
  start.rows.flat().forEach((entry, index) => expect(entry).toBeCloseTo(final.rows.flat()[index], 2))
  expect(final.eigenvalues).toEqual(final.eigenvalues.toSorted((a, b) => b - a))
})
