import type { Command } from 'commander'
import { hasFailure } from '../../analysis/answer/run.ts'
import { withAnswers } from '../../analysis/reports/json.ts'
import { addOptions, optionValues } from '../options.ts'
import { limitGarbage, printJson, printLines, reportUnsaved, showingProgress } from '../output.ts'

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('Fit a meta-analysis, and write the files that its options name.')
    .argument('[file]', 'The data file: the same as --dtfile.')
    .option('--project <path>', 'Also store the run in this project, which is created if need be.')
    .option('--json', 'Print the whole run as JSON, in place of the summary.')
  addOptions(command).action(async (file: string | undefined, flags: { project?: string; json?: boolean }) => {
    const values = optionValues(command, file)
    if (values.rfile) limitGarbage()
    const { performRun } = await import('../../main/runs/perform.ts')
    const { run, written, unsaved } = await showingProgress((onProgress) =>
      performRun({ values, project: flags.project, onProgress }),
    )
    if (flags.json) printJson(withAnswers(run))
    else printLines((await import('../summary.ts')).summaryLines(run, written))
    if (hasFailure(run)) process.exitCode = 1
    reportUnsaved(unsaved)
  })
}
