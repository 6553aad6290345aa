/** Slow work on another thread, in the main process and in the page alike. Arguments and results must survive cloning. */
import { InputError } from './input-error.ts'

export interface Progress {
  done: number
  total: number
  label: string
}
export type OnProgress = (progress: Progress) => void

type TaskTable = Record<string, (...parameters: never[]) => unknown>

export interface TaskCall {
  id: number
  name: string
  parameters: unknown[]
}

export type TaskMessage =
  | { progress: Progress }
  | { id: number; result: unknown }
  /** `code` is an InputError's, whose class cloning would lose. */
  | { id: number; error: unknown; code?: string }

interface Thread {
  postMessage(call: TaskCall): void
  terminate(): unknown
}
export type StartThread = (receive: (message: TaskMessage) => void, fail: (error: unknown) => void) => Thread

const PROGRESS_INTERVAL_MS = 50

/** The worker's side: returns the listener for its messages. */
export function answerTasks(
  createTasks: (onProgress: OnProgress) => TaskTable,
  post: (message: TaskMessage) => void,
): (call: TaskCall) => Promise<void> {
  let lastProgress = -Infinity
  const tasks = createTasks((progress) => {
    if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return
    lastProgress = performance.now()
    post({ progress })
  })
  return async ({ id, name, parameters }) => {
    lastProgress = -Infinity
    try {
      post({ id, result: await Reflect.apply(tasks[name], undefined, parameters) })
    } catch (error) {
      post({ id, error, code: error instanceof InputError ? error.code : undefined })
    }
  }
}

/** What a task rejects with when its thread is stopped. */
export class Stopped extends Error {}

/** A worker thread that starts when it is first needed, and again after it has been stopped. */
export class TaskThread<Tasks extends TaskTable> {
  onProgress: OnProgress = () => {}
  #worker: Thread | null = null
  #lastId = 0
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>()
  readonly #start: StartThread

  constructor(start: StartThread) {
    this.#start = start
  }

  run<Name extends keyof Tasks & string>(
    name: Name,
    ...parameters: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const call: TaskCall = { id: ++this.#lastId, name, parameters }
    const outcome = Promise.withResolvers<unknown>()
    this.#worker ??= this.#started()
    this.#worker.postMessage(call)
    this.#waiting.set(call.id, outcome)
    return outcome.promise as Promise<Awaited<ReturnType<Tasks[Name]>>>
  }

  /** Ends the thread wherever it is, even in the middle of a fit. */
  async stop(reason: unknown = new Stopped('The work was stopped.')): Promise<void> {
    const worker = this.#worker
    this.#worker = null
    for (const outcome of this.#waiting.values()) outcome.reject(reason)
    this.#waiting.clear()
    await worker?.terminate()
  }

  /** Stops once its tasks are done, and any that they lead to. */
  async finish(): Promise<void> {
    while (this.#waiting.size > 0) {
      await Promise.allSettled([...this.#waiting.values()].map((outcome) => outcome.promise))
      await new Promise((resolve) => setTimeout(resolve))
    }
    await this.stop()
  }

  #started(): Thread {
    const worker: Thread = this.#start(
      (message) => worker === this.#worker && this.#receive(message),
      (error) => worker === this.#worker && this.stop(error),
    )
    return worker
  }

  #receive(message: TaskMessage): void {
    if ('progress' in message) return this.onProgress(message.progress)
    const outcome = this.#waiting.get(message.id)
    this.#waiting.delete(message.id)
    if ('result' in message) outcome?.resolve(message.result)
    else if (message.code) outcome?.reject(new InputError(message.code, (message.error as Error).message))
    else outcome?.reject(message.error)
  }
}
