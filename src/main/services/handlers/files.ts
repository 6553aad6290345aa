import { resolve } from 'node:path'
import { FILE_KINDS, type FileKindName, hasExtension } from '../../../common/file-kinds.ts'
import { InputError } from '../../../common/input-error.ts'
import { statOf } from '../../../common/node/same-file.ts'
import { listFolder, resolveTyped } from '../../files/folders.ts'
import type { Context, Handlers } from '../context.ts'
import { currentFolder } from '../last-folder.ts'

/** Opening a file of any other kind, such as .bat, could run it. */
function isDocument(path: string): boolean {
  return statOf(path)?.isDirectory() || Object.keys(FILE_KINDS).some((kind) => hasExtension(path, kind as FileKindName))
}

export function fileHandlers(context: Context): Handlers<'files'> {
  const { host, written } = context
  return {
    'files.choose'(request) {
      if (!host.chooseFile) throw new InputError('no-dialogs', 'A browser has no native file dialogs.')
      return host.chooseFile(request, currentFolder(context))
    },
    'files.list': ({ path }) => listFolder(path ?? currentFolder(context)),
    'files.resolve': ({ folder, name }) => resolveTyped(folder, name),
    'files.copyPicture': ({ base64, dpi }) => host.copyPicture?.(Buffer.from(base64, 'base64'), dpi),
    async 'files.open'(request) {
      const path = resolve(request.path)
      if (!written.has(path) || !isDocument(path)) {
        throw new InputError('not-ours', `${path} is not a document that was saved from here. Open it from its folder.`)
      }
      await host.openFile(path).catch((cause) => {
        throw new InputError('cannot-open', `${path} is saved, but no application would open it.`, { cause })
      })
    },
  }
}
