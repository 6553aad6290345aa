/** On Windows a virus scanner, a backup or OneDrive holds a file for a while, and it cannot then be deleted or renamed. */
import { unlinkSync } from 'node:fs'
import { statOf } from './same-file.ts'

export const HELD_WAIT_MS = 3000
const RETRY_MS = 50

function mayBeHeld({ code }: NodeJS.ErrnoException): boolean {
  return process.platform === 'win32' && (code === 'EBUSY' || code === 'EPERM' || code === 'EACCES')
}

export function retryWhileHeld<Value>(action: () => Value, waitMs = HELD_WAIT_MS): Value {
  const deadline = performance.now() + waitMs
  for (;;) {
    try {
      return action()
    } catch (error) {
      if (!mayBeHeld(error as Error) || performance.now() >= deadline) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    }
  }
}

/** Whether the file has gone. It never throws, so that a tidy-up cannot fail the work before it. */
export function tryToDelete(path: string, waitMs?: number): boolean {
  try {
    retryWhileHeld(() => unlinkSync(path), waitMs)
    return true
  } catch {
    return statOf(path) === null
  }
}
