import { isEstimated } from '../estimate.ts'
import { STUDIES_NEEDED } from '../few-studies.ts'
import { criticalT } from '../maths/distributions.ts'
import { expit } from '../maths/logistic.ts'
import type { Interval, Level, RocPoint } from '../results.ts'
import type { Arm } from '../types.ts'

const REGION_POINTS = 180

/** An ellipse on the logit scale, of radius sqrt(2 F(2, k - 2)) (Harbord 2007). The last point repeats the first. */
function ellipse(level: Level, alpha: number, addedA: number, addedB: number, addedAB: number): RocPoint[] | null {
  const { seLogitSe, seLogitSp, covEs, studies } = level.region
  const { msens, mspec } = level.bivariate
  if (studies < STUDIES_NEEDED.interval || !msens || !mspec || !seLogitSe || !seLogitSp || covEs === null) return null
  // F with 2 degrees of freedom above has a quantile in closed form.
  const radius = Math.sqrt((studies - 2) * (alpha ** (-2 / (studies - 2)) - 1))
  const sdA = Math.sqrt(seLogitSe ** 2 + addedA)
  const sdB = Math.sqrt(seLogitSp ** 2 + addedB)
  const phase = Math.acos(Math.max(-1, Math.min(1, (covEs + addedAB) / (sdA * sdB))))
  return Array.from({ length: REGION_POINTS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * index) / REGION_POINTS
    return {
      sensitivity: expit(msens.estimate + radius * sdA * Math.cos(angle)),
      specificity: expit(mspec.estimate + radius * sdB * Math.cos(angle + phase)),
    }
  })
}

/** Where the mean sensitivity and specificity lie. */
export function confidenceRegion(level: Level, alpha: number): RocPoint[] | null {
  return ellipse(level, alpha, 0, 0, 0)
}

/** Where a new study's true sensitivity and specificity are expected. */
export function predictionRegion(level: Level, alpha: number): RocPoint[] | null {
  const { s2usens, s2uspec, covsesp } = level.bivariate
  if (!isEstimated(s2usens) || !isEstimated(s2uspec) || !covsesp) return null
  return ellipse(level, alpha, s2usens.estimate, s2uspec.estimate, covsesp.estimate)
}

/** Higgins, Thompson and Spiegelhalter 2009, on the logit scale. `studies` are those that give this arm. */
export function predictionInterval(level: Level, arm: Arm, studies: number, alpha: number): Interval | null {
  const { msens, mspec, s2usens, s2uspec } = level.bivariate
  const [centre, variance] = arm === 'sensitivity' ? [msens, s2usens] : [mspec, s2uspec]
  if (studies < STUDIES_NEEDED.interval || !centre?.se || !isEstimated(variance)) return null
  const reach = criticalT(alpha, studies - 2) * Math.sqrt(centre.se ** 2 + variance.estimate)
  return { lower: expit(centre.estimate - reach), upper: expit(centre.estimate + reach) }
}
