/** Levels against each other, draw by draw. */
import { ARMS, byArm, otherArm } from '../arms.ts'
import { expit } from '../maths/logistic.ts'
import type { Arm, CurvePlace } from '../types.ts'
import type { ArmDraws, Posterior } from './posterior.ts'
import type { BayesComparison, CrediblePair } from './results.ts'
import { add, combineDraws, divide, subtract, summarise } from './sampling/summaries.ts'

/** An arm that is not `varied` is equal by assumption, so it is left out. */
export function proportionsOf(logits: ArmDraws, varied: readonly Arm[]): ArmDraws {
  return byArm((arm) => (varied.includes(arm) ? (logits[arm]?.map(expit) ?? null) : null))
}

export function contrast(level: ArmDraws, against: ArmDraws, alpha: number, combine: typeof divide): CrediblePair {
  return byArm((arm) => summarise(combineDraws(level[arm], against[arm], combine), alpha))
}

interface Compared {
  proportions: ArmDraws
  /** Of a curve at a place, less the fixed arm's logit, which is the same at every level. */
  logDor: Float64Array | null
}

function comparedAt(posterior: Posterior, value: number, place: CurvePlace | undefined): Compared {
  const { varied, tied } = posterior.design
  const logits = posterior.readAt(posterior.logitsAt(value), place)
  if (!place) {
    return {
      proportions: proportionsOf(logits, varied),
      logDor: combineDraws(logits.sensitivity, logits.specificity, add),
    }
  }
  // Levels that differ only in threshold lie on one curve.
  if (tied?.sign === -1) return { proportions: byArm(() => null), logDor: null }
  return { proportions: proportionsOf(logits, ARMS), logDor: logits[otherArm(place.fixed)] }
}

function shareAboveZero(draws: Float64Array | null): number | null {
  if (!draws) return null
  let count = 0
  for (let index = 0; index < draws.length; index++) count += Number(draws[index] > 0)
  return count / draws.length
}

function compare(first: Compared, second: Compared, alpha: number): Omit<BayesComparison, 'level' | 'against'> {
  const differences = byArm((arm) => combineDraws(first.proportions[arm], second.proportions[arm], subtract))
  const dor = summarise(combineDraws(first.logDor, second.logDor, subtract), alpha, Math.exp)
  return {
    ratios: { ...contrast(first.proportions, second.proportions, alpha, divide), dor },
    differences: byArm((arm) => summarise(differences[arm], alpha)),
    higher: byArm((arm) => shareAboveZero(differences[arm])),
  }
}

/** Only two levels' draws are held at a time. */
export function compareLevels(
  posterior: Posterior,
  curves: readonly CurvePlace[],
  onProgress: (share: number) => void,
): BayesComparison[] {
  const { levels } = posterior.design
  const places = curves.length > 0 ? curves : [undefined]
  const total = (places.length * levels.length * (levels.length - 1)) / 2
  const comparisons: BayesComparison[] = []
  for (let against = 0; against < levels.length - 1; against++) {
    const seconds = places.map((place) => comparedAt(posterior, levels[against].value, place))
    for (let level = against + 1; level < levels.length; level++) {
      places.forEach((place, index) => {
        const first = comparedAt(posterior, levels[level].value, place)
        const where = place && { fixed: place.fixed, at: place.at }
        comparisons.push({ level, against, ...where, ...compare(first, seconds[index], posterior.alpha) })
      })
    }
    onProgress(comparisons.length / total)
  }
  return comparisons
}
