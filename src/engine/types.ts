/** What the engine takes: studies, and a description of the model. */

export type ModelKind = 'bivariate' | 'hsroc'

export const STRUCTURES = {
  bivariate: ['full', 'independent', 'fixed-se', 'fixed-sp', 'fixed'],
  hsroc: ['full', 'symmetric', 'symmetric-fixed-accuracy', 'symmetric-fixed-threshold', 'symmetric-fixed'],
} as const
export type Structure = (typeof STRUCTURES)[ModelKind][number]

export const TECHNIQUES = ['quanew', 'newrap', 'trureg', 'nrridg', 'dbldog', 'congra', 'nmsimp'] as const
export type Technique = (typeof TECHNIQUES)[number]

export type CovariateVariances = 'shared' | 'independent' | 'unequal' | 'nested'

/** Whether the levels of one study have no random effect in common. */
export function splitsStudies(variances?: CovariateVariances): boolean {
  return variances === 'independent' || variances === 'unequal'
}

/** A parameter on which a covariate can act. */
export type Effect = 'alpha' | 'theta' | 'beta' | 'msens' | 'mspec'

export type Arm = 'sensitivity' | 'specificity'

/** Where a curve is read: the arm that is held, and its proportion there. */
export interface CurvePlace {
  fixed: Arm
  at: number
}

/** One 2x2 table. An arm that was not reported has both of its counts 0. */
export interface StudyRow {
  study: string
  tp: number
  fp: number
  fn: number
  tn: number
  /** The index of the row's level, or the value of a continuous covariate. */
  covariate?: number
  /** The same for each of `Adjustment.adjusters`. */
  adjusters?: number[]
}

export type CovariateValues =
  | { kind: 'categorical'; /** The reference first. */ levels: string[] }
  | { kind: 'continuous'; /** Where to summarise, the reference first. */ at: number[] }

export type Covariate = CovariateValues & { effects: Effect[]; variances: CovariateVariances }

export interface Adjuster {
  name: string
  /** The reference first; null for a number. */
  levels: string[] | null
}

/** Further columns to put beside the covariate, in a regression of the bivariate model. Terms are named after them. */
export interface Adjustment {
  covariateName: string
  adjusters: Adjuster[]
  /** Whether each adjuster's effect may change with the covariate. */
  interaction: boolean
}

/** Stopping rules, named as in SAS's NLMIXED. */
export interface Criteria {
  gconv?: number
  absgconv?: number
  fconv?: number
  absfconv?: number
  xconv?: number
  maxiter?: number
  maxfunc?: number
}

export interface Quadrature {
  points: number | 'auto'
  /** For `auto`: the relative change in the likelihood that is small enough, the most points, and the step. */
  qtol?: number
  qmax?: number
  qfac?: number
}

/** Values to try for each parameter, by the macro's names. Every combination is a point of the grid. */
export type StartGrid = Record<string, number[]>

export interface Settings {
  model: ModelKind
  structure: Structure
  covariate: Covariate | null
  adjustment?: Adjustment
  technique: Technique
  criteria: Criteria
  quadrature: Quadrature
  /** Grids for the five basic parameters, searched together. Empty: starts are taken from the data. */
  startGrids: StartGrid[]
  /** Starting values of the covariate's terms, such as `alpha_cv1`. */
  covariateStarts: StartGrid
  /** One minus the coverage of every interval. */
  alpha: number
  /** Empty: the quartiles of the studies' prevalences. */
  prevalences: number[]
  /** Where to read each level's curve. */
  curvePlaces: CurvePlace[]
  accuracyCheck: boolean
  /** Fit the simpler structures, and other groupings of the random effects, where the fit calls for them. */
  alternatives: boolean
  /** Heterogeneity, areas, consequences, study weights, every pair of levels, and a continuous covariate's trend. */
  derived: boolean
  hessians: boolean
  randomEffects: boolean
  predictions: boolean
  leaveOneOut: boolean
  trace: boolean
}

export function hasRandomEffects(structure: Structure): boolean {
  return structure !== 'fixed' && structure !== 'symmetric-fixed'
}
