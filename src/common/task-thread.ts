/** Slow work on another thread, in the main process and in the page alike. Arguments and results must survive cloning. */
import { type BirpcReturn, createBirpc } from 'birpc'
import { InputError } from './input-error.ts'

export interface Progress {
  done: number
  total: number
  label: string
}
export type OnProgress = (progress: Progress) => void

type TaskTable = Record<string, (...parameters: never[]) => unknown>
type Receive = (message: unknown) => void

interface Thread {
  postMessage(message: unknown): void
  terminate(): unknown
}
export type StartThread = (receive: Receive, fail: (error: unknown) => void) => Thread

const PROGRESS_INTERVAL_MS = 50

/** Cloning would lose an InputError's class and code. `e` is where birpc puts an error. */
const CHANNEL = {
  timeout: -1,
  serialize: (message: { e?: unknown }) =>
    message.e instanceof InputError ? { ...message, code: message.e.code } : message,
  deserialize: (message: { e: Error; code?: string }) =>
    message.code ? { ...message, e: new InputError(message.code, message.e.message) } : message,
}

/** The worker's side: returns the listener for its messages. */
export function answerTasks(createTasks: (onProgress: OnProgress) => TaskTable, post: Receive): Receive {
  let lastProgress = -Infinity
  let receive: Receive
  const caller = createBirpc<{ progress: OnProgress }, TaskTable>(
    createTasks((progress) => {
      if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return
      lastProgress = performance.now()
      void caller.$callEvent('progress', progress)
    }),
    { ...CHANNEL, post: (message) => post(message), on: (listener) => void (receive = listener) },
  )
  return (message) => {
    lastProgress = -Infinity
    receive(message)
  }
}

/** What a task rejects with when its thread is stopped. */
export class Stopped extends Error {}

interface Connection {
  worker: Thread
  tasks: BirpcReturn<TaskTable, { progress: OnProgress }>
}

/** A worker thread that starts when it is first needed, and again after it has been stopped. */
export class TaskThread<Tasks extends TaskTable> {
  onProgress: OnProgress = () => {}
  #connection: Connection | null = null
  readonly #waiting = new Set<Promise<unknown>>()
  readonly #start: StartThread

  constructor(start: StartThread) {
    this.#start = start
  }

  run<Name extends keyof Tasks & string>(
    name: Name,
    ...parameters: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    this.#connection ??= this.#connect()
    const outcome = this.#connection.tasks.$call(name, ...parameters).finally(() => this.#waiting.delete(outcome))
    this.#waiting.add(outcome)
    return outcome as Promise<Awaited<ReturnType<Tasks[Name]>>>
  }

  /** Ends the thread wherever it is, even in the middle of a fit. */
  async stop(reason: unknown = new Stopped('The work was stopped.')): Promise<void> {
    const connection = this.#connection
    this.#connection = null
    connection?.tasks.$rejectPendingCalls(({ reject }) => reject(reason))
    await connection?.worker.terminate()
  }

  /** Stops once its tasks are done, and any that they lead to. */
  async finish(): Promise<void> {
    while (this.#waiting.size > 0) {
      await Promise.allSettled(this.#waiting)
      await new Promise((resolve) => setTimeout(resolve))
    }
    await this.stop()
  }

  #connect(): Connection {
    let receive: Receive
    const isCurrent = (): boolean => worker === this.#connection?.worker
    const worker: Thread = this.#start(
      (message) => isCurrent() && receive(message),
      (error) => isCurrent() && this.stop(error),
    )
    const tasks: Connection['tasks'] = createBirpc(
      { progress: (progress) => this.onProgress(progress) },
      { ...CHANNEL, post: (message) => worker.postMessage(message), on: (listener) => void (receive = listener) },
    )
    return { worker, tasks }
  }
}
