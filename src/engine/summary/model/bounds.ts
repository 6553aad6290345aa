import type { Bound } from '../../results.ts'
import { BOUND, HSROC, L11, L21, L22, SD_ACCURACY, SD_THRESHOLD } from './forms.ts'
import type { Model } from './model.ts'

/** What the model estimates at this value of the covariate, and finds on its bound. */
export function boundsAt(model: Model, x: Float64Array, value: number): Bound[] {
  const locals = model.localsAt(x, value)
  const estimated = model.termsAt(value).map((terms) => terms.length > 0)
  const atZero = (local: number): boolean => estimated[local] && Math.abs(locals[local]) < BOUND
  const bounds: Bound[] = []
  if (model.form === HSROC) {
    if (atZero(SD_ACCURACY)) bounds.push('accuracy')
    if (atZero(SD_THRESHOLD)) bounds.push('threshold')
    if (bounds.length === 0) return bounds
    const spread = Math.max(Math.abs(locals[SD_ACCURACY]), Math.abs(locals[SD_THRESHOLD]))
    return spread < BOUND ? [...bounds, 'sensitivity', 'specificity'] : [...bounds, 'correlation']
  }
  if (atZero(L11)) bounds.push('sensitivity')
  if (estimated[L22] && Math.hypot(locals[L22], locals[L21]) < BOUND) bounds.push('specificity')
  if (bounds.length > 0 || !estimated[L21] || !atZero(L22)) return bounds
  return ['correlation', locals[L11] * locals[L21] < 0 ? 'accuracy' : 'threshold']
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
