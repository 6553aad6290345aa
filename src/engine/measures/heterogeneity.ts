import { countStudiesByArm, sizeOf, talliesOf } from '../arms.ts'
import { finiteOrNull, isEstimated } from '../estimate.ts'
import { mean } from '../maths/statistics.ts'
import type { Estimate, HeterogeneityName, Level } from '../results.ts'
import type { Arm, StudyRow } from '../types.ts'

/** The upper quartile of the standard normal distribution. */
const QUARTILE = 0.6744897501960817

/** One study cannot show how studies differ. */
const FEWEST_STUDIES = 2

/** I2 by Zhou and Dendukuri 2014; median odds ratios by Larsen and Merlo 2005. */
export function heterogeneityOf(level: Level, rows: readonly StudyRow[]): Record<HeterogeneityName, number | null> {
  const value = (estimate: Estimate | null): number => estimate?.estimate ?? NaN
  const { msens, mspec, s2usens, s2uspec, covsesp } = level.bivariate
  const studies = countStudiesByArm(rows)
  const vA = studies.sensitivity >= FEWEST_STUDIES && isEstimated(s2usens) ? s2usens.estimate : NaN
  const vB = studies.specificity >= FEWEST_STUDIES && isEstimated(s2uspec) ? s2uspec.estimate : NaN
  const within = (arm: Arm, logit: number, between: number): number =>
    (Math.exp(between / 2 + logit) + Math.exp(between / 2 - logit) + 2) *
    mean(talliesOf(rows, arm).map((tally) => 1 / sizeOf(tally)))
  const wA = within('sensitivity', value(msens), vA)
  const wB = within('specificity', value(mspec), vB)
  const joint = Math.sqrt(Math.max(0, vA * vB - value(covsesp) ** 2))
  return {
    i2Sensitivity: finiteOrNull(vA / (vA + wA)),
    i2Specificity: finiteOrNull(vB / (vB + wB)),
    i2Bivariate: finiteOrNull(joint / (joint + Math.sqrt(wA * wB))),
    morSensitivity: finiteOrNull(Math.exp(QUARTILE * Math.sqrt(2 * vA))),
    morSpecificity: finiteOrNull(Math.exp(QUARTILE * Math.sqrt(2 * vB))),
  }
}
