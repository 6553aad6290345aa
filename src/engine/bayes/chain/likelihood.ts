import { empiricalLogit, sizeOf, type Tally } from '../../arms.ts'
import { softplus } from './softplus.ts'

/** What the counts say of one arm's logits. */
export interface ArmLikelihood {
  /** Whether it always peaks where the design says, whatever the other parameters are. */
  readonly hasFixedPeaks: boolean
  /** The change in the log likelihood if a row's logit took this value. */
  propose(place: number, logit: number): number
  /** Takes the value last proposed for the row. */
  accept(place: number): void
}

/** It starts at the rows' empirical logits, as an `ArmState` does. */
export class BinomialLikelihood implements ArmLikelihood {
  readonly hasFixedPeaks = true
  private readonly right: Float64Array
  private readonly people: Float64Array
  private readonly present: Float64Array
  private readonly proposed: Float64Array

  constructor(tallies: readonly Tally[]) {
    this.right = Float64Array.from(tallies, ({ right }) => right)
    this.people = Float64Array.from(tallies, sizeOf)
    this.present = Float64Array.from(tallies, (tally, place) => this.logLikelihood(place, empiricalLogit(tally)))
    this.proposed = new Float64Array(tallies.length)
  }

  propose(place: number, logit: number): number {
    this.proposed[place] = this.logLikelihood(place, logit)
    return this.proposed[place] - this.present[place]
  }

  accept(place: number): void {
    this.present[place] = this.proposed[place]
  }

  private logLikelihood(place: number, logit: number): number {
    return this.right[place] * logit - this.people[place] * softplus(logit)
  }
}
