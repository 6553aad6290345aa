import { isAbsolute } from 'node:path'
import { parseOptions } from '../../../analysis/options/options.ts'
import { fixable, InputError } from '../../../common/input-error.ts'
import { warning } from '../../../common/log.ts'
import type { ImportedCall } from '../../../contract/views.ts'
import type { MacroCall } from '../../../metadas/calls/call.ts'
import type { Project } from '../../project/project.ts'
import { requireDataSet } from '../../runs/inputs.ts'
import { withoutSource } from '../../runs/stored-values.ts'
import type { Context, Handlers } from '../context.ts'

async function dataSetOf({ fileThread }: Context, project: Project, { values }: MacroCall): Promise<number> {
  const { import: fromFile, dtfile, dsname } = parseOptions(values)
  if (!fromFile) return requireDataSet(project, dsname ?? '')
  if (dtfile === null) throw new InputError('no-data', 'The call names no data file.')
  // A pasted call has no folder for a relative path to start at.
  if (!isAbsolute(dtfile)) throw new InputError('no-data', `${dtfile} was not found on this computer.`)
  return project.ensureDataSet(await fileThread.run('readSource', dtfile, values), values)
}

async function importCall(context: Context, project: Project, call: MacroCall): Promise<ImportedCall> {
  const imported = { line: call.line, values: withoutSource(call.values), notes: call.notes }
  const found = await dataSetOf(context, project, call).catch(fixable)
  if (typeof found === 'number') return { ...imported, dataSetId: found }
  return { ...imported, dataSetId: null, notes: [...call.notes, warning(found.code, found.message)] }
}

export function macroHandlers(context: Context): Handlers<'macro'> {
  return {
    async 'macro.import'(source) {
      const { project } = context.workspace
      project.requireWritable()
      const imported: ImportedCall[] = []
      for (const call of await context.fileThread.run('readProgram', source)) {
        imported.push(await importCall(context, project, call))
      }
      return imported
    },
  }
}
