import { describe, expect, it } from 'vitest'
import { logit } from '../../src/engine/maths/logistic.ts'
import { exactProportion } from '../../src/engine/measures/exact.ts'
import { fitGroup } from '../../src/engine/summary/fit-group.ts'
import { plainSettings, rowsOf } from '../support/fits.ts'
import { ORDINARY, seeded, simulate } from '../support/simulate.ts'

const fit = (tables, changes = {}) => fitGroup(rowsOf(tables), plainSettings(changes))
const levels = (effects, variances = 'shared') => ({ kind: 'categorical', levels: ['A', 'B'], effects, variances })

const ALIKE = [
  [40, 10, 10, 90],
  [41, 11, 9, 89],
  [39, 9, 11, 91],
  [40, 10, 10, 90],
]
const TRADE_OFF = [
  [48, 40, 2, 60],
  [44, 20, 6, 80],
  [35, 9, 15, 91],
  [24, 4, 26, 96],
]
const NO_FALSE_POSITIVES = [
  [45, 0, 5, 30],
  [20, 0, 20, 50],
  [33, 0, 7, 20],
  [12, 0, 18, 40],
]
const VARIED = simulate({ ...ORDINARY, studies: 16 }, seeded(3)).map(({ tp, fp, fn, tn }) => [tp, fp, fn, tn])

