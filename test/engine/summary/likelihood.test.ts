import { describe, expect, it } from 'vitest'
import { gaussHermite } from '../../../src/engine/integrate/gauss-hermite.ts'
import { Likelihood } from '../../../src/engine/summary/model/likelihood.ts'
import { MacroScale } from '../../../src/engine/summary/model/macro-scale.ts'
import { Model } from '../../../src/engine/summary/model/model.ts'
import { rowsOf } from '../../support/fits.ts'
import { seeded } from '../../support/simulate.ts'

// The first study gives both levels, the second has zero cells, and the last has no diseased.
const rows = rowsOf([
  [14, 5, 4, 18, 0],
  [2, 0, 0, 60, 0],
  [20, 9, 6, 35, 1],
  [7, 4, 4, 134, 1],
  [0, 3, 0, 40, 0],
])
rows.push({ study: rows[0].study, tp: 11, fp: 7, fn: 7, tn: 16, covariate: 1 })

const levels = (effects, variances = 'shared') => ({ kind: 'categorical', levels: ['A', 'B'], effects, variances })
const modelOf = (model, covariate, structure = 'full') =>
  new Model(rows, { model, structure, covariate, splitStudies: (covariate?.variances ?? 'shared') !== 'shared' })

function binomial(successes, failures, logit) {
  let coefficient = 1
  for (let k = 1; k <= successes; k++) coefficient *= (failures + k) / k
  return coefficient * (1 + Math.exp(-logit)) ** -successes * (1 + Math.exp(logit)) ** -failures
}

/** -ln L by a plain sum over a fine grid of two standard normal variables. `logitsOf` gives logit Se and logit Sp. */
function bruteForce(logitsOf) {
  const step = 0.05
  let total = 0
  for (const study of new Set(rows.map((row) => row.study))) {
    let integral = 0
    for (let u = -7; u <= 7; u += step) {
      for (let v = -7; v <= 7; v += step) {
        let height = Math.exp(-(u * u + v * v) / 2) / (2 * Math.PI)
        for (const row of rows) {
          if (row.study !== study) continue
          const [a, b] = logitsOf(row, u, v)
          height *= binomial(row.tp, row.fn, a) * binomial(row.tn, row.fp, b)
        }
        integral += height * step * step
      }
    }
    total -= Math.log(integral)
  }
  return total
}

function valueAt(model, values, points) {
  return new Likelihood(model, points).evaluate(new MacroScale(model, model.specification.model).pointFor(values), null)
}

describe('the likelihood', () => {
  it('of the bivariate model equals brute-force integration', () => {
    const exact = bruteForce((_, u, v) => [1 + 1.2 * u, 2 - 0.5 * u + 0.9 * v])
    const values = [1, 2, 1.44, 0.25 + 0.81, -0.6]
    expect(valueAt(modelOf('bivariate', null), values, 25)).toBeCloseTo(exact, 6)
    const laplaceError = Math.abs(valueAt(modelOf('bivariate', null), values, 1) - exact)
    expect(laplaceError).toBeGreaterThan(1e-4)
    expect(laplaceError).toBeLessThan(0.1)
  })

  it("of the HSROC model with a covariate equals brute-force integration of the macro's equation", () => {
    const exact = bruteForce(({ covariate: cv }, u, v) => {
      const logit = (dis) => (-0.5 + 0.3 * cv + 0.7 * v + (3 - cv + 1.1 * u) * dis) * Math.exp(-(0.4 - 0.6 * cv) * dis)
      return [logit(0.5), -logit(-0.5)]
    })
    const model = modelOf('hsroc', levels(['alpha', 'theta', 'beta']))
    expect(valueAt(model, [3, -0.5, 0.4, 1.21, 0.49, -1, 0.3, -0.6], 25)).toBeCloseTo(exact, 6)
  })

  it('does not depend on where it was evaluated before', () => {
    const likelihood = new Likelihood(modelOf('bivariate', null), 1)
    const x = Float64Array.of(1, 2, 0.7, 0.5, -0.3)
    const first = likelihood.evaluate(x, null)
    for (const wild of [
      [90, -200, 30, 0, 50],
      [0, 0, 1e200, 1, 1],
      [NaN, 0, 1, 1, 1],
    ]) {
      likelihood.evaluate(Float64Array.from(wild), null)
      expect(likelihood.evaluate(x, null)).toBeCloseTo(first, 9)
    }
  })
})

describe.each([
  ['bivariate', modelOf('bivariate', null)],
  ['bivariate, fixed sensitivity', modelOf('bivariate', null, 'fixed-se')],
  ['bivariate, unequal variances', modelOf('bivariate', levels(['msens', 'mspec'], 'unequal'))],
  [
    'bivariate, a slope',
    modelOf('bivariate', { kind: 'continuous', at: [0], effects: ['mspec'], variances: 'shared' }),
  ],
  ['HSROC, symmetric', modelOf('hsroc', null, 'symmetric')],
  ['HSROC, paired levels', modelOf('hsroc', levels(['alpha', 'theta', 'beta']))],
])('the gradient of %s', (_, model) => {
  it.each([1, 2, 7])('equals finite differences with %i points', (points) => {
    const random = seeded(points)
    const likelihood = new Likelihood(model, points)
    for (let trial = 0; trial < 5; trial++) {
      const x = Float64Array.from({ length: model.size }, () => 4 * random() - 2)
      const gradient = new Float64Array(model.size)
      likelihood.evaluate(x, gradient)
      x.forEach((value, index) => {
        const [above, below] = [1e-4, -1e-4].map((step) => likelihood.evaluate(x.with(index, value + step), null))
        expect(Math.abs(gradient[index] - (above - below) / 2e-4) / (1 + Math.abs(gradient[index]))).toBeLessThan(1e-5)
      })
    }
  })
})

it.each([2, 5, 41, 101])('the rule of %i points gives the moments of the normal distribution', (points) => {
  const { nodes, logWeights } = gaussHermite(points)
  const moment = (power) =>
    nodes.reduce((total, node, at) => total + node ** power * Math.exp(logWeights[at] - node ** 2 / 2), 0)
  ;[1, 0, 1, 0, 3, 0, 15]
    .slice(0, 2 * points)
    .forEach((expected, power) => expect(moment(power)).toBeCloseTo(expected, 9))
})
