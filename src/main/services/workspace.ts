import { dirname, parse } from 'node:path'
import { InputError } from '../../common/input-error.ts'
import { isSameFile } from '../../common/node/same-file.ts'
import type { ProjectView } from '../../contract/views.ts'
import { Project } from '../project/project.ts'
import { refuseInput } from '../runs/targets.ts'
import type { Settings } from './settings.ts'
import { createUntitled, deleteUntitled, isEmpty, recoverUntitled, releaseUntitled } from './untitled.ts'

const MOST_RECENT = 10

/** The one project that is open, which is untitled until it has been saved somewhere. */
export class Workspace {
  project: Project
  /** Changes with the project. Slow work compares it before and after, so as not to store into the wrong one. */
  session = 1
  readonly problems: string[]
  #untitled = true
  #recovered: boolean
  #view: ProjectView
  readonly #home: string
  readonly #settings: Settings

  constructor(home: string, settings: Settings) {
    const { project, problems } = recoverUntitled(home)
    this.#home = home
    this.#settings = settings
    this.problems = problems
    this.project = project ?? createUntitled(home)
    this.#recovered = project !== null
    this.#view = this.#describe(0)
  }

  get view(): ProjectView {
    return this.#view
  }

  /** Reads the project again. The view gets a new revision only if it differs. */
  refresh(): void {
    const { revision } = this.#view
    const now = this.#describe(revision)
    if (JSON.stringify(now) !== JSON.stringify(this.#view)) this.#view = { ...now, revision: revision + 1 }
  }

  /** The files that the project's data came from. */
  get sources(): string[] {
    return this.#view.dataSets.flatMap((item) => item.path ?? [])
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
    this.#replace(createUntitled(this.#home), true)
  }

  open(path: string, discard = false): void {
    if (isSameFile(path, this.project.path)) return
    const project = this.#openOrForget(path)
    this.#requireSaved(discard)
    this.#replace(project, false)
    this.#remember()
  }

  saveAs(path: string): void {
    const old = this.project.path
    if (isSameFile(path, old)) return this.project.requireWritable()
    refuseInput(path, this.sources)
    this.project.saveAs(path)
    if (this.#untitled) deleteUntitled(old)
    this.#untitled = this.#recovered = false
    this.#remember()
  }

  /** Untitled work stays on disk for the next start, just as after a crash. */
  close(): void {
    if (!this.#untitled) return
    if (this.#view.dataSets.length === 0) deleteUntitled(this.project.path)
    else releaseUntitled(this.project.path)
  }

  #describe(revision: number): ProjectView {
    const { path, readOnly, lastDeleted } = this.project
    return {
      revision,
      session: this.session,
      path: this.#untitled ? null : path,
      name: this.#untitled ? 'Untitled' : parse(path).name,
      readOnly,
      recovered: this.#recovered,
      ...this.project.tree(),
      lastDeleted,
      recent: this.#settings.values.recent.map((recent) => ({ path: recent, name: parse(recent).name })),
    }
  }

  #requireSaved(discard: boolean): void {
    if (!this.#untitled || discard || isEmpty(this.project)) return
    throw new InputError('unsaved', 'The untitled project has not been saved. Save it, or discard it.')
  }

  #replace(project: Project, untitled: boolean): void {
    if (this.#untitled) deleteUntitled(this.project.path)
    this.project = project
    this.#untitled = untitled
    this.#recovered = false
    this.session++
  }

  #openOrForget(path: string): Project {
    try {
      return Project.open(path)
    } catch (error) {
      if (error instanceof InputError && error.code === 'project-missing') {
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
