/** What the engine returns. This is the public JSON: add, never break. Every number is finite; null is "not estimable". */
import type { BayesFit, Ellipse } from './bayes/results.ts'
import type { LatentClassFit } from './latent/results.ts'
import type { ThresholdResult } from './thresholds/results.ts'
import type { Arm, CovariateVariances, Criteria, CurvePlace, Effect, ModelKind, Structure, Technique } from './types.ts'

/** `se` is on its own scale; 0, with no limits, if the model fixes it. `p` tests 0 for a parameter or difference, and 1 for a ratio. */
export interface Estimate {
  estimate: number
  se: number | null
  lower: number | null
  upper: number | null
  p: number | null
}

export interface Interval {
  lower: number
  upper: number
}

export type RocPoint = Record<Arm, number>

export type HsrocName = 'alpha' | 'theta' | 'beta' | 's2ua' | 's2ut'
export type BivariateName = 'msens' | 'mspec' | 's2usens' | 's2uspec' | 'covsesp' | 'corr'
export type SummaryName = Arm | 'dor' | 'lrPositive' | 'lrNegative'
export type RelativeName = 'truePositiveOr' | 'trueNegativeOr' | Arm | 'dor'
export type HeterogeneityName = 'i2Sensitivity' | 'i2Specificity' | 'i2Bivariate' | 'morSensitivity' | 'morSpecificity'

export interface Consequence {
  prevalence: number
  ppv: Estimate | null
  npv: Estimate | null
  /** Unrounded results for each 1,000 people tested. */
  perThousand: Record<'tp' | 'fp' | 'fn' | 'tn', Estimate>
}

/** The summary curve at a place that was chosen: `Fixed` is the arm that is given, and `Free` the one that is read. */
export type CurveReading<Fixed extends Arm = 'specificity', Free extends Arm = 'sensitivity'> = Record<Fixed, number> &
  Record<Free, Estimate> & {
    smallSample: Record<Free, Estimate>
    /** Where a new study's own curve is expected there. */
    prediction?: Interval | null
    /** Whether the point lies beyond the sensitivities or specificities of the level's studies. */
    extrapolated: boolean
  }

/** On the logit scale a summary curve is a line, logit Se = intercept - slope logit Sp. It is drawn between two logits of Sp. */
export interface Curve {
  intercept: number
  slope: number
  from: number
  to: number
}

/** An ellipse of logits, `radius` standard deviations from its centre. */
export interface Region extends Ellipse {
  radius: number
}

export type Regions = Record<'region' | 'predictionRegion', Region | null>

export interface Level {
  /** Null in a basic fit. For a continuous covariate, its value as text. */
  label: string | null
  participants: { diseased: number; healthy: number }
  /** Null when the shape has no finite estimate: there is then no curve. */
  hsroc: Record<HsrocName, Estimate> | null
  bivariate: Record<BivariateName, Estimate | null>
  region: { seLogitSe: number | null; seLogitSp: number | null; covEs: number | null; studies: number }
  summary: Record<SummaryName, Estimate | null>
  /** Against the reference level; null for the reference itself. */
  relative: Record<RelativeName, Estimate | null> | null
  /** The same estimates, with limits and P values from t on `df`: null where that is 0. Earlier releases stored none. */
  smallSample?: Pick<Level, 'summary' | 'relative'> & { df: Record<Arm, number> }
  /** Arms whose proportion is exactly 0 or 1 (with exact limits), or that have nobody in them (null). */
  separated: Arm[]
  /** Arms whose summary must be called poorly determined wherever it is shown. */
  poorlyDetermined: Arm[]
  /** The range of the studies' specificities. */
  observedSpecificity: Interval | null
  /** Null for an arm with fewer than two studies. */
  heterogeneity?: Record<HeterogeneityName, number | null>
  /** Where a new study's true value is expected. Null for an arm with fewer than three studies. */
  predictionIntervals?: Record<Arm, Interval | null>
  auc?: Estimate
  /** The curve's mean height over `observedSpecificity`: the partial area divided by the range's width. */
  observedAuc?: Estimate
  consequences?: Consequence[]
  /** Absent where there is no curve. */
  onCurve?: CurveReading[]
  atSensitivity?: CurveReading<'sensitivity', 'specificity'>[]
}

/** The ratios of one level's sensitivity, specificity and DOR to another's, and the differences. */
export interface PairMeasures extends AccuracyPair {
  dor: Estimate | null
  differences: AccuracyPair
}

