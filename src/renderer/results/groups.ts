import type { Group, Run } from '../../shared/analysis/run.ts'
import { mainFit } from '../../shared/document/index.ts'

/** The group to show until the user picks one: the first that has a summary. */
export function leadingGroup({ groups }: Run): number {
  return Math.max(
    0,
    groups.findIndex((group) => mainFit(group)?.levels.length),
  )
}

function countsOf({ rows }: Group): string {
  return rows
    .map(({ tp, fp, fn, tn }) => [tp, fp, fn, tn].join())
    .sort()
    .join(' ')
}

/** Only then can two fits' likelihoods be compared. */
export function haveSameCounts(one: Group, other: Group): boolean {
  return countsOf(one) === countsOf(other)
}