describe.each(['bivariate', 'hsroc'])('the %s model', (model) => {
  const effects = model === 'hsroc' ? ['alpha', 'theta'] : ['msens', 'mspec']

  it('with no variation gives the pooled proportions, their binomial errors, and no curve', () => {
    const { basic } = fit(ALIKE, { model })
    const [level] = basic.levels
    expect(basic).toMatchObject({ status: 'boundary', form: 'bivariate', bounds: ['sensitivity', 'specificity'] })
    expect(level.bivariate.msens.estimate).toBeCloseTo(logit(0.8), 5)
    expect(level.region.seLogitSe).toBeCloseTo(Math.sqrt(1 / 160 + 1 / 40), 5)
    expect(level.bivariate.s2usens).toMatchObject({ estimate: 0, se: null })
    expect([level.hsroc, level.bivariate.corr]).toEqual([null, null])
  })

  it('with a perfect trade-off has a correlation of -1, without a standard error', () => {
    const { basic } = fit(TRADE_OFF, { model })
    expect(basic.status).toBe('boundary')
    expect(basic.levels[0].bivariate.corr.estimate).toBeCloseTo(-1, 9)
    expect([basic.levels[0].bivariate.corr.se, basic.levels[0].hsroc.s2ua.se]).toEqual([null, null])
    expect(basic.levels[0].hsroc.s2ut.se).toBeGreaterThan(0)
  })

  it('with no false positives gives exact limits, and the other arm as if alone', () => {
    const { basic } = fit(NO_FALSE_POSITIVES, { model })
    const alone = fit(
      NO_FALSE_POSITIVES.map(([tp, , fn]) => [tp, 5, fn, 50]),
      { structure: 'fixed-sp' },
    ).basic
    const { summary } = basic.levels[0]
    expect(basic.status).toBe('separated')
    expect(summary.specificity).toMatchObject({ estimate: 1, upper: 1 })
    expect(summary.specificity.lower).toBeCloseTo(0.025 ** (1 / 140), 9)
    expect(summary.sensitivity.lower).toBeCloseTo(alone.levels[0].summary.sensitivity.lower, 5)
    expect([summary.dor, summary.lrPositive, summary.lrNegative.lower]).toEqual([null, null, null])
  })

  it('with both arms separated, or one empty, still answers', () => {
    const perfect = fit(
      [
        [5, 0, 0, 9],
        [7, 0, 0, 3],
      ],
      { model },
    ).basic
    expect(perfect.levels[0].summary.sensitivity).toEqual(exactProportion(12, 12, 0.05))
    const nobodyHealthy = fit(
      TRADE_OFF.map(([tp, , fn]) => [tp, 0, fn, 0]),
      { model },
    ).basic
    expect(nobodyHealthy.levels[0].summary.specificity).toBeNull()
    expect(nobodyHealthy.levels[0].summary.sensitivity.lower).toBeGreaterThan(0.4)
  })

  it.each([0, 1])('names a separated level %i, and gives it no Wald limits', (place) => {
    const tables = [
      ...VARIED.map((table) => [...table, 1 - place]),
      ...NO_FALSE_POSITIVES.map((table) => [...table, place]),
    ]
    const { covariate, likelihoodRatio } = fit(tables, { model, covariate: levels(effects) })
    expect(covariate.status).toBe('separated')
    expect(covariate.levels.map((level) => level.separated.join())).toEqual(['', ''].with(place, 'specificity'))
    expect(covariate.levels[place].summary.specificity).toEqual(exactProportion(140, 140, 0.05))
    expect(covariate.levels[1].relative.specificity.lower).toBeNull()
    expect(covariate.levels[1].relative.sensitivity.lower).toBeGreaterThan(0)
    expect(Object.keys(covariate.tests)).toEqual(model === 'hsroc' ? [] : ['msens'])
    expect(likelihoodRatio.df).toBe(2)
  })

  it('climbs every rung of the ladder before it fails', () => {
    const findings = []
    const { basic, covariate } = fitGroup(
      rowsOf(VARIED.map((table, index) => [...table, index % 2])),
      plainSettings({ model, covariate: levels(effects), criteria: { maxiter: 1 } }),
      { event: (event) => findings.push(event) },
    )
    expect(findings.map(({ rung }) => rung)).toEqual(['first', 'grid', 'trust-region'])
    expect(basic).toMatchObject({ status: 'failed', failure: 'iteration-limit', minus2LogL: null, levels: [] })
    expect(covariate.failure).toBe('basic-failed')
  })

  it('is rescued by the trust region when the technique runs out', () => {
    const { basic } = fit(VARIED, { model, technique: 'nmsimp', criteria: { maxiter: 25 } })
    expect(basic).toMatchObject({ status: 'converged', technique: 'trureg' })
    expect(basic.minus2LogL).toBeCloseTo(fit(VARIED).basic.minus2LogL, 6)
  })

  it('steps off a start at zero variance', () => {
    const zero =
      model === 'hsroc'
        ? { alpha: [3], theta: [0], beta: [0], s2ua: [0], s2ut: [0] }
        : { s2usens: [0], s2uspec: [0], covsesp: [0] }
    const { basic } = fit(VARIED, { model, startGrids: [zero] })
    expect(basic.status).toBe('converged')
    expect(basic.start[model === 'hsroc' ? 's2ut' : 's2usens'].value).toBe(0)
  })
})

it('a level that the covariate cannot move alone is not separated', () => {
  const tables = [...VARIED.map((table) => [...table, 0]), ...NO_FALSE_POSITIVES.map((table) => [...table, 1])]
  const { covariate } = fit(tables, { covariate: levels(['msens']) })
  expect(covariate.levels[1].separated).toEqual([])
  expect(covariate.levels[1].summary.specificity).toEqual(covariate.levels[0].summary.specificity)
})

it('an HSROC shape that runs off is a failure, with the symmetric and bivariate models beside it', () => {
  const tables = TRADE_OFF.flatMap(([, fp, , tn]) => [
    [40, fp, 10, tn, 0],
    [30, fp, 20, tn, 1],
  ])
  const { covariate } = fit(tables, {
    model: 'hsroc',
    covariate: levels(['alpha', 'theta', 'beta']),
    alternatives: true,
  })
  expect(covariate.failure).toBe('shape-unbounded')
  expect(covariate.alternatives.slice(0, 2)).toMatchObject([
    { model: 'bivariate', structure: 'full', status: 'boundary' },
    { model: 'hsroc', structure: 'symmetric' },
  ])
})

