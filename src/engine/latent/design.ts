/** Where the chains start, and how far they step. Nothing here changes the posterior. */
import { designBayes, type BayesDesign } from '../bayes/design.ts'
import { sum } from '../maths/statistics.ts'
import type { StudyRow } from '../types.ts'
import type { LatentRow, ReferenceType } from './results.ts'
import { cellProbabilities, PREVALENCE, SENSITIVITY, SPECIFICITY } from './tables.ts'

export interface LatentDesign {
  rows: readonly LatentRow[]
  references: readonly ReferenceType[]
  /** The index test's two logits. */
  accuracy: BayesDesign
  /** The logit of the prevalence, as a review that has only the sensitivity arm. */
  prevalence: BayesDesign
}

const ROUNDS = 10

/** A study's five proportions, by a few rounds of the EM algorithm with the reference at the middle of its ranges. */
function roughProportions({ tp, fp, fn, tn }: LatentRow, { sensitivity, specificity }: ReferenceType): number[] {
  const counts = [tp, fp, fn, tn]
  const reference = [sensitivity, specificity].map(({ lower, upper }) => (lower + upper) / 2)
  const share = (right: number, total: number): number => (right + 0.5) / (total + 1)
  let own = [share(tp + fn, sum(counts)), share(tp, tp + fn), share(tn, fp + tn)]
  for (let round = 0; round < ROUNDS; round++) {
    const cells = cellProbabilities([...own, ...reference])
    const givenDisease = cellProbabilities([1, ...own.slice(1), ...reference])
    const diseased = counts.map((count, cell) => (count * own[PREVALENCE] * givenDisease[cell]) / cells[cell])
    own = [
      share(sum(diseased), sum(counts)),
      share(diseased[0] + diseased[1], sum(diseased)),
      share(fn + tn - diseased[2] - diseased[3], sum(counts) - sum(diseased)),
    ]
  }
  return [...own, ...reference]
}

/** Fisher's information on one proportion from one person's cell. The cells are linear in each proportion. */
function informationOn(proportions: readonly number[], place: number): number {
  const atOne = cellProbabilities(proportions.with(place, 1))
  const atZero = cellProbabilities(proportions.with(place, 0))
  return sum(cellProbabilities(proportions).map((cell, index) => (atOne[index] - atZero[index]) ** 2 / cell))
}

/** Right and wrong results of as many people, classed without error, as would say as much of one proportion. */
function equivalentTally(row: LatentRow, proportions: readonly number[], place: number): number[] {
  const value = proportions[place]
  const people = (row.tp + row.fp + row.fn + row.tn) * informationOn(proportions, place) * value * (1 - value)
  return [people * value, people * (1 - value)]
}

export function designLatent(rows: readonly LatentRow[], references: readonly ReferenceType[]): LatentDesign {
  const accuracy: StudyRow[] = []
  const prevalence: StudyRow[] = []
  for (const row of rows) {
    const proportions = roughProportions(row, references[row.reference])
    const [tp, fn] = equivalentTally(row, proportions, SENSITIVITY)
    const [tn, fp] = equivalentTally(row, proportions, SPECIFICITY)
    const [diseased, healthy] = equivalentTally(row, proportions, PREVALENCE)
    accuracy.push({ study: row.study, tp, fp, fn, tn })
    prevalence.push({ study: row.study, tp: diseased, fp: 0, fn: healthy, tn: 0 })
  }
  return {
    rows,
    references,
    accuracy: designBayes({ rows: accuracy, covariate: null }),
    prevalence: designBayes({ rows: prevalence, covariate: null }),
  }
}
