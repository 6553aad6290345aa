/** Reviews with known truth for the models of several thresholds and of an imperfect reference, person by person. */
import type { LatentRow } from '../../src/engine/latent/results.ts'
import { expit, logit } from '../../src/engine/maths/logistic.ts'
import type { Random } from '../../src/engine/maths/random.ts'
import type { ThresholdRow } from '../../src/engine/thresholds/results.ts'

/** Of the logarithm of the test's value. */
export const MARKER = {
  locationDiseased: 4.2,
  locationHealthy: 2.9,
  scaleDiseased: 0.5,
  scaleHealthy: 0.35,
  sdDiseased: 0.35,
  sdHealthy: 0.22,
  corr: 0.5,
}

const CUT_OFFS = [10, 15, 20, 25, 30, 40, 50, 60, 80, 100]

/** Each study reports one to five of the usual cut-offs. `diseased` is typical, and twice as many are healthy. */
export function simulateThresholds(studies: number, diseased: number, random: Random, truth = MARKER): ThresholdRow[] {
  const values = (typical: number, location: number, scale: number): number[] =>
    Array.from({ length: Math.ceil(typical * (0.4 + 1.2 * random.uniform())) }, () =>
      Math.exp(location + scale * logit(random.uniform())),
    )
  return Array.from({ length: studies }, (_, index) => {
    const first = random.normal()
    const second = truth.corr * first + Math.sqrt(1 - truth.corr ** 2) * random.normal()
    const cases = values(diseased, truth.locationDiseased + truth.sdDiseased * first, truth.scaleDiseased)
    const others = values(2 * diseased, truth.locationHealthy + truth.sdHealthy * second, truth.scaleHealthy)
    const chosen = new Set(Array.from({ length: 1 + ((index + 2) % 5) }, () => random.integer(CUT_OFFS.length)))
    return CUT_OFFS.filter((_, place) => chosen.has(place)).map((threshold) => {
      const tp = cases.filter((value) => value > threshold).length
      const fp = others.filter((value) => value > threshold).length
      const study = `Simulated ${String(index + 1).padStart(2, '0')}`
      return { study, threshold, tp, fp, fn: cases.length - tp, tn: others.length - fp }
    })
  }).flat()
}

export const LATENT_TRUTH = {
  sensitivity: 0.9,
  specificity: 0.95,
  referenceSensitivity: 0.75,
  referenceSpecificity: 0.92,
}

export function simulateLatent(studies: number, people: number, random: Random, truth = LATENT_TRUTH): LatentRow[] {
  const near = (typical: number, sd: number): number => expit(logit(typical) + sd * random.normal())
  return Array.from({ length: studies }, (_, index) => {
    const prevalence = near(0.35, 0.9)
    const sensitivity = near(truth.sensitivity, 0.3)
    const specificity = near(truth.specificity, 0.3)
    const row = { study: `Study ${index + 1}`, tp: 0, fp: 0, fn: 0, tn: 0, reference: 0 }
    for (let person = 0; person < people; person++) {
      const diseased = random.uniform() < prevalence
      const test = random.uniform() < (diseased ? sensitivity : 1 - specificity)
      const reference = random.uniform() < (diseased ? truth.referenceSensitivity : 1 - truth.referenceSpecificity)
      row[test ? (reference ? 'tp' : 'fp') : reference ? 'fn' : 'tn']++
    }
    return row
  })
}
