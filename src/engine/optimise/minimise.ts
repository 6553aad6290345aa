import type { StopReason } from '../results.ts'
import type { Criteria, Technique } from '../types.ts'
import { bfgs } from './bfgs.ts'
import { conjugateGradient } from './conjugate-gradient.ts'
import { doubleDogleg } from './double-dogleg.ts'
import { nelderMead } from './nelder-mead.ts'
import { newton, ridgedNewton } from './newton.ts'
import { type Objective, Search, type Watcher } from './search.ts'
import { trustRegion } from './trust-region.ts'

export type Minimum = Pick<Search, 'x' | 'value' | 'iterations' | 'evaluations'> & { reason: StopReason }

interface Aids {
  watcher?: Watcher
  /** Of a similar objective near the start. It saves BFGS most of its iterations. */
  inverseHessian?: number[][]
}

/** `patience` is the default limit on iterations. A method that learns the curvature as it goes needs more as it grows. */
const METHODS: Record<
  Technique,
  { run: (search: Search, firstInverse?: number[][]) => StopReason; patience: (size: number) => number }
> = {
  quanew: { run: bfgs, patience: (size) => 100 * size },
  newrap: { run: newton, patience: () => 200 },
  trureg: { run: trustRegion, patience: () => 200 },
  nrridg: { run: ridgedNewton, patience: () => 200 },
  dbldog: { run: doubleDogleg, patience: (size) => 100 * size },
  congra: { run: conjugateGradient, patience: (size) => 400 * size },
  nmsimp: { run: nelderMead, patience: (size) => 1000 * size },
}

export function minimise(
  technique: Technique,
  objective: Objective,
  start: Float64Array,
  given: Criteria = {},
  { watcher, inverseHessian }: Aids = {},
): Minimum {
  const { run, patience } = METHODS[technique]
  const criteria: Required<Criteria> = {
    gconv: given.gconv ?? 1e-10,
    absgconv: given.absgconv ?? 1e-5,
    fconv: given.fconv ?? (technique === 'nmsimp' ? 1e-11 : 0),
    absfconv: given.absfconv ?? 0,
    xconv: given.xconv ?? 1e-12 * Number(technique === 'nmsimp'),
    maxiter: given.maxiter ?? patience(Math.max(objective.size, 5)),
    maxfunc: given.maxfunc ?? Infinity,
  }
  const search = new Search(objective, start, criteria, watcher)
  const reason =
    search.size === 0 ? 'closed-form' : search.value === Infinity ? 'infeasible-start' : run(search, inverseHessian)
  return { x: search.x, value: search.value, reason, iterations: search.iterations, evaluations: search.evaluations }
}
