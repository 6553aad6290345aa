/** Which levels of a covariate were compared within a study. */
import { byArm } from '../arms.ts'
import type { Comparison, Pair } from '../results.ts'
import type { StudyRow } from '../types.ts'

/** For each study, the covariate's values that it gives. */
function levelsOfStudies(rows: readonly StudyRow[]): Set<number>[] {
  const levels = new Map<string, Set<number>>()
  for (const { study, covariate = 0 } of rows)
    levels.set(study, (levels.get(study) ?? new Set<number>()).add(covariate))
  return [...levels.values()]
}

export function hasPairedStudy(rows: readonly StudyRow[]): boolean {
  return levelsOfStudies(rows).some((levels) => levels.size > 1)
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

export function pairsOf(
  comparisons: readonly Comparison[],
  rows: readonly StudyRow[],
  labels: readonly string[],
): Pair[] {
  const studies = levelsOfStudies(rows)
  return comparisons.map(({ level, against, ratios, smallSample }) => ({
    level: labels[level],
    versus: labels[against],
    directStudies: studies.filter((levels) => levels.has(level) && levels.has(against)).length,
    ...byArm((arm) => ratios[arm]),
    smallSample: byArm((arm) => smallSample?.ratios[arm] ?? null),
  }))
}
