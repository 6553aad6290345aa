/** Each option that bears on the fit changes it as it should. */
import { describe, expect, it } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../../../src/analysis/options/options.ts'
import { TECHNIQUES } from '../../../src/engine/types.ts'
import { EXAMPLE_MINUS_2_LOG_L } from '../../support/example.ts'
import { dataSetOf, runCsv, runExample, tableOf } from '../../support/fits.ts'

const group = (values) => runExample({ qcheck: 'n', ...values }).groups[0]
const withCovariate = (values) => group({ covariate: 'Pat_base', ...values }).covariate
const startOf = (fit) => Object.fromEntries(Object.entries(fit.start).map(([name, { value }]) => [name, value]))
const entry = (run, code) => run.log.find((line) => line.code === code)

const SPARSE = 'Study,TP,FP,FN,TN\nA,20,0,9,300\nB,25,0,7,400\nC,18,0,12,250\nD,22,30,8,40\nE,19,0,9,500'

describe('the optimiser', () => {
  it.each(TECHNIQUES)('%s reaches the optimum from the grid', (tech) => {
    const run = runExample({ tech, start: 'grid', qcheck: 'n' })
    expect(run.groups[0].basic.technique).toBe(tech)
    expect(run.groups[0].basic.minus2LogL).toBeCloseTo(EXAMPLE_MINUS_2_LOG_L, 4)
    expect(entry(run, 'starts-beaten')).toBeUndefined()
  })

  it.each(['gconv', 'absgconv', 'fconv', 'absfconv', 'xconv'])(
    'a loose %s stops it early, and changes no estimate',
    (rule) => {
      const { basic } = group({ tech: `quanew ${rule}=0.3` })
      expect(basic.convergence.reason).toBe(rule)
      expect(basic.minus2LogL).toBeCloseTo(EXAMPLE_MINUS_2_LOG_L, 4)
    },
  )

  it.each(['maxiter=1', 'maxfunc=2'])('%s makes a model failure, with a way out', (limit) => {
    const failure = entry(runExample({ tech: `quanew ${limit}` }), 'iteration-limit')
    expect(failure).toMatchObject({ level: 'model-failure', offer: { options: { tech: '' } } })
  })
})

describe('starting values', () => {
  it("p1 to p5 fill the rest from the guide's grids", () => {
    expect(startOf(group({ p1: '3.25' }).basic)).toMatchObject({
      alpha: 3.25,
      theta: expect.toSatisfy(Number.isInteger),
    })
    const given = { p1: '1', p2: '2', p3: '0.9', p4: '0.8', p5: '-5, -0.25' }
    expect(Object.values(startOf(group({ method: 'b', ...given }).basic))).toEqual([1, 2, 0.9, 0.8, -0.25])
  })

  it('start=grid starts on the grid', () => {
    expect(Number.isInteger(group({ start: 'grid' }).basic.start.alpha.value)).toBe(true)
    expect(Number.isInteger(group({}).basic.start.alpha.value)).toBe(false)
  })

  it("cspa, cset and cpb start each level's terms", () => {
    const rows = Array.from(
      { length: 24 },
      (_, k) => `S${k},${20 + ((k * 7) % 23)},${3 + ((k * 5) % 29)},${4 + ((k * 3) % 17)},60,${k % 6}`,
    )
    const csv = ['Study,TP,FP,FN,TN,Kind', ...rows].join('\n')
    const start = (method, prefixes) => {
      const values = prefixes.flatMap((prefix, place) =>
        [1, 2, 3, 4, 5].map((level) => [prefix + level, `0.${place}${level}`]),
      )
      return startOf(
        runCsv(csv, { method, covariate: 'Kind', qcheck: 'n', ...Object.fromEntries(values) }).groups[0].covariate,
      )
    }
    const expected = (names) =>
      Object.fromEntries(
        names.flatMap((name, place) =>
          [1, 2, 3, 4, 5].map((level) => [`${name}_cv${level}`, Number(`0.${place}${level}`)]),
        ),
      )
    expect(start('h', ['cspa', 'cset', 'cpb'])).toMatchObject(expected(['alpha', 'theta', 'beta']))
    expect(start('b', ['cspa', 'cset'])).toMatchObject(expected(['mspec', 'msens']))
  })

  it('tbpe takes a narrow or a wide table, and names what is wrong in it', () => {
    const start = (csv) =>
      startOf(
        analyse({
          table: tableOf(SPARSE),
          values: { tbpe: 't', structure: 'symmetric' },
          startTable: dataSetOf(csv, 't'),
        }).groups[0].basic,
      )
    expect(start('Parameter,Estimate\nALPHA,6.5\ntheta,-2.5')).toMatchObject({ alpha: 6.5, theta: -2.5 })
    expect(start('My starts\nalpha,theta,Remarks\n-9,9,far\n6,-2,')).toMatchObject({ alpha: 6, theta: -2 })
    expect(() => start('alpha,teta\n1,1')).toThrow(/t, row 1: "teta".*nearest is "theta"/)
    expect(() => start('alpha\nhigh')).toThrow(/row 2.*"high"/)
  })

  it('that cannot be used are named', () => {
    expect(entry(runExample({ p4: '-1' }), 'starts-infeasible').level).toBe('warning')
    expect(entry(runExample({ covariate: 'Pat_base', cspa3: '1' }), 'starts-unused').message).toContain('cspa3')
  })
})

