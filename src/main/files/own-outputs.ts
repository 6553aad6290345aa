/**
 * Knows our own unedited outputs by their content, so a folder of them can be moved and no file's name is recorded. If the
 * record is lost, they are only kept as anyone else's files would be.
 */
import { hash } from 'node:crypto'
import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { retryWhileHeld } from '../../common/node/held.ts'
import { statOf } from '../../common/node/same-file.ts'
import { makeFolder, writeError, writeFileAtomically } from '../../common/node/write.ts'
import { homeFolder } from '../../common/node/home.ts'

type Content = Uint8Array | string

/** Past this, the older half of the record is forgotten. It is room for 30,000 files. */
const MOST_RECORD_BYTES = 2_000_000

const recordPath = (): string => join(homeFolder(), 'outputs.sha256')
const lineFor = (content: Content): string => `${hash('sha256', content)}\n`

function readRecord(): string {
  try {
    return readFileSync(recordPath(), 'latin1')
  } catch {
    return ''
  }
}

export function recordAsOurs(contents: Content[]): void {
  try {
    makeFolder(homeFolder(), 0o700)
    if ((statOf(recordPath())?.size ?? 0) > MOST_RECORD_BYTES)
      writeFileAtomically(recordPath(), readRecord().slice(-MOST_RECORD_BYTES / 2))
    appendFileSync(recordPath(), contents.map(lineFor).join(''))
  } catch {
    // The outputs matter more than our memory of them.
  }
}

/** Whether putting `content` at `path` would destroy bytes that we did not write. */
export function holdsOthersWork(path: string, content?: Content): boolean {
  const found = statOf(path)
  if (!found?.isFile() || found.size === 0n) return false
  try {
    const line = lineFor(retryWhileHeld(() => readFileSync(path)))
    return !(content !== undefined && line === lineFor(content)) && !readRecord().includes(line)
  } catch (error) {
    throw writeError(path, error)
  }
}
