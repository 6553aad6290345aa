import { describe, expect, it } from 'vitest'
import { expit, logit } from '../../../src/engine/maths/logistic.ts'
import { fitGroup } from '../../../src/engine/summary/fit-group.ts'
import { levelsCovariate, plainSettings, rowsOf, runExample } from '../../support/fits.ts'

describe('study weights', () => {
  // The seventh study has no healthy people, and the second has two rows.
  const rows = rowsOf([
    [20, 5, 4, 60],
    [15, 12, 16, 48],
    [61, 9, 3, 77],
    [12, 1, 9, 80],
    [40, 22, 2, 31],
    [25, 3, 11, 52],
    [30, 0, 5, 0],
  ]).map((row) => ({ ...row, covariate: 0 }))
  rows.push({ study: 'Study 2', tp: 18, fp: 6, fn: 13, tn: 54, covariate: 1 })
  const fitted = (some, changes = {}) => fitGroup(some, plainSettings({ derived: true, ...changes }))

  it.each(['bivariate', 'hsroc'])("are Riley's, from glmer's fitted values (%s)", (model) => {
    const sensitivity = [13.566, 16.213, 13.992, 14.493, 12.297, 15.252, 14.187]
    const specificity = [16.027, 18.101, 17.288, 13.089, 17.854, 14.627, 3.013]
    expect(fitted(rows, { model }).basic.weights).toEqual(
      sensitivity.map((weight, at) => ({
        study: `Study ${at + 1}`,
        sensitivity: expect.closeTo(weight, 2),
        specificity: expect.closeTo(specificity[at], 2),
      })),
    )
  })

  it('are shares of the people, without random effects', () => {
    const { weights } = fitted(rows, { structure: 'fixed' }).basic
    expect(weights[0].sensitivity).toBeCloseTo((100 * 24) / 284, 6)
    expect(weights[6].specificity).toBe(0)
  })

  it("add up a study's levels, when each has its own random effects", () => {
    const { basic, covariate } = fitted(rows, { covariate: levelsCovariate(2, 'independent') })
    const apart = fitted(rows.map((row, at) => ({ ...row, study: `Row ${at}` }))).basic.weights
    expect(basic.weights).toHaveLength(7)
    expect(basic.weights[1].sensitivity).toBeCloseTo(apart[1].sensitivity + apart[7].sensitivity, 4)
    expect(covariate.weights).toBeUndefined()
  })

  it('are absent from separated data', () => {
    expect(fitted(rows.map((row) => ({ ...row, fp: 0 }))).basic.weights).toBeUndefined()
  })
})

describe('reading the curve', () => {
  const { rows } = runExample().groups[0]
  const curvePlaces = [0.8, 0.95, 0.5].map((at) => ({ fixed: 'specificity', at }))
  const read = (changes = {}) => fitGroup(rows, plainSettings({ curvePlaces, ...changes }))

  it.each(['bivariate', 'hsroc'])("gives the guide's curve, and marks a point beyond the studies (%s)", (model) => {
    const { onCurve } = read({ model }).basic.levels[0]
    expect(onCurve.map(({ specificity }) => specificity)).toEqual([0.8, 0.95, 0.5])
    expect(onCurve[0].sensitivity.estimate).toBeCloseTo(0.877438, 3)
    expect(onCurve[1].sensitivity.estimate).toBeCloseTo(0.617113, 3)
    expect(onCurve.map(({ extrapolated }) => extrapolated)).toEqual([false, false, true])
  })

  it('has the limits of the delta method done by hand, on 1000 df and on 11', () => {
    const { parameters, covariance, levels } = read({ model: 'hsroc' }).basic
    const alpha = parameters.alpha.estimate
    const root = Math.exp(-parameters.beta.estimate / 2)
    const height = alpha * root - root ** 2 * logit(0.8)
    const byBeta = (-alpha * root) / 2 + root ** 2 * logit(0.8)
    const [[ofAlpha, , ofBoth], , [, , ofBeta]] = covariance.rows
    const se = Math.sqrt(root ** 2 * ofAlpha + 2 * root * byBeta * ofBoth + byBeta ** 2 * ofBeta)
    const [{ sensitivity, smallSample }] = levels[0].onCurve
    expect(sensitivity.lower).toBeCloseTo(expit(height - 1.962339 * se), 6)
    expect(smallSample.sensitivity.upper).toBeCloseTo(expit(height + 2.200985 * se), 6)
  })

  it('the other way gives the same point, with limits of its specificity', () => {
    const [{ specificity, smallSample, prediction }] = read({ curvePlaces: [{ fixed: 'sensitivity', at: 0.877438 }] })
      .basic.levels[0].atSensitivity
    expect(specificity.estimate).toBeCloseTo(0.8, 3)
    const reach = ({ upper }) => logit(upper) - logit(specificity.estimate)
    expect(reach(smallSample.specificity) / reach(specificity)).toBeCloseTo(2.200985 / 1.962339, 5)
    expect(reach(prediction)).toBeGreaterThan(reach(smallSample.specificity))
  })

  it('gives nothing where there is no curve', () => {
    expect(read({ structure: 'fixed-se' }).basic.levels[0].onCurve).toBeUndefined()
  })
})
