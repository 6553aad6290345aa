import { expit } from '../maths/logistic.ts'
import type { RocPoint } from '../results.ts'
import type { BayesLevel, Ellipse } from './results.ts'

const REGION_POINTS = 180

/** An ellipse on the logit scale, of radius sqrt(chi-square(2)). The last point repeats the first. */
function outline({ means, variances, covariance }: Ellipse, alpha: number): RocPoint[] {
  // Chi-square with 2 degrees of freedom has a quantile in closed form.
  const radius = Math.sqrt(-2 * Math.log(alpha))
  const sdSensitivity = Math.sqrt(variances.sensitivity)
  const sdSpecificity = Math.sqrt(variances.specificity)
  const correlation = covariance / (sdSensitivity * sdSpecificity) || 0
  const phase = Math.acos(Math.max(-1, Math.min(1, correlation)))
  return Array.from({ length: REGION_POINTS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * (index % REGION_POINTS)) / REGION_POINTS
    return {
      sensitivity: expit(means.sensitivity + radius * sdSensitivity * Math.cos(angle)),
      specificity: expit(means.specificity + radius * sdSpecificity * Math.cos(angle + phase)),
    }
  })
}

/** Where the mean sensitivity and specificity lie. */
export function credibleRegion({ ellipses }: Pick<BayesLevel, 'ellipses'>, alpha: number): RocPoint[] | null {
  return ellipses.credible && outline(ellipses.credible, alpha)
}

/** Where a new study's true sensitivity and specificity are expected. */
export function bayesPredictionRegion({ ellipses }: BayesLevel, alpha: number): RocPoint[] | null {
  return ellipses.prediction && outline(ellipses.prediction, alpha)
}
