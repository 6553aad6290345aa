import { Command, CommanderError } from 'commander'
import { InputError } from '../common/input-error.ts'
import { writeError } from '../common/node/write.ts'
import { VERSION } from '../common/version.ts'
import { normaliseFlags } from './flags.ts'
import { printError } from './output.ts'
import * as inspect from './commands/inspect.ts'
import * as report from './commands/report.ts'
import * as review from './commands/review.ts'
import * as revman from './commands/revman.ts'
import * as run from './commands/run.ts'
import * as runs from './commands/runs.ts'
import * as sas from './commands/sas.ts'
import * as serve from './commands/serve.ts'

const COMMANDS = [run, review, inspect, sas, revman, report, runs, serve]

const EXIT_BAD_INPUT = 2
const EXIT_OUR_FAULT = 3

function createProgram(): Command {
  const program = new Command('dta')
    .description('Meta-analysis of diagnostic test accuracy: the bivariate and HSROC models.')
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('Add --help for the usage. A value with spaces needs quotes around it.')
  for (const command of COMMANDS) command.register(program)
  return program
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT
  if (error instanceof InputError) {
    printError(error.message)
    return EXIT_BAD_INPUT
  }
  const detail = process.env.DTA_DEBUG && error instanceof Error ? error.stack : error
  printError(
    `DTA Companion met a fault of its own: ${detail}\nPlease report it, as docs/trust.md says; DTA_DEBUG=1 shows where it happened.`,
  )
  return EXIT_OUR_FAULT
}

export async function main(words: string[]): Promise<void> {
  // A reader such as `head` may leave before the end.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = explain(writeError('the standard output', error))
  })
  try {
    const program = createProgram()
    const command = program.commands.find((candidate) => candidate.name() === words[0]?.toLowerCase())
    const normal = command ? [command.name(), ...normaliseFlags(command, words.slice(1))] : words
    await program.parseAsync(normal, { from: 'user' })
  } catch (error) {
    process.exitCode = explain(error)
  }
}
