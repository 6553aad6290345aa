import { normalQuantile } from '../../src/engine/maths/distributions.ts'
import { expit, logit } from '../../src/engine/maths/logistic.ts'
import type { Covariate, Settings, StudyRow } from '../../src/engine/types.ts'
import { plainSettings } from './fits.ts'

export type Random = () => number

/** Park and Miller's minimal standard generator: never 0 or 1. */
export function seeded(seed: number): Random {
  let state = 1 + ((seed * 7919) % 2147483646)
  return () => (state = (state * 48271) % 2147483647) / 2147483647
}

function binomial(size: number, p: number, random: Random): number {
  const variance = size * p * (1 - p)
  if (variance > 200) return Math.round(size * p + Math.sqrt(variance) * normalQuantile(random()))
  if (p > 0.5) return size - binomial(size, 1 - p, random)
  // The gaps between successes are geometric.
  let successes = -1
  for (let trials = 0; trials <= size; trials += Math.ceil(Math.log(random()) / Math.log1p(-p))) successes++
  return successes
}

export interface Truth {
  studies: number
  sensitivity: number
  specificity: number
  /** Of each logit. */
  sd: number
  correlation: number
  /** The typical number with the condition; three times as many are without it. */
  diseased: number
}

export const ORDINARY: Truth = {
  studies: 12,
  sensitivity: 0.8,
  specificity: 0.9,
  sd: 0.8,
  correlation: -0.4,
  diseased: 50,
}

export function simulate(truth: Truth, random: Random): StudyRow[] {
  return Array.from({ length: truth.studies }, (_, index) => {
    const [first, second] = [normalQuantile(random()), normalQuantile(random())]
    const along = truth.correlation * first + Math.sqrt(1 - truth.correlation ** 2) * second
    const [diseased, healthy] = [1, 3].map((times) => Math.ceil(times * truth.diseased * (0.5 + random())))
    const tp = binomial(diseased, expit(logit(truth.sensitivity) + truth.sd * first), random)
    const tn = binomial(healthy, expit(logit(truth.specificity) + truth.sd * along), random)
    return { study: `Study ${index + 1}`, tp, fp: healthy - tn, fn: diseased - tp, tn }
  })
}

export interface Scenario {
  truth: Truth
  rows: StudyRow[]
  settings: Settings
}

/** A review drawn from the whole range, hard corners included. A covariate has no true effect, and a level of one study. */
export function drawScenario(random: Random, sizes: number[]): Scenario {
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)]
  const truth: Truth = {
    studies: pick(sizes),
    sensitivity: pick([0.5, 0.8, 0.95, 0.99]),
    specificity: pick([0.7, 0.9, 0.99]),
    sd: pick([0, 0.5, 1, 2]),
    correlation: pick([-0.8, -0.4, 0, 0.4]),
    diseased: pick([4, 30, 200, 100_000]),
  }
  const rows = simulate(truth, random)
  const model = pick(['bivariate', 'hsroc'] as const)
  let covariate: Covariate | null = null
  if (truth.studies > 2 && random() < 0.4) {
    rows.forEach((row, index) => (row.covariate = index === 0 ? 2 : index % 2))
    const effects: Covariate['effects'] =
      model === 'bivariate'
        ? ['msens', 'mspec']
        : pick([
            ['alpha', 'theta'],
            ['alpha', 'theta', 'beta'],
          ])
    covariate = { kind: 'categorical', levels: ['A', 'B', 'C'], effects, variances: 'shared' }
  }
  return { truth, rows, settings: plainSettings({ model, covariate }) }
}
