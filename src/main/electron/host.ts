import { join } from 'node:path'
import { app, type BrowserWindow, dialog, nativeTheme, shell } from 'electron'
import { FILE_KINDS, toFileName, withExtension } from '../../common/file-kinds.ts'
import { systemOpener } from '../../common/node/opener.ts'
import { statOf } from '../../common/node/same-file.ts'
import type { Payload } from '../../contract/requests.ts'
import type { Host } from '../services/host.ts'
import { copyPicture } from './clipboard.ts'

const ALL_FILES = { name: 'All files', extensions: ['*'] }

type Choice = Payload<'files.choose'>

async function chooseExisting(window: BrowserWindow, { kind }: Choice, folder: string): Promise<string | null> {
  const { label, extensions } = FILE_KINDS[kind]
  const own = { name: label, extensions }
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: folder,
    // RevMan's exports have no extension, so data are not filtered at first.
    filters: kind === 'folder' ? [] : kind === 'data' ? [ALL_FILES, own] : [own, ALL_FILES],
    properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  })
  return filePaths[0] ?? null
}

async function chooseNew(
  window: BrowserWindow,
  { kind, name = 'Untitled' }: Choice,
  folder: string,
): Promise<string | null> {
  const { label, extensions } = FILE_KINDS[kind]
  let path = join(folder, withExtension(toFileName(name), kind))
  for (;;) {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: path,
      filters: [{ name: label, extensions }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled) return null
    path = withExtension(filePath, kind)
    // If our adding the extension lands on a file, the dialog has not asked about replacing it.
    if (path === filePath || !statOf(path)) return path
  }
}

/** Windows cannot always say where Documents is, as when it is on a network that is away. */
function documentsFolder(): string {
  try {
    return app.getPath('documents')
  } catch {
    return app.getPath('home')
  }
}

export function electronHost(window: () => BrowserWindow): Host {
  return {
    kind: 'electron',
    startFolder: documentsFolder(),
    chooseFile: (choice, folder) =>
      (choice.mode === 'open' || choice.kind === 'folder' ? chooseExisting : chooseNew)(window(), choice, folder),
    copyPicture,
    applyTheme(theme) {
      nativeTheme.themeSource = theme
    },
    async openFile(path) {
      // There, `openPath` never settles, or in some versions blocks until the other application ends.
      if (process.platform === 'linux') return systemOpener.openFile(path)
      const failure = await shell.openPath(path)
      if (failure) throw new Error(failure)
    },
    openAddress: (url) => shell.openExternal(url),
  }
}
