import { accessSync, constants } from 'node:fs'
import { open, rename, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '../../shared/input-error.ts'
import { realPath, statOf } from './same-file.ts'

const IN_USE = 'it is open in another program, or protected. Close it there, or choose another name.'
const FULL = 'the disk is full. Free some space, or choose another disk.'
const NO_FOLDER = 'its folder does not exist. Create the folder, or choose another.'
const CAUSES: Record<string, string> = {
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  EISDIR: 'it is a folder or a device. Give the name of a file.',
  EEXIST: 'it is a file. Give the name of a folder.',
  EACCES: 'it, or its folder, is read-only. Choose another name or folder.',
  EROFS: 'the disk is read-only. Choose another.',
  EBUSY: IN_USE,
  EPERM: IN_USE,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: FULL,
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
}

export function writeError(path: string, cause: unknown): InputError {
  const { code = '', message } = cause as Partial<NodeJS.ErrnoException>
  return new InputError('cannot-write', `Cannot write ${path}: ${CAUSES[code] ?? message}`, { cause })
}

/** A file marked read-only counts as that even for an administrator, whom the system would let through. */
export function isReadOnly(path: string): boolean {
  const found = statOf(path)
  if (!found) return false
  try {
    accessSync(path, constants.W_OK)
    return (found.mode & 0o222n) === 0n
  } catch {
    return true
  }
}

/** Refuses a path that plainly cannot be written, so that the user hears of it before a long fit. */
export function checkWritable(path: string): void {
  const folder = dirname(realPath(path))
  if (statOf(path)?.isFile() === false) throw writeError(path, { code: 'EISDIR' })
  if (!statOf(folder)?.isDirectory()) throw writeError(path, { code: 'ENOENT' })
  if (isReadOnly(path)) throw writeError(path, { code: 'EACCES' })
}

/** Writes beside the file and then renames, so that the file is always whole: the old one or the new. */
export async function writeFileAtomically(path: string, content: Uint8Array | string): Promise<void> {
  checkWritable(path)
  const target = realPath(path)
  const temporary = join(dirname(target), `.dta-${crypto.randomUUID()}.tmp`)
  const mode = statOf(target)?.mode
  try {
    const file = await open(temporary, 'wx', mode === undefined ? undefined : Number(mode & 0o777n))
    try {
      await file.writeFile(content)
      await file.sync()
    } finally {
      await file.close()
    }
    await rename(temporary, target)
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {})
    throw writeError(path, error)
  }
}
