import type { Bound } from '../../results.ts'
import { BOUND, HSROC } from './forms.ts'
import type { Model } from './model.ts'

/** What the model estimates at this value of the covariate, and finds on its bound. */
export function boundsAt(model: Model, x: Float64Array, value: number): Bound[] {
  const locals = model.localsAt(x, value)
  const estimated = model.termsAt(value).map((terms) => terms.length > 0)
  const atZero = (local: number): boolean => estimated[local] && Math.abs(locals[local]) < BOUND
  const bounds: Bound[] = []
  if (model.form === HSROC) {
    if (atZero(3)) bounds.push('accuracy')
    if (atZero(4)) bounds.push('threshold')
    if (bounds.length === 0) return bounds
    const spread = Math.max(Math.abs(locals[3]), Math.abs(locals[4]))
    return spread < BOUND ? [...bounds, 'sensitivity', 'specificity'] : [...bounds, 'correlation']
  }
  if (atZero(2)) bounds.push('sensitivity')
  if (estimated[3] && Math.hypot(locals[3], locals[4]) < BOUND) bounds.push('specificity')
  if (bounds.length > 0 || !estimated[4] || !atZero(3)) return bounds
  return ['correlation', locals[2] * locals[4] < 0 ? 'accuracy' : 'threshold']
}

const ON_BOUND: Record<Bound, string[]> = {
  sensitivity: ['s2usens', 'covsesp', 'corr'],
  specificity: ['s2uspec', 'covsesp', 'corr'],
  correlation: ['corr'],
  accuracy: ['s2ua'],
  threshold: ['s2ut'],
}

/** The parameters that have no standard error there. */
export function namesOnBound(bounds: readonly Bound[]): string[] {
  return bounds.flatMap((bound) => ON_BOUND[bound])
}
