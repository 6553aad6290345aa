import { spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker, type WorkerOptions } from 'node:worker_threads'

export const DTA = resolve('out/node/dta.js')

const PATIENCE_MS = 300_000

function startThread() {
  const { port1: port, port2 } = new MessageChannel()
  const finished = new Int32Array(new SharedArrayBuffer(4))
  const workerData = { script: DTA, port: port2, finished }
  const options: WorkerOptions = { workerData, transferList: [port2], env: SHARE_ENV, execArgv: [] }
  new Worker(new URL('./dta-thread.ts', import.meta.url), options).unref()
  return { port, finished }
}

let thread: ReturnType<typeof startThread> | undefined

/** Runs the built command line, in a thread: a process takes longer to start than most commands. To test one, spawn DTA. */
export function dta(words: string[], cwd = '.'): { status: number; stdout: string; stderr: string } {
  const { port, finished } = (thread ??= startThread())
  const before = process.cwd()
  process.chdir(cwd)
  Atomics.store(finished, 0, 0)
  port.postMessage(words)
  Atomics.wait(finished, 0, 0, PATIENCE_MS)
  process.chdir(before)
  const { fault, ...outcome } = receiveMessageOnPort(port)?.message ?? { fault: new Error('dta did not end.') }
  if (!fault) return outcome
  thread = undefined
  throw fault
}

/** Starts a command that serves the application, and waits for its address. */
export async function startServing(command: string, words: string[], options: SpawnOptions) {
  const child = spawn(command, words, { ...options, stdio: ['ignore', 'pipe', 'ignore'] })
  const closed = once(child, 'close')
  const before: string[] = []
  for await (const line of createInterface(child.stdout)) {
    if (line.startsWith('http://')) {
      child.stdout.resume()
      return {
        url: new URL(line),
        before,
        stop: async (signal?: NodeJS.Signals) => (child.kill(signal), (await closed)[0] as number | null),
      }
    }
    before.push(line)
  }
  throw new Error(`It printed no address: ${before.join('\n')}`)
}
