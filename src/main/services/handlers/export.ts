import { resolve } from 'node:path'
import { parseOptions } from '../../../analysis/options.ts'
import type { Run } from '../../../analysis/run.ts'
import type { RunContent } from '../../project/records.ts'
import { withOutOfDateWarning } from '../../runs/outlines.ts'
import type { OutputFile } from '../../runs/render.ts'
import { checkTargets, staleTables, type Target } from '../../runs/targets.ts'
import type { Context, Handlers } from '../context.ts'
import { rememberFolderOf } from '../last-folder.ts'

async function save(context: Context, path: string, files: OutputFile[]): Promise<void> {
  await context.fileThread.run('writeOutputs', files, context.workspace.inputs)
  context.written.add(resolve(path))
  rememberFolderOf(context, path)
}

export async function exportTarget(context: Context, target: Target, content: RunContent): Promise<void> {
  checkTargets([target], context.workspace.inputs)
  await save(context, target.path, await context.fileThread.run('render', target, content))
}

function withSections(run: Run, sections: string | undefined): Run {
  if (sections === undefined) return run
  return { ...run, options: { ...run.options, sections: parseOptions({ sections }).sections } }
}

export function exportHandlers(context: Context): Handlers<'export'> {
  const { workspace, fileThread } = context
  return {
    async 'export.run'({ runId, kind, path, sections }) {
      const stored = workspace.project.run(runId)
      const run = withSections(withOutOfDateWarning(workspace.project, stored), sections)
      await exportTarget(context, { kind, path }, { ...stored, run })
      return { warnings: await staleTables({ kind, path }, stored) }
    },
    'export.figure': async (request) =>
      save(context, request.path, await fileThread.run('renderFigure', request, workspace.project.run(request.runId))),
    'export.csv': async (request) => save(context, request.path, await fileThread.run('renderCsv', request)),
  }
}
