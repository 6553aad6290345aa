import { ARMS, byArm } from '../arms.ts'
import { normalQuantile } from '../maths/distributions.ts'
import { logit } from '../maths/logistic.ts'
import type { NormalPrior, Priors } from './results.ts'

/**
 * An SD of 1.5 for the means would drag accurate tests down. The between-study SDs of real reviews have a median of
 * 0.8 and a 90th centile of 1.35. The correlation's prior is always LKJ(2), whose density is 1 - r^2.
 */
export const DEFAULT_PRIORS: Priors = {
  sensitivity: { mean: 0, sd: 3 },
  specificity: { mean: 0, sd: 3 },
  sdScale: 1.5,
}

/** Of the change in a logit for one SD of a continuous covariate. */
export const SLOPE_PRIOR: NormalPrior = { mean: 0, sd: 1.5 }

/** The scale of the half-normal prior of the SD of a test's own effect within a study. Four real reviews have 0 to 0.8. */
export const WITHIN_SD_SCALE = 0.75

/** With unequal variances, the SD of the normal prior of the log of a level's SD over the common SD. */
export const LEVEL_LOG_SD_SCALE = 0.8

/** Of a curve's shape, beta. Its estimates in 44 real analyses of twelve or more studies have a root mean square of 0.33. */
export const SHAPE_PRIOR: NormalPrior = { mean: 0, sd: 0.5 }

/** The normal prior of a logit that puts 95% of its weight between two proportions. */
export function priorFromRange(low: number, high: number): NormalPrior {
  if (!(low > 0 && low < high && high < 1)) {
    throw new RangeError(`A prior range needs 0 < low < high < 1, not ${low} and ${high}.`)
  }
  return {
    mean: (logit(low) + logit(high)) / 2,
    sd: (logit(high) - logit(low)) / (2 * normalQuantile(0.975)),
  }
}

export function scalePriors(priors: Priors, meanFactor: number, sdFactor: number): Priors {
  return {
    ...byArm((arm) => ({ mean: priors[arm].mean, sd: meanFactor * priors[arm].sd })),
    sdScale: sdFactor * priors.sdScale,
  }
}

export function requireProperPriors(priors: Priors): void {
  const scales = [priors.sdScale, ...ARMS.map((arm) => priors[arm].sd)]
  const hasScales = scales.every((scale) => scale > 0 && Number.isFinite(scale))
  const hasMeans = ARMS.every((arm) => Number.isFinite(priors[arm].mean))
  if (!hasScales || !hasMeans) throw new RangeError('Every prior needs a finite mean and a finite scale above 0.')
}

/** A median sensitivity or specificity that moves by more than this depends on the priors. */
export const NOTABLE_PRIOR_SHIFT = 0.03
