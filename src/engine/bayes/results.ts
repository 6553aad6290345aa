/** What a Bayesian fit returns. This is public JSON: add, never break. Every number is finite; null is "not estimable". */
import type { SummaryName } from '../results.ts'
import type { Arm } from '../types.ts'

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

export interface BayesLevel {
  /** Null in a basic fit. For a continuous covariate, its value as text. */
  label: string | null
  summary: Record<SummaryName, Credible | null>
  /** Ratios to the reference level; null for the reference itself. */
  relative: CrediblePair | null
  /** Of the logits. The SDs and the correlation are the same at every level. */
  sdSensitivity: Credible | null
  sdSpecificity: Credible | null
  /** Null unless some row has both arms. */
  correlation: Credible | null
  /** A new study's true accuracy. */
  prediction: CrediblePair
  /** Of the mean logits, and of a new study's logits. */
  ellipses: Record<'credible' | 'prediction', Ellipse | null>
}

/** Level `level` against level `against`, both indexes into `BayesFit.levels`. Null for an arm that is not `varied`. */
export interface BayesComparison {
  level: number
  against: number
  ratios: Record<Arm | 'dor', Credible | null>
  differences: CrediblePair
}

export interface PriorRefit {
  change: 'sd-scale-halved' | 'scales-doubled'
  priors: Priors
  /** A refit runs until its medians are good to about 0.005, so its limits are rougher than the main fit's. */
  levels: (CrediblePair & { label: string | null })[]
  converged: boolean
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
  /** An index into `BayesFit.levels`; null for the SDs and the correlation. */
  level: number | null
}

export interface BayesFit {
  priors: Priors
  diagnostics: Diagnostics
  /** The arms on which the covariate acts. Any other is the same at every level by assumption. */
  varied: Arm[]
  /** The reference first; one in a basic fit. */
  levels: BayesLevel[]
  /** Every pair of levels, with `level` > `against`. */
  comparisons: BayesComparison[]
  /** The change in each logit for one unit of a continuous covariate. */
  slopes?: CrediblePair
  /** Accuracy across the range of a continuous covariate. */
  trend?: (CrediblePair & { value: number })[]
  priorCheck: PriorCheck | null
  /** Accuracy at the first eight levels, then the SDs and the correlation. */
  plots: BayesPlot[]
}
