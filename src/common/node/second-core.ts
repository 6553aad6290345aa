/**
 * The caller works from the first item on, and a helper thread from the last one back, until they meet. The caller never
 * waits, so a helper that fails or is slow costs nothing.
 */
import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { alone, type Share, type Work } from '../shared-work.ts'
import { packagePath } from './resources.ts'

export interface Offer {
  name: string
  items: readonly unknown[]
  port: MessagePort
}

/** A new thread must warm its code, on the core that V8's compiler was using, so shorter work is done sooner alone. */
export const WORTH_A_THREAD_MS = 800
/** Shorter than this, the pace is that of the compiler and not of the work. */
const LEAST_SAMPLE_MS = 350

/** The helper's side. */
export function help(known: Work<unknown, unknown>[], { name, items, port }: Offer): void {
  const [work] = known.filter((each) => each.name === name)
  for (const item of items.toReversed()) port.postMessage(work.run(item, () => {}))
}

function startHelper(name: string, items: readonly unknown[]): { worker: Worker; port: MessagePort } {
  const { port1, port2 } = new MessageChannel()
  const workerData: Offer = { name, items, port: port2 }
  const worker = new Worker(packagePath('out', 'node', 'helper.js'), { workerData, transferList: [port2] })
  // The caller will reach the item itself, and meet the same error with its class and stack.
  worker.on('error', () => {}).unref()
  return { worker, port: port1 }
}

function isLong(elapsed: number, done: number, total: number): boolean {
  return elapsed > LEAST_SAMPLE_MS && (elapsed * (total - done)) / done > WORTH_A_THREAD_MS
}

/** `DTA_CORES=1` keeps the work on one thread. */
export function hasSecondCore(): boolean {
  return availableParallelism() > 1 && process.env.DTA_CORES !== '1'
}

export const onTwoCores: Share = (work, items, onProgress) => {
  if (items.length < 2 || !hasSecondCore()) return alone(work, items, onProgress)
  const [first, last]: ReturnType<typeof work.run>[][] = [[], []]
  const haveMet = (): boolean => first.length + last.length === items.length
  const started = performance.now()
  let helper: ReturnType<typeof startHelper> | undefined
  const report = (share: number, label?: string): void => {
    if (!helper && isLong(performance.now() - started, first.length + share, items.length))
      helper = startHelper(work.name, items)
    for (let heard; helper && !haveMet() && (heard = receiveMessageOnPort(helper.port));) last.push(heard.message)
    if (haveMet()) throw new Error('The helper has finished this item.')
    onProgress(first.length + last.length + share, items[first.length], label)
  }

  try {
    while (!haveMet()) {
      report(0)
      const result = work.run(items[first.length], report)
      // The work may have caught what `report` threw.
      if (!haveMet()) first.push(result)
    }
  } catch (error) {
    if (!haveMet()) throw error
  } finally {
    helper?.port.close()
    void helper?.worker.terminate()
  }
  return [...first, ...last.reverse()]
}
