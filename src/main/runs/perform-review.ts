/** The whole of a review outside the application: read, plan, fit, store, and write the files asked for. */
import { resolve } from 'node:path'
import { parseOptions } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { defaultPlan } from '../../analysis/plan/default-plan.ts'
import { withDefaults } from '../../analysis/plan/expand.ts'
import { layered, type PlanRow } from '../../analysis/plan/plan.ts'
import { entriesOf, type ReviewEntry } from '../../analysis/reports/review/entries.ts'
import type { Entry } from '../../common/log.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { refuseToReplaceData } from '../../data/node/existing-data.ts'
import { fitJobs, planJobs } from './fit-plan.ts'
import { saveOutputs } from './perform.ts'
import { checkPlanName, planFile, PlanFiles, readPlanFile, withPaths } from './plan-files.ts'
import { checkTargets, keepFillable, targetsOf } from './targets.ts'
import { tryToSave, writeOutputs } from './write-outputs.ts'

export interface ReviewRequest {
  /** The data file, and the defaults of every row. Relative paths start at the working folder. */
  values: OptionValues
  plan?: string
  savePlan?: string
  project?: string
  onProgress?: OnProgress
}

export interface PerformedReview {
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
  const { plan: planPath, savePlan, onProgress } = request
  const defaults = withPaths(request.values, (path) => resolve(path))
  const files = new PlanFiles()
  await files.read(defaults)
  const revManAnalyses = files.file(defaults, 'dtfile')?.revMan?.analyses
  const plan = planPath === undefined ? ownPlan(files, defaults) : await readPlanFile(planPath)
  for (const row of plan.rows) {
    const main = plan.rows.find(({ name, of }) => !of && name.toLowerCase() === row.of?.toLowerCase())
    await files.read(layered(defaults, main?.values ?? {}, row.values))
  }
  const { jobs, log } = planJobs({ rows: plan.rows, defaults, inputsFor: files.inputsFor, revManAnalyses })
  log.push(...plan.log)

  const inputs = [...files.paths, ...[planPath, request.project].filter((path) => path !== undefined)]
  const ownTargets = jobs.map(({ analysis }) => targetsOf(parseOptions(analysis.values), resolve()))
  if (savePlan !== undefined) checkPlanName(savePlan)
  checkTargets(
    [...ownTargets.flat(), ...(savePlan === undefined ? [] : [{ kind: 'xlsx' as const, path: savePlan }])],
    inputs,
  )
  await refuseToReplaceData(ownTargets.flat())

  const fitted = fitJobs(jobs, onProgress)
  const [written, unsaved]: [string[], Entry[]] = [[], []]
  for (const [index, { run }] of fitted.entries()) {
    if (!run || ownTargets[index].length === 0) continue
    const content = { run, table: jobs[index].table }
    written.push(...(await saveOutputs(await keepFillable(ownTargets[index], content), content, inputs, unsaved)))
  }
  if (savePlan !== undefined) {
    await tryToSave(unsaved, async () => {
      const rows = withDefaults(plan.rows, { ...defaults, dtfile: undefined })
      log.push(...(await writeOutputs([await planFile(resolve(savePlan), rows)], inputs)))
      written.push(resolve(savePlan))
    })
  }
  return { entries: fitted.flatMap(entriesOf), log, written, unsaved }
}