it('an HSROC covariate fit does not settle below its bivariate twin, or below the model without the covariate', () => {
  // Specificity is 95% in every study, so the best fit has an infinite shape; a worse one has no variation at all.
  const tables = [
    [28, 225, 22, 4275, 0],
    [7, 40, 13, 760, 1],
    [24, 130, 26, 2470, 0],
    [78, 220, 42, 4180, 1],
    [12, 290, 18, 5510, 0],
    [56, 100, 74, 1900, 1],
  ]
  const { covariate, likelihoodRatio } = fit(tables, { model: 'hsroc', covariate: levels(['alpha', 'theta']) })
  expect([covariate.failure, likelihoodRatio]).toEqual(['shape-unbounded', null])
})

it('studies that are each at 0% or 100% leave a variance without an estimate', () => {
  expect(
    fit([
      [9, 20, 0, 3],
      [0, 6, 4, 2],
    ]).basic.failure,
  ).toBe('variance-unbounded')
})

it('zero cells can give an optimum far out, which is found and called poorly determined', () => {
  const { basic } = fit([
    [20, 0, 9, 300],
    [25, 0, 7, 400],
    [18, 0, 12, 250],
    [22, 30, 8, 40],
    [19, 0, 9, 500],
  ])
  expect(basic.levels[0].bivariate.s2uspec.estimate).toBeGreaterThan(25)
  expect(basic.levels[0].poorlyDetermined).toEqual(['specificity'])
})

it('a refit without one study says when it is poorly determined', () => {
  const tables = [
    [20, 0, 9, 300],
    [25, 0, 7, 400],
    [18, 0, 12, 250],
    [22, 30, 8, 40],
    [19, 9, 9, 90],
  ]
  const { leaveOneOut } = fit(tables, { leaveOneOut: true }).basic
  expect(leaveOneOut[4].poorlyDetermined).toEqual(['specificity'])
})

it("one study's several rows are not pooled", () => {
  const rows = rowsOf(ALIKE).map((row) => ({ ...row, study: 'The only one' }))
  expect(fitGroup(rows, plainSettings())).toEqual({ studies: 1, basic: null, covariate: null, likelihoodRatio: null })
})

it('one huge study can put the best optimum on a bound that no inner start reaches', () => {
  const tables = [
    [13, 11, 2, 3],
    [10, 5, 1, 2],
    [1100, 40, 600, 20],
  ]
  expect(fit(tables).basic.minus2LogL).toBeCloseTo(fit(tables, { structure: 'fixed' }).basic.minus2LogL, 6)
})

it('simpler structures have fewer parameters and no higher likelihood', () => {
  const { basic } = fit(TRADE_OFF, { alternatives: true })
  expect(basic.alternatives.map(({ structure }) => structure)).toEqual(['independent', 'fixed-se', 'fixed-sp', 'fixed'])
  expect(basic.alternatives.map(({ aic, minus2LogL }) => Math.round((aic - minus2LogL) / 2))).toEqual([4, 3, 3, 2])
  for (const { minus2LogL } of basic.alternatives) expect(minus2LogL).toBeGreaterThan(basic.minus2LogL)
  expect(fit(VARIED, { alternatives: true }).basic.alternatives).toBeUndefined()
})

it('unequal variances fit each level as if it were alone', () => {
  const halves = [VARIED.slice(0, 8), VARIED.slice(8)]
  const { covariate, varianceTest } = fit(
    halves.flatMap((half, level) => half.map((table) => [...table, level])),
    {
      covariate: levels(['msens', 'mspec'], 'unequal'),
    },
  )
  const alone = halves.map((half) => fit(half).basic)
  expect(covariate.minus2LogL).toBeCloseTo(alone[0].minus2LogL + alone[1].minus2LogL, 5)
  expect(covariate.parameters.s2usens_1.estimate).toBeCloseTo(alone[1].parameters.s2usens.estimate, 3)
  expect(varianceTest.df).toBe(3)
})
