/** How a covariate becomes numbers, in every model. */
import { covariance, mean } from './maths/statistics.ts'
import type { Covariate, StudyRow } from './types.ts'

/** The covariate's value, then the adjusters': a category's index, or a number. */
export function valuesOf(row: StudyRow): number[] {
  return [row.covariate ?? 0, ...(row.adjusters ?? [])]
}

/** One column of a design matrix. */
export interface Column {
  /** The index of the category that it marks; null for a number. */
  category: number | null
  /** The mean and SD of a number over the rows: calendar years as they stand are almost collinear with an intercept. */
  centre: number
  scale: number
}

export function entryAt({ category, centre, scale }: Column, value: number): number {
  return category === null ? (value - centre) / scale : Number(value === category)
}

/** A column for each category, or one for a number, whose `categories` are null. */
function columnsOf(categories: number | null, values: readonly number[]): Column[] {
  if (categories !== null)
    return Array.from({ length: categories }, (_, category) => ({ category, centre: 0, scale: 1 }))
  return [{ category: null, centre: mean(values), scale: Math.sqrt(covariance(values, values)) || 1 }]
}

/** The columns that stand beside an intercept, which takes the place of the first category. */
export function contrastColumns(categories: number | null, values: readonly number[]): Column[] {
  return columnsOf(categories, values).filter(({ category }) => category !== 0)
}

/** Enough columns to give a predictor at any value of the covariate. */
export interface Coding {
  /** Each level has an entry to itself, so no level is special. A number has 1, and then its standardised value. */
  at(value: number): number[]
  /** A number's column; null for levels. */
  slope: Column | null
  /** The values at which results are given, the reference first. */
  profiles: number[]
}

/** No covariate is one level. */
export function codingOf(covariate: Covariate | null, rows: readonly StudyRow[]): Coding {
  const values = rows.map((row) => valuesOf(row)[0])
  if (covariate?.kind === 'continuous') {
    const [slope] = columnsOf(null, values)
    return { at: (value) => [1, entryAt(slope, value)], slope, profiles: covariate.at }
  }
  const columns = columnsOf(covariate?.levels.length ?? 1, values)
  return {
    at: (value) => columns.map((column) => entryAt(column, value)),
    slope: null,
    profiles: columns.map((_, level) => level),
  }
}
