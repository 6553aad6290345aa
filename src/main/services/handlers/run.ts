import { dirname } from 'node:path'
import { parseOptions } from '../../../analysis/options.ts'
import { InputError } from '../../../common/input-error.ts'
import type { Entry } from '../../../common/log.ts'
import { statOf } from '../../../common/node/same-file.ts'
import { Stopped } from '../../../common/task-thread.ts'
import type { Payload } from '../../../contract/requests.ts'
import type { RunOutcome } from '../../../contract/views.ts'
import type { DataSet } from '../../../data/table.ts'
import { readStartTable } from '../../runs/inputs.ts'
import { openRevManAfterRun, revmanTarget } from '../../runs/open-revman.ts'
import { analysisName, isUnnamed } from '../../runs/stored-values.ts'
import { checkTargets, keepFillable, type Target, targetsOf } from '../../runs/targets.ts'
import type { Context, Handlers } from '../context.ts'
import { currentFolder } from '../last-folder.ts'
import { exportTarget } from './export.ts'

/** Where an analysis's relative paths start: beside the project, else beside its data. */
function baseFolder(context: Context, { path }: DataSet): string {
  return context.workspace.folder ?? (path === null ? currentFolder(context) : dirname(path))
}

/** The options may have come with someone else's project, so they do not get to replace a file unasked. */
function refuseToReplace(targets: Target[], written: Set<string>): void {
  const existing = targets.map((target) => target.path).filter((path) => statOf(path) && !written.has(path))
  if (existing.length > 0) throw new InputError('would-replace', `This run would replace ${existing.join(' and ')}.`)
}

async function runAnalysis(
  context: Context,
  { analysisId, replace }: Payload<'run.start'>,
  isCancelled: () => boolean,
): Promise<RunOutcome | null> {
  const { workspace, fitThread, written, host } = context
  const { project } = workspace
  project.requireWritable()
  const { dataSetId, values } = project.analysis(analysisId)
  const dataSet = project.dataSet(dataSetId)
  const options = parseOptions(values)
  const folder = baseFolder(context, dataSet)
  const { startTable, path: startPath, notes } = await readStartTable(options.tbpe, folder, project)
  const review = options.revman === null ? null : revmanTarget(options.revman, folder)
  const asked = targetsOf(options, folder)
  checkTargets(asked, [...workspace.inputs, ...[startPath, review].filter((path) => path != null)])
  if (!replace) refuseToReplace(asked, written)
  if (isCancelled()) return null

  fitThread.onProgress = (progress) => context.emit({ name: 'progress', payload: { analysisId, ...progress } })
  const content = await fitThread.run('compute', { dataSet, values, startTable, notes })
  const targets = await keepFillable(asked, content.run)
  const outcome: RunOutcome = { runId: project.addRun(analysisId, content), written: [], problems: [] }
  if (isUnnamed(project.analysis(analysisId).name))
    project.rename('analysis', analysisId, analysisName(values, dataSet.name))

  for (const target of targets) {
    await exportTarget(context, target, content).then(
      () => outcome.written.push(target.path),
      (error) => outcome.problems.push(toProblem(error)),
    )
  }
  if (review !== null) outcome.problems.push(...(await openRevManAfterRun(review, host)))
  return outcome
}

function toProblem(error: unknown): Entry {
  if (!(error instanceof InputError)) throw error
  return { level: 'error', code: error.code, message: error.message }
}

export function runHandlers(context: Context): Handlers<'run'> {
  let running: { cancelled: boolean } | null = null
  return {
    async 'run.start'(request) {
      if (running) throw new InputError('busy', 'Another run is under way. Wait for it, or cancel it.')
      const run = (running = { cancelled: false })
      try {
        return await runAnalysis(context, request, () => run.cancelled)
      } catch (error) {
        if (error instanceof Stopped) return null
        throw error
      } finally {
        running = null
      }
    },
    async 'run.cancel'() {
      if (!running) return
      running.cancelled = true
      await context.fitThread.stop()
    },
    'run.get': ({ id }) => context.workspace.project.run(id),
  }
}
