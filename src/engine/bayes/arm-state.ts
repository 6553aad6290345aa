import { empiricalLogit, sizeOf } from '../arms.ts'
import type { ArmDesign, Term } from './design.ts'
import { SLOPE_PRIOR } from './priors.ts'
import type { NormalPrior } from './results.ts'

/** One arm of one chain: each row's logit, its random effect, and its log likelihood. */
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
  private readonly right: Float64Array
  private readonly people: Float64Array
  private readonly logLikelihoods: Float64Array
  private readonly proposed: Float64Array

  constructor(design: ArmDesign, meanPrior: NormalPrior, sd: number) {
    this.design = design
    this.meanPrior = meanPrior
    this.sd = sd
    this.size = design.tallies.length
    this.totalInformation = design.information.reduce((total, value) => total + value, 0)
    this.right = Float64Array.from(design.tallies, ({ right }) => right)
    this.people = Float64Array.from(design.tallies, sizeOf)
    this.logits = Float64Array.from(design.tallies, empiricalLogit)
    this.effects = this.logits.slice()
    this.shifts = new Float64Array(this.size)
    this.proposed = new Float64Array(this.size)
    this.logLikelihoods = this.logits.map((logit, place) => this.logLikelihood(place, logit))
  }

  priorOf(term: Term): NormalPrior {
    return term.kind === 'slope' ? SLOPE_PRIOR : this.meanPrior
  }

  /** Proposes a move of one row's logit, and returns the change in the log likelihood. */
  propose(place: number, shift: number): number {
    this.shifts[place] = shift
    this.proposed[place] = this.logLikelihood(place, this.logits[place] + shift)
    return this.proposed[place] - this.logLikelihoods[place]
  }

  /** Takes the proposed move as one of the row's mean. */
  moveLogit(place: number): void {
    this.logits[place] += this.shifts[place]
    this.logLikelihoods[place] = this.proposed[place]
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

  private logLikelihood(place: number, logit: number): number {
    const logDenominator = Math.max(logit, 0) + Math.log(1 + Math.exp(-Math.abs(logit)))
    return this.right[place] * logit - this.people[place] * logDenominator
  }
}
