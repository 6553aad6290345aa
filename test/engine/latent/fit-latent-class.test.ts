import { readFileSync } from 'node:fs'
import { determinant } from 'ml-matrix'
import { expect, it } from 'vitest'
import { DEFAULT_PRIORS } from '../../../src/engine/bayes/priors.ts'
import { fitLatentClass } from '../../../src/engine/latent/fit-latent-class.ts'
import { cellProbabilities, StudyTable } from '../../../src/engine/latent/tables.ts'
import { expit, logit } from '../../../src/engine/maths/logistic.ts'
import { Random } from '../../../src/engine/maths/random.ts'
import { nonFinite, rowsOf } from '../../support/fits.ts'
import { expectWithinJags } from '../../support/jags.ts'
import { LATENT_TRUTH, simulateLatent } from '../../support/simulate-models.ts'

const range = ([lower, upper = lower]: number[]) => ({ lower, upper })
const type = (sensitivity, specificity) => ({
  label: null,
  sensitivity: range(sensitivity),
  specificity: range(specificity),
})
const latentRows = (tables) => rowsOf(tables).map((row) => ({ ...row, reference: row.covariate ?? 0 }))
const SETTINGS = { priors: DEFAULT_PRIORS, alpha: 0.05, seed: 1 }
const QUICK = { ...SETTINGS, rule: { ess: 200, sweepLimit: 5000 } }
const fit = (rows, reference, changes = {}) => fitLatentClass(rows, { ...QUICK, references: [reference], ...changes })
const FEW = simulateLatent(3, 100, new Random(1))

it.each([
  ['jags', 2],
  ['jags-many', 25],
])('agrees with %s.json on two reference standards, one with a fixed specificity', (name, studies) => {
  const { tables, expected } = JSON.parse(readFileSync(`test/engine/latent/${name}.json`, 'utf8'))
  const references = [type([0.7, 1], [0.85, 0.99]), type([0.6, 0.9], [0.98])]
  const result = fitLatentClass(latentRows(tables), { ...SETTINGS, references })
  expectWithinJags(result, expected)
  expect(result.status).toBe('converged')
  expect(result.diagnostics.ess).toBeGreaterThanOrEqual(2000)
  expect(result.references[1]).toMatchObject({ studies, specificity: { estimate: 0.98, lower: null, upper: null } })
  expect(result.plots.slice(5).map(({ reference, quantity }) => `${reference} ${quantity}`)).toEqual([
    '0 sensitivity',
    '0 specificity',
    '1 sensitivity',
  ])
  expect(nonFinite(result)).toEqual([])
})

it('recovers the truth, which taking the reference standard as perfect misses', () => {
  const rows = simulateLatent(20, 400, new Random(2))
  const { summary, references } = fit(rows, type([0.6, 0.95], [0.85, 1]))
  const found = [summary.sensitivity!, summary.specificity!, references[0].sensitivity, references[0].specificity]
  Object.values(LATENT_TRUTH).forEach((truth, index) => {
    expect(found[index].lower).toBeLessThan(truth)
    expect(found[index].upper).toBeGreaterThan(truth)
    expect(found[index].estimate).toBeCloseTo(truth, 1)
  })
  expect(references[0].atEdge).toEqual([])
  const naive = fit(rows, type([1], [1])).summary
  expect(naive.sensitivity?.upper).toBeLessThan(0.85)
  expect(naive.specificity?.upper).toBeLessThan(0.92)
})

it('holds the cells while the reference standard moves, and gives that move its Jacobian', () => {
  const move = (logits) => {
    const table = new StudyTable(FEW[0], [...logits.map(expit), 0.8, 0.93])
    table.begin().set([0.86, 0.95], 3)
    return { logJacobian: table.holdCells(), table, logits: [...table.proposed.slice(0, 3)].map(logit) }
  }
  const from = [-0.5, 1.2, 2]
  const { logJacobian, table, logits } = move(from)
  const cells = cellProbabilities([...table.present]).map((cell) => expect.closeTo(cell, 12))
  expect(cellProbabilities([...table.proposed])).toEqual(cells)
  const slopes = from.map((value, index) =>
    move(from.with(index, value + 1e-7)).logits.map((moved, own) => (moved - logits[own]) / 1e-7),
  )
  expect(logJacobian).toBeCloseTo(Math.log(determinant(slopes)), 5)
})

it('mixes for a few very large studies', () => {
  const large = FEW.map((row) => ({ ...row, tp: 500 * row.tp, fp: 500 * row.fp, fn: 500 * row.fn, tn: 500 * row.tn }))
  expect(fit(large, type([0.7, 0.99], [0.85, 1]), { rule: { ess: 200, sweepLimit: 20_000 } }).status).toBe('converged')
})

it('says when the data push against a range, unless its end is 1', () => {
  const agreeing = latentRows([20, 60, 100].map((tp) => [3 * tp, 0, 0, 400]))
  expect(fit(agreeing, type([0.6, 0.9], [0.8, 1])).references[0].atEdge).toEqual([{ arm: 'sensitivity', end: 'upper' }])
})

it('names the studies that no prevalence could explain', () => {
  const rows = latentRows([
    [2, 10, 1, 287],
    [30, 10, 10, 50],
    [280, 1, 15, 4],
    [0, 1, 0, 9],
  ])
  expect(fit(rows, type([0.9], [0.9])).contradicted).toEqual([0, 2])
})

it('repeats itself for a seed, admits short chains, and can be cancelled', () => {
  const reference = type([0.7, 0.9], [0.9])
  const short = { rule: { ess: 2000, sweepLimit: 500 } }
  expect(fit(FEW, reference, short)).toEqual(fit(FEW, reference, short))
  expect(fit(FEW, reference, { ...short, seed: 2 }).summary).not.toEqual(fit(FEW, reference, short).summary)
  expect(fit(FEW, reference, short).status).toBe('unconverged')
  const cancel = (share) => {
    if (share > 0) throw new Error('Cancelled')
  }
  expect(() => fitLatentClass(FEW, { ...QUICK, references: [reference] }, cancel)).toThrow('Cancelled')
})

it('refuses a reference standard that may be no better than chance', () => {
  expect(() => fit(FEW, type([0.35, 0.9], [0.65, 1]))).toThrow(/chance/)
})
