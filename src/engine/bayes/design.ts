/** The rows and the covariate, laid out for the sampler. */
import { ARMS, byArm, empiricalLogit, sizeOf, tallyOf, type Tally } from '../arms.ts'
import { codingOf, valuesOf, type Coding } from '../covariates.ts'
import { expit, logit } from '../maths/logistic.ts'
import { extent, mean, sum } from '../maths/statistics.ts'
import type { Arm, Covariate, Effect, StudyRow } from '../types.ts'
import { SLOPE_PRIOR } from './priors.ts'
import type { BayesVariances, NormalPrior, Priors } from './results.ts'
import { designSpread, type SpreadDesign } from './spread-design.ts'
import { unitsOf, type Block } from './units.ts'

/** What is fitted. */
export interface BayesModel {
  rows: readonly StudyRow[]
  covariate: Covariate | null
  isCurve?: boolean
}

/** A coefficient of one arm's mean logit: a level's mean, the common mean, or the slope. */
export interface Term {
  kind: 'mean' | 'slope'
  /** Its place among the sampled parameters. */
  parameter: number
  /** The places, in its arm, of the rows that it acts on, and its multiplier in each. */
  places: Int32Array
  weights: Float64Array
  /** Roughly what the counts say of it: its value, and its precision when the random effects are held. */
  start: number
  information: number
}

/** The rows that have somebody in an arm. */
export interface ArmDesign {
  tallies: Tally[]
  /** The covariate's, in each row. */
  values: number[]
  /** The place of each unit's first row, and then the number of rows. */
  starts: Int32Array
  /** A normal likelihood of each row's logit that is roughly the binomial one: its peak, and its precision. */
  peaks: Float64Array
  information: Float64Array
  terms: Term[]
  /** Each term's multiplier at a level's index or a continuous value. Null if only the prior would speak. */
  weightsAt(value: number): number[] | null
}

/**
 * Curves whose covariate acts on accuracy alone, or on threshold alone. Each arm has one mean, that of the average level.
 * A term moves logit sensitivity by exp(-beta/2) times its multiplier, and logit specificity by `sign` exp(beta/2) times it.
 */
export interface TiedDesign {
  sign: 1 | -1
  kind: Term['kind']
  parameters: number[]
  weightsAt(value: number): number[]
}

export interface BayesDesign {
  variances: BayesVariances
  blocks: Block[]
  arms: Record<Arm, ArmDesign>
  spread: SpreadDesign
  tied: TiedDesign | null
  /** For curves, where beta is among the sampled parameters. */
  shapeParameter: number | null
  /** Whether some unit has both arms. */
  paired: boolean
  varied: Arm[]
  /** Where to summarise: a level's index, or a continuous value. */
  levels: { label: string | null; value: number }[]
  /** Of a continuous covariate. */
  range: [number, number] | null
  parameterCount: number
}

export function termPrior(kind: Term['kind'], arm: Arm, priors: Priors): NormalPrior {
  return kind === 'slope' ? SLOPE_PRIOR : priors[arm]
}

/** What the two arms' own terms would have in that direction, for a symmetric curve. */
export function tiedPrior({ kind }: TiedDesign, priors: Priors): NormalPrior {
  return { mean: 0, sd: Math.hypot(...ARMS.map((arm) => termPrior(kind, arm, priors).sd)) / 2 }
}

/** Levels never differ in shape, so `beta` does not count. */
function soleEffect(covariate: Covariate | null): Effect | null {
  const effects = covariate?.effects.filter((effect) => effect !== 'beta') ?? []
  return effects.length === 1 ? effects[0] : null
}

function variedArms(covariate: Covariate | null): Arm[] {
  if (!covariate) return []
  if (soleEffect(covariate) === 'msens') return ['sensitivity']
  if (soleEffect(covariate) === 'mspec') return ['specificity']
  return [...ARMS]
}

function variancesOf({ covariate, isCurve }: BayesModel): BayesVariances {
  if (covariate?.variances === 'nested') return 'nested'
  const hasOwnSds = covariate?.variances === 'unequal' && covariate.kind === 'categorical' && !isCurve
  return hasOwnSds ? 'unequal' : 'independent'
}

function pooledLogit(tallies: readonly Tally[]): number {
  return empiricalLogit({
    right: sum(tallies.map(({ right }) => right)),
    wrong: sum(tallies.map(({ wrong }) => wrong)),
  })
}

