/** The likelihood of parameters that someone else estimated. No arm is taken as separated: their values are finite. */
import { Integrator } from '../integrate/integrator.ts'
import type { ModelKind, StudyRow } from '../types.ts'
import { BIVARIATE, HSROC, loadingsOf } from './model/forms.ts'
import { layOut } from './model/layout.ts'

export interface LevelValues {
  model: ModelKind
  /** In the order of `PARAMETER_NAMES`. */
  values: number[]
}

/** By the Laplace approximation; Infinity for values that are no covariance matrix. `row.covariate` indexes `levels`. */
export function minus2LogLAt(rows: readonly StudyRow[], levels: LevelValues[], splitStudies: boolean): number {
  const byLevel: Float64Array[] = []
  for (const { model, values } of levels) {
    const form = model === 'hsroc' ? HSROC : BIVARIATE
    const locals = form.fromMacro(values)
    if (!locals) return Infinity
    byLevel.push(loadingsOf(form, locals))
  }
  const model = { rows, form: BIVARIATE, valuesOf: (row: StudyRow) => [row.covariate ?? 0], separatedAt: () => [] }
  const { patterns, records, logCoefficients } = layOut(model, { splitStudies })
  const loadings = Float64Array.from(patterns.flatMap(([level]) => [...byLevel[level]]))
  const value = -2 * (logCoefficients + new Integrator(records, 1).logLikelihood(loadings, null))
  return Number.isFinite(value) ? value : Infinity
}
