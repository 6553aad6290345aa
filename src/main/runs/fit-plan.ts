/** From a plan to its fitted analyses, touching no file. */
import { analyse } from '../../analysis/analyse.ts'
import { expandPlan } from '../../analysis/plan/expand.ts'
import type { Inputs, InputsFor } from '../../analysis/plan/mistakes.ts'
import type { PlannedAnalysis, PlanRow } from '../../analysis/plan/plan.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { FittedAnalysis } from '../../analysis/reports/review/entries.ts'
import { InputError } from '../../common/input-error.ts'
import { type Entry, stoppedBy } from '../../common/log.ts'
import { onTwoCores } from '../../common/node/second-core.ts'
import type { Share, Work } from '../../common/shared-work.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import type { RevManAnalysis } from '../../data/revman-analyses.ts'
import { checkTyped } from '../../revman/typed.ts'

export interface PlanJob extends Inputs {
  analysis: PlannedAnalysis
  /** The one that `analysis.revManId` names. */
  inRevMan?: RevManAnalysis
}

export type FittedPlanned = PlannedAnalysis & FittedAnalysis

/** It never throws: an analysis that is stopped, by its data or by a fault of ours, must not cost the others. */
export function fitPlanned(
  { analysis, inRevMan, ...inputs }: PlanJob,
  progress: (share: number) => void,
  share?: Share,
): FittedPlanned {
  try {
    const run = analyse({ ...inputs, values: analysis.values, isPlanned: true, share }, ({ done, total }) =>
      progress(done / total),
    )
    return { ...analysis, run, typed: inRevMan ? checkTyped(run, inRevMan.panels) : null }
  } catch (error) {
    return { ...analysis, run: null, log: [stoppedBy(error)] }
  }
}

export const PLANNED_FIT: Work<PlanJob, FittedPlanned> = { name: 'planned', run: fitPlanned }

const MOST_MISTAKES = 20

export interface PlanRequest {
  rows: PlanRow[]
  defaults?: OptionValues
  inputsFor: InputsFor
  revManAnalyses?: RevManAnalysis[]
}

/** Throws for a plan with a mistake. `log` is of the data and the plan. */
export function planJobs({ rows, defaults, inputsFor, revManAnalyses }: PlanRequest): {
  jobs: PlanJob[]
  log: Entry[]
} {
  const { analyses, mistakes, log } = expandPlan(rows, inputsFor, defaults)
  if (mistakes.size > 0) {
    const own = [...mistakes].sort(([a], [b]) => a - b).map(([, mistake]) => mistake)
    // A fault that every row inherits is no row's, and is said once.
    const isInherited = own.every(({ column }) => column === null) && own.length === rows.filter(({ of }) => !of).length
    const messages = new Set(own.map(({ fault, message }) => (isInherited ? fault : message)))
    throw new InputError('bad-plan', [...messages].slice(0, MOST_MISTAKES).join('\n'))
  }
  const jobs = analyses.map((analysis) => ({
    analysis,
    ...inputsFor(analysis.values, analysis.row),
    inRevMan: revManAnalyses?.find(({ id }) => id === analysis.revManId),
  }))
  return { jobs, log: [...[...new Set(jobs.map(({ table }) => table))].flatMap((table) => table.log), ...log] }
}

export function fitJobs(jobs: PlanJob[], onProgress?: OnProgress): FittedPlanned[] {
  const report = (done: number, { analysis }: PlanJob): void =>
    onProgress?.({ done, total: jobs.length, label: analysis.name })
  const [only] = jobs
  // A lone analysis may still have many groups.
  return jobs.length === 1
    ? [fitPlanned(only, (done) => report(done, only), onTwoCores)]
    : onTwoCores(PLANNED_FIT, jobs, report)
}
