/**
 * The multinomial likelihood of each study's table, when the two tests err independently (Chu, Chen and Louis 2009).
 * With prevalence p, the index test's accuracy s and c, and the reference standard's S and C:
 *
 *   TP = p s S     + (1-p)(1-c)(1-C)      FP = p s (1-S)     + (1-p)(1-c) C
 *   FN = p (1-s) S + (1-p) c (1-C)        TN = p (1-s)(1-S)  + (1-p) c C
 */
import type { ArmLikelihood } from '../bayes/chain/likelihood.ts'
import { expit } from '../maths/logistic.ts'
import type { LatentRow } from './results.ts'

/** The places of a study's five proportions. */
export const PREVALENCE = 0
export const SENSITIVITY = 1
export const SPECIFICITY = 2
export const REFERENCE_SENSITIVITY = 3
const REFERENCE_SPECIFICITY = 4

/** The probabilities of TP, FP, FN and TN. It fills an array that it is given, since it runs millions of times. */
export function writeCells(proportions: Float64Array, cells: Float64Array): Float64Array {
  const found = proportions[PREVALENCE] * proportions[SENSITIVITY]
  const missed = proportions[PREVALENCE] - found
  const cleared = (1 - proportions[PREVALENCE]) * proportions[SPECIFICITY]
  const alarmed = 1 - proportions[PREVALENCE] - cleared
  const S = proportions[REFERENCE_SENSITIVITY]
  const C = proportions[REFERENCE_SPECIFICITY]
  cells[0] = found * S + alarmed * (1 - C)
  cells[1] = found * (1 - S) + alarmed * C
  cells[2] = missed * S + cleared * (1 - C)
  cells[3] = missed * (1 - S) + cleared * C
  return cells
}

export function cellProbabilities(proportions: readonly number[]): number[] {
  return [...writeCells(Float64Array.from(proportions), new Float64Array(4))]
}

/** One study in one chain. A move writes into `proposed`, and then asks for the `change`. */
export class StudyTable {
  readonly counts: Float64Array
  readonly people: number
  readonly present: Float64Array
  readonly proposed: Float64Array
  private readonly cells = new Float64Array(4)
  private logLikelihood = 0
  private proposedLogLikelihood = 0

  constructor({ tp, fp, fn, tn }: LatentRow, proportions: readonly number[]) {
    this.counts = Float64Array.of(tp, fp, fn, tn)
    this.people = tp + fp + fn + tn
    this.present = Float64Array.from(proportions)
    this.proposed = Float64Array.from(proportions)
    this.change()
    this.accept()
  }

  /** Starts a proposal from the present proportions. */
  begin(): Float64Array {
    for (let place = 0; place < this.present.length; place++) this.proposed[place] = this.present[place]
    return this.proposed
  }

  /** In the log likelihood. */
  change(): number {
    const { counts } = this
    const cells = writeCells(this.proposed, this.cells)
    let total = 0
    // Rounding can leave an empty cell a probability of exactly 0.
    for (let cell = 0; cell < 4; cell++) if (counts[cell] > 0) total += counts[cell] * Math.log(cells[cell])
    this.proposedLogLikelihood = total
    return this.proposedLogLikelihood - this.logLikelihood
  }

  /**
   * Solves for the p, s and c that give the present cells with the proposed reference standard. Returns the log of the
   * move's Jacobian on the logit scale, or NaN if no proportions can give those cells.
   */
  holdCells(): number {
    const { present, proposed } = this
    const p = present[PREVALENCE]
    const s = present[SENSITIVITY]
    const c = present[SPECIFICITY]
    const youden = proposed[REFERENCE_SENSITIVITY] + proposed[REFERENCE_SPECIFICITY] - 1
    const shrink = (present[REFERENCE_SENSITIVITY] + present[REFERENCE_SPECIFICITY] - 1) / youden
    const shift = (proposed[REFERENCE_SPECIFICITY] - present[REFERENCE_SPECIFICITY]) / youden
    const positive = p * s + (1 - p) * (1 - c)
    const found = shrink * p * s + shift * positive
    const missed = shrink * p * (1 - s) + shift * (1 - positive)
    const alarmed = positive - found
    const cleared = 1 - positive - missed
    if (!(Math.min(found, missed, alarmed, cleared) > 0)) return NaN
    proposed[PREVALENCE] = found + missed
    proposed[SENSITIVITY] = found / (found + missed)
    proposed[SPECIFICITY] = cleared / (alarmed + cleared)
    this.proposedLogLikelihood = this.logLikelihood
    // The Jacobian from the three logits to these four shares is the shares' product.
    return Math.log(((shrink * p * (1 - p)) ** 2 * s * (1 - s) * c * (1 - c)) / (found * missed * alarmed * cleared))
  }

  accept(): void {
    for (let place = 0; place < this.present.length; place++) this.present[place] = this.proposed[place]
    this.logLikelihood = this.proposedLogLikelihood
  }
}

/** The tables as a function of the logit of one of their proportions, which is what the bivariate sampler moves. */
export class TableLikelihood implements ArmLikelihood {
  readonly hasFixedPeaks: boolean
  private readonly tables: readonly StudyTable[]
  private readonly proportion: number

  constructor(tables: readonly StudyTable[], proportion: number) {
    this.tables = tables
    this.proportion = proportion
    // Near enough: a table says much of its prevalence, and the reference's accuracy moves every study's alike.
    this.hasFixedPeaks = proportion === PREVALENCE
  }

  propose(place: number, logit: number): number {
    const table = this.tables[place]
    table.begin()[this.proportion] = expit(logit)
    return table.change()
  }

  accept(place: number): void {
    this.tables[place].accept()
  }
}
