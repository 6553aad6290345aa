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

/** The probabilities of TP, FP, FN and TN. */
export function cellProbabilities([p, s, c, S, C]: readonly number[]): number[] {
  const diseased = [s * S, s * (1 - S), (1 - s) * S, (1 - s) * (1 - S)]
  const healthy = [(1 - c) * (1 - C), (1 - c) * C, c * (1 - C), c * C]
  return diseased.map((share, cell) => p * share + (1 - p) * healthy[cell])
}

/** Rounding can leave an empty cell a probability of exactly 0. */
function cellTerm(count: number, probability: number): number {
  return count === 0 ? 0 : count * Math.log(probability)
}

/** One study in one chain. A move writes into `proposed`, and then asks for the `change`. */
export class StudyTable {
  readonly row: LatentRow
  readonly present: Float64Array
  readonly proposed: Float64Array
  private logLikelihood = 0
  private proposedLogLikelihood = 0

  constructor(row: LatentRow, proportions: readonly number[]) {
    this.row = row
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

  /** In the log likelihood. The cells are written out here, since this runs millions of times. */
  change(): number {
    const { proposed, row } = this
    const found = proposed[PREVALENCE] * proposed[SENSITIVITY]
    const missed = proposed[PREVALENCE] - found
    const cleared = (1 - proposed[PREVALENCE]) * proposed[SPECIFICITY]
    const alarmed = 1 - proposed[PREVALENCE] - cleared
    const S = proposed[REFERENCE_SENSITIVITY]
    const C = proposed[REFERENCE_SPECIFICITY]
    this.proposedLogLikelihood =
      cellTerm(row.tp, found * S + alarmed * (1 - C)) +
      cellTerm(row.fp, found * (1 - S) + alarmed * C) +
      cellTerm(row.fn, missed * S + cleared * (1 - C)) +
      cellTerm(row.tn, missed * (1 - S) + cleared * C)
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
  readonly hasFixedPeaks = false
  private readonly tables: readonly StudyTable[]
  private readonly proportion: number

  constructor(tables: readonly StudyTable[], proportion: number) {
    this.tables = tables
    this.proportion = proportion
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
