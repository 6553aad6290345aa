import { baseName, type FileKindName, toFileName, withExtension } from '../../common/file-kinds.ts'
import { client } from '../client.ts'
import { say } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { useProject } from '../state/project.ts'
import FileChooser from './FileChooser.vue'

/** The system's dialog in Electron, and our own in a browser, which would not tell us the path. */
export function chooseFile(mode: 'open' | 'save', kind: FileKindName, title?: string): Promise<string | null> {
  const name = title && withExtension(toFileName(title), kind)
  if (useProject().startup?.host === 'electron') return client.request('files.choose', { mode, kind, name })
  return useOverlays().open<string>(FileChooser, { mode, kind, name })
}

/** Asks where, writes, and offers to open the file. */
export async function saveFile(
  kind: FileKindName,
  title: string,
  write: (path: string) => Promise<void>,
): Promise<void> {
  const path = await chooseFile('save', kind, title)
  if (path === null) return
  await write(path)
  offerToOpen(path)
}

export function offerToOpen(path: string): void {
  say(`Saved ${baseName(path)}`, { label: 'Open', run: () => client.request('files.open', { path }) })
}

export async function saveCsv(title: string, rows: (string | number | null)[][]): Promise<void> {
  await saveFile('csv', title, (path) => client.request('export.csv', { path, rows }))
}
