import { spawnSync } from 'node:child_process'
import { quantile } from '../src/engine/maths/statistics.ts'

export const median = (values: number[]): number => quantile(values, 0.5)

export function milliseconds(work: () => unknown): number {
  const began = performance.now()
  work()
  return performance.now() - began
}

/** The median of several runs, after one to warm up. */
export function typicalMilliseconds(work: () => unknown, runs = 7): number {
  work()
  return median(Array.from({ length: runs }, () => milliseconds(work)))
}

const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`

/** The median time and the peak memory of a whole Node process. */
export function timeProcess(words: string[], runs = 5): { seconds: number; megabytes: number } {
  let megabytes = 0
  const time = typicalMilliseconds(() => {
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...words], {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    })
    if (status !== 0) throw new Error(`${words.join(' ')} ended with ${status}: ${stderr}`)
    megabytes = Math.max(megabytes, Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024)
  }, runs)
  return { seconds: time / 1000, megabytes }
}

/** Prints a line of the results. A missed target makes the benchmark exit with 1. */
export function report(work: string, measured: string, target?: string, met = true): void {
  console.log(
    `${work.padEnd(58)}${measured.padEnd(44)}${target ? `${met ? 'met' : 'MISSED'}: ${target}` : ''}`.trimEnd(),
  )
  if (!met) process.exitCode = 1
}
