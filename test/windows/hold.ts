/** Real locks, as other programs take them on Windows. */
import { once } from 'node:events'
import { closeSync, openSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'
import { onTestFinished } from 'vitest'

/** libuv's UV_FS_O_EXLOCK: the file is shared with nobody. */
const EXCLUSIVE = 0x10000000

function untilReleased(close: () => void) {
  let isHeld = true
  const release = () => {
    if (isHeld) close()
    isHeld = false
  }
  onTestFinished(release)
  return release
}

/** As a virus scanner does: others may read and write the file, but not delete, rename or replace it. */
export function holdOpen(path: string) {
  const database = new Sqlite(path, { readonly: true })
  return untilReleased(() => database.close())
}

/** As a backup program may: others cannot even read it. */
export function holdExclusively(path: string) {
  const file = openSync(path, EXCLUSIVE)
  return untilReleased(() => closeSync(file))
}

/** For a second, and from another thread, because the code under test blocks this one while it waits. */
export async function holdBriefly(path: string) {
  const script = `const fs = require('node:fs')
    const { parentPort, workerData } = require('node:worker_threads')
    const file = fs.openSync(workerData, ${EXCLUSIVE})
    parentPort.postMessage('held')
    setTimeout(() => fs.closeSync(file), 1000)`
  await once(new Worker(script, { eval: true, workerData: path }), 'message')
}
