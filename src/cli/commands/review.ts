import type { Command } from 'commander'
import { hasFailure } from '../../analysis/answer/run.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../../analysis/options/options.ts'
import { addOptions, optionValues } from '../options.ts'
import { printJson, printLines, reportUnsaved, showingProgress } from '../output.ts'
import { addReportFlags, type ReportFlags, reportTargets } from '../report-flags.ts'

interface Flags extends ReportFlags {
  plan?: string
  saveplan?: string
  project?: string
  json?: boolean
}

/** A review has one report, and reads its data from files. */
const OPTIONS = OPTION_NAMES.filter(
  (name) => OPTION_SPECS[name].group !== 'files' && name !== 'import' && name !== 'dsname',
)

export function register(program: Command): void {
  const command = program
    .command('review')
    .description("Fit every analysis of a review. Options are defaults for each row of the review's plan.")
    .argument('[file]', 'The data file.')
    .option(
      '--plan <path>',
      "A table with a row for each analysis. Without it: a RevMan review's own analyses, or one for each test.",
    )
    .option('--saveplan <path>', 'Save the plan that was used, as .csv or .xlsx.')
    .option('--project <path>', 'Also store the plan and its results in this project, which is created if need be.')
    .option('--json', 'Print every analysis as JSON, in place of the table of results.')
  addOptions(addReportFlags(command), OPTIONS).action(async (file: string | undefined, flags: Flags) => {
    const { plan, saveplan: savePlan, project } = flags
    const [values, reports] = [optionValues(command, file), reportTargets(flags)]
    const { performReview } = await import('../../main/runs/perform-review.ts')
    const { publicReview } = await import('../../analysis/reports/review/entries.ts')
    const review = await showingProgress((onProgress) =>
      performReview({ values, plan, savePlan, project, reports, onProgress }),
    )
    if (flags.json) printJson(publicReview(review.entries, review.log))
    else printLines((await import('../review-summary.ts')).reviewLines(review))
    if (review.entries.some(hasFailure)) process.exitCode = 1
    reportUnsaved(review.unsaved)
  })
}
