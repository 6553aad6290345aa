/** The rows and the covariate, laid out for the sampler. */
import { ARMS, byArm, empiricalLogit, sizeOf, tallyOf, type Tally } from '../arms.ts'
import { expit } from '../maths/logistic.ts'
import { covariance, extent, mean, sum } from '../maths/statistics.ts'
import type { Arm, Covariate, StudyRow } from '../types.ts'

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

/** The rows that have somebody in an arm. Those with both arms come first, in the same order in each. */
export interface ArmDesign {
  tallies: Tally[]
  /** Roughly n p (1 - p) for each row. */
  information: Float64Array
  terms: Term[]
  /** The place of the arm's SD among the sampled parameters. */
  sdParameter: number
  /** The mean logit at a level's index or a continuous value, as a sum of terms. Null if only the prior would speak. */
  meanAt(value: number): { term: Term; weight: number }[] | null
  /** Null unless a continuous covariate acts on the arm and has two values there. `scale` is the covariate's SD. */
  slope: { term: Term; scale: number } | null
}

export interface BayesDesign {
  rows: readonly StudyRow[]
  covariate: Covariate | null
  arms: Record<Arm, ArmDesign>
  /** How many rows have both arms. */
  paired: number
  varied: Arm[]
  /** Where to summarise: a level's index, or a continuous value. */
  levels: { label: string | null; value: number }[]
  /** Of a continuous covariate. */
  range: [number, number] | null
  parameterCount: number
}

/** The sampled parameters are the two SDs, the correlation, and then the terms. */
export const CORRELATION_PARAMETER = 2

function variedArms(covariate: Covariate | null): Arm[] {
  if (!covariate) return []
  const only = covariate.effects.length === 1 ? covariate.effects[0] : null
  if (only === 'msens') return ['sensitivity']
  if (only === 'mspec') return ['specificity']
  return [...ARMS]
}

function levelsOf(covariate: Covariate | null): BayesDesign['levels'] {
  if (!covariate) return [{ label: null, value: 0 }]
  if (covariate.kind === 'continuous') return covariate.at.map((value) => ({ label: String(value), value }))
  return covariate.levels.map((label, value) => ({ label, value }))
}

function valueOf(row: StudyRow): number {
  return row.covariate ?? 0
}

function pooledLogit(tallies: readonly Tally[]): number {
  return empiricalLogit({
    right: sum(tallies.map(({ right }) => right)),
    wrong: sum(tallies.map(({ wrong }) => wrong)),
  })
}

/** A row gains one person at the pooled proportion. Adding a half to each cell would overrate many rows without errors. */
function informationOf(tallies: readonly Tally[]): Float64Array {
  const pooled = expit(pooledLogit(tallies))
  return Float64Array.from(tallies, (tally) => {
    const proportion = (tally.right + pooled) / (sizeOf(tally) + 1)
    return sizeOf(tally) * proportion * (1 - proportion)
  })
}

/** `allValues` are the covariate's in every row, so that both arms are standardised alike. */
function designArm(
  tallies: Tally[],
  values: number[],
  kind: Covariate['kind'] | null,
  allValues: number[],
  firstParameter: number,
): Omit<ArmDesign, 'sdParameter'> {
  const information = informationOf(tallies)
  const terms: Term[] = []
  const addTerm = (termKind: Term['kind'], places: number[], weights = places.map(() => 1)): Term => {
    const term = {
      kind: termKind,
      parameter: firstParameter + terms.length,
      places: Int32Array.from(places),
      weights: Float64Array.from(weights),
      start: termKind === 'mean' ? mean(places.map((place) => empiricalLogit(tallies[place]))) : 0,
      information: sum(places.map((place, index) => information[place] * weights[index] ** 2)),
    }
    terms.push(term)
    return term
  }
  const design = { tallies, information, terms, slope: null }
  const everyPlace = tallies.map((_, place) => place)
  if (tallies.length === 0) return { ...design, meanAt: () => null }

  if (kind === 'categorical') {
    const byLevel = new Map<number, Term>()
    for (const level of new Set(values)) {
      const places = everyPlace.filter((place) => values[place] === level)
      byLevel.set(level, addTerm('mean', places))
    }
    const meanAt: ArmDesign['meanAt'] = (level) => {
      const term = byLevel.get(level)
      return term ? [{ term, weight: 1 }] : null
    }
    return { ...design, meanAt }
  }

  const common = { term: addTerm('mean', everyPlace), weight: 1 }
  if (kind === null) return { ...design, meanAt: () => [common] }
  if (new Set(values).size === 1) return { ...design, meanAt: (value) => (value === values[0] ? [common] : null) }
  const centre = mean(allValues)
  const scale = Math.sqrt(covariance(allValues, allValues))
  const standardise = (value: number): number => (value - centre) / scale
  const term = addTerm('slope', everyPlace, values.map(standardise))
  return { ...design, slope: { term, scale }, meanAt: (value) => [common, { term, weight: standardise(value) }] }
}

export function designBayes(rows: readonly StudyRow[], covariate: Covariate | null): BayesDesign {
  const has = (row: StudyRow, arm: Arm): boolean => sizeOf(tallyOf(row, arm)) > 0
  const hasBoth = (row: StudyRow): boolean => ARMS.every((arm) => has(row, arm))
  const paired = rows.filter(hasBoth)
  const allValues = rows.filter((row) => ARMS.some((arm) => has(row, arm))).map(valueOf)
  if (allValues.length === 0) throw new RangeError('A Bayesian fit needs a row with somebody in it.')
  const varied = variedArms(covariate)
  let parameterCount = CORRELATION_PARAMETER + 1
  const arms = byArm((arm, sdParameter) => {
    const ownRows = [...paired, ...rows.filter((row) => has(row, arm) && !hasBoth(row))]
    const tallies = ownRows.map((row) => tallyOf(row, arm))
    const kind = covariate && varied.includes(arm) ? covariate.kind : null
    const design = designArm(tallies, ownRows.map(valueOf), kind, allValues, parameterCount)
    parameterCount += design.terms.length
    return { ...design, sdParameter }
  })
  const range = covariate?.kind === 'continuous' ? extent(allValues) : null
  return { rows, covariate, arms, paired: paired.length, varied, levels: levelsOf(covariate), range, parameterCount }
}
