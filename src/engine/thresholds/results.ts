/** What the model for several thresholds takes and returns. This is public JSON: add, never break. */
import type { Estimate, Interval, SummaryName } from '../results.ts'
import type { Arm, Settings, StudyRow } from '../types.ts'

/** A study's table at one threshold. Within a study, each arm's rows must count the same people. */
export interface ThresholdRow extends StudyRow {
  threshold: number
}

export interface ThresholdAxis {
  scale: 'log' | 'linear'
  /** Which side of a threshold is a positive result. */
  positive: 'high' | 'low'
}

export interface ThresholdSettings
  extends ThresholdAxis, Pick<Settings, 'technique' | 'criteria' | 'quadrature' | 'alpha' | 'accuracyCheck'> {
  /** Where to summarise. Empty: the quartiles of the rows' thresholds. */
  at: number[]
  /** In choosing the best threshold; specificity has the rest. Unless given, 0.5. */
  sensitivityWeight?: number
}

/** All that is needed to read the fit at any threshold, without the data. */
export interface AccuracyLines extends ThresholdAxis {
  /** A threshold's place on the lines is (x - centre)/unit, where x is the threshold or its logarithm. */
  centre: number
  unit: number
  /** The intercept and slope of logit sensitivity, then those of logit specificity. */
  coefficients: number[]
  covariance: number[][]
  /** Between studies, of the logits. */
  sds: Record<Arm, number>
  /** Those that give each arm. */
  studies: Record<Arm, number>
  /** The lowest and highest threshold of any study. */
  observed: Interval
  alpha: number
}

export type ThresholdMeasures = Record<Arm, Estimate> & Record<Exclude<SummaryName, Arm>, Estimate | null>

/** Accuracy in a typical study, whose random effects are 0. */
export interface AtThreshold<Threshold = number> extends ThresholdMeasures {
  threshold: Threshold
  /** The same estimates, with limits from t on one less than the studies of the arm. */
  smallSample: ThresholdMeasures
  /** Where a new study's true value is expected. Null for an arm with fewer than three studies. */
  prediction: Record<Arm, Interval | null>
}

/** Where the weighted sum of sensitivity and specificity is greatest. The limits of its accuracy take the threshold as known. */
export interface Optimum extends AtThreshold<Estimate> {
  smallSample: ThresholdMeasures & { threshold: Estimate }
  /** The end of the observed range at which it lies, if it does. The threshold then has no limits. */
  edge: keyof Interval | null
}

/** On the scale of x. */
export type ThresholdParameter = `${'location' | 'scale' | 'sd'}${'Diseased' | 'Healthy'}`

export interface ThresholdFit {
  status: 'converged' | 'boundary'
  failure: null
  quadraturePoints: number
  /** False if automatic quadrature needed the most points allowed. */
  quadratureSettled: boolean
  /** An arm's between-study SD at 0, or the correlation at 1 or -1. */
  bounds: (Arm | 'correlation')[]
  poorlyDetermined: Arm[]
  minus2LogL: number
  /** The correlation is null when an SD is 0. */
  parameters: Record<ThresholdParameter, Estimate> & { corr: Estimate | null }
  at: AtThreshold[]
  optimal: Optimum
  auc: Estimate | null
  /** The curve's mean height between the lowest and the highest threshold. */
  observedAuc: Estimate | null
  smallSample: { df: Record<Arm, number>; auc: Estimate | null; observedAuc: Estimate | null }
  lines: AccuracyLines
  /** As the data have it, if they have one. */
  thresholdUnit?: string
  /** Null if the refit failed. The shift is the largest of any sensitivity, specificity or limit in `at` and `optimal`. */
  accuracyCheck?: { quadraturePoints: number; minus2LogL: number; largestShift: number } | null
}

export type ThresholdFailure =
  | { cause: 'nobody-between' | 'scale-undetermined'; arm: Arm }
  | { cause: 'one-threshold' | 'one-threshold-each' | 'iteration-limit' | 'no-convergence' }

export interface FailedThresholdFit {
  status: 'failed'
  failure: ThresholdFailure
  minus2LogL: null
  parameters: null
  at: []
  optimal: null
  auc: null
}

export type ThresholdResult = ThresholdFit | FailedThresholdFit
