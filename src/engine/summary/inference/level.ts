import { countStudies, pooled, sizeOf, talliesOf } from '../../arms.ts'
import { bareOrNull, finiteOrNull } from '../../estimate.ts'
import { derive, deriveEach, type Quantity } from '../../maths/derive.ts'
import { extent } from '../../maths/statistics.ts'
import type { Delta } from '../../measures/delta.ts'
import type { Estimate, Interval, Level } from '../../results.ts'
import type { StudyRow } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { boundsAt, namesOnBound } from '../model/bounds.ts'
import { bivariateToHsroc, HSROC_NAMES } from '../model/convert.ts'
import { BOUND, HSROC } from '../model/forms.ts'
import type { Model } from '../model/model.ts'
import { ratiosBetween, summaryOf } from './ratios.ts'
import type { Reading } from './reading.ts'

function bothVary({ moments, separated }: Reading): boolean {
  return separated.length === 0 && Math.min(moments[2].value, moments[3].value) >= BOUND ** 2
}

/** Null where the curve's shape has no finite estimate. */
export function hsrocQuantities(model: Model, reading: Reading): Quantity[] | null {
  if (model.form === HSROC) return reading.separated.length === 0 ? deriveEach(reading.locals, HSROC.toMacro) : null
  return bothVary(reading) ? deriveEach(reading.locals, (locals) => bivariateToHsroc(model.form.toMacro(locals))) : null
}

function observedSpecificity(rows: readonly StudyRow[]): Interval | null {
  const [lower, upper] = extent(talliesOf(rows, 'specificity').map((tally) => tally.right / sizeOf(tally)))
  return lower <= upper ? { lower, upper } : null
}

function correlation([, , vA, vB, c]: number[]): number {
  return Math.max(-1, Math.min(1, c / Math.sqrt(vA * vB)))
}

export function describeLevel(solution: Solution, delta: Delta, reading: Reading, reference: Reading): Level {
  const { model } = solution.likelihood
  const { rows, moments, logits } = reading
  const onBound = namesOnBound(boundsAt(model, solution.x, reading.value))
  const estimate = (name: string, quantity: Quantity | null): Estimate | null =>
    quantity && (onBound.includes(name) ? bareOrNull(quantity.value) : delta.plain(quantity))

  const [alpha, theta, beta, s2ua, s2ut] =
    hsrocQuantities(model, reading)?.map((quantity, place) => estimate(HSROC_NAMES[place], quantity)) ?? []
  const { sensitivity: a, specificity: b } = logits
  return {
    label: reading.label,
    participants: { diseased: sizeOf(pooled(rows, 'sensitivity')), healthy: sizeOf(pooled(rows, 'specificity')) },
    hsroc: alpha && theta && beta && s2ua && s2ut ? { alpha, theta, beta, s2ua, s2ut } : null,
    bivariate: {
      msens: estimate('msens', a),
      mspec: estimate('mspec', b),
      s2usens: estimate('s2usens', a && moments[2]),
      s2uspec: estimate('s2uspec', b && moments[3]),
      covsesp: estimate('covsesp', a && b && moments[4]),
      corr: estimate(
        'corr',
        bothVary(reading) ? derive(reading.locals, (locals) => correlation(model.form.toMoments(locals))) : null,
      ),
    },
    region: {
      seLogitSe: a && delta.standardError(a),
      seLogitSp: b && delta.standardError(b),
      covEs: a && b && finiteOrNull(delta.covarianceOf(a, b)),
      studies: countStudies(rows),
    },
    summary: summaryOf(reading, delta),
    relative: reading === reference ? null : ratiosBetween(reading, reference, delta),
    separated: reading.separated,
    poorlyDetermined: reading.poorlyDetermined,
    observedSpecificity: observedSpecificity(rows),
  }
}
