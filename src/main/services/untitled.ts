/** Untitled work is an ordinary project in the home folder. A lock, and nothing else, says that a process has it open. */
import { readdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PROJECT_EXTENSION } from '../../common/file-kinds.ts'
import { hasCode, InputError } from '../../common/input-error.ts'
import { retryWhileHeld, tryToDelete } from '../../common/node/held.ts'
import { statOf } from '../../common/node/same-file.ts'
import { makeFolder } from '../../common/node/write.ts'
import { tryToLock } from '../project/lock.ts'
import { Project, type Tree } from '../project/project.ts'

/** Work that an earlier release left behind has a second number in its name. */
const NAME = new RegExp(`^\\d+-(\\d+-)?\\w+\\.${PROJECT_EXTENSION}$`)

interface Untitled {
  file: UntitledFile
  project: Project
}
type Recovered = Untitled & { tree: Tree }

function folderIn(home: string, name: 'untitled' | 'locks'): string {
  const folder = join(home, name)
  makeFolder(folder, 0o700)
  return folder
}

export function isEmpty(tree: Tree): boolean {
  return tree.dataSets.length === 0
}

/** The only thing that deletes a project. It takes no path, and so can reach nothing outside the home folder. */
export class UntitledFile {
  readonly path: string
  readonly #home: string
  readonly #lockPath: string
  /** An empty file, which says that the work is not to come back although it could not be deleted. */
  readonly #discardMark: string
  #lock: ReturnType<typeof tryToLock>

  constructor(home: string, name: string) {
    if (!NAME.test(name)) throw new Error(`${name} is not the name of untitled work.`)
    this.#home = home
    this.path = join(folderIn(home, 'untitled'), name)
    this.#lockPath = join(folderIn(home, 'locks'), `${name}.lock`)
    this.#discardMark = `${this.path}.discarded`
    this.#lock = tryToLock(this.#lockPath)
  }

  static create(home: string): Untitled {
    const name = `${Date.now()}-${crypto.randomUUID().slice(0, 8)}.${PROJECT_EXTENSION}`
    const file = new UntitledFile(home, name)
    try {
      return { file, project: Project.openOrCreate(file.path, home) }
    } catch (error) {
      file.discard()
      throw error
    }
  }

  /** Null if it is in use elsewhere, or holds no work. What cannot be opened is never deleted. */
  recover(): Recovered | null {
    if (!this.#lock) return null
    try {
      if (!statOf(this.#discardMark)) {
        const project = Project.open(this.path, this.#home)
        const tree = project.tree()
        if (!isEmpty(tree)) return { file: this, project, tree }
      }
      this.discard(0)
      return null
    } catch (error) {
      if (hasCode(error, 'project-empty')) {
        this.discard(0)
        return null
      }
      const reason = hasCode(error, 'project-damaged', 'project-foreign') ? this.#setAside() : error
      this.#release()
      // Its owner deleted it just before letting go.
      if (hasCode(error, 'project-missing')) return null
      throw reason
    }
  }

  /** Never throws: a file that stays held is deleted at a later start. */
  discard(waitMs?: number): void {
    if ([`${this.path}-journal`, this.path].every((path) => tryToDelete(path, waitMs))) {
      tryToDelete(this.#discardMark, 0)
    } else {
      try {
        writeFileSync(this.#discardMark, '')
      } catch {
        // Then the work comes back, and can be discarded again.
      }
    }
    this.#release()
  }

  /** Leaves it for the next start, unless it proves to be empty. */
  close(): void {
    if (!this.#lock) return
    try {
      if (isEmpty(Project.open(this.path, this.#home).tree())) this.discard()
    } catch {
      // The next start reads it again, and says what is wrong.
    }
    this.#release()
  }

  #setAside(): InputError {
    const aside = `${this.path}.damaged`
    try {
      retryWhileHeld(() => renameSync(this.path, aside))
      return new InputError('set-aside', `It is damaged, and has been set aside as ${aside}.`)
    } catch {
      return new InputError('project-damaged', `${this.path} is damaged, and could not be set aside.`)
    }
  }

  /** The lock's file outlasts the work's: deleted sooner, it could let two processes each lock a file of that name. */
  #release(): void {
    this.#lock?.close()
    this.#lock = null
    if (!statOf(this.path)) tryToDelete(this.#lockPath, 0)
  }
}

/** Takes over the latest work that an earlier start left behind, and tidies up. No file stops the start. */
export function recoverUntitled(home: string): { recovered: Recovered | null; problems: string[] } {
  const names = readdirSync(folderIn(home, 'untitled')).filter((name) => NAME.test(name))
  const problems: string[] = []
  for (const name of names.sort().reverse()) {
    try {
      const recovered = new UntitledFile(home, name).recover()
      if (recovered) return { recovered, problems }
    } catch (error) {
      const next = hasCode(error, 'set-aside') ? '' : ' It is kept, and will be tried again at the next start.'
      problems.push(`Untitled work from an earlier start could not be recovered. ${(error as Error).message}${next}`)
    }
  }
  return { recovered: null, problems }
}
