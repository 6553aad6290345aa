import { resolve } from 'node:path'
import type { Run } from '../../../analysis/answer/run.ts'
import { parseOptions } from '../../../analysis/options/options.ts'
import type { Payload } from '../../../contract/requests.ts'
import type { RunContent } from '../../project/records.ts'
import { gatherReview } from '../../runs/gather-review.ts'
import { withOutOfDateWarning } from '../../runs/outlines.ts'
import type { OutputFile } from '../../runs/render.ts'
import { checkTargets, staleTables, type Target } from '../../runs/targets.ts'
import type { Context, Handlers } from '../context.ts'
import { rememberFolderOf } from '../last-folder.ts'

type ReportChoice = Pick<Payload<'export.run'>, 'sections' | 'report'>

function noteSaved(context: Context, path: string): void {
  context.written.add(resolve(path))
  rememberFolderOf(context, path)
}

async function save(context: Context, path: string, files: OutputFile[]): Promise<void> {
  await context.fileThread.run('writeOutputs', files, context.workspace.inputs)
  noteSaved(context, path)
}

async function withProgress<Value>(context: Context, work: Promise<Value>): Promise<Value> {
  context.fileThread.onProgress = (payload) => context.emit({ name: 'saving', payload })
  try {
    return await work
  } finally {
    context.emit({ name: 'saving', payload: null })
  }
}

export async function exportTarget(context: Context, target: Target, content: RunContent): Promise<void> {
  checkTargets([target], context.workspace.inputs)
  await save(context, target.path, await withProgress(context, context.fileThread.run('render', target, content)))
}

function withChoice(run: Run, { sections, report = run.options.report }: ReportChoice): Run {
  const chosen = sections === undefined ? run.options.sections : parseOptions({ sections }).sections
  return { ...run, options: { ...run.options, sections: chosen, report } }
}

export function exportHandlers(context: Context): Handlers<'export'> {
  const { workspace, fileThread } = context

  function toExport(runId: number, choice: ReportChoice): RunContent {
    const stored = workspace.project.authoredRun(runId)
    return { ...stored, run: withChoice(withOutOfDateWarning(workspace.project, stored), choice) }
  }

  return {
    async 'export.run'({ runId, kind, path, ...choice }) {
      const stored = toExport(runId, choice)
      await exportTarget(context, { kind, path }, stored)
      return { warnings: await staleTables({ kind, path }, stored) }
    },
    async 'export.review'({ runIds, ...target }) {
      const outcome = await withProgress(
        context,
        fileThread.run('writeReview', target, gatherReview(workspace.project, runIds), workspace.inputs),
      )
      noteSaved(context, outcome.path)
      return outcome
    },
    'export.preview'(request) {
      if ('runIds' in request) return fileThread.run('previewReview', gatherReview(workspace.project, request.runIds))
      return fileThread.run('previewRun', toExport(request.runId, request))
    },
    'export.figure': async (request) =>
      save(
        context,
        request.path,
        await fileThread.run('renderFigure', request, workspace.project.authoredRun(request.runId)),
      ),
    'export.csv': async (request) => save(context, request.path, await fileThread.run('renderCsv', request)),
  }
}
