/**
 * The one fit that speaks for a group. Everything that is shown reads this, and nothing else. It is plain data, derived
 * when a run is read and never stored. It is public JSON: add, never break.
 */
import type {
  AccuracyPair,
  Curve,
  Estimate,
  FitStatistics,
  FTest,
  HeterogeneityName,
  Interval,
  Limits,
  Regions,
  Status,
  StudyWeight,
  SummaryName,
} from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'

/** Estimates, with what must be said wherever they are shown. */
export interface Estimates extends Record<SummaryName, Estimate | null> {
  /** Arms that are 0% or 100% in every study, and so have exact limits on the pooled counts. */
  separated: Arm[]
  poorlyDetermined: Arm[]
}

/** Where on a curve a summary or a contrast is. The arm that is fixed was chosen, and has no limits. */
export interface Place {
  fixed: Arm | 'threshold' | null
  at: number | null
}

export interface Summary extends Estimates, Place, Regions {
  /** The covariate's level, or its value as text. */
  label: string | null
  /** "CT at 80% specificity", "year = 2005" or "All studies". */
  name: string
  /** Its place in a sentence: " for CT at 80% specificity". Empty for the one summary of all the studies. */
  where: string
  studies: number
  studiesByArm: Record<Arm, number>
  /** Nobody is counted twice. */
  participants: number
  diseased: number
  /** Where a new study's true value is expected. */
  prediction: Record<Arm, Interval | null>
  curve: Curve | null
  /** Set on the best of several thresholds. */
  isBest?: true
  /** These two are of a likelihood fit only. */
  variation?: Record<HeterogeneityName, number | null>
  area?: Area
}

/** Under the summary curve. */
export interface Area {
  /** Null where the studies do not determine the curve's shape, which makes it a guess. */
  whole: Estimate | null
  /** The curve's mean height over the specificities observed. */
  observed: Estimate | null
  specificities: Interval | null
}

/** `level` less, or over, `versus`. Curves are compared at a place, where the arm that is fixed has no contrast. */
export interface Contrast extends Place, Record<`${Arm}${'Difference' | 'Ratio'}`, Estimate | null> {
  level: string
  versus: string
  /** How many studies give both. */
  directStudies: number
  /** For curves, the ratio of the odds of the arm that is read. */
  dorRatio: Estimate | null
  /** In a Bayesian fit, the probability that `level` is the higher. */
  probabilityHigher?: Record<Arm, number | null>
  poorlyDetermined: Arm[]
}

/** Another fit of the same studies. It is shown only under its name. */
export interface OtherFit {
  kind: 'standard' | 'small-sample' | 'pooled' | 'unadjusted' | 'perfect-reference'
  name: string
  answer: Answer
}

export interface Answer {
  /** `hsroc` is read as a curve. `none` is one study's own result. */
  model: 'bivariate' | 'hsroc' | 'regression' | 'thresholds' | 'latent' | 'none'
  /** "bivariate model", or "Bayesian HSROC model". */
  modelName: string
  inference: Limits | 'exact'
  status: Status | 'unconverged' | null
  /** Whether a study's levels share a random effect. */
  paired: boolean
  /** For each level, the reference first; within it, each place on the curve, or each threshold and then the best. */
  summaries: Summary[]
  /** In the order 1/0, 2/0, ..., 2/1, ...; within a pair, each place. */
  contrasts: Contrast[]
  /** Wald's test of three or more levels, on the answer's degrees of freedom. */
  overall?: FTest & { denominatorDf: number }
  /** Across the range of a continuous covariate; for curves, at the first place. */
  trend?: (AccuracyPair & { value: number })[]
  adjusters: string[]
  /** The adjusters on which the covariate's effect clearly depends. */
  interactsWith?: string[]
  /** What the covariate may change, if that is not everything: "sensitivity", or "accuracy". */
  actsOnlyOn?: string
  /** What every summary allows for: a clause to follow a result's name, and a note for a figure. */
  basis?: { clause: string; note: string }
  /** From a model that answers more than how accurate the test is. */
  ownWords?: { finding: string; remark: string; plotCaption: string }
  /** Of a likelihood fit. */
  statistics?: Pick<FitStatistics, 'parameterCount' | 'minus2LogL' | 'aic'>
  /** Each study's share of the information, in the likelihood fit without the covariate. */
  weights?: StudyWeight[]
  /** The likelihood fit that it comes from, or whose failure is why it has no summary. The log names fits so too. */
  fit: 'basic' | 'covariate' | 'regression' | null
  beside: OtherFit[]
}
