/** The likelihood of parameters that someone else estimated. No arm is taken as separated: their values are finite. */
import logBinomialCoefficient from '@stdlib/math-base-special-binomcoefln'
import { groupBy } from '../../common/group-by.ts'
import { ARMS, tallyOf } from '../arms.ts'
import { Integrator } from '../integrate/integrator.ts'
import type { ModelKind, StudyRow } from '../types.ts'
import { BIVARIATE, HSROC, LOADINGS, loadingsOf } from './model/forms.ts'

export interface LevelValues {
  model: ModelKind
  /** In the order of `PARAMETER_NAMES`. */
  values: number[]
}

/** By the Laplace approximation; Infinity for values that are no covariance matrix. `row.covariate` indexes `levels`. */
export function minus2LogLAt(rows: readonly StudyRow[], levels: LevelValues[], splitStudies: boolean): number {
  const loadings = new Float64Array(levels.length * LOADINGS)
  for (const [level, { model, values }] of levels.entries()) {
    const form = model === 'hsroc' ? HSROC : BIVARIATE
    const locals = form.fromMacro(values)
    if (!locals) return Infinity
    loadings.set(loadingsOf(form, locals), level * LOADINGS)
  }
  const subjects = groupBy(rows, ({ study, covariate }) => (splitStudies ? `${covariate} ${study}` : study))
  const records = { successes: [] as number[], totals: [] as number[], offsets: [] as number[], starts: [0] }
  let logCoefficients = 0
  for (const own of subjects.values()) {
    for (const row of own) {
      for (const [place, arm] of ARMS.entries()) {
        const { right, wrong } = tallyOf(row, arm)
        if (right + wrong === 0) continue
        records.successes.push(right)
        records.totals.push(right + wrong)
        records.offsets.push((row.covariate ?? 0) * LOADINGS + (place * LOADINGS) / 2)
        logCoefficients += logBinomialCoefficient(right + wrong, right)
      }
    }
    records.starts.push(records.totals.length)
  }
  const value = -2 * (logCoefficients + new Integrator(records, 1).logLikelihood(loadings, null))
  return Number.isFinite(value) ? value : Infinity
}
