import { type BigIntStats, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'

/** Null if there is nothing that can be reached at `path`. */
export function statOf(path: string): BigIntStats | null {
  try {
    return statSync(path, { bigint: true })
  } catch {
    return null
  }
}

/** The absolute path with every link followed, as far as it exists. */
export function realPath(path: string): string {
  const absolute = resolve(path)
  try {
    return realpathSync.native(absolute)
  } catch {
    return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute))
  }
}

/** Sees through links, and through letter case where the system does. Neither file need exist. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [statOf(first), statOf(second)]
  // Some network drives number every file 0.
  if (a && b && a.ino !== 0n) return a.ino === b.ino && a.dev === b.dev
  const key = (path: string): string => (process.platform === 'linux' ? realPath(path) : realPath(path).toLowerCase())
  return key(first) === key(second)
}
