/** The paths in a stored run: see places.ts. */
import { homedir } from 'node:os'
import { win32 } from 'node:path'
import { withPaths } from '../../analysis/options/options.ts'
import type { StoredRun } from '../../contract/views.ts'
import type { PathChange, Places } from './places.ts'

export type RunData = Pick<StoredRun, 'run' | 'table' | 'startTable' | 'typed'>

export function withRunPaths(data: RunData, change: PathChange): RunData {
  const { run } = data
  return { ...data, run: { ...run, given: withPaths(run.given, change), options: withPaths(run.options, change) } }
}

/** As a project stores it. Its log names files without their folders, and starting values are only a first sheet. */
export function toStore({ run, table, startTable, typed }: RunData, places: Places): RunData {
  const folders = [places.folder, process.cwd(), homedir()]
  const stored = withRunPaths({ run, table }, (path) => {
    if (win32.isAbsolute(path)) folders.push(win32.dirname(path))
    return places.hide(path)
  })
  const starts = folders
    .filter((folder) => folder !== win32.dirname(folder))
    .sort((a, b) => b.length - a.length)
    .flatMap((folder) => [`${folder}/`, `${folder}\\`])
  const log = run.log.map((entry) => ({
    ...entry,
    message: starts.reduce((text, start) => text?.replaceAll(start, ''), entry.message),
  }))
  return {
    run: { ...stored.run, log },
    table,
    typed,
    startTable: startTable && { ...startTable, path: null, sheets: startTable.sheets.slice(0, 1) },
  }
}
