import { readFile } from 'node:fs/promises'
import type { OptionValues } from '../../../analysis/options/spec.ts'
import { InputError } from '../../../common/input-error.ts'
import type { Entry } from '../../../common/log.ts'
import { resourcePath } from '../../../common/node/resources.ts'
import type { DataSet } from '../../../data/table.ts'
import { Project } from '../../project/project.ts'
import type { Context, Handlers } from '../context.ts'
import { rememberFolderOf } from '../last-folder.ts'

/** The worked example of the MetaDAS guide. */
const EXAMPLE_FILE = 'galactomannan.csv'
const EXAMPLE_VALUES: OptionValues = {
  test: 'Platelia - cutoff 1.0',
  covariate: 'Pat_base',
  predict: 'y',
  bothmodels: 'y',
  checkmod: 'y',
}

/** A report should not seem to be of the file when it is of something else. */
function logOfEdited({ kind, log }: DataSet): Entry[] {
  const code = 'data-edited'
  if (kind === 'typed' || log.some((entry) => entry.code === code)) return log
  return [...log, { level: 'note', code, message: 'The data were edited after they were read from the file.' }]
}

/** Each handler takes the project before it waits, so that it cannot store into one opened in the meantime. */
export function dataHandlers(context: Context): Handlers<'data'> {
  const { workspace, fileThread } = context

  async function addExample(project: Project, file: string): Promise<number> {
    const bytes = await readFile(resourcePath('example', file))
    return project.ensureDataSet(await fileThread.run('decodeSource', bytes, file))
  }

  return {
    async 'data.import'({ path, values }) {
      const { project } = workspace
      const source = await fileThread.run('readSource', path, values)
      rememberFolderOf(context, path)
      return { id: project.addDataSet(source) }
    },
    async 'data.upload'({ name, base64 }) {
      const { project } = workspace
      return { id: project.addDataSet(await fileThread.run('decodeSource', Buffer.from(base64, 'base64'), name)) }
    },
    'data.create': ({ name, cells }) => ({
      id: workspace.project.addDataSet({
        dataSet: { name, path: null, kind: 'typed', sheets: [{ name, cells }], log: [] },
      }),
    }),
    async 'data.example'() {
      const { project } = workspace
      const dataSetId = await addExample(project, EXAMPLE_FILE)
      return {
        dataSetId,
        analysisId: project.addAnalysis({ dataSetId, name: 'Worked example', values: EXAMPLE_VALUES }),
      }
    },
    'data.addExample': async ({ file }) => ({ id: await addExample(workspace.project, file) }),
    'data.reread': async ({ path, values }) => (await fileThread.run('readSource', path, values)).dataSet,
    async 'data.reload'({ id, path, values }) {
      const { project } = workspace
      project.replaceSource(id, await fileThread.run('readSource', path, values))
    },
    'data.get': ({ id }) => workspace.project.dataSet(id),
    'data.edit'({ id, sheet, cells }) {
      const dataSet = workspace.project.dataSet(id)
      const { name, sheets } = dataSet
      if (sheet >= sheets.length) throw new InputError('no-such-sheet', `"${name}" has no sheet ${sheet + 1}.`)
      workspace.project.updateDataSet(id, {
        ...dataSet,
        sheets: sheets.with(sheet, { ...sheets[sheet], cells }),
        log: logOfEdited(dataSet),
      })
    },
    async 'data.decode'({ id, values }) {
      const { project } = workspace
      const { name } = project.dataSet(id)
      const bytes = project.original(id)
      if (!bytes)
        throw new InputError('not-text', `"${name}" is not from a text file, so it has no encoding or separator.`)
      project.updateDataSet(id, (await fileThread.run('decodeSource', bytes, name, values)).dataSet)
    },
  }
}
