/** Where `dta review` and `dta report` write a review's report. */
import { resolve } from 'node:path'
import type { Command } from 'commander'
import { InputError } from '../common/input-error.ts'
import type { ReviewTarget } from '../main/runs/render-review.ts'
import { limitGarbage } from './output.ts'

export interface ReportFlags {
  out?: string
  folder?: string
}

const KINDS: Record<string, ReviewTarget['kind']> = { docx: 'docx', rtf: 'rtf', txt: 'listing' }

export function addReportFlags(command: Command): Command {
  return command
    .option(
      '--out <path>',
      'Where to write the report: .docx for Word, .rtf or .txt. Its supplement is written beside it.',
    )
    .option('--folder <path>', 'Save the report there with its figures, tables, data and R scripts.')
}

export function reportTargets({ out, folder }: ReportFlags): ReviewTarget[] {
  const kind = out === undefined ? 'docx' : KINDS[/\.(docx|rtf|txt)$/i.exec(out)?.[1].toLowerCase() ?? '']
  if (!kind) throw new InputError('bad-option', `--out "${out}" needs a file name that ends in .docx, .rtf or .txt.`)
  if ((out ?? folder) !== undefined) limitGarbage()
  return [
    ...(out === undefined ? [] : [{ kind, path: resolve(out) }]),
    ...(folder === undefined ? [] : [{ kind, path: resolve(folder), everything: true }]),
  ]
}
