import { ARMS, countStudies, pooled, sizeOf, talliesOf } from '../../arms.ts'
import { finiteOrNull, finiteWithoutLimits } from '../../estimate.ts'
import { derive, deriveEach, type Quantity } from '../../maths/chain-rule.ts'
import { extent } from '../../maths/statistics.ts'
import type { Delta } from '../../measures/delta.ts'
import type { Estimate, Interval, Level } from '../../results.ts'
import type { StudyRow } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { boundsAt, namesOnBound } from '../model/bounds.ts'
import { bivariateToHsroc, HSROC_NAMES } from '../model/convert.ts'
import { BOUND, HSROC } from '../model/forms.ts'
import type { Model } from '../model/model.ts'
import type { FittedLevel } from './fitted-level.ts'
import { ratiosBetween, summaryOf } from './ratios.ts'

function bothVary({ variances, separated }: FittedLevel): boolean {
  return separated.length === 0 && ARMS.every((arm) => variances[arm].value >= BOUND ** 2)
}

/** Null where the curve's shape has no finite estimate. */
export function hsrocQuantities(model: Model, fitted: FittedLevel): Quantity[] | null {
  if (model.form === HSROC) return fitted.separated.length === 0 ? deriveEach(fitted.locals, HSROC.toMacro) : null
  return bothVary(fitted) ? deriveEach(fitted.locals, (locals) => bivariateToHsroc(model.form.toMacro(locals))) : null
}

function observedSpecificity(rows: readonly StudyRow[]): Interval | null {
  const [lower, upper] = extent(talliesOf(rows, 'specificity').map((tally) => tally.right / sizeOf(tally)))
  return lower <= upper ? { lower, upper } : null
}

function correlationOf(model: Model, fitted: FittedLevel): Quantity {
  return derive(fitted.locals, (locals) => {
    const [, , vA, vB, c] = model.form.toMoments(locals)
    return Math.max(-1, Math.min(1, c / Math.sqrt(vA * vB)))
  })
}

export function describeLevel(solution: Solution, delta: Delta, fitted: FittedLevel, reference: FittedLevel): Level {
  const { model } = solution.likelihood
  const { rows, variances, covariance, logits } = fitted
  const onBound = namesOnBound(boundsAt(model, solution.x, fitted.value))
  const estimate = (name: string, quantity: Quantity | null): Estimate | null =>
    quantity && (onBound.includes(name) ? finiteWithoutLimits(quantity.value) : delta.plain(quantity))

  const [alpha, theta, beta, s2ua, s2ut] =
    hsrocQuantities(model, fitted)?.map((quantity, place) => estimate(HSROC_NAMES[place], quantity)) ?? []
  const { sensitivity: a, specificity: b } = logits
  return {
    label: fitted.label,
    participants: { diseased: sizeOf(pooled(rows, 'sensitivity')), healthy: sizeOf(pooled(rows, 'specificity')) },
    hsroc: alpha && theta && beta && s2ua && s2ut ? { alpha, theta, beta, s2ua, s2ut } : null,
    bivariate: {
      msens: estimate('msens', a),
      mspec: estimate('mspec', b),
      s2usens: estimate('s2usens', a && variances.sensitivity),
      s2uspec: estimate('s2uspec', b && variances.specificity),
      covsesp: estimate('covsesp', a && b && covariance),
      corr: bothVary(fitted) ? estimate('corr', correlationOf(model, fitted)) : null,
    },
    region: {
      seLogitSe: a && delta.standardError(a),
      seLogitSp: b && delta.standardError(b),
      covEs: a && b && finiteOrNull(delta.covarianceOf(a, b)),
      studies: countStudies(rows),
    },
    summary: summaryOf(fitted, delta),
    relative: fitted === reference ? null : ratiosBetween(fitted, reference, delta),
    separated: fitted.separated,
    poorlyDetermined: fitted.poorlyDetermined,
    observedSpecificity: observedSpecificity(rows),
  }
}
