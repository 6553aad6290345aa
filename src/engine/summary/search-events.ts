/** What happened on the way to a result, and cannot be read from it. The caller puts these into words. */
import type { FailureCause } from '../results.ts'

export type Rung = 'first' | 'grid' | 'trust-region'

export type Event =
  | { code: 'rung'; rung: Rung; starts: number; failure: FailureCause | null; minus2LogL: number | null }
  | { code: 'iteration'; iteration: number; minus2LogL: number; largestGradient: number | null }
  | { code: 'starts-infeasible' }
  | { code: 'starts-unused'; names: string[] }
  | { code: 'starts-beaten'; given: number | null; found: number }
  | { code: 'quadrature-unsettled'; points: number }
  | { code: 'accuracy-check-failed' }
  | { code: 'shared-effects-fit-badly'; shared: number; independent: number }

export type FitEvent = Event & { fit: 'basic' | 'covariate' | 'regression' }

export type Listener = (event: Event) => void
