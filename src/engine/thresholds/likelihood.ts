/**
 * The logistic model of Hoyer, Hirt and Kuss 2018. In each arm, logit P(above t) = intercept - slope t + effect. Since
 *
 *   P(between t1 and t2) = P(above t1) P(below t2) (1 - exp(-slope (t2 - t1))),
 *
 * each threshold is a binomial record, whose successes are the interval just above it and whose failures the one just
 * below. The last factor has no random effect, and so stays outside the integral.
 */
import logBinomialCoefficient from '@stdlib/math-base-special-binomcoefln'
import { ARMS } from '../arms.ts'
import { Integrator, type Records } from '../integrate/integrator.ts'
import type { Objective } from '../optimise/search.ts'
import type { Arm } from '../types.ts'
import { cellsOf, type Intervals } from './intervals.ts'

/** The parameters: both intercepts, both log slopes, then the Cholesky factor of the effects' covariance. */
export const INTERCEPT = 0
export const LOG_SLOPE = 2
export const L11 = 4
export const L21 = 5
export const L22 = 6
const PARAMETER_COUNT = 7

const LOADINGS = 3

export class ThresholdLikelihood implements Objective {
  readonly size = PARAMETER_COUNT
  readonly points: number
  private readonly integrator: Integrator
  /** For each record. `arm` is 0 for people with the condition, and 1 for those without. */
  private readonly thresholds: { arm: number; place: number }[] = []
  /** Each interval between two thresholds that has somebody in it. */
  private readonly gaps: { arm: number; width: number; people: number }[] = []
  private readonly logCoefficients: number = 0
  private readonly loadings: Float64Array
  private readonly slopes: Float64Array

  constructor(studies: readonly Record<Arm, Intervals>[], points: number) {
    const records: Records = { successes: [], totals: [], offsets: [], starts: [0] }
    for (const study of studies) {
      for (const [arm, name] of ARMS.entries()) {
        const { places, above } = study[name]
        const cells = cellsOf(study[name])
        for (const [index, place] of places.entries()) {
          const under = cells[index]
          const over = cells[index + 1]
          // The multinomial coefficient is the product of these.
          this.logCoefficients += logBinomialCoefficient(under + above[index], under)
          if (index > 0 && under > 0) this.gaps.push({ arm, width: place - places[index - 1], people: under })
          if (under + over === 0) continue
          records.successes.push(over)
          records.totals.push(under + over)
          records.offsets.push(LOADINGS * this.thresholds.length)
          this.thresholds.push({ arm, place })
        }
      }
      records.starts.push(records.totals.length)
    }
    this.points = points
    this.integrator = new Integrator(records, points)
    this.loadings = new Float64Array(LOADINGS * this.thresholds.length)
    this.slopes = new Float64Array(this.loadings.length)
  }

  evaluate(x: Float64Array, gradient: Float64Array | null): number {
    const { loadings, slopes, thresholds, gaps } = this
    const steepness = [Math.exp(x[LOG_SLOPE]), Math.exp(x[LOG_SLOPE + 1])]
    thresholds.forEach(({ arm, place }, record) => {
      loadings[LOADINGS * record] = x[INTERCEPT + arm] - steepness[arm] * place
      loadings[LOADINGS * record + 1] = x[L11 + arm]
      loadings[LOADINGS * record + 2] = arm * x[L22]
    })
    let value = -this.logCoefficients - this.integrator.logLikelihood(loadings, gradient && slopes.fill(0))
    for (const { arm, width, people } of gaps) value -= people * Math.log(-Math.expm1(-steepness[arm] * width))
    if (!Number.isFinite(value)) return Infinity
    if (gradient === null) return value

    gradient.fill(0)
    thresholds.forEach(({ arm, place }, record) => {
      gradient[INTERCEPT + arm] -= slopes[LOADINGS * record]
      gradient[LOG_SLOPE + arm] += slopes[LOADINGS * record] * steepness[arm] * place
      gradient[L11 + arm] -= slopes[LOADINGS * record + 1]
      gradient[L22] -= arm * slopes[LOADINGS * record + 2]
    })
    for (const { arm, width, people } of gaps) {
      gradient[LOG_SLOPE + arm] -= (people * steepness[arm] * width) / Math.expm1(steepness[arm] * width)
    }
    return value
  }
}
