/** What is fitted, and which fit leads, when the options do not say. */
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { whyBayesian } from '../../../src/analysis/models/bayes/when.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { parseOptions } from '../../../src/analysis/options/options.ts'
import { counts, example, manyStudies, runOf, SEPARATED, THREE } from '../../support/report-runs.ts'

const typed = (name) => readFileSync(`test/fixtures/typed/${name}.csv`, 'utf8')
const fitted = (csv, values = {}) => runOf(csv, { defaults: 'own', ...values })
const answerOf = (run) => resultOf(run, run.groups[0]).answer
const BY_KIND = { covariate: 'kind' }

/** Studies of A and of B in turn, of which the first few give both. */
function twoKinds(count, pairs = 0) {
  const [header, ...rows] = manyStudies(count, { kinds: ['A', 'B'] }).split('\r\n')
  return [header, ...rows.filter((_, at) => at < 2 * pairs || [0, 3].includes(at % 4))].join('\n')
}

const oneSensitivity = (count) =>
  counts(...Array.from({ length: count }, (_, at) => [400, 20 + 7 * at, 100, 480 - 7 * at]))
const UNCERTAIN = counts([2, 9, 30, 90], [60, 4, 1, 70], [1, 20, 45, 80], [55, 3, 2, 95], [20, 12, 20, 60])

describe('limits=auto', () => {
  const reasonFor = (run, log = []) => whyBayesian(run.groups[0], run.options, log)
  const unsampled = (csv, values = {}) => fitted(csv, { limits: 'small-sample', ...values })

  test.each([
    ['four studies', manyStudies(4), {}, /fewer than five studies$/],
    ['an arm of two studies among twelve', typed('few-specificities'), {}, /fewer than five studies gave/],
    ['no specificity', typed('sensitivity-only'), {}, /no study gave a specificity/],
    ['a level of nine studies', twoKinds(19), BY_KIND, /a level had fewer than ten/],
    ['nine pairs', twoKinds(20, 9), BY_KIND, /fewer than ten studies made the comparison directly/],
    ['paired curves', twoKinds(12, 12), { ...BY_KIND, atspec: '0.8' }, /curves were compared within/],
    ['shared effects', twoKinds(12, 12), { ...BY_KIND, cvvariances: 'shared' }, /levels were compared within/],
    ['a failed fit', manyStudies(12), { tech: 'quanew maxiter=1' }, /failed/],
    ['separated data', SEPARATED, {}, /separated/],
    ['a standard error over 1', UNCERTAIN, {}, /very uncertain/],
    ['a variance of zero in 29 studies', oneSensitivity(29), {}, /as zero/],
  ])('is Bayesian for %s', (_, csv, values, reason) => {
    expect(reasonFor(unsampled(csv, values))).toMatch(reason)
  })

  test.each([
    ['five studies', manyStudies(5), {}],
    ['two levels of ten', twoKinds(20), BY_KIND],
    ['ten pairs', twoKinds(20, 10), BY_KIND],
    ['a slope in eight studies', manyStudies(8), { covariate: 'age', cvtype: 'con' }],
    ['a variance of zero in 30 studies', oneSensitivity(30), {}],
    ['curves of different shapes', twoKinds(16), { ...BY_KIND, atspec: '0.8', cveffect: 'abt' }],
  ])('has small-sample intervals for %s', (_, csv, values) => {
    expect(answerOf(fitted(csv, values)).inference).toBe('small-sample')
  })

  test('is Bayesian when the accuracy check objects, or cannot be made', () => {
    const run = unsampled(manyStudies(12))
    expect(reasonFor(run)).toBeNull()
    expect(reasonFor(run, [{ code: 'accuracy-check-failed', fit: 'basic' }])).toMatch(/approximation/)
    run.groups[0].basic.accuracyCheck.largestShift = 0.011
    expect(reasonFor(run)).toMatch(/approximation/)
  })

  test('gives its reason in the log, and no warning that names another option', () => {
    const { log } = fitted(THREE)
    expect(log.find(({ code }) => code === 'bayes').message).toContain('because there were fewer than five studies')
    expect(log.filter(({ level, offer }) => level !== 'note' && offer)).toEqual([])
  })

  test('bayes gives curves one shape, and warns if more were asked for', () => {
    const { log } = fitted(twoKinds(10), { ...BY_KIND, atspec: '0.8', cveffect: 'abt', limits: 'bayes' })
    expect(log.map(({ code }) => code)).toContain('one-shape')
  })
})

