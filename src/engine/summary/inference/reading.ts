import { ARMS, byArm, pooled, sizeOf } from '../../arms.ts'
import { deriveEach, type Quantity } from '../../maths/derive.ts'
import type { Delta } from '../../measures/delta.ts'
import { exactProportion } from '../../measures/exact.ts'
import type { AccuracyPair } from '../../results.ts'
import type { Arm, Covariate, StudyRow } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { localQuantities } from '../model/macro-scale.ts'

/** A logit's standard deviation, and its mean's standard error, above which a summary is poorly determined. */
const WIDEST_SD = 5
const WIDEST_SE = 3

/** What a fit says at one value of the covariate. */
export interface Reading {
  value: number
  label: string | null
  rows: readonly StudyRow[]
  separated: Arm[]
  locals: Quantity[]
  /** The bivariate model's parameters. Those of a separated arm mean nothing. */
  moments: Quantity[]
  logits: Record<Arm, Quantity | null>
  accuracy: AccuracyPair
  poorlyDetermined: Arm[]
}

export function exactAccuracy(rows: readonly StudyRow[], arm: Arm, alpha: number): AccuracyPair[Arm] {
  const tally = pooled(rows, arm)
  return exactProportion(tally.right, sizeOf(tally), alpha)
}

export function readAt(
  { likelihood: { model }, x }: Solution,
  delta: Delta,
  value: number,
  label: string | null,
): Reading {
  const rows = model.rowsAt(value)
  const separated = model.separatedAt(value)
  const locals = localQuantities(model, x, value)
  const moments = deriveEach(locals, model.form.toMoments)
  const logits = byArm((arm, place) => (separated.includes(arm) ? null : moments[place]))
  const accuracy = byArm((arm) => (logits[arm] ? delta.proportion(logits[arm]) : exactAccuracy(rows, arm, delta.alpha)))
  const poorlyDetermined = ARMS.filter((arm, place) => {
    const logit = logits[arm]
    return logit && !(moments[2 + place].value <= WIDEST_SD ** 2 && delta.covarianceOf(logit, logit) <= WIDEST_SE ** 2)
  })
  return { value, label, rows, separated, locals, moments, logits, accuracy, poorlyDetermined }
}

function levelsOf(covariate: Covariate | null): [number, string | null][] {
  if (covariate === null) return [[0, null]]
  if (covariate.kind === 'categorical') return covariate.levels.map((label, level) => [level, label])
  return covariate.at.map((value) => [value, String(value)])
}

/** One for each level, the reference first. */
export function readLevels(solution: Solution, delta: Delta): Reading[] {
  return levelsOf(solution.likelihood.model.specification.covariate).map(([value, label]) =>
    readAt(solution, delta, value, label),
  )
}
