/**
 * Where the likelihood keeps rising as a mean logit goes to infinity. In that limit the arm's records have likelihood
 * 1, so leaving them out, with the parameter that runs off, gives the other estimates exactly.
 */
import { ARMS, isExtreme, pooled, sizeOf } from '../../arms.ts'
import type { Arm, Effect, ModelKind, StudyRow } from '../../types.ts'

export function extremeArms(rows: readonly StudyRow[]): Arm[] {
  return ARMS.filter((arm) => isExtreme(pooled(rows, arm)))
}

/** The arms of one level that its own parameters can take to 0 or 1. Any other arm is held back by the other levels. */
export function separatedArms(rows: readonly StudyRow[], form: ModelKind, effects: readonly Effect[]): Arm[] {
  const extreme = extremeArms(rows)
  if (form === 'bivariate') return extreme.filter((arm) => effects.includes(arm === 'sensitivity' ? 'msens' : 'mspec'))
  const accuracy = effects.includes('alpha')
  const threshold = effects.includes('theta')
  if (accuracy && threshold) return extreme
  if (extreme.length < 2 || !(accuracy || threshold)) return []
  // Accuracy moves both arms the same way, and threshold moves them opposite ways.
  const [diseased, healthy] = ARMS.map((arm) => pooled(rows, arm))
  const sameWay = (diseased.wrong === 0) === (healthy.wrong === 0)
  return sizeOf(diseased) === 0 || sizeOf(healthy) === 0 || sameWay === accuracy ? extreme : []
}
