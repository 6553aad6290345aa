import { type Command, Option } from 'commander'
import { InputError } from '../../common/input-error.ts'
import { type Entry, logLine } from '../../common/log.ts'
import { type Paper, PAPERS } from '../../document/types.ts'
import { printJson, printLines, showingProgress } from '../output.ts'
import { addReportFlags, type ReportFlags, reportTargets } from '../report-flags.ts'

interface Flags extends ReportFlags {
  analysis?: string[]
  title?: string
  paper?: Paper
  json?: boolean
}

async function report(path: string, flags: Flags): Promise<void> {
  const targets = reportTargets(flags)
  if (targets.length === 0)
    throw new InputError('usage', 'Say where to write the report: --out FILE, or --folder FOLDER.')
  const { Project } = await import('../../main/project/project.ts')
  const { gatherReview } = await import('../../main/runs/gather-review.ts')
  const { PlanKeeper } = await import('../../main/runs/plan-keeper.ts')
  const { writeReview } = await import('../../main/runs/render-review.ts')
  const project = Project.open(path)
  const saved = await gatherReview(new PlanKeeper(project), { names: flags.analysis })
  const review = { ...saved, title: flags.title ?? saved.title, paper: flags.paper ?? saved.paper }
  const inputs = [project.path, ...project.tree().dataSets.flatMap((item) => item.path ?? [])]
  const written: string[] = []
  const log = new Map<string, Entry>()
  for (const target of targets) {
    const outcome = await showingProgress((onProgress) => writeReview(target, review, inputs, onProgress))
    written.push(...outcome.written)
    for (const entry of outcome.warnings) log.set(entry.message, entry)
  }
  if (flags.json) printJson({ written, log: [...log.values()] })
  else printLines([...[...log.values()].map(logLine), ...written.map((each) => `Wrote ${each}`)])
}

export function register(program: Command): void {
  const command = program
    .command('report')
    .description("Write one report of a project's analyses, from the latest run of each.")
    .argument('<project>', 'The project file.')

  addReportFlags(command)
    .option('--analysis <name...>', 'Only these analyses, in this order.')
    .option('--title <text>', 'The title of the report.')
    .addOption(new Option('--paper <size>', "The size of the report's pages.").choices(Object.keys(PAPERS)))
    .option('--json', 'Print the files written, and any warnings, as JSON.')
    .action(report)
}
