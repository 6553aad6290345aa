/**
 * Shares long work with a helper thread, without leaving the caller's loop. We take items from the front and the helper
 * from the back, so that a repeated batch mostly gives each the same ones. Nothing rests on the helper: whatever it
 * does not deliver is done here.
 */
import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import {
  alone,
  type Batch,
  type OnItem,
  type Recipe,
  type Share,
  sharing,
  type Step,
  stepFrom,
} from '../shared-work.ts'
import { packagePath } from './resources.ts'

const FREE = 0
const TAKEN = 1
/** The helper has sent its result, or given the item up. */
const ANSWERED = 2

interface Offer {
  id: number
  /** Offers with one job number have one recipe. */
  job: number
  recipe: Recipe
  items: readonly unknown[]
  states: Int32Array
}

interface Answer {
  id: number
  index: number
  result: unknown
}

/** A new thread must warm its code, on the core that V8's compiler was using, so shorter work is done sooner alone. */
const WORTH_A_THREAD_MS = 800
/** Shorter than this, the pace is that of the compiler and not of the work. */
const LEAST_SAMPLE_MS = 350
const POLL_MS = 100
/** A helper that has run out of memory would never answer. */
const LONGEST_WAIT_MS = 120_000

function take(states: Int32Array, index: number): boolean {
  return Atomics.compareExchange(states, index, FREE, TAKEN) === FREE
}

/** The helper's side. */
export function answerOffers(port: MessagePort): void {
  let latest: { job: number; step: Step<unknown, unknown> } | undefined
  port.on('message', ({ id, job, recipe, items, states }: Offer) => {
    for (let index = items.length - 1; index >= 0 && take(states, index); index--) {
      try {
        if (latest?.job !== job) latest = { job, step: stepFrom(recipe) }
        port.postMessage({ id, index, result: latest.step(items[index], () => {}) } satisfies Answer)
      } catch {
        // The caller does this item itself, and so meets the same error with its class and stack.
        latest = undefined
      }
      Atomics.store(states, index, ANSWERED)
      Atomics.notify(states, index)
    }
  })
}

/** Whether to call in help, when `done` of `total` items have taken `elapsed` ms. */
export type IsLong = (elapsed: number, done: number, total: number) => boolean

function isLongByPace(elapsed: number, done: number, total: number): boolean {
  return elapsed > LEAST_SAMPLE_MS && (elapsed * (total - done)) / done > WORTH_A_THREAD_MS
}

export class Helper {
  /** How many items it has done. */
  delivered = 0
  #thread: { worker: Worker; port: MessagePort } | null = null
  #lastNumber = 0
  /** By offer. A step may start a batch of its own, and so hear the answers to an outer one. */
  readonly #results = new Map<number, Map<number, unknown>>()
  readonly #isLong: IsLong

  constructor(isLong: IsLong = isLongByPace) {
    this.#isLong = isLong
  }

  readonly share: Share = <Item, Result>(step: Step<Item, Result>, recipe: Recipe): Batch<Item, Result> => {
    const job = ++this.#lastNumber
    return (items, onProgress = () => {}) => {
      if (items.length < 2) return alone(step)(items, onProgress)
      const states = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * items.length))
      return this.#work({ id: ++this.#lastNumber, job, recipe, items, states }, step, onProgress)
    }
  }

  stop(): void {
    this.#thread?.port.close()
    void this.#thread?.worker.terminate()
    this.#thread = null
  }

  #work<Item, Result>(offer: Offer, step: Step<Item, Result>, onProgress: OnItem<Item>): Result[] {
    const { id, states } = offer
    const items = offer.items as readonly Item[]
    const results = new Map<number, unknown>()
    this.#results.set(id, results)
    const started = performance.now()
    let isOffered = false
    let shown = 0
    const report = (item: Item, share: number, label?: string): void => {
      if (
        !isOffered &&
        (this.#thread || this.#isLong(performance.now() - started, results.size + share, items.length))
      ) {
        isOffered = true
        this.#port().postMessage(offer)
      }
      this.#collect()
      shown = Math.max(shown, results.size + share)
      onProgress(Math.min(shown, items.length), item, label)
    }

    items.forEach((item, index) => {
      const isOurs = take(states, index)
      report(item, 0)
      for (let waited = 0; !isOurs && waited < LONGEST_WAIT_MS; waited += POLL_MS) {
        if (Atomics.wait(states, index, TAKEN, POLL_MS) !== 'timed-out') break
        report(item, 0)
      }
      this.#collect()
      if (results.has(index)) return
      const result = step(item, (share, label) => report(item, share, label))
      results.set(index, result)
    })
    this.#results.delete(id)
    return items.map((_, index) => results.get(index) as Result)
  }

  #port(): MessagePort {
    if (this.#thread) return this.#thread.port
    const { port1: port, port2 } = new MessageChannel()
    const worker = new Worker(packagePath('out', 'node', 'helper.js'), { workerData: port2, transferList: [port2] })
    worker.on('error', () => {}).unref()
    this.#thread = { worker, port }
    return port
  }

  #collect(): void {
    for (let heard; this.#thread && (heard = receiveMessageOnPort(this.#thread.port)); this.delivered++) {
      const { id, index, result } = heard.message as Answer
      this.#results.get(id)?.set(index, result)
    }
  }
}

/** `DTA_CORES=1` keeps the work on one thread. */
export function withSecondCore<Result>(work: () => Result): Result {
  if (availableParallelism() < 2 || process.env.DTA_CORES === '1') return work()
  const helper = new Helper()
  try {
    return sharing(helper.share, work)
  } finally {
    helper.stop()
  }
}
