import { readFile } from 'node:fs/promises'
import type { OptionValues } from '../../../analysis/options/spec.ts'
import { InputError } from '../../../common/input-error.ts'
import { type Entry, note } from '../../../common/log.ts'
import { resourcePath } from '../../../common/node/resources.ts'
import type { Payload } from '../../../contract/requests.ts'
import type { SheetItem } from '../../../contract/views.ts'
import { numbered, sheetsRead, spareSheets, withSheets } from '../../../data/kept-sheets.ts'
import { readBytes } from '../../../data/node/read-bytes.ts'
import { reloaded } from '../../../data/reloading.ts'
import { withIds } from '../../../data/row-identity.ts'
import type { DataSet, Sheet } from '../../../data/table.ts'
import type { Context, Handlers } from '../context.ts'
import { rememberFolderOf } from '../last-folder.ts'

/** A report should not seem to be of the file when it is of something else. */
function logOfEdited({ kind, log }: DataSet): Entry[] {
  const code = 'data-edited'
  if (kind === 'typed' || log.some((entry) => entry.code === code)) return log
  return [...log, note(code, 'The data were edited after they were read from the file.')]
}

function edited(dataSet: DataSet, { sheet, cells, ids }: Omit<Payload<'data.edit'>, 'id' | 'version'>): DataSet {
  const { name, sheets } = dataSet
  if (sheet >= sheets.length) throw new InputError('no-such-sheet', `"${name}" has no sheet ${sheet + 1}.`)
  if (ids.length !== cells.length || new Set(ids).size < ids.length)
    throw new InputError('bad-request', 'Each row of an edit needs an identity of its own.')
  return { ...dataSet, sheets: sheets.with(sheet, { ...sheets[sheet], cells, ids }), log: logOfEdited(dataSet) }
}

function hasSheet({ sheets }: DataSet, { name }: Sheet): boolean {
  return sheets.some((sheet) => sheet.name === name)
}

function listSheets(dataSet: DataSet, ways: OptionValues[], inFile: Sheet[]): SheetItem[] {
  const used = dataSet.sheets.length > 1 ? sheetsRead(dataSet, ways) : ways.length > 0 ? dataSet.sheets : []
  const spare = spareSheets(dataSet, ways)
  const stateOf = (sheet: Sheet): SheetItem['state'] =>
    inFile.includes(sheet) ? 'absent' : used.includes(sheet) ? 'used' : spare.includes(sheet) ? 'spare' : 'kept'
  return [...dataSet.sheets, ...inFile.filter((sheet) => !hasSheet(dataSet, sheet))].map((sheet) => ({
    name: sheet.name,
    rows: sheet.cells.length,
    isHidden: Boolean(sheet.hidden),
    state: stateOf(sheet),
  }))
}

/** Each handler takes the project before it waits, so that it cannot store into one opened in the meantime. */
export function dataHandlers(context: Context): Handlers<'data'> {
  const { workspace, fileThread } = context

  async function sheetsIn(path?: string): Promise<Sheet[]> {
    return path === undefined ? [] : numbered(withIds((await fileThread.run('readSource', path)).dataSet).sheets)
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
    async 'data.addExample'({ file }) {
      const { project } = workspace
      const bytes = await readFile(resourcePath('example', file))
      return { id: project.ensureDataSet(await fileThread.run('decodeSource', bytes, file)) }
    },
    async 'data.reread'({ id, path, values }) {
      const { project } = workspace
      const file = await fileThread.run('readSource', path, values)
      return reloaded(project.dataSet(id), file.dataSet, project.waysOfReading(id))
    },
    async 'data.reload'({ id, version, path, values }) {
      const { project } = workspace
      const { dataSet, original = null } = await fileThread.run('readSource', path, values)
      const ways = project.waysOfReading(id)
      project.changeDataSet(id, (old) => ({ dataSet: reloaded(old, dataSet, ways), original, version }))
    },
    'data.get': ({ id }) => workspace.project.versioned(id),
    'data.edit': ({ id, version, ...edit }) => ({
      version: workspace.project.changeDataSet(id, (old) => ({ dataSet: edited(old, edit), version })),
    }),
    async 'data.decode'({ id, values }) {
      const { project } = workspace
      const { name, path, kind, version } = project.versioned(id)
      const isText = kind === 'text' || kind === 'stata'
      const bytes = project.original(id) ?? (isText && path && (await readBytes(path)))
      if (!bytes)
        throw new InputError('not-text', `"${name}" is not from a text file, so it has no encoding or separator.`)
      const { dataSet } = await fileThread.run('decodeSource', bytes, name, values)
      const ways = project.waysOfReading(id)
      project.changeDataSet(id, (old) => ({ dataSet: reloaded(old, { ...dataSet, path }, ways), version }))
    },
    async 'data.sheets'({ id, path }) {
      const { project } = workspace
      const inFile = await sheetsIn(path)
      return listSheets(project.dataSet(id), project.waysOfReading(id), inFile)
    },
    async 'data.chooseSheets'({ id, names, path }) {
      const { project } = workspace
      const inFile = await sheetsIn(path)
      project.changeDataSet(id, (old) => {
        const all = [...numbered(old.sheets), ...inFile.filter((sheet) => !hasSheet(old, sheet))]
        const chosen = all
          .filter(({ name }) => names.includes(name))
          .sort((a, b) => Number(a.number) - Number(b.number))
        if (chosen.length < names.length)
          throw new InputError('no-such-sheet', `"${old.name}" no longer has those sheets.`)
        return { dataSet: withSheets(old, chosen), original: null }
      })
    },
  }
}
