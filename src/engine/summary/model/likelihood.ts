import { Integrator, type Mode } from '../../integrate/integrator.ts'
import { NestedIntegrator } from '../../network/nested-integrator.ts'
import type { Objective } from '../../optimise/search.ts'
import type { Model } from './model.ts'

/** -ln L of a model and its gradient: parameters -> locals -> loadings -> integrator, and back. */
export class Likelihood implements Objective {
  readonly size: number
  readonly model: Model
  readonly points: number
  private readonly integrator: Integrator | NestedIntegrator
  /** The linear map to the locals: local `targets[t]` gains `weights[t]` times parameter `sources[t]`. */
  private readonly targets: number[] = []
  private readonly sources: number[] = []
  private readonly weights: Float64Array
  private readonly locals: Float64Array
  private readonly localSlopes: Float64Array
  private readonly loadings: Float64Array
  private readonly slopes: Float64Array

  constructor(model: Model, points: number) {
    const { patterns, records } = model.layout
    this.size = model.size
    this.model = model
    this.points = points
    this.integrator = model.specification.nested ? new NestedIntegrator(records) : new Integrator(records, points)
    const weights: number[] = []
    const locals = model.form.names.length
    patterns.forEach(([value, ...adjusters], pattern) => {
      model.termsAt(value, adjusters).forEach((terms, local) => {
        for (const { index, weight } of terms) {
          this.targets.push(pattern * locals + local)
          this.sources.push(index)
          weights.push(weight)
        }
      })
    })
    this.weights = new Float64Array(weights)
    this.locals = new Float64Array(patterns.length * locals)
    this.localSlopes = new Float64Array(this.locals.length)
    this.loadings = new Float64Array(patterns.length * model.form.loadings)
    this.slopes = new Float64Array(this.loadings.length)
  }

  evaluate(x: Float64Array, gradient: Float64Array | null): number {
    const { slopes, loadings, locals, localSlopes, targets, sources, weights } = this
    const { form, layout } = this.model
    this.load(x)
    for (let index = 0; index < slopes.length; index++) slopes[index] = 0
    const value = -layout.logCoefficients - this.integrator.logLikelihood(loadings, gradient === null ? null : slopes)
    if (!Number.isFinite(value)) return Infinity
    if (gradient === null) return value
    form.pullBack(locals, loadings, slopes, localSlopes)
    for (let index = 0; index < gradient.length; index++) gradient[index] = 0
    for (let term = 0; term < targets.length; term++) {
      gradient[sources[term]] -= weights[term] * localSlopes[targets[term]]
    }
    return value
  }

  /** Every subject's mode. */
  modesAt(x: Float64Array): Mode[] {
    this.load(x)
    return this.model.layout.records.starts.slice(1).map((_, subject) => this.integrator.modeOf(subject, this.loadings))
  }

  /** Each record's logit at its subject's mode. */
  fittedLogits(x: Float64Array): number[] {
    const { starts, offsets } = this.model.layout.records
    return this.modesAt(x).flatMap(({ z, nested }, subject) =>
      offsets.slice(starts[subject], starts[subject + 1]).map((offset, record) => {
        const [mean, j1, j2] = this.loadings.subarray(offset)
        return mean + j1 * z[0] + j2 * z[1] + (nested?.[record].effect ?? 0)
      }),
    )
  }

  private load(x: Float64Array): void {
    const { locals, targets, sources, weights } = this
    for (let index = 0; index < locals.length; index++) locals[index] = 0
    for (let term = 0; term < targets.length; term++) locals[targets[term]] += weights[term] * x[sources[term]]
    this.model.form.load(locals, this.loadings)
  }
}