test.each([
  ['a study that gives two levels', twoKinds(20, 1), BY_KIND, 'nested', 'nested'],
  ['paired curves', twoKinds(12, 12), { ...BY_KIND, atspec: '0.8' }, 'nested', 'independent'],
  ['separate studies', twoKinds(20), BY_KIND, 'unequal', 'unequal'],
  ['a level of nine', twoKinds(19), BY_KIND, 'unequal', 'independent'],
  ['curves of one shape', twoKinds(20), { ...BY_KIND, atspec: '0.8' }, 'unequal', 'independent'],
  ['a slope', manyStudies(8), { covariate: 'age', cvtype: 'con' }, 'independent', 'independent'],
])('cvvariances=auto for %s', (_, csv, values, wanted, likelihood) => {
  const [{ design, covariate }] = fitted(csv, { ...values, limits: 'standard', qcheck: 'n' }).groups
  expect([design.variances.wanted, covariate.variances]).toEqual([wanted, likelihood])
})

test.each([
  [{}, 'auto'],
  [{ atsens: '0.9' }, 'h'],
  [{ structure: 'symmetric' }, 'h'],
  [{ covariate: 'x', cveffect: 'se' }, 'b'],
  [{ covariate: 'x', adjust: 'y', method: 'auto' }, 'b'],
  [{ defaults: 'metadas' }, 'h'],
  [{ defaults: 'metadas', covariate: 'x', cvvariances: 'nested' }, 'b'],
])('the method for %j is %s', (values, method) => expect(parseOptions(values).method).toBe(method))

test.each([
  [{}, 'hsroc', false],
  [{ method: 'b' }, 'bivariate', true],
  [{ defaults: 'metadas' }, 'bivariate', true],
])('cut-offs that differ, with %j, give the %s model', (values, model, isCautioned) => {
  const run = fitted(manyStudies(12).replace('age', 'cutoff'), values)
  expect([answerOf(run).model, run.log.some(({ code }) => code === 'mixed-cut-offs')]).toEqual([model, isCautioned])
})

test('a paired comparison keeps its sign and size when a small third test is added', () => {
  const [two, three] = ['twelve-pairs', 'twelve-pairs-and-a-row'].map((name) =>
    answerOf(fitted(typed(name), { covariate: 'test' })),
  )
  expect([two.inference, three.inference, three.paired]).toEqual(['small-sample', 'bayes', true])
  for (const gap of ['sensitivityDifference', 'specificityDifference']) {
    const [before, after] = [two, three].map(({ contrasts }) => contrasts[0][gap])
    expect([after.lower, after.upper].map(Math.sign)).toEqual([before.lower, before.upper].map(Math.sign))
    expect(Math.abs(after.estimate - before.estimate)).toBeLessThan(0.015)
  }
})

describe('atsens', () => {
  test('gives the specificity at that sensitivity, and compares nothing else', () => {
    // The guide's curve has a sensitivity of 87.7438% at a specificity of 80%.
    const [summary] = answerOf(example({ defaults: 'own', atsens: '0.877438' })).summaries
    expect(summary).toMatchObject({
      fixed: 'sensitivity',
      sensitivity: { lower: null },
      specificity: { estimate: expect.closeTo(0.8, 3) },
    })
  })

  test.each(['small-sample', 'bayes'])('compares specificities alone (%s)', (limits) => {
    const { summaries, contrasts } = answerOf(fitted(twoKinds(20), { ...BY_KIND, atsens: '0.8', limits }))
    const gap = summaries[1].specificity.estimate - summaries[0].specificity.estimate
    expect(contrasts).toMatchObject([
      { at: 0.8, sensitivityDifference: null, specificityDifference: { estimate: expect.closeTo(gap, 1.7) } },
    ])
  })

  test('cannot be given with atspec', () => {
    expect(() => parseOptions({ atsens: '0.8', atspec: '0.9' })).toThrow(/one way at a time/)
  })
})
