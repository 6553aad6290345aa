import { accessSync, constants, mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { InputError } from '../input-error.ts'
import { retryWhileHeld, tryToDelete } from './held.ts'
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

const TRIAL_BYTES = 65_536

/** Temporary files that another program was holding. Each later write tries again. */
const undeleted = new Set<string>()

export function writeError(path: string, cause: unknown): InputError {
  const { code = '', message } = cause as Partial<NodeJS.ErrnoException>
  return new InputError('cannot-write', `Cannot write ${path}: ${CAUSES[code] ?? message}`, { cause })
}

function accessFault(path: string): string | undefined {
  try {
    accessSync(path, constants.W_OK)
    return undefined
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!statOf(path)) return undefined
    return code === 'EROFS' ? code : 'EACCES'
  }
}

/**
 * The system's code for why a file is read-only, if it is. Saving needs the folder too, for the temporary file or the
 * journal. A file marked read-only counts as that even for an administrator, whom the system would let through.
 */
export function whyReadOnly(path: string): string | undefined {
  const isMarked = ((statOf(path)?.mode ?? 0o222n) & 0o222n) === 0n
  return accessFault(dirname(realPath(path))) ?? (isMarked ? 'EACCES' : accessFault(path))
}

export function isReadOnly(path: string): boolean {
  return whyReadOnly(path) !== undefined
}

/** Refuses a path at which there cannot be a file. */
export function checkFilePath(path: string): void {
  if (statOf(path)?.isFile() === false) throw writeError(path, { code: 'EISDIR' })
  if (!statOf(dirname(realPath(path)))?.isDirectory()) throw writeError(path, { code: 'ENOENT' })
}

/** Refuses a path that plainly cannot be written, so that the user hears of it before a long fit. */
export function checkWritable(path: string): void {
  checkFilePath(path)
  const code = whyReadOnly(path)
  if (code) throw writeError(path, { code })
}

/** Outside the home folder, only files with such a name are ever deleted. */
function withTemporary<Value>(beside: string, work: (temporary: string) => Value): Value {
  const temporary = join(dirname(realPath(beside)), `.dta-${crypto.randomUUID()}.tmp`)
  try {
    return work(temporary)
  } finally {
    if (statOf(temporary)) undeleted.add(temporary)
    for (const path of undeleted) if (tryToDelete(path, path === temporary ? undefined : 0)) undeleted.delete(path)
  }
}

/** The system's code for why nothing more can be written beside `path`, found by trying. */
export function whyWritingFails(path: string): string | undefined {
  try {
    withTemporary(path, (temporary) => writeFileSync(temporary, Buffer.alloc(TRIAL_BYTES), { flag: 'wx', flush: true }))
    return undefined
  } catch (error) {
    return (error as NodeJS.ErrnoException).code
  }
}

function rename(from: string, to: string, named: string): void {
  try {
    retryWhileHeld(() => renameSync(from, to))
  } catch (error) {
    throw writeError(named, error)
  }
}

/** Moves a file out of the way for `work`, and back if that fails. */
function movingAside(path: string, aside: string, work: () => void): void {
  rename(path, aside, path)
  try {
    work()
  } catch (error) {
    rename(aside, path, path)
    throw error
  }
}

function replaceFile(path: string, content: Uint8Array | string, around: (swap: () => void) => void): void {
  checkWritable(path)
  const target = realPath(path)
  const mode = Number(statOf(target)?.mode ?? 0o666) & 0o777
  withTemporary(target, (temporary) => {
    try {
      writeFileSync(temporary, content, { flag: 'wx', mode, flush: true })
    } catch (error) {
      throw writeError(path, error)
    }
    around(() => rename(temporary, target, path))
  })
}

/**
 * Writes beside the file and then renames, so that the file is always whole: the old one or the new. It is synchronous
 * so that nothing can change between taking the content and having saved it.
 *
 * `companion` is a file that belongs to the old content. It goes if the file is replaced, and stays if not.
 */
export function writeFileAtomically(path: string, content: Uint8Array | string, companion?: string): void {
  replaceFile(path, content, (swap) =>
    companion !== undefined && statOf(companion)?.isFile()
      ? withTemporary(path, (aside) => movingAside(companion, aside, swap))
      : swap(),
  )
}

/** The same, but the old file is renamed `earlier`. It keeps its name if the new one cannot be written. */
export function writeKeepingEarlier(path: string, content: Uint8Array | string, earlier: string): void {
  replaceFile(path, content, (swap) => movingAside(realPath(path), earlier, swap))
}

/** A level at a time: Node's recursive mkdir reports a full or read-only disk as ENOENT. */
export function makeFolder(path: string, mode?: number): void {
  if (!statOf(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path), mode)
  try {
    mkdirSync(path, { mode })
  } catch (error) {
    if (!statOf(path)?.isDirectory()) throw writeError(path, error)
  }
}