export interface Pair extends PairMeasures {
  level: string
  versus: string
  /** How many studies give both. */
  directStudies: number
  smallSample?: PairMeasures
  /** The two curves at each place where they are read. `dor` is then the ratio of the odds of the arm that is read. */
  curves?: (CurvePlace & PairMeasures & { smallSample: PairMeasures })[]
}

export type AccuracyPair = Record<Arm, Estimate | null>

export type Status = 'converged' | 'boundary' | 'separated' | 'failed'

export type StopReason = keyof Criteria | 'no-progress' | 'infeasible-start' | 'closed-form'

/**
 * What sits on a bound. `accuracy` and `threshold` are the HSROC variances. With nested effects, an arm is
 * the variance that a study's levels share, and `within-` is that of each level's own effect.
 */
export type Bound = Arm | 'accuracy' | 'threshold' | 'correlation' | `within-${Arm}`

export type FailureCause =
  | 'iteration-limit'
  | 'no-convergence'
  | 'singular-hessian'
  | 'shape-unbounded'
  | 'variance-unbounded'
  | 'separated-by-covariate'
  | 'too-few-studies'
  | 'basic-failed'
  | 'no-paired-study'
  | 'too-many-terms'
  | 'collinear'

export interface FTest {
  f: number
  df: number
  p: number
}

export interface ChiSquareTest {
  statistic: number
  df: number
  p: number
}

export interface NamedMatrix {
  names: string[]
  rows: number[][]
}

export interface Curvature extends NamedMatrix {
  /** Descending. */
  eigenvalues: number[]
}

export interface Identifiability {
  start: Curvature | null
  final: Curvature | null
  verdict: 'identified' | 'weak' | 'boundary' | 'not-identified'
}

export interface RandomEffect {
  study: string
  /** The level, when each level has its own random effects. */
  level: string | null
  /** `ua` and `ut`, or `usens` and `uspec`; an effect without variance is absent. */
  effects: Record<string, Estimate>
}

export interface Prediction extends AccuracyPair {
  study: string
  /** Index into the group's `rows`. */
  row: number
}

/** In percent: each arm's add up to 100. A study can weigh on an arm that it lacks, through the correlation. */
export type StudyWeight = Record<Arm, number> & { study: string }

export type RefitLevel = AccuracyPair & { poorlyDetermined: Arm[]; smallSample?: AccuracyPair }

/** The refit without one study: its summary, or with a covariate one for each level. */
export type LeftOut = (RefitLevel | { levels: RefitLevel[] }) & {
  study: string
  status: Status
  /** The shift in the levels' mean logits, squared against their covariance, and divided by how many are free. */
  cooksDistance: number | null
}

/** Another model of the same data, to be shown beside the one asked for. */
export interface Alternative {
  model: ModelKind
  structure: Structure
  status: Status
  minus2LogL: number | null
  aic: number | null
  levels: (RefitLevel & { label: string | null })[]
}

export interface Fit {
  status: Status
  /** The model asked for. */
  model: ModelKind
  /** The form that `parameters` are in: the bivariate stands in where the HSROC has no finite estimates. */
  form: ModelKind
  structure: Structure
  /** Null in a basic fit. */
  variances: CovariateVariances | null
  technique: Technique
  quadraturePoints: number
  convergence: { reason: StopReason; iterations: number; evaluations: number }
  bounds: Bound[]
  failure: FailureCause | null
  parameterCount: number
  minus2LogL: number | null
  aic: number | null
  aicc: number | null
  bic: number | null
  /** By the macro's names. Gradients are of -log L. */
  start: Record<string, { value: number; gradient: number | null }>
  /** By the macro's names: `alpha_cv1` is level 1's difference, or the slope; `s2usens_1` is level 1's own variance. */
  parameters: Record<string, Estimate & { gradient: number | null }>
  covariance: NamedMatrix | null
  /** The reference first; one in a basic fit; none in a failed one. */
  levels: Level[]
  /** That the levels are equal, for each parameter that the covariate acts on. */
  tests: Partial<Record<Effect, FTest>>
  /** The macro's "pooled tests": that the parameter is zero at every level. */
  zeroTests: Partial<Record<Effect, FTest>>
  /** Every pair of levels, in the order 1/0, 2/0, ..., 2/1, ... */
  pairwise?: Pair[]
  /** With three levels or more: Wald's test that all have the same summary, or the same curve where it is read. */
  overall?: FTest & { smallSample: { denominatorDf: number; p: number } | null }
  /** Where `leaveOneOut`, `alternatives` and `trend` read the curve. Without it they are of the summary point. */
  readAt?: CurvePlace
  /** With nested effects: the sets of levels that direct comparisons link. More than one is a network in pieces. */
  pieces?: string[][]
  /** Accuracy across the range of a continuous covariate. */
  trend?: (AccuracyPair & { value: number; smallSample?: AccuracyPair })[]
  accuracyCheck?: { quadraturePoints: number; minus2LogL: number; largestShift: number; levels: AccuracyPair[] }
  identifiability?: Identifiability
  randomEffects?: RandomEffect[]
  /** A study each, sorted. Only in a fit without a covariate, and not for separated data. */
  weights?: StudyWeight[]
  /** A row each, sorted by study. */
  predictions?: Prediction[]
  /** Sorted by study. */
  leaveOneOut?: LeftOut[]
  /** The simpler structures, when the fit is on a boundary, failed, is poorly determined or has too few studies. */
  alternatives?: Alternative[]
}