describe('quadrature', () => {
  const points = (values) => group(values).basic.quadraturePoints

  it('follows qpoints, qtol, qmax and qfac', () => {
    expect(group({ qpoints: '21' }).basic.minus2LogL).toBeCloseTo(129.655, 3)
    expect(points({ tech: 'quanew qpoints=3' })).toBe(3)
    expect(points({ qpoints: 'auto' })).toBe(5)
    expect(points({ tech: 'quanew qtol=0.1' })).toBe(1)
    expect(points({ tech: 'quanew qtol=0 qmax=7' })).toBe(7)
    expect(points({ tech: 'quanew qtol=1e-10 qfac=6' })).toBe(17)
  })

  it('is checked unless qcheck=n, and the refit offered is the one checked', () => {
    expect(group({}).basic.accuracyCheck).toBeUndefined()
    expect(entry(runExample(), 'accuracy-check')).toBeUndefined()
    const run = runCsv(SPARSE)
    const refit = runCsv(SPARSE, entry(run, 'accuracy-check').offer.options)
    expect(refit.groups[0].basic.minus2LogL).toBeCloseTo(run.groups[0].basic.accuracyCheck.minus2LogL, 4)
  })
})

describe('the model', () => {
  it.each([
    ['h', 'a', ['alpha']],
    ['h', 'bt', ['theta', 'beta']],
    ['h', '', ['alpha', 'theta', 'beta']],
    ['b', 'sp', ['mspec']],
    ['b', '', ['msens', 'mspec']],
  ])('method=%s cveffect=%s acts on %j', (method, cveffect, effects) => {
    const { covariate, likelihoodRatio } = group({ covariate: 'Pat_base', method, cveffect })
    expect(Object.keys(covariate.tests).sort()).toEqual(effects.sort())
    expect(likelihoodRatio.df).toBe(2 * effects.length)
  })

  it.each([
    ['b', 'independent', 'msens mspec s2usens s2uspec'],
    ['b', 'fixed-se', 'msens mspec s2uspec'],
    ['b', 'fixed-sp', 'msens mspec s2usens'],
    ['b', 'fixed', 'msens mspec'],
    ['h', 'symmetric', 'alpha theta s2ua s2ut'],
    ['h', 'symmetric-fixed-accuracy', 'alpha theta s2ut'],
    ['h', 'symmetric-fixed-threshold', 'alpha theta s2ua'],
    ['h', 'symmetric-fixed', 'alpha theta'],
  ])('method=%s structure=%s has %s', (method, structure, names) => {
    expect(Object.keys(group({ method, structure }).basic.parameters).join(' ')).toBe(names)
  })

  it('cialpha sets the limits', () => {
    const { estimate, se, upper } = group({ cialpha: '0.1' }).basic.parameters.alpha
    expect((upper - estimate) / se).toBeCloseTo(1.646379, 5)
  })

  it('shared random effects that fit paired tests badly draw a warning and an offer', () => {
    const rows = [10, 90, 30, 70, 15, 85].flatMap((tp, k) => [
      `S${k},A,${tp},${tp},${100 - tp},200`,
      `S${k},B,${100 - tp},40,${tp},200`,
    ])
    const run = (values) =>
      runCsv(['Study,Test,TP,FP,FN,TN', ...rows].join('\n'), { covariate: 'Test', method: 'b', ...values })
    const { basic, covariate, likelihoodRatio } = run(entry(run(), 'shared-effects-fit-badly').offer.options).groups[0]
    expect(covariate.minus2LogL).toBeLessThan(run().groups[0].covariate.minus2LogL - 10)
    expect(likelihoodRatio.statistic).toBeCloseTo(basic.minus2LogL - covariate.minus2LogL, 9)
  })
})

it.each([
  ['predict', 'predictions'],
  ['randeffs', 'randomEffects'],
  ['checkmod', 'randomEffects'],
  ['ident', 'identifiability'],
  ['influence', 'leaveOneOut'],
])('%s adds %s', (option, field) => {
  expect(withCovariate({ [option]: 'y' })).toHaveProperty(field)
  expect(withCovariate({ [option]: 'n' })).not.toHaveProperty(field)
})

it('debug logs the equations and each iteration', () => {
  const codes = (debug) => runExample({ debug }).log.map(({ code }) => code)
  expect(codes('y')).toEqual(expect.arrayContaining(['equation', 'iteration']))
  expect(codes('n')).not.toContain('iteration')
})

it.each([
  { cvref: 'x' },
  { cspa1: '1' },
  { tech: 'quanew update=dfp' },
  { tech: 'quanew qtol=1e-3 qpoints=3' },
  { covariate: 'Pat_base', cvat: '1' },
  { sortcv: 'd' },
  { cvsummorder: 'level' },
  { incbasic: 'n' },
  { formatlr: 'n' },
  { sections: 'comparison, writeup' },
])('%j has no effect, and the log says so', (values) =>
  expect(entry(runExample(values), 'idle-option').level).toBe('warning'),
)

it('a default that is spelt out, and sections=all, draw no warning', () =>
  expect(entry(runExample({ sortcv: 'A', incbasic: 'y', sections: 'all' }), 'idle-option')).toBeUndefined())

it('an option rests only on options that exist', () => {
  const named = OPTION_NAMES.flatMap((name) => OPTION_SPECS[name].restsOn ?? [])
  expect(OPTION_NAMES).toEqual(expect.arrayContaining(named))
})
