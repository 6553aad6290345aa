/** One analysis of the project, from its options to a stored run and the files that they name. */
import { changedDefaults } from '../../analysis/models/stored-run.ts'
import { parseOptions } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { Stopped } from '../../common/task-thread.ts'
import type { RunOutcome } from '../../contract/views.ts'
import { readSideFiles } from '../runs/inputs.ts'
import { openRevManAfterRun, revmanTarget } from '../runs/open-revman.ts'
import { panelsOf } from '../runs/survey.ts'
import { checkTargets, keepFillable, targetsOf } from '../runs/targets.ts'
import { tryToSave } from '../runs/write-outputs.ts'
import type { Context } from './context.ts'
import { exportTarget } from './handlers/export.ts'
import { baseFolder, keeperOf } from './keeper.ts'

/** One run or update goes on at a time; null if it was stopped. `work` calls `goOn` after each wait, which stops it. */
export async function exclusively<Value>(
  context: Context,
  work: (goOn: () => void) => Promise<Value>,
): Promise<Value | null> {
  if (context.running) throw new InputError('busy', 'Another run is under way. Wait for it, or cancel it.')
  const { project } = context.workspace
  project.requireWritable()
  const running = (context.running = { isCancelled: false })
  try {
    return await work(() => {
      if (running.isCancelled || context.workspace.project !== project) throw new Stopped('The work was stopped.')
    })
  } catch (error) {
    if (error instanceof Stopped) return null
    throw error
  } finally {
    context.running = null
  }
}

export interface Fitting {
  analysisId: number
  values: OptionValues
  /** It may have one study, or none. */
  isPlanned: boolean
  /** The answer about a file that is not our own, if the user has been asked. */
  replace?: boolean
  thread: Context['fitThreads'][number]
  goOn: () => void
}

export async function fitAndStore(
  context: Context,
  { analysisId, values, isPlanned, replace, thread, goOn }: Fitting,
): Promise<RunOutcome> {
  const { workspace, fileThread, host } = context
  const { project } = workspace
  const keeper = keeperOf(context)
  const analysis = project.analysis(analysisId)
  const { version, ...dataSet } = project.versioned(analysis.dataSetId)
  const authored = project.authoredFor(analysisId)
  const options = parseOptions(values)
  const folder = baseFolder(context, dataSet)
  const side = await readSideFiles(options, folder, project, authored.dataSet)
  const review = options.revman === null ? null : revmanTarget(options.revman, folder)
  const asked = targetsOf(options, folder)
  const named = [side.startTable?.path, side.judgements.quality?.path, side.judgements.grade?.path, review]
  checkTargets(asked, [...workspace.inputs, ...named.filter((path) => path != null)])
  if (asked.length > 0) await fileThread.run('checkReplacing', asked, replace)
  goOn()

  const earlier = project.latestRun(analysisId)?.run
  const content = await thread.run('compute', {
    ...side,
    dataSet,
    values,
    dataKey: [workspace.project.path, workspace.session, analysis.dataSetId, version, dataSet.name].join(),
    isPlanned: isPlanned || Boolean(earlier?.groups.every(({ studies }) => studies < 2)),
    panels: panelsOf(dataSet, analysis.plan.revManId),
  })
  if (earlier) content.run.log.unshift(...changedDefaults(earlier, content.run))
  const targets = await keepFillable(asked, content)
  const problems: Entry[] = []
  const runId = await tryToSave(problems, () => project.addRun(analysisId, content))
  if (runId !== null) keeper.digest(runId, content)

  const saved: string[] = []
  for (const target of targets) {
    await tryToSave(problems, async () => {
      const moved = await exportTarget(context, target, { ...content, authored }, replace)
      // A file is moved unasked if it was changed during the fit, or by Update all.
      if (replace === undefined || isPlanned) problems.push(...moved)
      saved.push(target.path)
    })
  }
  if (runId === null) {
    const lines = [...problems.map(({ message }) => message), ...saved.map((path) => `Wrote ${path}`)]
    throw new InputError(problems[0].code, lines.join('\n'))
  }
  if (review !== null) problems.push(...(await openRevManAfterRun(review, host)))
  return { runId, written: saved, problems }
}
