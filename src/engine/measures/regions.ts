import { byArm } from '../arms.ts'
import type { BayesLevel } from '../bayes/results.ts'
import { isEstimated } from '../estimate.ts'
import { STUDIES_NEEDED } from '../few-studies.ts'
import { criticalT } from '../maths/distributions.ts'
import { expit } from '../maths/logistic.ts'
import type { Interval, Level, Region, Regions, RocPoint } from '../results.ts'
import type { Arm } from '../types.ts'

const REGION_POINTS = 180

/** The last point repeats the first. */
export function outline({ means, variances, covariance, radius }: Region): RocPoint[] {
  const sds = byArm((arm) => Math.sqrt(variances[arm]))
  const correlation = covariance / (sds.sensitivity * sds.specificity) || 0
  const phase = Math.acos(Math.max(-1, Math.min(1, correlation)))
  return Array.from({ length: REGION_POINTS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * (index % REGION_POINTS)) / REGION_POINTS
    return byArm((arm, place) => expit(means[arm] + radius * sds[arm] * Math.cos(angle + place * phase)))
  })
}

export const NO_REGIONS: Regions = { region: null, predictionRegion: null }

/** Where the means lie, and where a new study's true accuracy is expected. The radius is sqrt(2 F(2, k - 2)) (Harbord 2007). */
export function confidenceRegions({ bivariate, region }: Level, studies: number, alpha: number): Regions {
  const { seLogitSe, seLogitSp, covEs } = region
  const { msens, mspec, s2usens, s2uspec, covsesp } = bivariate
  if (studies < STUDIES_NEEDED.interval || !msens || !mspec || !seLogitSe || !seLogitSp || covEs === null)
    return NO_REGIONS
  const widened = (vA: number, vB: number, c: number): Region => ({
    means: { sensitivity: msens.estimate, specificity: mspec.estimate },
    variances: { sensitivity: seLogitSe ** 2 + vA, specificity: seLogitSp ** 2 + vB },
    covariance: covEs + c,
    // F with 2 degrees of freedom above has a quantile in closed form.
    radius: Math.sqrt((studies - 2) * (alpha ** (-2 / (studies - 2)) - 1)),
  })
  const varies = isEstimated(s2usens) && isEstimated(s2uspec) && covsesp !== null
  return {
    region: widened(0, 0, 0),
    predictionRegion: varies ? widened(s2usens.estimate, s2uspec.estimate, covsesp.estimate) : null,
  }
}

/** The same from a Bayesian fit's draws. The radius is sqrt(chi-square(2)), whose quantile has a closed form too. */
export function credibleRegions({ credible, prediction }: BayesLevel['ellipses'], alpha: number): Regions {
  const radius = Math.sqrt(-2 * Math.log(alpha))
  return { region: credible && { ...credible, radius }, predictionRegion: prediction && { ...prediction, radius } }
}

/** Higgins, Thompson and Spiegelhalter 2009. `variance` is the logit's own and that between the studies. */
export function intervalOfNewStudy(logit: number, variance: number, studies: number, alpha: number): Interval | null {
  if (studies < STUDIES_NEEDED.interval) return null
  const reach = criticalT(alpha, studies - 2) * Math.sqrt(variance)
  return { lower: expit(logit - reach), upper: expit(logit + reach) }
}

/** `studies` are those that give this arm. */
export function predictionInterval(level: Level, arm: Arm, studies: number, alpha: number): Interval | null {
  const { msens, mspec, s2usens, s2uspec } = level.bivariate
  const [centre, variance] = arm === 'sensitivity' ? [msens, s2usens] : [mspec, s2uspec]
  if (!centre?.se || !isEstimated(variance)) return null
  return intervalOfNewStudy(centre.estimate, centre.se ** 2 + variance.estimate, studies, alpha)
}
