import { dirname } from 'node:path'
import { changedDefaults } from '../../../analysis/models/stored-run.ts'
import { parseOptions } from '../../../analysis/options/options.ts'
import { InputError } from '../../../common/input-error.ts'
import type { Entry } from '../../../common/log.ts'
import { Stopped } from '../../../common/task-thread.ts'
import type { Payload } from '../../../contract/requests.ts'
import type { RunOutcome } from '../../../contract/views.ts'
import type { DataSet } from '../../../data/table.ts'
import { judgementPaths, readJudgementFiles, readStartTable } from '../../runs/inputs.ts'
import { openRevManAfterRun, revmanTarget } from '../../runs/open-revman.ts'
import { carryValues, outlinesOf } from '../../runs/outlines.ts'
import { followingName, withoutSource } from '../../runs/stored-values.ts'
import { checkTargets, keepFillable, targetsOf } from '../../runs/targets.ts'
import { tryToSave } from '../../runs/write-outputs.ts'
import type { Context, Handlers } from '../context.ts'
import { currentFolder } from '../last-folder.ts'
import { exportTarget } from './export.ts'

/** Where an analysis's relative paths start: beside the project, else beside its data. */
function baseFolder(context: Context, { path }: DataSet): string {
  return context.workspace.folder ?? (path === null ? currentFolder(context) : dirname(path))
}

async function runAnalysis(
  context: Context,
  { analysisId, values: given, replace }: Payload<'run.start'>,
  isCancelled: () => boolean,
): Promise<RunOutcome | null> {
  const { workspace, fitThread, fileThread, host } = context
  const { project } = workspace
  project.requireWritable()
  const analysis = project.analysis(analysisId)
  const values = given ? withoutSource(given) : analysis.values
  const dataSet = project.dataSet(analysis.dataSetId)
  const authored = project.authoredFor(analysisId)
  const options = parseOptions(values)
  const folder = baseFolder(context, dataSet)
  const { startTable, path: startPath, notes } = await readStartTable(options.tbpe, folder, project)
  const judgements = { ...(await readJudgementFiles(options, folder)), entered: authored.dataSet }
  const review = options.revman === null ? null : revmanTarget(options.revman, folder)
  const asked = targetsOf(options, folder)
  checkTargets(asked, [
    ...workspace.inputs,
    ...judgementPaths(options, folder),
    ...[startPath, review].filter((path) => path != null),
  ])
  if (asked.length > 0) await fileThread.run('checkReplacing', asked, replace)
  if (isCancelled() || workspace.project !== project) return null

  fitThread.onProgress = (progress) => context.emit({ name: 'progress', payload: { analysisId, ...progress } })
  const content = await fitThread.run('compute', { dataSet, values, startTable, notes, judgements })
  const lastRun = project
    .tree()
    .analyses.find(({ id }) => id === analysisId)
    ?.runs.at(-1)
  const earlier = lastRun && project.run(lastRun.id).run
  if (earlier) content.run.log.unshift(...changedDefaults(earlier, content.run))
  const targets = await keepFillable(asked, content)
  const problems: Entry[] = []
  const runId = await tryToSave(problems, () => project.addRun(analysisId, content))
  const name = followingName(project.analysis(analysisId).name, earlier?.given, values, dataSet.name)
  if (runId !== null && name !== null) await tryToSave(problems, () => project.rename('analysis', analysisId, name))

  const saved: string[] = []
  for (const target of targets) {
    await tryToSave(problems, async () => {
      const moved = await exportTarget(context, target, { ...content, authored }, replace)
      // Unasked, a file is moved only if it was changed during the fit.
      if (replace === undefined) problems.push(...moved)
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
    'run.carry': ({ id, values }) => carryValues(context.workspace.project, id, values),
    'run.outlines': ({ analysisId }) => outlinesOf(context.workspace.project, analysisId),
    'run.get': ({ id }) => context.workspace.project.run(id),
  }
}