/** A row gains one person at the pooled proportion. Adding a half to each cell would overrate many rows without errors. */
function roughLikelihood(tallies: readonly Tally[]): Pick<ArmDesign, 'peaks' | 'information'> {
  const pooled = expit(pooledLogit(tallies))
  const proportions = Float64Array.from(tallies, (tally) => (tally.right + pooled) / (sizeOf(tally) + 1))
  const information = proportions.map((p, place) => sizeOf(tallies[place]) * p * (1 - p))
  const scores = proportions.map((p, place) => tallies[place].right - sizeOf(tallies[place]) * p)
  return { peaks: proportions.map((p, place) => logit(p) + scores[place] / information[place]), information }
}

/** `coding` is null if the covariate does not act on the arm. A column of which its rows say nothing gets no term. */
function designArm(
  tallies: Tally[],
  values: number[],
  coding: Coding | null,
  firstParameter: number,
): Omit<ArmDesign, 'starts'> {
  const { peaks, information } = roughLikelihood(tallies)
  const lacksSlope = Boolean(coding?.slope) && new Set(values).size === 1
  const at = coding && !lacksSlope ? coding.at : () => [1]
  const entries = values.map((value) => at(value))
  const columns = (entries[0] ?? []).flatMap((_, column) => (entries.some((row) => row[column] !== 0) ? column : []))
  const terms = columns.map((column, index): Term => {
    const places = entries.flatMap((row, place) => (row[column] === 0 ? [] : place))
    const kind = coding?.slope && column > 0 ? 'slope' : 'mean'
    return {
      kind,
      parameter: firstParameter + index,
      places: Int32Array.from(places),
      weights: Float64Array.from(places, (place) => entries[place][column]),
      start: kind === 'mean' ? mean(places.map((place) => empiricalLogit(tallies[place]))) : 0,
      information: sum(places.map((place) => information[place] * entries[place][column] ** 2)),
    }
  })
  const weightsAt = (value: number): number[] | null => {
    const row = at(value)
    const isKnown = row.every((entry, column) => entry === 0 || columns.includes(column))
    return isKnown && (!lacksSlope || value === values[0]) ? columns.map((column) => row[column]) : null
  }
  return { tallies, values, peaks, information, terms, weightsAt }
}

/** Helmert's contrasts, of length 1: with the same prior on each, it is immaterial which level is the reference. */
function levelContrasts(indicators: number[]): number[] {
  return indicators.slice(1).map((own, index) => {
    const earlier = index + 1
    return (earlier * own - sum(indicators.slice(0, earlier))) / Math.sqrt(earlier * (earlier + 1))
  })
}

function designTied({ covariate, isCurve }: BayesModel, coding: Coding, firstParameter: number): TiedDesign | null {
  const effect = soleEffect(covariate)
  if (!isCurve || (effect !== 'alpha' && effect !== 'theta')) return null
  const weightsAt = (value: number): number[] =>
    coding.slope ? coding.at(value).slice(1) : levelContrasts(coding.at(value))
  return {
    sign: effect === 'alpha' ? 1 : -1,
    kind: coding.slope ? 'slope' : 'mean',
    parameters: weightsAt(0).map((_, index) => firstParameter + index),
    weightsAt,
  }
}

/** The sampled parameters are the spread's, any shape, any tied terms, and then each arm's terms. */
export function designBayes(model: BayesModel): BayesDesign {
  const { covariate, isCurve = false } = model
  const rows = model.rows.filter((row) => ARMS.some((arm) => sizeOf(tallyOf(row, arm)) > 0))
  if (rows.length === 0) throw new RangeError('A Bayesian fit needs a row with somebody in it.')
  const valueOf = (row: StudyRow): number => valuesOf(row)[0]
  const variances = variancesOf(model)
  const varied = variedArms(covariate)
  const coding = codingOf(covariate, rows)
  const units = unitsOf(rows, variances)
  const spread = designSpread(units.blocks, variances, isCurve)
  let { parameterCount } = spread
  const shapeParameter = isCurve ? parameterCount++ : null
  const tied = designTied(model, coding, parameterCount)
  parameterCount += tied?.parameters.length ?? 0
  const arms = byArm((arm, index) => {
    const { rows: own, starts } = units.arms[index]
    const tallies = own.map((row) => tallyOf(row, arm))
    const design = designArm(tallies, own.map(valueOf), varied.includes(arm) && !tied ? coding : null, parameterCount)
    parameterCount += design.terms.length
    return { ...design, starts }
  })
  const labelOf = (value: number): string | null =>
    covariate && (covariate.kind === 'categorical' ? covariate.levels[value] : String(value))
  return {
    variances,
    blocks: units.blocks,
    arms,
    spread,
    tied,
    shapeParameter,
    paired: units.blocks.some(({ sizes }) => !sizes.includes(0)),
    varied,
    levels: coding.profiles.map((value) => ({ label: labelOf(value), value })),
    range: coding.slope && extent(rows.map(valueOf)),
    parameterCount,
  }
}
