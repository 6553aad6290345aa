import { dirname, resolve } from 'node:path'
import { statOf } from '../../common/node/same-file.ts'
import type { Context } from './context.ts'

/** Where the user last was, if that is still there. */
export function currentFolder({ settings, host }: Context): string {
  const { folder } = settings.values
  return folder !== null && statOf(folder)?.isDirectory() ? folder : host.startFolder
}

export function rememberFolderOf({ settings }: Context, path: string): void {
  settings.change({ folder: dirname(resolve(path)) })
}
