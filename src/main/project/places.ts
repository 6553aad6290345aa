/**
 * Where a project's files are. A whole path tells whoever gets the project who made it, and where. So the project holds
 * only the way from its own folder, or the file's name, and a key under which this computer remembers the rest.
 */
import { hash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute, join, relative, resolve, sep, win32 } from 'node:path'
import type { Database } from 'better-sqlite3'
import { statOf } from '../../common/node/same-file.ts'
import { makeFolder } from '../../common/node/write.ts'

const STORED = /^place:([0-9a-f]{16}):(.*)$/s

export type PathChange = (path: string) => string

/** An open project: its tables, and the means to hide and find the paths in them. */
export type Store = Database & { places: Places }

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return !isAbsolute(way) && way.split(sep)[0] !== '..'
}

export class Places {
  readonly folder: string
  readonly #memory: string

  /** `home` is the folder of settings. */
  constructor(project: string, home: string) {
    this.folder = dirname(project)
    this.#memory = join(home, 'places')
  }

  /** As the project stores it. A path from another system's project may be whole in that system's way. */
  readonly hide: PathChange = (path) => {
    if (!win32.isAbsolute(path)) return path
    const key = hash('sha256', path).slice(0, 16)
    try {
      makeFolder(this.#memory, 0o700)
      writeFileSync(join(this.#memory, key), path, { flag: 'wx' })
    } catch {
      // It is remembered already. If it cannot be, the user is asked where the file is.
    }
    const way = this.#isNear(path) && `./${relative(this.folder, path).replaceAll(sep, '/')}`
    return `place:${key}:${way || win32.basename(path)}`
  }

  /** A file that has moved with the project is taken before the one at its old place. */
  readonly find: PathChange = (stored) => {
    const [, key, way] = STORED.exec(stored) ?? []
    if (!key) return stored
    const beside = resolve(this.folder, way)
    const isNear = way.startsWith('./')
    if (isNear && statOf(beside)) return beside
    const remembered = this.#recall(key)
    return remembered && (!isNear || statOf(dirname(remembered))) ? remembered : beside
  }

  #recall(key: string): string | null {
    try {
      return readFileSync(join(this.#memory, key), 'utf8')
    } catch {
      return null
    }
  }

  /** The way to it must not lead through the root, nor name the user's own folder. */
  #isNear(path: string): boolean {
    if (!isAbsolute(path)) return false
    let shared = this.folder
    while (!isWithin(shared, path) && shared !== dirname(shared)) shared = dirname(shared)
    const isDeep = shared === this.folder || dirname(shared) !== dirname(dirname(shared))
    return isWithin(shared, path) && isDeep && (isWithin(homedir(), shared) || !isWithin(homedir(), path))
  }
}
