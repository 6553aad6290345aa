/** What the latent class model takes and returns. This is public JSON: add, never break. */
import type { BayesLevel, BayesPlot, ChainPlot, Diagnostics, Priors } from '../bayes/results.ts'
import type { Estimate, Interval, SummaryName } from '../results.ts'
import type { Arm, StudyRow } from '../types.ts'

/** A type of reference standard, and the range of its sensitivity and specificity. Equal ends fix a value. */
export interface ReferenceType extends Record<Arm, Interval> {
  label: string | null
}

/** A whole table of the index test against the reference standard. */
export interface LatentRow extends StudyRow {
  /** An index into the settings' `references`. */
  reference: number
}

/** Here an estimate is a posterior median with equal-tailed credible limits. A fixed value has none. */
export interface ReferenceEstimate extends Record<Arm, Estimate> {
  label: string | null
  ranges: Record<Arm, Interval>
  studies: number
  /** Where a median lies in the outer tenth of its range, unless that end is 1: the data would go further. */
  atEdge: { arm: Arm; end: keyof Interval }[]
}

export interface LatentPlot extends ChainPlot {
  quantity: BayesPlot['quantity']
  /** An index into `references` for a reference standard's accuracy; null for the index test's. */
  reference: number | null
}

export interface LatentClassFit extends Pick<BayesLevel, 'prediction' | 'ellipses'> {
  status: 'converged' | 'unconverged'
  diagnostics: Diagnostics
  priors: Priors
  /** Of the index test, against the true condition. */
  summary: Record<SummaryName, Estimate | null>
  /** Of the logits. */
  sdSensitivity: Estimate | null
  sdSpecificity: Estimate | null
  correlation: Estimate | null
  /** Of the true condition, in a typical study. */
  prevalence: Estimate | null
  references: ReferenceEstimate[]
  /** Indexes of the rows whose share of positive reference results no prevalence could give. */
  contradicted: number[]
  plots: LatentPlot[]
}
