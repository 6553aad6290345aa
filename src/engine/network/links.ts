/** Which levels of a covariate were compared within a study. */
import { groupBy } from '../../common/group-by.ts'
import { countStudies } from '../arms.ts'
import type { StudyRow } from '../types.ts'

/** For each study, the covariate's values that it gives. */
function levelsOfStudies(rows: readonly StudyRow[]): Set<number>[] {
  const studies = [...groupBy(rows, ({ study }) => study).values()]
  return studies.map((own) => new Set(own.map(({ covariate = 0 }) => covariate)))
}

/** How many studies give more than one level. */
export function countPairedStudies(rows: readonly StudyRow[]): number {
  return levelsOfStudies(rows).filter((levels) => levels.size > 1).length
}

export function hasPairedStudy(rows: readonly StudyRow[]): boolean {
  return countPairedStudies(rows) > 0
}

/** How many studies are among both sets of rows. */
export function studiesOfBoth(first: readonly StudyRow[], second: readonly StudyRow[]): number {
  return countStudies(first) + countStudies(second) - countStudies([...first, ...second])
}

/** The sets of levels that a chain of direct comparisons joins, each in the order of `labels`. */
export function piecesOf(rows: readonly StudyRow[], labels: readonly string[]): string[][] {
  let pieceOf = labels.map((_, level) => level)
  for (const levels of levelsOfStudies(rows)) {
    const joined = [...levels].map((level) => pieceOf[level])
    pieceOf = pieceOf.map((piece) => (joined.includes(piece) ? joined[0] : piece))
  }
  return [...new Set(pieceOf)].map((piece) => labels.filter((_, level) => pieceOf[level] === piece))
}
