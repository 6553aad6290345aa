/**
 * Carries a study's two effects together through a move of the SDs or the correlation, as `bayes/chain/carry.ts` carries
 * one. A table says little of either here, so with many studies the effect that stayed would hold the move back.
 */
import type { ArmState } from '../bayes/chain/arm-state.ts'
import type { Carrier } from '../bayes/chain/carry.ts'
import type { Moments, Spread } from '../bayes/chain/spread.ts'
import type { ArmTerms } from '../bayes/chain/terms.ts'
import { expit } from '../maths/logistic.ts'
import { SENSITIVITY, SPECIFICITY, writeCells, type StudyTable } from './tables.ts'

/** A normal density of two effects, up to a constant: its slope at 0, and its precision. */
class Quadratic {
  firstScore = 0
  secondScore = 0
  first = 0
  second = 0
  cross = 0

  setPrior({ variances, covariance }: Moments): void {
    const determinant = variances[0] * variances[1] - covariance * covariance
    this.first = variances[1] / determinant
    this.second = variances[0] / determinant
    this.cross = -covariance / determinant
  }

  misfit(first: number, second: number): number {
    return (this.first * first * first + this.second * second * second) / 2 + this.cross * first * second
  }

  get determinant(): number {
    return this.first * this.second - this.cross * this.cross
  }
}

/** The product of two such densities: the first effect's mean and SD, and the second's given the first. */
class Product {
  mean = 0
  sd = 0
  intercept = 0
  slope = 0
  residualSd = 0

  set(prior: Quadratic, likelihood: Quadratic): void {
    const residualVariance = 1 / (prior.second + likelihood.second)
    const cross = prior.cross + likelihood.cross
    this.slope = -cross * residualVariance
    this.intercept = likelihood.secondScore * residualVariance
    this.residualSd = Math.sqrt(residualVariance)
    const variance = 1 / (prior.first + likelihood.first + cross * this.slope)
    this.mean = variance * (likelihood.firstScore - cross * this.intercept)
    this.sd = Math.sqrt(variance)
  }
}

export class TableCarrier implements Carrier {
  private readonly tables: readonly StudyTable[]
  private readonly spread: Spread
  private readonly terms: ArmTerms[]
  private readonly arms: ArmState[]
  private readonly likelihoods: Quadratic[]
  private readonly priors = [new Quadratic(), new Quadratic()]
  private readonly products = [new Product(), new Product()]
  private readonly cells = [0, 1, 2].map(() => new Float64Array(4))

  constructor(tables: readonly StudyTable[], spread: Spread, terms: ArmTerms[]) {
    this.tables = tables
    this.spread = spread
    this.terms = terms
    this.arms = terms.map(({ arm }) => arm)
    this.likelihoods = tables.map(() => new Quadratic())
  }

  /** Each table's score and Fisher's information at the means, which no move here changes. The cells are linear in s and in c. */
  prepare(): void {
    const s = expit(this.terms[0].coefficients[0])
    const c = expit(this.terms[1].coefficients[0])
    const [cells, withoutFirst, withoutSecond] = this.cells
    for (let place = 0; place < this.tables.length; place++) {
      const table = this.tables[place]
      const proportions = table.begin()
      proportions[SENSITIVITY] = 0
      proportions[SPECIFICITY] = c
      writeCells(proportions, withoutFirst)
      proportions[SENSITIVITY] = s
      writeCells(proportions, cells)
      proportions[SPECIFICITY] = 0
      writeCells(proportions, withoutSecond)
      const own = this.likelihoods[place]
      own.firstScore = own.secondScore = own.first = own.second = own.cross = 0
      for (let cell = 0; cell < 4; cell++) {
        if (!(cells[cell] > 0)) continue
        const first = (1 - withoutFirst[cell] / cells[cell]) * (1 - s)
        const second = (1 - withoutSecond[cell] / cells[cell]) * (1 - c)
        const expected = table.people * cells[cell]
        own.firstScore += table.counts[cell] * first
        own.secondScore += table.counts[cell] * second
        own.first += expected * first * first
        own.second += expected * second * second
        own.cross += expected * first * second
      }
    }
  }

  propose(): number {
    const { tables, likelihoods } = this
    const [prior, newPrior] = this.priors
    const [before, after] = this.products
    const [first, second] = this.arms
    prior.setPrior(this.spread.blocks[0].present)
    newPrior.setPrior(this.spread.blocks[0].proposed)
    let change = (tables.length * Math.log(newPrior.determinant / prior.determinant)) / 2
    for (let place = 0; place < tables.length; place++) {
      before.set(prior, likelihoods[place])
      after.set(newPrior, likelihoods[place])
      const stretch = after.sd / before.sd
      const residualStretch = after.residualSd / before.residualSd
      const u = first.effects[place]
      const v = second.effects[place]
      const newU = after.mean + stretch * (u - before.mean)
      const newV = after.intercept + after.slope * newU + residualStretch * (v - before.intercept - before.slope * u)
      const proportions = tables[place].begin()
      proportions[SENSITIVITY] = expit(first.logits[place] + (first.shifts[place] = newU - u))
      proportions[SPECIFICITY] = expit(second.logits[place] + (second.shifts[place] = newV - v))
      change += tables[place].change() + prior.misfit(u, v) - newPrior.misfit(newU, newV)
      change += Math.log(stretch * residualStretch)
    }
    return change
  }

  accept(): void {
    for (const arm of this.arms) for (let place = 0; place < this.tables.length; place++) arm.moveUnit(place)
  }
}
