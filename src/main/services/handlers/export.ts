import { resolve } from 'node:path'
import type { Run } from '../../../analysis/answer/run.ts'
import { parseOptions } from '../../../analysis/options/options.ts'
import type { Entry } from '../../../common/log.ts'
import type { Payload } from '../../../contract/requests.ts'
import type { RunContent } from '../../project/records.ts'
import { type GatheredReview, gatherReview } from '../../runs/gather-review.ts'
import { withOutOfDateWarning } from '../../runs/outlines.ts'
import type { OutputFile } from '../../runs/render.ts'
import { checkTargets, refuseInput, staleTables, type Target } from '../../runs/targets.ts'
import type { Context, Handlers } from '../context.ts'
import { keeperOf } from '../keeper.ts'
import { rememberFolderOf } from '../last-folder.ts'

type ReportChoice = Pick<Payload<'export.run'>, 'sections' | 'report'>

function noteSaved(context: Context, path: string): void {
  context.written.add(resolve(path))
  rememberFolderOf(context, path)
}

async function save(context: Context, path: string, files: OutputFile[], replace?: boolean): Promise<Entry[]> {
  const moved = await context.fileThread.run('writeOutputs', files, context.workspace.inputs, replace)
  noteSaved(context, path)
  return moved
}

async function check(context: Context, target: Target | OutputFile, replace?: boolean): Promise<void> {
  refuseInput(target.path, context.workspace.inputs)
  await context.fileThread.run('checkReplacing', [target], replace)
}

export async function saveOne(context: Context, file: OutputFile, replace?: boolean): Promise<void> {
  await check(context, file, replace)
  await save(context, file.path, [file], replace)
}

async function withProgress<Value>(context: Context, work: Promise<Value>): Promise<Value> {
  context.fileThread.onProgress = (payload) => context.emit({ name: 'saving', payload })
  try {
    return await work
  } finally {
    context.emit({ name: 'saving', payload: null })
  }
}

/** Returns a note for each file that was moved out of the way. */
export async function exportTarget(
  context: Context,
  target: Target,
  content: RunContent,
  replace?: boolean,
): Promise<Entry[]> {
  checkTargets([target], context.workspace.inputs)
  const files = await withProgress(context, context.fileThread.run('render', target, content))
  return save(context, target.path, files, replace)
}

function withChoice(run: Run, { sections, report = run.options.report }: ReportChoice): Run {
  const chosen = sections === undefined ? run.options.sections : parseOptions({ sections }).sections
  return { ...run, options: { ...run.options, sections: chosen, report } }
}

export function exportHandlers(context: Context): Handlers<'export'> {
  const { workspace, fileThread } = context

  const gather = (runIds?: number[]): Promise<GatheredReview> => gatherReview(keeperOf(context), { runIds })

  function toExport(runId: number, choice: ReportChoice): RunContent {
    const stored = workspace.project.authoredRun(runId)
    return { ...stored, run: withChoice(withOutOfDateWarning(workspace.project, stored), choice) }
  }

  return {
    async 'export.run'({ runId, kind, path, replace, ...choice }) {
      const stored = toExport(runId, choice)
      await check(context, { kind, path }, replace)
      await exportTarget(context, { kind, path }, stored, replace)
      return { warnings: await staleTables({ kind, path }, stored) }
    },
    async 'export.review'({ runIds, ...target }) {
      if (!target.everything) await check(context, target, target.replace)
      const outcome = await withProgress(
        context,
        fileThread.run('writeReview', target, await gather(runIds), workspace.inputs),
      )
      noteSaved(context, outcome.path)
      return outcome
    },
    'export.choices': async ({ runIds }) => fileThread.run('reviewChoices', await gather(runIds)),
    async 'export.preview'(request) {
      if ('runIds' in request) return fileThread.run('previewReview', await gather(request.runIds))
      return fileThread.run('previewRun', toExport(request.runId, request))
    },
    async 'export.figure'(request) {
      const stored = workspace.project.authoredRun(request.runId)
      await saveOne(context, await fileThread.run('renderFigure', request, stored), request.replace)
    },
    'export.csv': async (request) => saveOne(context, await fileThread.run('renderCsv', request), request.replace),
  }
}
