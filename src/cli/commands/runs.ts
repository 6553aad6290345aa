import type { Command } from 'commander'
import { withAnswers } from '../../analysis/reports/json.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { printJson, printLines } from '../output.ts'

function analysisLines({ name, runs }: AnalysisItem): string[] {
  return runs.length === 0 ? [] : [name, ...runs.map((run) => `  ${run.name}  ${run.createdAt}  ${run.status}`)]
}

export function register(program: Command): void {
  program
    .command('runs')
    .description('List the runs stored in a project.')
    .argument('<project>', 'The project file.')
    .option('--json', 'Print every run whole, oldest first, as JSON.')
    .action(async (path: string, flags: { json?: boolean }) => {
      const { Project } = await import('../../main/project/project.ts')
      const project = Project.open(path)
      const { analyses } = project.tree()
      if (flags.json) {
        const stored = analyses.flatMap((analysis) =>
          analysis.runs.map((item) => ({ ...item, analysis: analysis.name })),
        )
        stored.sort((a, b) => a.id - b.id)
        printJson({ runs: stored.map((item) => ({ ...withAnswers(project.run(item.id).run), stored: item })) })
      } else {
        const lines = analyses.flatMap(analysisLines)
        printLines(lines.length > 0 ? lines : [`${path} holds no runs.`])
      }
    })
}
