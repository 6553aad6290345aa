/** The moves of one arm's means and slope. */
import type { Random } from '../../maths/random.ts'
import type { Term } from '../design.ts'
import type { NormalPrior } from '../results.ts'
import { Stride } from '../sampling/metropolis.ts'
import type { ArmState } from './arm-state.ts'
import type { Spread } from './spread.ts'

/** The entries of a symmetric matrix that are not 0, on and below its diagonal, by their places in the whole. */
interface SparseMatrix {
  places: Int32Array
  entries: Float64Array
}

/** The sum of each vector times its transpose. */
function sumOfSquares(vectors: readonly number[][]): SparseMatrix {
  const sums = new Map<number, number>()
  for (const vector of vectors) {
    const used = vector.flatMap((entry, index) => (entry === 0 ? [] : index))
    for (const row of used) {
      for (const column of used.filter((index) => index <= row)) {
        const place = row * vector.length + column
        sums.set(place, (sums.get(place) ?? 0) + vector[row] * vector[column])
      }
    }
  }
  return { places: Int32Array.from(sums.keys()), entries: Float64Array.from(sums.values()) }
}

function addTo(matrix: Float64Array, { places, entries }: SparseMatrix, weight: number): void {
  for (let index = 0; index < places.length; index++) matrix[places[index]] += weight * entries[index]
}

/** Each draw leans this far to the other side of the mean from the last (over-relaxation; Adler 1981). */
const LEAN = 0.4
const NOISE = Math.sqrt(1 - LEAN * LEAN)

/**
 * Turns `vector` from the score of a normal distribution into a step to a draw from it, by Cholesky's method in place. False if
 * rounding has left `precision` singular. Zeros are skipped, since most levels share no study.
 */
function drawNormal(precision: Float64Array, vector: Float64Array, random: Random): boolean {
  const size = vector.length
  for (let column = 0; column < size; column++) {
    const pivot = Math.sqrt(precision[column * size + column])
    if (!(pivot > 0)) return false
    precision[column * size + column] = pivot
    vector[column] /= pivot
    for (let row = column + 1; row < size; row++) {
      const entry = (precision[row * size + column] /= pivot)
      if (entry === 0) continue
      vector[row] -= entry * vector[column]
      for (let other = column + 1; other <= row; other++)
        precision[row * size + other] -= entry * precision[other * size + column]
    }
    vector[column] += LEAN * vector[column] + NOISE * random.normal()
  }
  for (let row = size - 1; row >= 0; row--) {
    vector[row] /= precision[row * size + row]
    for (let column = 0; column < row; column++) vector[column] -= precision[row * size + column] * vector[row]
  }
  return true
}

export class ArmTerms {
  readonly arm: ArmState
  readonly coefficients: Float64Array
  readonly priors: NormalPrior[]
  private readonly spread: Spread
  private readonly random: Random
  private readonly terms: Term[]
  private readonly strides: Stride[]
  /** Of the terms' multipliers: for each block, their averages over a unit; and their deviations from those. */
  private readonly between: SparseMatrix[]
  private readonly within: SparseMatrix
  private readonly precision: Float64Array
  private readonly changes: Float64Array

  constructor(arm: ArmState, spread: Spread, priors: NormalPrior[], random: Random) {
    const { terms, values, starts, weightsAt } = arm.design
    this.arm = arm
    this.spread = spread
    this.random = random
    this.terms = terms
    this.priors = priors
    this.strides = terms.map((term, index) => new Stride(random, term.information + 1 / priors[index].sd ** 2 + 0.25))
    this.precision = new Float64Array(terms.length ** 2)

    const averages: number[][] = []
    const deviations: number[][] = []
    for (let unit = 0; unit < arm.effects.length; unit++) {
      const rows = values.slice(starts[unit], starts[unit + 1]).map((value) => weightsAt(value) ?? [])
      averages[unit] = terms.map((_, term) => rows.reduce((total, row) => total + row[term] / rows.length, 0))
      for (const row of rows) deviations.push(row.map((weight, term) => weight - averages[unit][term]))
    }
    this.between = spread.blocks.map(({ from, to }) => sumOfSquares(averages.slice(from, to)))
    this.within = sumOfSquares(deviations)

    this.coefficients = new Float64Array(terms.length)
    this.changes = Float64Array.from(terms, ({ start }) => start + random.normal())
    this.changeWithLogitsHeld()
  }

  read(parameters: Float64Array): void {
    for (let index = 0; index < this.terms.length; index++)
      parameters[this.terms[index].parameter] = this.coefficients[index]
  }

  priorChange(term: number, shift: number): number {
    const { mean, sd } = this.priors[term]
    return (-shift * (this.coefficients[term] - mean + shift / 2)) / (sd * sd)
  }

  /** Each term in turn, with the random effects held. */
  moveWithLogits(isTuning: boolean): void {
    const { arm, terms, coefficients } = this
    for (let term = 0; term < terms.length; term++) {
      const { places, weights } = terms[term]
      const shift = this.strides[term].step()
      let change = this.priorChange(term, shift)
      for (let index = 0; index < places.length; index++) change += arm.propose(places[index], shift * weights[index])
      if (!this.strides[term].accepts(change, isTuning)) continue
      coefficients[term] += shift
      for (let index = 0; index < places.length; index++) arm.moveLogit(places[index])
    }
  }

  /** With the logits held, the terms are jointly normal. Levels that share studies could hardly move one at a time. */
  drawAlone(other: ArmState): void {
    const { arm, terms, spread, precision, changes } = this
    const { effects, deviations, starts } = arm
    const withinPrecision = spread.withinPrecision(arm.index)
    // How hard each row's random effects pull on its mean.
    const pulls = arm.shifts
    for (let place = 0; place < precision.length; place++) precision[place] = 0
    addTo(precision, this.within, withinPrecision)
    for (let index = 0; index < spread.blocks.length; index++) {
      const { from, to, sizes, present } = spread.blocks[index]
      const regression = present.regression(arm.index)
      const unitPrecision = 1 / present.residualVariance(arm.index)
      const rowShare = unitPrecision / sizes[arm.index]
      addTo(precision, this.between[index], unitPrecision)
      for (let unit = from; unit < to; unit++) {
        const pull = rowShare * (effects[unit] - regression * other.effects[unit])
        for (let place = starts[unit]; place < starts[unit + 1]; place++)
          pulls[place] = pull + withinPrecision * deviations[place]
      }
    }
    for (let term = 0; term < terms.length; term++) {
      const { places, weights } = terms[term]
      const { mean, sd } = this.priors[term]
      precision[term * (terms.length + 1)] += 1 / (sd * sd)
      let score = (mean - this.coefficients[term]) / (sd * sd)
      for (let index = 0; index < places.length; index++) score += weights[index] * pulls[places[index]]
      changes[term] = score
    }
    if (drawNormal(precision, changes, this.random)) this.changeWithLogitsHeld()
  }

  private changeWithLogitsHeld(): void {
    const { terms, changes } = this
    const { shifts } = this.arm
    for (let place = 0; place < shifts.length; place++) shifts[place] = 0
    for (let term = 0; term < terms.length; term++) {
      const { places, weights } = terms[term]
      this.coefficients[term] += changes[term]
      for (let index = 0; index < places.length; index++) shifts[places[index]] += changes[term] * weights[index]
    }
    this.arm.shiftEffects(-1)
  }
}
