import { Worker } from 'node:worker_threads'
import * as z from 'zod/mini'
import { InputError } from '../../common/input-error.ts'
import { packagePath } from '../../common/node/resources.ts'
import { type StartThread, TaskThread } from '../../common/task-thread.ts'
import type { AppEvent } from '../../contract/events.ts'
import { type RequestName, REQUESTS } from '../../contract/requests.ts'
import { namesProject, otherProject, type Reply } from '../../contract/transport.ts'
import type { ProjectView } from '../../contract/views.ts'
import { type Context, type Handlers, stopFits } from './context.ts'
import { appHandlers } from './handlers/app.ts'
import { dataHandlers } from './handlers/data.ts'
import { exportHandlers } from './handlers/export.ts'
import { fileHandlers } from './handlers/files.ts'
import { macroHandlers } from './handlers/macro.ts'
import { planHandlers } from './handlers/plan.ts'
import { projectHandlers } from './handlers/project.ts'
import { revmanHandlers } from './handlers/revman.ts'
import { runHandlers } from './handlers/run.ts'
import type { Host } from './host.ts'
import { Settings } from './settings.ts'
import { Workspace } from './workspace.ts'

const startWorker: StartThread = (receive, fail) =>
  new Worker(packagePath('out', 'node', 'worker.js')).on('message', receive).on('error', fail)

function toReply(error: unknown): Reply {
  if (error instanceof InputError) return { error: { code: error.code, message: error.message } }
  console.error(error)
  const message = `DTA Companion met a fault of its own. What was saved before is safe. (${error})`
  return { error: { code: 'internal', message } }
}

/** The application behind the page, the same in both hosts. Every request comes through `handle`. */
export class Services {
  readonly #context: Context
  readonly #handlers: Handlers
  readonly #listeners = new Set<(event: AppEvent) => void>()

  constructor(host: Host, home: string, startThread: StartThread = startWorker) {
    const settings = new Settings(home)
    const context: Context = {
      host,
      settings,
      workspace: new Workspace(home, settings),
      fitThreads: [new TaskThread(startThread), new TaskThread(startThread)],
      fileThread: new TaskThread(startThread),
      written: new Set(),
      toOpen: [],
      running: null,
      publish: () => this.#publishProject(),
      emit: (event) => this.#listeners.forEach((listener) => listener(event)),
    }
    this.#context = context
    this.#handlers = {
      ...appHandlers(context),
      ...fileHandlers(context),
      ...projectHandlers(context),
      ...dataHandlers(context),
      ...runHandlers(context),
      ...planHandlers(context),
      ...exportHandlers(context),
      ...macroHandlers(context),
      ...revmanHandlers(context),
    }
    host.applyTheme?.(settings.values.theme)
  }

  get project(): ProjectView {
    return this.#context.workspace.view
  }

  get settings(): Settings {
    return this.#context.settings
  }

  /** Returns a function that stops listening. */
  listen(listener: (event: AppEvent) => void): () => void {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  /** Asks the page to open a file: now, or as soon as it has started. */
  open(path: string): void {
    if (this.#context.toOpen) this.#context.toOpen.push(path)
    else this.#context.emit({ name: 'open', payload: { path } })
  }

  /** Files to open wait again, for the next page. */
  pageClosed(): void {
    this.#context.toOpen ??= []
  }

  /** Never rejects: a fault is part of the reply. */
  async handle(name: unknown, payload: unknown): Promise<Reply> {
    const reply = await this.#dispatch(name, payload).then((result): Reply => ({ result }), toReply)
    this.#publishProject()
    return { ...reply, project: this.#context.workspace.view }
  }

  /** A fit is abandoned, but a file that is being made is finished. */
  async close(): Promise<void> {
    const { workspace, fileThread, running } = this.#context
    if (running) running.isCancelled = true
    await Promise.all([stopFits(this.#context), fileThread.finish()])
    workspace.close()
  }

  async #dispatch(name: unknown, payload: unknown): Promise<unknown> {
    if (typeof name !== 'string' || !Object.hasOwn(REQUESTS, name)) {
      throw new InputError('bad-request', 'There is no such request.')
    }
    const checked = z.safeParse(REQUESTS[name as RequestName], this.#ofThisProject(name, payload))
    if (!checked.success) {
      const places = checked.error.issues.slice(0, 3).map((issue) => issue.path.join('.') || 'its form')
      throw new InputError('bad-request', `The request ${name} is not valid: check ${places.join(', ')}.`)
    }
    return this.#handlers[name as RequestName](checked.data as never)
  }

  /** The payload without its `session`, unless its schema demands that. */
  #ofThisProject(name: string, payload: unknown): unknown {
    if (!namesProject(name) || typeof payload !== 'object' || payload === null || !('session' in payload))
      return payload
    const { session, ...rest } = payload
    if (session !== this.#context.workspace.session) throw otherProject()
    return name === 'data.edit' ? payload : rest
  }

  /** After every request, so that no handler can forget it, and so that what `dta run --project` adds shows too. */
  #publishProject(): void {
    const { workspace, emit } = this.#context
    const before = workspace.view
    try {
      workspace.refresh()
    } catch (error) {
      // The file is locked or gone. Any request that needs it says so itself.
      if (!(error instanceof InputError)) console.error(error)
    }
    if (workspace.view !== before) emit({ name: 'project', payload: workspace.view })
  }
}
