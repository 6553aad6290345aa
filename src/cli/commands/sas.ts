import { basename } from 'node:path'
import type { Command } from 'commander'
import { hasFailure, type Run } from '../../analysis/answer/run.ts'
import { withAnswers } from '../../analysis/reports/json.ts'
import { fixable } from '../../common/input-error.ts'
import { printError, printJson, printLines, reportUnsaved } from '../output.ts'

interface Flags {
  project?: string
  json?: boolean
}

/** As in SAS, a call whose data are refused does not stop the calls after it. */
async function runProgram(path: string, { project, json }: Flags): Promise<void> {
  const { readProgram } = await import('../../metadas/node/read-program.ts')
  const { performRun } = await import('../../main/runs/perform.ts')
  const { summaryLines } = await import('../summary.ts')
  const calls = await readProgram({ path })
  const inputs = [path, ...calls.flatMap(({ values }) => [values.dtfile ?? [], values.tbpe ?? []].flat())]
  const runs: Run[] = []
  const refused: { call: number; line: number; code: string; message: string }[] = []
  for (const [index, { line, values, notes }] of calls.entries()) {
    const place = `${basename(path)}, line ${line}`
    try {
      const { run, written, unsaved } = await performRun({ values, project, notes, inputs })
      runs.push(run)

      if (!json) printLines([`Call ${index + 1} of ${calls.length} (${place})`, ...summaryLines(run, written), ''])
      reportUnsaved(unsaved, place)
    } catch (error) {
      const { code, message } = fixable(error)
      printError(`${place}: ${message}`)
      refused.push({ call: index + 1, line, code, message })
    }
  }
  // With a call missing, `runs` no longer lines up with the program, so `refused` says which.
  if (json && runs.length > 0) printJson({ runs: runs.map(withAnswers), ...(refused.length > 0 && { refused }) })
  if (refused.length > 0) process.exitCode = 2
  else if (runs.some(hasFailure)) process.exitCode ??= 1
}

export function register(program: Command): void {
  program
    .command('sas')
    .description('Run each %metadas(...) call of a SAS program. SAS itself is not needed.')
    .argument('<program>', 'The program. Relative paths in it start at its folder.')
    .option('--project <path>', 'Also store the runs in this project, which is where dsname and tbpe are looked for.')
    .option('--json', 'Print every run as JSON, in place of the summaries.')
    .action(runProgram)
}
