import { ARMS, countStudies, observedRange, pooled, sizeOf } from '../../arms.ts'
import { finiteOrNull, finiteWithoutLimits } from '../../estimate.ts'
import { derive, deriveEach, type Quantity } from '../../maths/chain-rule.ts'
import type { Delta } from '../../measures/delta.ts'
import type { Estimate, Level } from '../../results.ts'
import type { Solution } from '../fit/ladder.ts'
import { momentsOnBound } from '../model/bounds.ts'
import { bivariateToHsroc, HSROC_NAMES } from '../model/convert.ts'
import { BOUND, HSROC } from '../model/forms.ts'
import type { Model } from '../model/model.ts'
import { contrastDelta, type FittedLevel, smallSampleDelta } from './fitted-level.ts'
import { ratiosBetween, summaryOf } from './ratios.ts'

function bothVary({ variances, separated }: FittedLevel): boolean {
  return separated.length === 0 && ARMS.every((arm) => variances[arm].value >= BOUND ** 2)
}

/** Null where the curve's shape has no finite estimate. */
export function hsrocQuantities(model: Model, fitted: FittedLevel): Quantity[] | null {
  if (model.form === HSROC) return fitted.separated.length === 0 ? deriveEach(fitted.locals, HSROC.toMacro) : null
  return bothVary(fitted) ? deriveEach(fitted.locals, (locals) => bivariateToHsroc(model.form.toMoments(locals))) : null
}

function measuresOf(
  fitted: FittedLevel,
  reference: FittedLevel,
  delta: Delta,
  ofContrast = delta,
): Pick<Level, 'summary' | 'relative'> {
  const relative = fitted === reference ? null : ratiosBetween(fitted, reference, ofContrast)
  return { summary: summaryOf(fitted, delta), relative }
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
  const onBound = momentsOnBound(model, solution.x, fitted.value)
  const estimate = (name: string, quantity: Quantity | null): Estimate | null =>
    quantity && (onBound.includes(name) ? finiteWithoutLimits(quantity.value) : delta.plain(quantity))

  const [alpha, theta, beta, s2ua, s2ut] =
    hsrocQuantities(model, fitted)?.map((quantity, place) => estimate(HSROC_NAMES[place], quantity)) ?? []
  const { sensitivity: a, specificity: b } = logits
  const smallSample = smallSampleDelta(model, delta)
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
    ...measuresOf(fitted, reference, delta),
    smallSample: { df: smallSample.df, ...measuresOf(fitted, reference, smallSample, contrastDelta(model, delta)) },
    separated: fitted.separated,
    poorlyDetermined: fitted.poorlyDetermined,
    observedSpecificity: observedRange(rows, 'specificity'),
  }
}
