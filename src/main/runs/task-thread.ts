import { setImmediate } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { InputError } from '../../common/input-error.ts'
import { packagePath } from '../../common/node/resources.ts'
import type { OnProgress } from './compute.ts'
import type { TaskCall, TaskMessage, Tasks } from './tasks.ts'

/** What a task rejects with when its thread is stopped. */
export class Stopped extends Error {}

/** A worker thread that starts when it is first needed, and again after it has been stopped. */
export class TaskThread {
  onProgress: OnProgress = () => {}
  #worker: Worker | null = null
  #lastId = 0
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>()

  run<Name extends keyof Tasks>(
    name: Name,
    ...parameters: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const call: TaskCall = { id: ++this.#lastId, name, parameters }
    const outcome = Promise.withResolvers<unknown>()
    this.#worker ??= this.#start()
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
      await setImmediate()
    }
    await this.stop()
  }

  #start(): Worker {
    const worker = new Worker(packagePath('out', 'node', 'worker.js'))
    worker.on('message', (message: TaskMessage) => worker === this.#worker && this.#receive(message))
    worker.on('error', (error) => worker === this.#worker && this.stop(error))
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
