import { combine, largestMagnitude } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import type { Criteria } from '../types.ts'

export interface Objective {
  size: number
  /** The value, Infinity where there is none. Fills `gradient` if it is given. */
  evaluate(x: Float64Array, gradient: Float64Array | null): number
}

/** Called after each iteration. True ends the search, as when it has joined an earlier one. */
export type Watcher = (search: Search) => boolean

/** What every technique shares: the current point, a trial point, the counts, and NLMIXED's stopping rules. */
export class Search {
  readonly objective: Objective
  readonly size: number
  readonly criteria: Required<Criteria>
  readonly x: Float64Array
  readonly gradient: Float64Array
  readonly trial: Float64Array
  readonly trialGradient: Float64Array
  /** The last accepted step, and the change that it made in the gradient. */
  readonly step: Float64Array
  readonly change: Float64Array
  value: number
  trialValue = NaN
  iterations = 0
  evaluations = 1
  private fall = Infinity
  readonly watcher?: Watcher

  constructor(objective: Objective, start: Float64Array, criteria: Required<Criteria>, watcher?: Watcher) {
    this.objective = objective
    this.size = objective.size
    this.criteria = criteria
    this.watcher = watcher
    this.x = start.slice()
    this.gradient = this.vector()
    this.trial = this.vector()
    this.trialGradient = this.vector()
    this.step = this.vector()
    this.change = this.vector()
    this.value = objective.evaluate(this.x, this.gradient)
  }

  vector(): Float64Array {
    return new Float64Array(this.size)
  }

  matrix(): Float64Array {
    return new Float64Array(this.size * this.size)
  }

  evaluate(x: Float64Array, gradient: Float64Array | null): number {
    this.evaluations++
    return this.objective.evaluate(x, gradient)
  }

  /** Makes x + length * direction the trial point. */
  probe(direction: Float64Array, length: number): number {
    combine(1, this.x, length, direction, this.trial)
    return (this.trialValue = this.evaluate(this.trial, this.trialGradient))
  }

  accept(): void {
    const { x, gradient, trial, trialGradient, step, change } = this
    for (let index = 0; index < x.length; index++) {
      step[index] = trial[index] - x[index]
      change[index] = trialGradient[index] - gradient[index]
      x[index] = trial[index]
      gradient[index] = trialGradient[index]
    }
    this.fall = this.value - this.trialValue
    this.value = this.trialValue
    this.iterations++
  }

  /** `decrement` is g' H^-1 g, by the technique's own idea of H. */
  stopReason(decrement: number): StopReason | null {
    const { criteria, x, step } = this
    if (this.watcher?.(this)) return 'no-progress'
    if (largestMagnitude(this.gradient) <= criteria.absgconv) return 'absgconv'
    if (this.iterations > 0) {
      if (decrement <= criteria.gconv * Math.abs(this.value)) return 'gconv'
      const moved = criteria.xconv > 0 ? relativeChange(x, step) : Infinity
      const reason = this.smallChange(this.fall, moved)
      if (reason) return reason
    }
    return this.limitReached()
  }

  /** The rules that need no gradient. A tolerance of 0 switches its rule off. */
  smallChange(fall: number, relativeMove: number): StopReason | null {
    const { absfconv, fconv, xconv } = this.criteria
    if (fall < absfconv) return 'absfconv'
    if (fall < fconv * Math.abs(this.value)) return 'fconv'
    return relativeMove < xconv ? 'xconv' : null
  }

  limitReached(): StopReason | null {
    if (this.iterations >= this.criteria.maxiter) return 'maxiter'
    return this.evaluations >= this.criteria.maxfunc ? 'maxfunc' : null
  }
}

/** The largest change in any coordinate of `x`, as a share of that coordinate. */
export function relativeChange(x: Float64Array, step: Float64Array): number {
  let largest = 0
  for (let index = 0; index < x.length; index++) {
    const scale = Math.max(Math.abs(x[index]), Math.abs(x[index] - step[index]))
    if (scale > 0) largest = Math.max(largest, Math.abs(step[index]) / scale)
  }
  return largest
}
