import { dirname, parse } from 'node:path'
import { hasCode, InputError } from '../../common/input-error.ts'
import { isSameFile } from '../../common/node/same-file.ts'
import type { ProjectView } from '../../contract/views.ts'
import { Project, type Tree } from '../project/project.ts'
import type { Settings } from './settings.ts'
import { isEmpty, recoverUntitled, UntitledFile } from './untitled.ts'

const MOST_RECENT = 10

/** The one project that is open, which is untitled until it has been saved somewhere. */
export class Workspace {
  project: Project
  /** Changes with the project. Slow work compares it before and after, so as not to store into the wrong one. */
  session = 1
  view: ProjectView
  readonly problems: string[]
  /** Null once the project has a file of the user's. */
  #untitled: UntitledFile | null
  #recovered: boolean
  readonly #home: string
  readonly #settings: Settings

  constructor(home: string, settings: Settings) {
    const { recovered, problems } = recoverUntitled(home)
    const { project, file } = recovered ?? UntitledFile.create(home)
    this.#home = home
    this.#settings = settings
    this.problems = problems
    this.project = project
    this.#untitled = file
    this.#recovered = recovered !== null
    this.view = this.#describe(0, recovered?.tree ?? { dataSets: [], analyses: [] })
  }

  /** Reads the project again. The view gets a new revision only if it differs. */
  refresh(): void {
    const { revision } = this.view
    const now = this.#describe(revision, this.project.tree())
    if (JSON.stringify(now) !== JSON.stringify(this.view)) this.view = { ...now, revision: revision + 1 }
  }

  /** The files that the project's data came from. */
  get sources(): string[] {
    return this.view.dataSets.flatMap((item) => item.path ?? [])
  }

  /** The files that no output may overwrite. */
  get inputs(): string[] {
    return [this.project.path, ...this.sources]
  }

  /** Null while untitled. */
  get folder(): string | null {
    return this.#untitled ? null : dirname(this.project.path)
  }

  startNew(discard = false): void {
    this.#requireSaved(discard)
    const { project, file } = UntitledFile.create(this.#home)
    this.#replace(project, file)
  }

  open(path: string, discard = false): void {
    if (isSameFile(path, this.project.path)) return
    const project = this.#openOrForget(path)
    this.#requireSaved(discard)
    this.#replace(project, null)
    this.#remember()
  }

  saveAs(path: string): void {
    if (isSameFile(path, this.project.path)) return this.project.requireWritable()
    this.project.saveAs(path)
    this.#replaceUntitled(null)
    this.#remember()
  }

  /** Untitled work stays on disk for the next start, just as after a crash. */
  close(): void {
    this.#untitled?.close()
  }

  #describe(revision: number, tree: Tree): ProjectView {
    const { path, readOnly, lastDeleted, authoredEdits } = this.project
    return {
      revision,
      session: this.session,
      path: this.#untitled ? null : path,
      name: this.#untitled ? 'Untitled' : parse(path).name,
      readOnly,
      recovered: this.#recovered,
      ...tree,
      authoredEdits,
      lastDeleted,
      recent: this.#settings.values.recent.map((recent) => ({ path: recent, name: parse(recent).name })),
    }
  }

  #requireSaved(discard: boolean): void {
    if (!this.#untitled || discard || isEmpty(this.project.tree())) return
    throw new InputError('unsaved', 'The untitled project has not been saved. Save it, or discard it.')
  }

  #replace(project: Project, untitled: UntitledFile | null): void {
    this.project = project
    this.session++
    this.#replaceUntitled(untitled)
  }

  #replaceUntitled(untitled: UntitledFile | null): void {
    this.#untitled?.discard()
    this.#untitled = untitled
    this.#recovered = false
  }

  #openOrForget(path: string): Project {
    try {
      return Project.open(path, this.#home)
    } catch (error) {
      if (hasCode(error, 'project-missing')) {
        this.#settings.change({ recent: this.#settings.values.recent.filter((recent) => recent !== path) })
      }
      throw error
    }
  }

  #remember(): void {
    const { path } = this.project
    const others = this.#settings.values.recent.filter((recent) => recent !== path)
    this.#settings.change({ recent: [path, ...others].slice(0, MOST_RECENT), folder: dirname(path) })
  }
}
