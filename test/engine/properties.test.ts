import fc from 'fast-check'
import { expect, it } from 'vitest'
import { fitGroup } from '../../src/engine/summary/fit-group.ts'
import { nonFinite, plainSettings } from '../support/fits.ts'
import { drawScenario, ORDINARY, seeded, simulate } from '../support/simulate.ts'

const reviews = fc
  .record({ seed: fc.nat(), studies: fc.integer({ min: 6, max: 20 }), sd: fc.constantFrom(0.3, 0.8, 1.5) })
  .map(({ seed, ...truth }) => simulate({ ...ORDINARY, ...truth }, seeded(seed)))

const holds = (check) => fc.assert(fc.property(reviews, check), { seed: 2010, numRuns: 40 })
const basic = (rows, changes = {}) => fitGroup(rows, plainSettings(changes)).basic

function expectSame(first, second) {
  for (const part of ['estimate', 'lower', 'upper']) expect(first[part]).toBeCloseTo(second[part], 3)
}

function expectSameAccuracy(first, second) {
  expectSame(first.summary.sensitivity, second.summary.sensitivity)
  expectSame(first.summary.specificity, second.summary.specificity)
}

it('row order does not matter', () => {
  holds((rows) => {
    const [first, second] = [basic(rows), basic([...rows.slice(3).reverse(), ...rows.slice(0, 3)])]
    expect(first.minus2LogL).toBeCloseTo(second.minus2LogL, 6)
    expectSameAccuracy(first.levels[0], second.levels[0])
  })
})

it('swapping diseased and healthy swaps sensitivity and specificity', () => {
  holds((rows) => {
    const first = basic(rows)
    const second = basic(rows.map(({ study, tp, fp, fn, tn }) => ({ study, tp: tn, fp: fn, fn: fp, tn: tp })))
    expect(first.minus2LogL).toBeCloseTo(second.minus2LogL, 5)
    expectSame(first.levels[0].summary.sensitivity, second.levels[0].summary.specificity)
    expectSame(first.levels[0].summary.specificity, second.levels[0].summary.sensitivity)
  })
})

it('both models agree without a covariate', () => {
  // A covariate with no effects makes the engine optimise the HSROC form itself, rather than convert the other.
  const idle = { kind: 'categorical', levels: ['all'], effects: [], variances: 'shared' }
  let compared = 0
  holds((rows) => {
    const bivariate = basic(rows)
    const { basic: converted, covariate: native } = fitGroup(
      rows.map((row) => ({ ...row, covariate: 0 })),
      plainSettings({ model: 'hsroc', covariate: idle }),
    )
    expectSameAccuracy(converted.levels[0], bivariate.levels[0])
    if (converted.levels[0].hsroc === null) return
    compared++
    expect(native.minus2LogL).toBeCloseTo(bivariate.minus2LogL, 5)
    expectSameAccuracy(native.levels[0], bivariate.levels[0])
    expect(native.parameters.beta.se / converted.parameters.beta.se).toBeCloseTo(1, 1)
  })
  expect(compared).toBeGreaterThan(25)
})

it.each([
  ['bivariate', ['msens', 'mspec']],
  ['hsroc', ['alpha', 'theta']],
])("a change of reference level leaves each level's estimates alone: %s", (model, effects) => {
  let compared = 0
  holds((rows) => {
    const covariate = { kind: 'categorical', levels: ['A', 'B'], effects, variances: 'shared' }
    const [first, second] = [0, 1].map(
      (shift) =>
        fitGroup(
          rows.map((row, index) => ({ ...row, covariate: (index + shift) % 2 })),
          plainSettings({ model, covariate }),
        ).covariate,
    )
    expect(first.status).toBe(second.status)
    if (first.status === 'failed') return
    compared++
    expectSameAccuracy(first.levels[0], second.levels[1])
    expectSameAccuracy(first.levels[1], second.levels[0])
    expect(first.levels[1].relative.dor.estimate * second.levels[1].relative.dor.estimate).toBeCloseTo(1, 3)
  })
  expect(compared).toBeGreaterThan(25)
})

it("a continuous covariate's origin and unit do not matter", () => {
  holds((rows) => {
    const [plain, years] = [(k) => k, (k) => 1990 + k / 4].map((code) => {
      const covariate = { kind: 'continuous', at: [code(2), code(5)], effects: ['msens', 'mspec'], variances: 'shared' }
      return fitGroup(
        rows.map((row, index) => ({ ...row, covariate: code(index) })),
        plainSettings({ covariate }),
      ).covariate
    })
    expectSameAccuracy(plain.levels[1], years.levels[1])
    expect(years.parameters.msens_cv1.estimate).toBeCloseTo(4 * plain.parameters.msens_cv1.estimate, 3)
    expect(years.tests.mspec.f).toBeCloseTo(plain.tests.mspec.f, 2)
  })
})

it('any simulated review gets finite numbers or a named failure, with everything switched on', () => {
  const random = seeded(4)
  const everything = {
    derived: true,
    alternatives: true,
    hessians: true,
    predictions: true,
    randomEffects: true,
    leaveOneOut: true,
  }
  let failed = 0
  for (let draw = 0; draw < 120; draw++) {
    const { rows, settings } = drawScenario(random, [2, 3, 5, 10])
    const result = fitGroup(rows, { ...settings, ...everything, accuracyCheck: draw % 4 === 0 })
    expect(nonFinite(result), `draw ${draw}`).toEqual([])
    for (const fit of [result.basic, result.covariate].filter(Boolean))
      expect(fit.failure === null).toBe(fit.levels.length > 0)
    failed += Number(result.basic.status === 'failed')
  }
  expect(failed).toBeLessThan(3)
})

it('95% limits cover the truth about as often as they say', () => {
  const random = seeded(95)
  const covers = Array.from({ length: 300 }, () => {
    const { lower, upper } = basic(simulate({ ...ORDINARY, studies: 30 }, random)).levels[0].summary.sensitivity
    return lower < ORDINARY.sensitivity && ORDINARY.sensitivity < upper
  })
  expect(covers.filter(Boolean).length / covers.length).toBeGreaterThan(0.9)
  expect(covers.filter(Boolean).length / covers.length).toBeLessThan(0.98)
})
