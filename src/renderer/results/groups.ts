import { pooledSummaries } from '../../analysis/answer/result.ts'
import type { Group, Run } from '../../analysis/answer/run.ts'
import { resultOf } from '../../analysis/models/choose.ts'

/** The group to show until the user picks one: the largest that has a summary. */
export function leadingGroup(run: Run): number {
  const sizes = run.groups.map((group) => (pooledSummaries(resultOf(run, group).answer).length > 0 ? group.studies : 0))
  return sizes.indexOf(Math.max(...sizes))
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
