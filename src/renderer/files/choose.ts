import { baseName, toFileName, withExtension, type FileKindName } from '../../common/file-kinds.ts'
import { client } from '../client.ts'
import { confirm, say } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { askingToReplace } from '../common/replacing.ts'
import { useNavigation } from '../state/navigation.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import FileChooser from './FileChooser.vue'

/** Whatever is saved from a run's screen comes from that run, so this one question covers every export. */
async function acceptsOldResults(runIds = useNavigation().runIds): Promise<boolean> {
  const outlines = useOutlines()
  await outlines.refresh(runIds)
  return (
    !runIds.some(outlines.isOutOfDate) ||
    confirm(
      'These results are out of date',
      'The data have changed since this run, so the file would not match them. To bring it up to date, cancel and choose Run again or Update all.',
      'Save the old results',
    )
  )
}

/** The system's dialog in Electron, and our own in a browser, which would not tell us the path. `runIds` are those to be saved, if not those on screen. */
export async function chooseFile(
  mode: 'open' | 'save',
  kind: FileKindName,
  title?: string,
  runIds?: number[],
): Promise<string | null> {
  if (mode === 'save' && kind !== 'project' && !(await acceptsOldResults(runIds))) return null
  const name = title && withExtension(toFileName(title), kind)
  if (useProject().startup?.host === 'electron') return client.request('files.choose', { mode, kind, name })
  return useOverlays().open<string>(FileChooser, { mode, kind, name })
}

/** Asks where, writes, and offers to open the file. */
export async function saveFile(
  kind: FileKindName,
  title: string,
  write: (path: string, replace?: boolean) => Promise<void>,
): Promise<void> {
  const path = await chooseFile('save', kind, title)
  if (path === null) return
  await askingToReplace(async (replace) => {
    await write(path, replace)
    offerToOpen(path)
  })
}

export function offerToOpen(path: string): void {
  say(`Saved ${baseName(path)}`, { label: 'Open', run: () => client.request('files.open', { path }) })
}

export async function saveCsv(title: string, rows: (string | number | null)[][]): Promise<void> {
  await saveFile('csv', title, (path, replace) => client.request('export.csv', { path, replace, rows }))
}
