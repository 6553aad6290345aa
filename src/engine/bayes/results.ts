/** What a Bayesian fit returns. This is public JSON: add, never break. Every number is finite; null is "not estimable". */
import type { SummaryName } from '../results.ts'
import type { Arm, CovariateVariances, CurvePlace } from '../types.ts'

/** The posterior median, and equal-tailed credible limits. */
export interface Credible {
  estimate: number
  lower: number
  upper: number
}

export type CrediblePair = Record<Arm, Credible | null>

/** On the logit scale. */
export interface NormalPrior {
  mean: number
  sd: number
}

export interface Priors extends Record<Arm, NormalPrior> {
  /** The scale of the half-normal prior of both between-study SDs. */
  sdScale: number
}

export interface Diagnostics {
  /** The largest rank-normalised split R-hat of any parameter. Null if a parameter never moved. */
  rhat: number | null
  /** The least bulk or tail effective sample size of any parameter. Null if a parameter never moved. */
  ess: number | null
  /** Of each chain, after its warm-up. */
  sweeps: number
  chains: number
  converged: boolean
}

/** The moments of the draws of logit sensitivity and logit specificity. */
export interface Ellipse {
  means: Record<Arm, number>
  variances: Record<Arm, number>
  covariance: number
}

/** How the random effects of a Bayesian fit are grouped. */
export type BayesVariances = Exclude<CovariateVariances, 'shared'>

/** A level's curve at one place. The fixed arm is null; the DOR and likelihood ratios are those of that point. */
export interface BayesReading extends CurvePlace {
  summary: Record<SummaryName, Credible | null>
  /** A new study's own curve at that place. */
  prediction: CrediblePair
}

export interface BayesLevel {
  /** Null in a basic fit. For a continuous covariate, its value as text. */
  label: string | null
  summary: Record<SummaryName, Credible | null>
  /** Ratios to the reference level; null for the reference itself. */
  relative: CrediblePair | null
  /** Of the logits, at this level. With nested effects, they and the correlation are of the study's effect plus the test's. */
  sdSensitivity: Credible | null
  sdSpecificity: Credible | null
  /** Null unless some row has both arms. */
  correlation: Credible | null
  /** With nested effects, the SDs of a test's own effect within a study. */
  within?: CrediblePair
  /** A new study's true accuracy. */
  prediction: CrediblePair
  /** Of the mean logits, and of a new study's logits. */
  ellipses: Record<'credible' | 'prediction', Ellipse | null>
  /** In a fit of curves: logit Se = alpha exp(-beta/2) - exp(-beta) logit Sp. Absent if the level lacks an arm. */
  curve?: { alpha: Credible; beta: Credible }
  /** In a fit of curves, one for each place that was asked for. */
  readings?: BayesReading[]
}

/**
 * Level `level` against level `against`, both indexes into `BayesFit.levels`. Null for an arm that is not `varied`.
 * Curves are compared at a place: the fixed arm is null, and `ratios.dor` is the ratio of the other arm's odds.
 */
export interface BayesComparison extends Partial<CurvePlace> {
  level: number
  against: number
  ratios: Record<Arm | 'dor', Credible | null>
  differences: CrediblePair
  /** The probability that `level` is the higher. */
  higher?: Record<Arm, number | null>
}

export interface PriorRefit {
  change: 'sd-scale-halved' | 'scales-doubled'
  priors: Priors
  /** The medians are good to about 0.005, and the limits rougher than the main fit's. Curves are read at the first place. */
  levels: (CrediblePair & { label: string | null })[]
  converged: boolean
  /** Whether the main fit's draws were weighted to these priors, in place of new chains. */
  reweighted?: boolean
}

export interface PriorCheck {
  refits: PriorRefit[]
  /** The furthest that a median sensitivity or specificity moved from the main fit's. */
  largestShift: number
}

export interface ChainPlot {
  /** For each chain, the draws of sweeps `every`, 2 `every`, and so on. */
  trace: { every: number; chains: number[][] }
  /** Heights at evenly spaced values, the first at `from` and the last at `to`. */
  density: { from: number; to: number; heights: number[] }
}

export interface BayesPlot extends ChainPlot {
  quantity: Arm | 'sdSensitivity' | 'sdSpecificity' | 'correlation'
  /** An index into `BayesFit.levels`; null for the correlation, and for SDs that the levels share. */
  level: number | null
}

export interface BayesFit {
  priors: Priors
  /** The form that was fitted. Absent from the runs of earlier releases, which were all `independent`. */
  variances?: BayesVariances
  diagnostics: Diagnostics
  /** The arms on which the covariate acts. Any other is the same at every level by assumption. */
  varied: Arm[]
  /** The reference first; one in a basic fit. */
  levels: BayesLevel[]
  /** Every pair of levels, with `level` > `against`; for curves, at each place in turn. */
  comparisons: BayesComparison[]
  /** The change in each logit for one unit of a continuous covariate. */
  slopes?: CrediblePair
  /** Accuracy across the range of a continuous covariate; for curves, at the first place. */
  trend?: (CrediblePair & { value: number })[]
  priorCheck: PriorCheck | null
  /** Accuracy at the first eight levels, then the SDs and the correlation. */
  plots: BayesPlot[]
}
