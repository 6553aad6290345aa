import { codingOf, contrastColumns, entryAt, valuesOf } from '../../covariates.ts'
import { mean } from '../../maths/statistics.ts'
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

/** Each is centred. A number's column already is. */
function adjusterColumns(term: AdjusterTerm, rows: readonly StudyRow[]): ((value: number) => number)[] {
  const values = rows.map((row) => valuesOf(row)[term.adjuster + 1] ?? 0)
  return contrastColumns(term.categories, values).map((column) => {
    const share = column.category === null ? 0 : mean(values.map((value) => entryAt(column, value)))
    return (value) => entryAt(column, value) - share
  })
}

export function designFor(
  covariate: Covariate | null,
  terms: readonly AdjusterTerm[],
  rows: readonly StudyRow[],
): Design {
  const { at, slope, profiles } = codingOf(covariate, rows)
  const anchors = slope ? [slope.centre, slope.centre + slope.scale] : profiles
  const columns = terms.flatMap((term) => adjusterColumns(term, rows).map((code) => ({ ...term, code })))
  return {
    anchors,
    profiles,
    coefficientsFrom: (values) => (slope ? [values[0], values[1] - values[0]] : values),
    adjusterLevels: columns.flatMap(({ interacts }) =>
      interacts ? anchors.map((level) => (slope ? null : level)) : [null],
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
