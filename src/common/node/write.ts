import { accessSync, constants, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { InputError } from '../input-error.ts'
import { realPath, statOf } from './same-file.ts'

const RETRY_MS = 50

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

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return true
  } catch {
    return !statOf(path)
  }
}

/**
 * Saving needs the folder too, for the temporary file or the journal. A file marked read-only counts as that even for an
 * administrator, whom the system would let through.
 */
export function isReadOnly(path: string): boolean {
  const isMarked = ((statOf(path)?.mode ?? 0o222n) & 0o222n) === 0n
  return isMarked || !mayWrite(path) || !mayWrite(dirname(realPath(path)))
}

/** Refuses a path that plainly cannot be written, so that the user hears of it before a long fit. */
export function checkWritable(path: string): void {
  const folder = dirname(realPath(path))
  if (statOf(path)?.isFile() === false) throw writeError(path, { code: 'EISDIR' })
  if (!statOf(folder)?.isDirectory()) throw writeError(path, { code: 'ENOENT' })
  if (isReadOnly(path)) throw writeError(path, { code: 'EACCES' })
}

/** On Windows, a virus scanner or OneDrive holds a new file for a moment. */
function renamePatiently(from: string, to: string, triesLeft = process.platform === 'win32' ? 10 : 0): void {
  try {
    renameSync(from, to)
  } catch (error) {
    if (triesLeft === 0) throw error
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    renamePatiently(from, to, triesLeft - 1)
  }
}

/**
 * Writes beside the file and then renames, so that the file is always whole: the old one or the new. It is synchronous
 * so that nothing can change between taking the content and having saved it.
 */
export function writeFileAtomically(path: string, content: Uint8Array | string): void {
  checkWritable(path)
  const target = realPath(path)
  const temporary = join(dirname(target), `.dta-${crypto.randomUUID()}.tmp`)
  const mode = Number(statOf(target)?.mode ?? 0o666) & 0o777
  try {
    writeFileSync(temporary, content, { flag: 'wx', mode, flush: true })
    renamePatiently(temporary, target)
  } catch (error) {
    if (statOf(temporary)) rmSync(temporary)
    throw writeError(path, error)
  }
}

export function makeFolder(path: string, mode?: number): void {
  try {
    mkdirSync(path, { recursive: true, mode })
  } catch (error) {
    throw writeError(path, error)
  }
}
