import type { Entry } from '../common/log.ts'
import type { OnProgress } from '../common/task-thread.ts'

/** Nothing here or elsewhere calls `process.exit`, which would cut short what is still on its way down a pipe. */

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`)
}

/** Names come from users' files, and must not reach the terminal as control codes. */
function printable(lines: string[]): string {
  return `${lines.join('\n').replace(/[^\P{Cc}\n\t]/gu, ' ')}\n`
}

export function printLines(lines: string[]): void {
  process.stdout.write(printable(lines))
}

export function printError(message: string): void {
  process.stderr.write(printable([message]))
}

/** The run itself has been printed, but a script must still learn that a file is missing. */
export function reportUnsaved(unsaved: Entry[], place?: string): void {
  for (const { message } of unsaved) printError(place ? `${place}: ${message}` : message)
  if (unsaved.length > 0) process.exitCode = 2
}

/** A report makes much garbage, for which V8 would set 150 MB aside and be no faster. */
export function limitGarbage(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--semi-space-growth-factor=1')
}

/** Quick work shows none. */
const PROGRESS_MS = { after: 1500, every: 200 }

/** On a terminal, one line of standard error tells how far the work has come, and is wiped at the end. */
export async function showingProgress<Value>(work: (onProgress?: OnProgress) => Promise<Value>): Promise<Value> {
  const { stderr } = process
  if (!stderr.isTTY) return work()
  const show = (text: string): void => {
    stderr.cursorTo(0)
    stderr.write(
      printable([text])
        .slice(0, -1)
        .slice(0, (stderr.columns || 80) - 1),
    )
    stderr.clearLine(1)
  }
  let next = performance.now() + PROGRESS_MS.after
  try {
    return await work(({ done, total, label }) => {
      if (performance.now() < next) return
      next = performance.now() + PROGRESS_MS.every
      show(`${Math.floor((100 * done) / total)}% ${label}`)
    })
  } finally {
    show('')
  }
}
