import type { Command } from 'commander'
import { hasFailure } from '../../analysis/answer/run.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../../analysis/options/options.ts'
import type { OptionName, OptionValues } from '../../analysis/options/spec.ts'
import { withAnswers } from '../../analysis/reports/json.ts'
import { whyNoPanels } from '../../revman/panels.ts'
import type { ParameterChange } from '../../revman/review.ts'
import { addOptions, optionValues } from '../options.ts'
import { printError, printJson, printLines, reportUnsaved } from '../output.ts'

interface Flags {
  analysis?: string
  out?: string
  project?: string
  json?: boolean
}

/** The analysis itself says what the data are and how they are grouped. */
const SETTLED: OptionName[] = ['byvar', 'covariate', 'cvtype', 'cvat', 'revman']
const OPTIONS = OPTION_NAMES.filter((name) => OPTION_SPECS[name].group !== 'data' && !SETTLED.includes(name))

function changeLines({ test, fields, cautions }: ParameterChange): string[] {
  const row = (label: string, old: string, now: string): string =>
    `  ${label.padEnd(16)}${old.padStart(22)}${now.padStart(16)}`
  return [
    '',
    test,
    row('', 'In the review', 'Fitted'),
    ...fields.map((field) => row(field.label, field.old ?? '-', field.new ?? '-')),
    ...cautions.map((caution) => `WARNING: ${caution}`),
  ]
}

async function fitAndWrite(
  path: string,
  given: OptionValues,
  { analysis: wanted, out, project, json }: Flags,
): Promise<void> {
  const { levelsForTests, optionsForAnalysis } = await import('../../revman/node/analysis-options.ts')
  const { previewParameters, startOfCopy, writeParameters } = await import('../../revman/node/parameters.ts')
  const { performRun } = await import('../../main/runs/perform.ts')
  const { tryToSave } = await import('../../main/runs/write-outputs.ts')
  const { analysis, tests, values } = await optionsForAnalysis(path, wanted, given)
  if (out !== undefined) await startOfCopy(path, out)
  const { run, written, unsaved } = await performRun({ values, project, inputs: out === undefined ? [] : [out] })

  const choices = hasFailure(run) ? null : levelsForTests(run, tests)
  const plan = choices && { path, analysis: analysis.id, run, tests: choices }
  const changes = plan ? await previewParameters(plan) : []
  const isCopied =
    plan && out !== undefined && (await tryToSave(unsaved, () => writeParameters(path, [plan], out))) !== null
  if (json) printJson({ ...withAnswers(run), revman: { analysis, out: isCopied ? out : null, changes } })
  else {
    const { summaryLines } = await import('../summary.ts')
    const outcome = out === undefined ? 'Add --out COPY.rm5 to write these into a copy of the review.' : `Wrote ${out}`
    printLines([
      `${analysis.id}  ${analysis.name}`,
      ...summaryLines(run, written),
      ...changes.flatMap(changeLines),
      ...(isCopied || (plan && out === undefined) ? ['', outcome] : []),
    ])
  }
  reportUnsaved(unsaved)
  if (plan) return
  const lacking = 'Not every test of the analysis has a fitted model, so no parameters were written.'
  printError(whyNoPanels(run) ?? lacking)
  process.exitCode ??= 1
}

export function register(program: Command): void {
  const command = program
    .command('revman')
    .description('Fit an analysis of a RevMan 5 review, and write its parameters into a copy.')
    .argument('<review>', 'The review (.rm5). It is never changed.')
    .option('--analysis <id>', "The analysis, by id (ANL-001) or name. Without it, the review's analyses are listed.")
    .option('--out <path>', 'The copy to write, or to add to. Without it, the old and new parameters are only shown.')
    .option('--project <path>', 'Also store the run in this project, which is created if need be.')
    .option('--json', 'Print the run as JSON, with the changes under "revman".')
  addOptions(command, OPTIONS).action((path: string, flags: Flags) => fitAndWrite(path, optionValues(command), flags))
}