/** One category against its column's first, or a number less its mean. */
export interface Factor {
  column: string
  /** 0 for the covariate; adjusters count from 1. */
  place: number
  /** Null for a number. */
  level: string | null
  /** The category's index, or the number's mean over the rows. */
  value: number
}

/** A column of the design matrix: the product of its factors, of which the intercept has none. */
export interface RegressionTerm {
  /** Such as `intercept`, `year`, `method=LA` or `generation=CCP2:year`. */
  name: string
  factors: Factor[]
}

/** `dependsOn` is empty for a term that is the same in every row. Only the last two kinds allow a fit. */
export type DesignProblem =
  | { code: 'too-many-terms'; rows: number; columns: number }
  | { code: 'collinear'; term: string; dependsOn: string[] }
  | { code: 'separated' | 'undetermined'; term: string; arm: Arm }
  | { code: 'nearly-collinear'; terms: { term: string; inflation: number }[] }
  | { code: 'few-studies-per-term'; studies: number; slopes: number }

/** What a fit and a regression both have. */
export type FittedModel = Omit<Fit, 'start' | 'covariance' | 'tests' | 'zeroTests'>

/** The covariate's model with adjusters. Its levels are those of a typical study with this review's mix of them. */
export interface Regression extends FittedModel {
  /** The variances and covariances only. */
  parameters: Fit['parameters']
  problem: DesignProblem | null
  terms: RegressionTerm[]
  /** On the logit scale, by term. One that has no finite estimate, or that the model leaves at zero, is absent. */
  coefficients: Record<Arm, Record<string, Estimate>>
  smallSample: Pick<Regression, 'coefficients'>
  /** Likelihood ratios: the covariate, each adjuster, then each interaction. Null if the simpler model failed. */
  tests: { term: string; statistic: number | null; df: number | null; p: number | null }[]
}

export type FitStatistics = Pick<Fit, 'parameterCount' | 'minus2LogL' | 'aic' | 'aicc' | 'bic'>

export interface DeeksTest {
  slope: number
  p: number
  intercept: number
  se: number
  df: number
  points: { study: string; logDor: number; inverseRootEss: number }[]
}

export type Limits = 'standard' | 'small-sample' | 'bayes'

/** Everything fitted to one set of studies. */
export interface GroupResult {
  /** Distinct study names. */
  studies: number
  /** Null for a group of one study. */
  basic: Fit | null
  covariate: Fit | null
  likelihoodRatio: ChiSquareTest | null
  /** Unequal variances against `independent`; nested effects against `shared`. */
  varianceTest?: ChiSquareTest
  /** Beside nested effects, to be compared by AIC. */
  otherGroupings?: Record<'shared' | 'independent', FitStatistics>
  regression?: Regression
  /** With unequal variances: the likelihood ratio for the means alone, each level having its own variances in both models. */
  meansTest?: ChiSquareTest

  /** Which estimates and limits the answer has. */
  leading?: Limits
  /** Of the model that was asked for: one of the two. `because` is why `limits=auto` chose it. */
  bayes?: { basic: BayesFit | null; covariate: BayesFit | null; because?: string }
  /** With `threshold`, in place of `basic`. */
  thresholds?: ThresholdResult
  /** With `reference=imperfect`, beside `basic`. */
  latentClass?: LatentClassFit
  deeks?: DeeksTest
  /** A group of one study has no model, only its own exact limits; and not those, if it has several rows. */
  single?: AccuracyPair
}
