import type { ChiSquareTest, PermutationTest } from '../engine/results.ts'
import { hasRandomEffects } from './group-facts.ts'
import type { Group, Run } from './run.ts'

/** Which test of the covariate leads. */

export type CovariateTest =
  (PermutationTest & { kind: 'permutation' }) | (ChiSquareTest & { kind: 'likelihood-ratio' | 'means' })

/** With unequal variances the likelihood ratio test takes in the variances too, and so says nothing of the summaries. */
export function leadingTest({ options }: Run, group: Group): CovariateTest | null {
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
