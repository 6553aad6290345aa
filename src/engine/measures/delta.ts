import { byArm, countStudiesByArm } from '../arms.ts'
import { finiteOrNull, withoutLimits } from '../estimate.ts'
import type { Quantity } from '../maths/chain-rule.ts'
import { criticalT, MACRO_DF, twoSidedP } from '../maths/distributions.ts'
import { eigenpairs } from '../maths/eigen.ts'
import { expit } from '../maths/logistic.ts'
import type { Estimate } from '../results.ts'
import type { Arm, StudyRow } from '../types.ts'

/** A standard error below this is rounding: the model fixes the quantity. */
const FIXED = 1e-8

const MACRO_DFS = { sensitivity: MACRO_DF, specificity: MACRO_DF }

/** Estimates with limits, by the delta method. A value too large for a number gives null. */
export class Delta {
  readonly alpha: number
  /** Of the t distribution behind limits and P values. The smaller is used, unless `forArm` chooses. */
  readonly df: Record<Arm, number>
  private readonly covariance: number[][]

  constructor(covariance: number[][], alpha: number, df = MACRO_DFS) {
    this.covariance = covariance
    this.alpha = alpha
    this.df = df
  }

  /**
   * For small-sample limits: the same estimates and standard errors, on the studies that give each arm less the
   * `means` that are estimated for an arm.
   */
  smallSample(rows: readonly StudyRow[], means: number): Delta {
    const studies = countStudiesByArm(rows)
    const df = byArm((arm) => Math.max(0, studies[arm] - means))
    return new Delta(this.covariance, this.alpha, df)
  }

  /** The same, on no more degrees of freedom than this. */
  atMost(most: number): Delta {
    return new Delta(
      this.covariance,
      this.alpha,
      byArm((arm) => Math.min(most, this.df[arm])),
    )
  }

  /** For a measure that rests on both arms, such as a point of the curve. */
  forBothArms(): Delta {
    return this.atMost(Math.min(this.df.sensitivity, this.df.specificity))
  }

  /** For a measure of this arm alone. */
  forArm(arm: Arm): Delta {
    const df = byArm(() => this.df[arm])
    return new Delta(this.covariance, this.alpha, df)
  }

  covarianceOf({ gradient: first }: Quantity, { gradient: second }: Quantity): number {
    let total = 0
    for (let row = 0; row < first.length; row++) {
      if (first[row] === 0) continue
      for (let column = 0; column < second.length; column++)
        total += first[row] * this.covariance[row][column] * second[column]
    }
    return total
  }

  /** `added` is variance from another source. */
  standardError(quantity: Quantity, added = 0): number | null {
    const se = Math.sqrt(this.covarianceOf(quantity, quantity) + added)
    return se > FIXED ? finiteOrNull(se) : null
  }

  /** Limits on its own scale, and a test of zero. */
  plain(quantity: Quantity, added = 0): Estimate | null {
    return this.transformed(quantity, added, true, (value) => value, 1)
  }

  /** From a logit. */
  proportion(logit: Quantity, added = 0): Estimate | null {
    return this.transformed(logit, added, false, expit, expit(logit.value) * expit(-logit.value))
  }

  /** From a logarithm, with a test of one. */
  ratio(logarithm: Quantity): Estimate | null {
    return this.transformed(logarithm, 0, true, Math.exp, Math.exp(logarithm.value))
  }

  /** d' V^-1 d, where V is the quantities' covariance; directions that the model fixes are left out of it and of `rank`. */
  distance(quantities: readonly Quantity[]): { rank: number; squared(shifts: readonly number[]): number } {
    // As correlations, so that one wild standard error cannot hide the others.
    const scales = quantities.map((quantity) => this.standardError(quantity) ?? Infinity)
    const correlations = quantities.map((first, row) =>
      quantities.map((second, column) => this.covarianceOf(first, second) / (scales[row] * scales[column])),
    )
    const axes = eigenpairs(correlations).filter(({ value }) => value > 1e-10)
    const along = (vector: Float64Array, shifts: readonly number[]): number =>
      shifts.reduce((total, shift, index) => total + (vector[index] * shift) / scales[index], 0)
    return {
      rank: axes.length,
      squared: (shifts) => axes.reduce((total, { value, vector }) => total + along(vector, shifts) ** 2 / value, 0),
    }
  }

  private transformed(
    quantity: Quantity,
    added: number,
    tested: boolean,
    convert: (value: number) => number,
    slope: number,
  ): Estimate | null {
    const { value } = quantity
    const estimate = convert(value)
    if (!Number.isFinite(estimate)) return null
    const se = this.standardError(quantity, added)
    if (se === null) return { ...withoutLimits(estimate), se: this.covarianceOf(quantity, quantity) < FIXED ? 0 : null }
    const df = Math.min(this.df.sensitivity, this.df.specificity)
    if (df < 1) return { ...withoutLimits(estimate), se: finiteOrNull(se * slope) }
    const critical = criticalT(this.alpha, df)
    return {
      estimate,
      se: finiteOrNull(se * slope),
      lower: finiteOrNull(convert(value - critical * se)),
      upper: finiteOrNull(convert(value + critical * se)),
      p: tested ? twoSidedP(value / se, df) : null,
    }
  }
}
