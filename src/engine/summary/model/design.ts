import { covariance, mean } from '../../maths/statistics.ts'
import type { Covariate, StudyRow } from '../../types.ts'

/** The design matrix. Its coding is chosen for the optimiser; results are read off at values of the covariate. */
export interface Design {
  /** The matrix's row at a level's index, or at a continuous value. */
  rowAt(value: number): number[]
  /** One value of the covariate for each column: a predictor is fixed by what it is at these. */
  anchors: number[]
  coefficientsFrom(atAnchors: number[]): number[]
}

/** Each level has a column to itself, so no level is special, and one that is separated can simply be left out. */
function levelDesign(levels: number): Design {
  const anchors = Array.from({ length: levels }, (_, level) => level)
  return {
    anchors,
    rowAt: (value) => anchors.map((level) => Number(level === value)),
    coefficientsFrom: (values) => values,
  }
}

/** Centred and scaled: calendar years as they stand make intercept and slope almost collinear. */
function slopeDesign(values: number[]): Design {
  const centre = mean(values)
  const scale = Math.sqrt(covariance(values, values)) || 1
  return {
    anchors: [centre, centre + scale],
    rowAt: (value) => [1, (value - centre) / scale],
    coefficientsFrom: ([atCentre, beyond]) => [atCentre, beyond - atCentre],
  }
}

export function designFor(covariate: Covariate | null, rows: readonly StudyRow[]): Design {
  if (covariate?.kind === 'continuous') return slopeDesign(rows.map((row) => row.covariate ?? 0))
  return levelDesign(covariate?.levels.length ?? 1)
}
