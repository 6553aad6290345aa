import { spawn, spawnSync, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'

export const DTA = resolve('out/node/dta.js')

/** Runs the built command line. */
export function dta(words: string[], cwd?: string) {
  return spawnSync(process.execPath, [DTA, ...words], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 })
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
