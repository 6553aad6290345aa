/** The GRADE ratings that the author enters in the window. Each belongs to the estimate that was rated. */
import { groupBy } from '../../common/group-by.ts'
import { counted } from '../../common/wording.ts'
import type { Grade } from '../../data/quality/grade.ts'
import { recordKey } from '../../data/row-identity.ts'
import type { StudyTable } from '../../data/table.ts'
import { countStudies } from '../../engine/arms.ts'
import { rowKey } from '../selection/selected.ts'
import { gradeSubjects, isLevelOf } from './judgements.ts'
import { type Group, groupName, type Run } from './run.ts'

/** An estimate is known by its rows and by what is estimated from them. No name is part of that, nor is a count. */
export interface RatedEstimate {
  /** By `recordKey`, sorted. */
  rows: string[]
  /** Empty for a summary point. */
  kind: string
  /** For the author: "MRI, 5 studies". */
  words: string
}

/** Projects store this: add, never break. */
export interface Rating extends RatedEstimate {
  grades: Grade[]
}

function kindOf({ options }: Run, { design }: Group): string {
  return [
    options.threshold && 'thresholds',
    options.reference === 'imperfect' && 'imperfect reference',
    design.places.length > 0 && 'curve',
    options.covariate && options.cvtype === 'con' && `trend in ${options.covariate}`,
    options.adjust?.length && 'adjusted',
  ]
    .filter(Boolean)
    .join()
}

export function estimateOf(run: Run, table: StudyTable, group: Group, level: string | null): RatedEstimate {
  const isLevel = isLevelOf(run, group, level)
  const own = isLevel ? group.rows.filter((row) => row.level === level) : group.rows
  const keys = new Set(own.map(rowKey))
  const rows = table.records.filter((record) => keys.has(rowKey(record))).map(recordKey)
  const words = [groupName(group), isLevel && level, counted(countStudies(own), 'study', 'studies')]
  return { rows: rows.sort(), kind: kindOf(run, group), words: words.filter(Boolean).join(', ') }
}

export function isSameEstimate(one: RatedEstimate, other: RatedEstimate): boolean {
  return one.kind === other.kind && one.rows.join() === other.rows.join()
}

/** Each group as a whole, and each of its levels. */
export function subjectsOf(run: Run): { group: Group; level: string | null }[] {
  return run.groups.flatMap((group) => {
    const levels = [...groupBy(group.rows, ({ level }) => level).keys()].filter((level) => isLevelOf(run, group, level))
    return [null, ...levels].map((level) => ({ group, level }))
  })
}

/** The ratings of this run's estimates, each under the name that the run gives it. */
export function ratedGrades(run: Run, table: StudyTable, ratings: Rating[] = []): Grade[] {
  if (ratings.length === 0) return []
  return subjectsOf(run).flatMap(({ group, level }) => {
    const estimate = estimateOf(run, table, group, level)
    const of = gradeSubjects(run, group, level).at(-1)
    return ratings.find((rating) => isSameEstimate(rating, estimate))?.grades.map((grade) => ({ ...grade, of })) ?? []
  })
}

export function withRating(ratings: Rating[] = [], estimate: RatedEstimate, grades: Grade[]): Rating[] {
  const own = grades.map((grade) => ({ ...grade, of: undefined }))
  return [...ratings.filter((rating) => !isSameEstimate(rating, estimate)), { ...estimate, grades: own }]
}

/** For an estimate that is not rated: the rating of the one most like it, which the author may take over. */
export function nearestRating(ratings: Rating[] = [], estimate: RatedEstimate): Rating | undefined {
  const made = ratings.filter(({ grades }) => grades.some(({ steps }) => steps !== null))
  if (made.some((rating) => isSameEstimate(rating, estimate))) return undefined
  const own = new Set(estimate.rows)
  const likeness = ({ rows }: Rating): number => {
    const shared = rows.filter((row) => own.has(row)).length
    return shared / (rows.length + own.size - shared)
  }
  // One from a project's earlier format may have no rows.
  const related = made.filter((rating) => rating.rows.length === 0 || likeness(rating) > 0)
  return related.toSorted((a, b) => likeness(a) - likeness(b)).at(-1)
}
