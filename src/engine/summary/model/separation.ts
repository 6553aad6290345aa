/**
 * Where the likelihood keeps rising as a mean logit goes to infinity. In that limit the arm's records have likelihood
 * 1, so leaving them out, with the parameter that runs off, gives the other estimates exactly.
 */
import { ARMS, isExtreme, pooled, sizeOf, tallyOf, type Tally } from '../../arms.ts'
import { extent } from '../../maths/statistics.ts'
import type { Arm, Effect, ModelKind, StudyRow } from '../../types.ts'
import { ALPHA, HSROC, THETA } from './forms.ts'
import type { Model } from './model.ts'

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

/** Whether no row with a wrong result lies above one with a right result, along `direction` times the covariate. */
function risesToPerfect(rows: readonly StudyRow[], arm: Arm, direction: number): boolean {
  const placesOf = (result: keyof Tally): number[] =>
    rows.filter((row) => tallyOf(row, arm)[result] > 0).map((row) => direction * (row.covariate ?? 0))
  const [, lastWrong] = extent(placesOf('wrong'))
  const [firstRight] = extent(placesOf('right'))
  return lastWrong <= firstRight
}

/**
 * Whether a continuous covariate's slope has no finite estimate: on either side of some value, every study is at 100%,
 * or every one at 0%, so a steeper slope always fits better (Albert and Anderson 1984).
 */
export function slopeRunsOff({ rows, specification, form, varies, extreme }: Model): boolean {
  if (specification.covariate?.kind !== 'continuous') return false
  const eachArmFree = form !== HSROC || (varies[ALPHA] && varies[THETA])
  return [1, -1].some((direction) =>
    ARMS.some((arm, place) => {
      // An arm that is given at one value only passes both ways, and says nothing of a slope.
      const separated = risesToPerfect(rows, arm, direction) && !risesToPerfect(rows, arm, -direction)
      if (!separated || extreme.includes(arm)) return false
      if (eachArmFree) return varies[place]
      const other = ARMS[1 - place]
      return varies[ALPHA]
        ? risesToPerfect(rows, other, direction)
        : varies[THETA] && risesToPerfect(rows, other, -direction)
    }),
  )
}
