import { gunzipSync, gzipSync } from 'node:zlib'
import { DamagedContent } from './faults.ts'

/** Near the longest string that V8 allows: no content that we wrote is larger. */
const MOST_BYTES = 500 * 1024 * 1024

/** Gzip is for its checksum as much as for size: SQLite would not notice one changed digit in a count. */
export function pack(value: unknown): Buffer {
  return gzipSync(JSON.stringify(value))
}

export function unpack<Value>(content: Buffer): Value {
  try {
    return JSON.parse(gunzipSync(content, { maxOutputLength: MOST_BYTES }).toString())
  } catch (cause) {
    throw new DamagedContent('Stored content cannot be read.', { cause })
  }
}

/** For work on a whole project, which one damaged run must not stop. That run says so itself when it is read. */
export function intact<Value>(content: Buffer | null): Value | undefined {
  try {
    return content ? unpack<Value>(content) : undefined
  } catch (error) {
    if (error instanceof DamagedContent) return undefined
    throw error
  }
}
