import type { Entry } from '../common/log.ts'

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
