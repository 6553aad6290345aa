import { InputError } from '../../common/input-error.ts'
import { whyReadOnly, whyWritingFails } from '../../common/node/write.ts'

const FAULTS = {
  missing: 'is not there. If it was moved or renamed, open it from its new place.',
  empty: 'is empty. If it is kept in the cloud, let it download; otherwise restore an earlier copy.',
  foreign: 'is not a DTA Companion project. It has not been changed.',
  newer: 'was saved by a newer DTA Companion. Update the program to open it. It has not been changed.',
  damaged:
    'is damaged. It has not been changed. If it was copied or moved after a crash, put the file of the same name that ends in "-journal" beside it, and open it again. Otherwise restore an earlier copy, from a backup or its version history.',
  locked: 'is locked by another program. Nothing was changed: close that program, or let it finish, and try again.',
  'read-only': 'is read-only, or its folder is. Nothing was changed: use Save As to work on a copy.',
  full: 'cannot be saved, because the disk is full. It is as it was: free some space, and try again.',
  changed: 'has been changed by another program, so that cannot be done now.',
  unreachable:
    'cannot be read or written. It is as it was: check that its disk is connected and has room, and that you may use its folder.',
}
type Fault = keyof typeof FAULTS

const READ_ONLY_DISK = 'is on a read-only disk. Nothing was changed: use Save As to work on a copy on another disk.'

/** By SQLite's result codes, and the system's. */
const BY_CODE: Record<string, Fault> = {
  SQLITE_BUSY: 'locked',
  SQLITE_LOCKED: 'locked',
  // The journal is held.
  SQLITE_IOERR_DELETE: 'locked',
  SQLITE_READONLY: 'read-only',
  SQLITE_CONSTRAINT: 'changed',
  SQLITE_FULL: 'full',
  SQLITE_CORRUPT: 'damaged',
  SQLITE_NOTADB: 'damaged',
  // Our statements are fixed, so this is a table or column that has gone.
  SQLITE_ERROR: 'damaged',
  SQLITE_IOERR: 'unreachable',
  SQLITE_CANTOPEN: 'unreachable',
  SQLITE_PERM: 'unreachable',
  EACCES: 'unreachable',
  EPERM: 'unreachable',
  EIO: 'unreachable',
  EBUSY: 'locked',
  EROFS: 'read-only',
  ENOSPC: 'full',
  EDQUOT: 'full',
  EFBIG: 'full',
}

/** Thrown where stored content fails its own check. */
export class DamagedContent extends Error {}

export function projectFault(path: string, fault: Fault, cause?: unknown): InputError {
  const words = fault === 'read-only' && whyReadOnly(path) === 'EROFS' ? READ_ONLY_DISK : FAULTS[fault]
  return new InputError(`project-${fault}`, `${path} ${words}`, { cause })
}

function faultOf(path: string, code: string): Fault | undefined {
  const fault = BY_CODE[code] ?? BY_CODE[code.split('_', 2).join('_')]
  // SQLite gives these codes, and hides the system's, when a disk has no room for one more file or a quota is used up.
  const mayBeFull = /^SQLITE_(CANTOPEN|IOERR_(WRITE|FSYNC))/.test(code)
  return mayBeFull && BY_CODE[whyWritingFails(path) ?? ''] === 'full' ? 'full' : fault
}

/** The user's version of `error`, if it is about the file. */
export function explainFault(path: string, error: unknown): unknown {
  const fault = error instanceof DamagedContent ? 'damaged' : faultOf(path, String((error as { code?: string }).code))
  return fault ? projectFault(path, fault, error) : error
}
