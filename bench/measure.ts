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

/** Processor time, which other work on the machine does not add to. */
export function processorTime<Result>(work: () => Result): { result: Result; milliseconds: number } {
  const before = process.cpuUsage()
  const result = work()
  return { result, milliseconds: process.cpuUsage(before).user / 1000 }
}

/** The median of several runs, after one to warm up. */
export function processorMilliseconds(work: () => unknown, runs = 7): number {
  work()
  return median(Array.from({ length: runs }, () => processorTime(work).milliseconds))
}

const REPORT_USE = `data:text/javascript,process.on('exit',()=>console.error('used',JSON.stringify(process.resourceUsage())))`

export interface ProcessTime {
  seconds: number
  /** Over all its threads. */
  processorSeconds: number
  megabytes: number
}

/** The median time and the peak memory of a whole Node process. */
export function timeProcess(words: string[], runs = 5, env: NodeJS.ProcessEnv = {}): ProcessTime {
  let megabytes = 0
  const processorTimes: number[] = []
  const time = typicalMilliseconds(() => {
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_USE, ...words], {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      env: { ...process.env, ...env },
    })
    if (status !== 0) throw new Error(`${words.join(' ')} ended with ${status}: ${stderr}`)
    const used = JSON.parse([...stderr.matchAll(/^used (.*)$/gm)].at(-1)?.[1] ?? '') as NodeJS.ResourceUsage
    megabytes = Math.max(megabytes, used.maxRSS / 1024)
    processorTimes.push((used.userCPUTime + used.systemCPUTime) / 1e6)
  }, runs)
  return { seconds: time / 1000, processorSeconds: median(processorTimes), megabytes }
}

/** Prints a line of the results. A missed target makes the benchmark exit with 1. */
export function report(work: string, measured: string, target?: string, met = true): void {
  console.log(
    `${work.padEnd(58)}${measured.padEnd(44)}${target ? `${met ? 'met' : 'MISSED'}: ${target}` : ''}`.trimEnd(),
  )
  if (!met) process.exitCode = 1
}
