/** The whole of a review outside the application: read, plan, fit, store, and write the files asked for. */
import { resolve } from 'node:path'
import { parseOptions, withPaths } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { defaultPlan } from '../../analysis/plan/default-plan.ts'
import { withDefaults } from '../../analysis/plan/expand.ts'
import { layered, type PlanRow } from '../../analysis/plan/plan.ts'
import { entriesOf, type FittedAnalysis, type ReviewEntry } from '../../analysis/reports/review/entries.ts'
import type { Entry } from '../../common/log.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { refuseToReplaceData } from '../../data/node/existing-data.ts'
import { refuseTooManyFigures } from '../../document/node/writers.ts'
import { LEAST_FIGURES } from './compute.ts'
import { fitJobs, planJobs } from './fit-plan.ts'
import { saveOutputs } from './perform.ts'
import { checkPlanName, planFile, PlanFiles, readPlanFile } from './plan-files.ts'
import { wholeValues } from './read-plan.ts'
import type { ReviewTarget } from './render-review.ts'
import { checkTargets, keepFillable, targetsOf } from './targets.ts'
import { tryToSave, writeOutputs } from './write-outputs.ts'

export interface ReviewRequest {
  /** The data file, and the defaults of every row. Relative paths start at the working folder. */
  values: OptionValues
  plan?: string
  savePlan?: string
  project?: string
  reports: ReviewTarget[]
  onProgress?: OnProgress
}

export interface PerformedReview {
  analyses: FittedAnalysis[]
  entries: ReviewEntry[]
  /** Of the data, the plan and the files. */
  log: Entry[]
  written: string[]
  unsaved: Entry[]
}

/** Options that the user gave overrule those that we took from RevMan. */
function ownPlan(files: PlanFiles, defaults: OptionValues): { rows: PlanRow[]; log: Entry[] } {
  const { table } = files.inputsFor(defaults)
  const { rows, log } = defaultPlan(table, files.file(defaults, 'dtfile')?.revMan?.analyses)
  const isModelChosen = ['method', 'atspec', 'atsens'].some((name) => name in defaults)
  const overruled = {
    ...(isModelChosen && { method: '', atspec: '' }),
    ...(defaults.cvvariances && { cvvariances: '' }),
  }
  return { rows: rows.map((row) => ({ ...row, values: layered(row.values, overruled) })), log }
}

export async function performReview(request: ReviewRequest): Promise<PerformedReview> {
  const { plan: planPath, savePlan, reports, onProgress } = request
  const { mtitle: title, ...defaults } = withPaths(request.values, (path) => resolve(path))
  const files = new PlanFiles()
  await files.read(defaults)
  const revManAnalyses = files.file(defaults, 'dtfile')?.revMan?.analyses
  const plan = planPath === undefined ? ownPlan(files, defaults) : await readPlanFile(planPath)
  for (const row of plan.rows) await files.read(layered(defaults, wholeValues(row, plan.rows)))
  const { jobs, log } = planJobs({ rows: plan.rows, defaults, inputsFor: files.inputsFor, revManAnalyses })
  log.push(...plan.log)

  const inputs = [...files.paths, ...[planPath, request.project].filter((path) => path !== undefined)]
  const ownTargets = jobs.map(({ analysis }) => targetsOf(parseOptions(analysis.values), resolve()))
  if (savePlan !== undefined) checkPlanName(savePlan)
  const targets = [...ownTargets.flat(), ...reports.filter(({ everything }) => !everything)]
  checkTargets([...targets, ...(savePlan === undefined ? [] : [{ kind: 'xlsx' as const, path: savePlan }])], inputs)
  await refuseToReplaceData(targets)
  if (reports.some(({ kind, everything }) => everything || kind !== 'listing'))
    refuseTooManyFigures(LEAST_FIGURES * jobs.filter(({ analysis }) => !analysis.of && analysis.studies > 0).length)

  const fitted = fitJobs(jobs, onProgress)
  const [written, unsaved]: [string[], Entry[]] = [[], []]
  const { project } = request
  if (project !== undefined) {
    const { storeReview } = await import('./store-review.ts')
    await tryToSave(unsaved, () => storeReview(project, withDefaults(plan.rows, defaults), files, jobs, fitted))
  }
  const analyses = fitted.map(({ run, ...about }, at) => ({ ...about, content: run && { run, table: jobs[at].table } }))
  for (const [at, { content }] of analyses.entries()) {
    if (content)
      written.push(...(await saveOutputs(await keepFillable(ownTargets[at], content), content, inputs, unsaved)))
  }
  if (savePlan !== undefined) {
    await tryToSave(unsaved, async () => {
      const rows = withDefaults(plan.rows, { ...defaults, dtfile: undefined })
      log.push(...(await writeOutputs([await planFile(resolve(savePlan), rows)], inputs)))
      written.push(resolve(savePlan))
    })
  }
  for (const target of reports) {
    await tryToSave(unsaved, async () => {
      const { writeReview } = await import('./render-review.ts')
      const outcome = await writeReview(target, { title: title?.toString(), analyses }, inputs, onProgress)
      log.push(...outcome.warnings)
      written.push(...outcome.written)
    })
  }
  return { analyses: fitted, entries: fitted.flatMap(entriesOf), log, written, unsaved }
}
