/** The Bayesian fit in RevMan's terms, so that RevMan draws the answer: posterior medians, SDs and covariance. */
import { countStudies } from '../../../engine/arms.ts'
import type { BayesLevel } from '../../../engine/bayes/results.ts'
import { finiteWithoutLimits } from '../../../engine/estimate.ts'
import { logit } from '../../../engine/maths/logistic.ts'
import { bivariateToHsroc } from '../../../engine/summary/model/convert.ts'
import { rowsOfLevel } from '../../answer/rows.ts'
import type { Group, Run } from '../../answer/run.ts'
import type { DrawnLevel } from '../model.ts'
import { curveLineOf } from './answer.ts'

export function asDrawnLevel(run: Run, group: Group, level: BayesLevel): DrawnLevel {
  const { label, summary, sdSensitivity, sdSpecificity, correlation, ellipses } = level
  const line = curveLineOf(level)
  const mspec = logit(summary.specificity?.estimate ?? NaN)
  const msens = line ? line.intercept - line.slope * mspec : logit(summary.sensitivity?.estimate ?? NaN)
  const [sdA, sdB] = [sdSensitivity, sdSpecificity].map((sd) => sd?.estimate ?? NaN)
  // RevMan takes a curve's slope from the ratio of the SDs.
  const slope = line?.slope ?? sdA / sdB
  const corr = correlation?.estimate ?? NaN
  const moments = [msens, mspec, sdA * sdB * slope, (sdA * sdB) / slope, corr * sdA * sdB]
  const [alpha, theta, beta, s2ua, s2ut] = bivariateToHsroc(moments).map(finiteWithoutLimits)
  const [a, b, s2usens, s2uspec, covsesp] = moments.map(finiteWithoutLimits)
  const { variances, covariance = null } = ellipses.credible ?? {}
  return {
    label,
    hsroc: alpha && theta && beta && s2ua && s2ut ? { alpha, theta, beta, s2ua, s2ut } : null,
    bivariate: { msens: a, mspec: b, s2usens, s2uspec, covsesp, corr: finiteWithoutLimits(corr) },
    region: {
      seLogitSe: variances ? Math.sqrt(variances.sensitivity) : null,
      seLogitSp: variances ? Math.sqrt(variances.specificity) : null,
      covEs: covariance,
      studies: countStudies(rowsOfLevel(run, group, label)),
    },
    separated: [],
    poorlyDetermined: [],
  }
}
