import type { ChiSquareTest, PermutationTest } from '../engine/results.ts'
import { adjustedFit, hasRandomEffects } from './answer/rows.ts'
import type { Group, Run } from './answer/run.ts'

/** Which test of the covariate leads. */

export type CovariateTest =
  (PermutationTest & { kind: 'permutation' }) | (ChiSquareTest & { kind: 'likelihood-ratio' | 'means' | 'adjusted' })

/** With unequal variances the likelihood ratio test takes in the variances too, and so says nothing of the summaries. Nor does the permutation test, of adjusted ones. */
export function leadingTest({ options }: Run, group: Group): CovariateTest | null {
  const adjusted = adjustedFit(group)
  if (adjusted) {
    const [{ statistic, df, p }] = adjusted.tests
    return statistic === null || df === null || p === null ? null : { statistic, df, p, kind: 'adjusted' }
  }
  if (group.permutationTest) return { ...group.permutationTest, kind: 'permutation' }
  if (options.cvvariances === 'unequal' && hasRandomEffects(options.structure)) {
    return group.meansTest ? { ...group.meansTest, kind: 'means' } : null
  }
  return group.likelihoodRatio && { ...group.likelihoodRatio, kind: 'likelihood-ratio' }
}

/** Whether no arrangement of these studies could have given a P value under alpha. */
export function isPowerless({ options }: Run, test: CovariateTest | null): boolean {
  return test?.kind === 'permutation' && test.exact && test.smallestP >= options.cialpha
}
