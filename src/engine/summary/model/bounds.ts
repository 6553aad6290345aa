import { ARMS } from '../../arms.ts'
import type { Bound } from '../../results.ts'
import {
  BIVARIATE,
  BOUND,
  HSROC,
  L11,
  L21,
  L22,
  NESTED,
  SD_ACCURACY,
  SD_THRESHOLD,
  WITHIN,
  type Form,
} from './forms.ts'
import type { Model } from './model.ts'

function boundsOf(form: Form, locals: number[], estimated: boolean[]): Bound[] {
  const atZero = (local: number): boolean => estimated[local] && Math.abs(locals[local]) < BOUND
  const bounds: Bound[] = []
  if (form === HSROC) {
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

/** What the model estimates at this value of the covariate, and finds on its bound. */
export function boundsAt(model: Model, x: Float64Array, value: number): Bound[] {
  const locals = model.localsAt(x, value)
  const estimated = model.termsAt(value).map((terms) => terms.length > 0)
  const within = ARMS.filter((_, place) => estimated[WITHIN[place]] && Math.abs(locals[WITHIN[place]]) < BOUND)
  return [...boundsOf(model.form, locals, estimated), ...within.map((arm): Bound => `within-${arm}`)]
}

/** The names of a level's moments that have no standard error. With nested effects they are sums of two parts. */
export function momentsOnBound(model: Model, x: Float64Array, value: number): string[] {
  const names = namesOnBound(boundsAt(model, x, value))
  if (model.form !== NESTED) return names
  const estimated = model.termsAt(value).map((terms) => terms.length > 0)
  const [a, b, vA, vB, c] = model.momentsAt(x, value)
  const l21 = vA > 0 ? c / Math.sqrt(vA) : 0
  const summed = [a, b, Math.sqrt(vA), Math.sqrt(Math.max(0, vB - l21 ** 2)), l21]
  return [
    ...namesOnBound(boundsOf(BIVARIATE, summed, estimated)),
    ...(names.includes('covsesp') ? ['covsesp', 'corr'] : []),
  ]
}

const ON_BOUND: Record<Bound, string[]> = {
  sensitivity: ['s2usens', 'covsesp', 'corr'],
  specificity: ['s2uspec', 'covsesp', 'corr'],
  correlation: ['corr'],
  accuracy: ['s2ua'],
  threshold: ['s2ut'],
  'within-sensitivity': ['s2wsens'],
  'within-specificity': ['s2wspec'],
}

/** The parameters that have no standard error there. */
export function namesOnBound(bounds: readonly Bound[]): string[] {
  return bounds.flatMap((bound) => ON_BOUND[bound])
}
