import { baseName, toFileName, withExtension, type FileKindName } from '../../common/file-kinds.ts'
import { client } from '../client.ts'
import { confirm, say } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { askingToReplace } from '../common/replacing.ts'
import { useNavigation } from '../state/navigation.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import FileChooser from './FileChooser.vue'

/** Of these runs of the table of results; or of those on screen, from which whatever is saved there comes. */
async function isOutOfDate(runIds?: number[]): Promise<boolean> {
  if (runIds)
    return Boolean(
      useResultsTable().rows?.some(
        ({ runId = 0, state }) => runIds.includes(runId) && state !== 'current' && state !== 'reading',
      ),
    )
  const outlines = useOutlines()
  await outlines.refresh()
  return useNavigation().runIds.some(outlines.isOutOfDate)
}

async function acceptsOldResults(runIds?: number[]): Promise<boolean> {
  return (
    !(await isOutOfDate(runIds)) ||
    confirm(
      'These results are out of date',
      runIds
        ? 'Some analyses have changed since they were fitted, so the file would not match them. To bring it up to date, cancel and choose Update all.'
        : 'The data have changed since this run, so the file would not match them. To bring it up to date, cancel and choose Run again.',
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

export function offerToOpen(path: string, hasSupplement = false): void {
  say(`Saved ${baseName(path)}${hasSupplement ? ' and its supplement' : ''}`, {
    label: 'Open',
    run: () => client.request('files.open', { path }),
  })
}

/** Where the copy of a RevMan review is to go. */
export function chooseCopyOf(review: string): Promise<string | null> {
  return chooseFile('save', 'review', baseName(review).replace(/(\.rm5)?$/i, ' with parameters'))
}

export function offerToOpenInRevMan(target: string, remark = ''): void {
  const run = (): Promise<void> => client.request('revman.launch', { target })
  say(`Saved ${baseName(target)}${remark}`, { label: 'Open in RevMan', run })
}

export async function saveCsv(title: string, rows: (string | number | null)[][]): Promise<void> {
  await saveFile('csv', title, (path, replace) => client.request('export.csv', { path, replace, rows }))
}
