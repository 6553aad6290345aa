import { empiricalLogit, sizeOf, type Tally } from '../arms.ts'
import type { ArmDesign, Term } from './design.ts'
import { SLOPE_PRIOR } from './priors.ts'
import type { NormalPrior } from './results.ts'

/** What the counts say of one arm's logits. */
export interface ArmLikelihood {
  /** The change in the log likelihood if a row's logit took this value. */
  propose(place: number, logit: number): number
  /** Takes the value last proposed for the row. */
  accept(place: number): void
}

/** It starts at the rows' empirical logits, as an `ArmState` does. */
export class BinomialLikelihood implements ArmLikelihood {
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
    const logDenominator = Math.max(logit, 0) + Math.log(1 + Math.exp(-Math.abs(logit)))
    return this.right[place] * logit - this.people[place] * logDenominator
  }
}

/** One arm of one chain: each row's logit and its random effect. */
export class ArmState {
  readonly design: ArmDesign
  readonly size: number
  readonly logits: Float64Array
  readonly effects: Float64Array
  /** The move that is proposed for each row's logit. */
  readonly shifts: Float64Array
  readonly totalInformation: number
  sd: number
  private readonly meanPrior: NormalPrior
  private readonly likelihood: ArmLikelihood

  constructor(design: ArmDesign, likelihood: ArmLikelihood, meanPrior: NormalPrior, sd: number) {
    this.design = design
    this.likelihood = likelihood
    this.meanPrior = meanPrior
    this.sd = sd
    this.size = design.tallies.length
    this.totalInformation = design.information.reduce((total, value) => total + value, 0)
    this.logits = Float64Array.from(design.tallies, empiricalLogit)
    this.effects = this.logits.slice()
    this.shifts = new Float64Array(this.size)
  }

  priorOf(term: Term): NormalPrior {
    return term.kind === 'slope' ? SLOPE_PRIOR : this.meanPrior
  }

  /** Proposes a move of one row's logit, and returns the change in the log likelihood. */
  propose(place: number, shift: number): number {
    this.shifts[place] = shift
    return this.likelihood.propose(place, this.logits[place] + shift)
  }

  /** Takes the proposed move as one of the row's mean. */
  moveLogit(place: number): void {
    this.logits[place] += this.shifts[place]
    this.likelihood.accept(place)
  }

  /** Takes the proposed move as one of the row's random effect. */
  moveEffect(place: number): void {
    this.moveLogit(place)
    this.effects[place] += this.shifts[place]
  }

  /** Makes up for a change in a term, so that the logits stay as they are. */
  offsetEffects({ places, weights }: Term, change: number): void {
    for (let index = 0; index < places.length; index++) this.effects[places[index]] -= change * weights[index]
  }
}
