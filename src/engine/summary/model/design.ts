import { covariance, mean } from '../../maths/statistics.ts'
import type { Covariate, StudyRow } from '../../types.ts'

/** One of the rows' `adjusters`, as a model has it. */
export interface AdjusterTerm {
  adjuster: number
  /** How many it has; null for a number. */
  categories: number | null
  /** Whether its effect changes with the covariate. */
  interacts: boolean
}

/** The design matrix. Its coding is chosen for the optimiser; results are read off at values of the covariates. */
export interface Design {
  /**
   * The covariate's columns, then the adjusters'. `values` are the covariate's (a level's index, or a number), then
   * the adjusters'. Without those, their columns are at their averages over the rows, which is 0.
   */
  rowAt(values: readonly number[]): number[]
  /** One value of the covariate for each of its columns: a predictor is fixed by what it is at these. */
  anchors: number[]
  coefficientsFrom(atAnchors: number[]): number[]
  /** Where results are given, the reference first. */
  profiles: number[]
  /** For each of the adjusters' columns, the one level that it acts at; null if it acts at all. */
  adjusterLevels: (number | null)[]
}

type CovariateColumns = Pick<Design, 'anchors' | 'coefficientsFrom' | 'profiles'> & { at(value: number): number[] }

/** Each level has a column to itself, so no level is special, and one that is separated can simply be left out. */
function levelColumns(levels: number): CovariateColumns {
  const anchors = Array.from({ length: levels }, (_, level) => level)
  return {
    anchors,
    profiles: anchors,
    at: (value) => anchors.map((level) => Number(level === value)),
    coefficientsFrom: (values) => values,
  }
}

/** Calendar years as they stand make intercept and slope almost collinear. */
function centreAndScale(values: number[]): { centre: number; scale: number } {
  return { centre: mean(values), scale: Math.sqrt(covariance(values, values)) || 1 }
}

function slopeColumns(values: number[], profiles: number[]): CovariateColumns {
  const { centre, scale } = centreAndScale(values)
  return {
    anchors: [centre, centre + scale],
    profiles,
    at: (value) => [1, (value - centre) / scale],
    coefficientsFrom: ([atCentre, beyond]) => [atCentre, beyond - atCentre],
  }
}

/** A centred column for a number, or one for each category but the first. */
function adjusterColumns(term: AdjusterTerm, rows: readonly StudyRow[]): ((value: number) => number)[] {
  const values = rows.map((row) => row.adjusters?.[term.adjuster] ?? 0)
  if (term.categories === null) {
    const { centre, scale } = centreAndScale(values)
    return [(value) => (value - centre) / scale]
  }
  return Array.from({ length: term.categories - 1 }, (_, index) => {
    const indicator = (value: number): number => Number(value === index + 1)
    const share = mean(values.map(indicator))
    return (value) => indicator(value) - share
  })
}

export function designFor(
  covariate: Covariate | null,
  terms: readonly AdjusterTerm[],
  rows: readonly StudyRow[],
): Design {
  const isSlope = covariate?.kind === 'continuous'
  const { at, ...own } = isSlope
    ? slopeColumns(
        rows.map((row) => row.covariate ?? 0),
        covariate.at,
      )
    : levelColumns(covariate?.levels.length ?? 1)
  const columns = terms.flatMap((term) => adjusterColumns(term, rows).map((code) => ({ ...term, code })))
  return {
    ...own,
    adjusterLevels: columns.flatMap(({ interacts }) =>
      interacts ? own.anchors.map((level) => (isSlope ? null : level)) : [null],
    ),
    rowAt([value, ...adjusters]) {
      const first = at(value)
      const rest = columns.flatMap(({ adjuster, interacts, code }) => {
        const entry = adjusters.length > 0 ? code(adjusters[adjuster]) : 0
        return interacts ? first.map((weight) => weight * entry) : [entry]
      })
      return [...first, ...rest]
    },
  }
}
