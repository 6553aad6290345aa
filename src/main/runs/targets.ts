/** Which files a run's options ask for, and whether they may be written. */
import { dirname, resolve } from 'node:path'
import type { Options } from '../../analysis/options.ts'
import type { Run } from '../../analysis/run.ts'
import { hasExtension } from '../../common/file-kinds.ts'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { isSameFile, statOf } from '../../common/node/same-file.ts'
import { checkWritable, writeError } from '../../common/node/write.ts'
import type { Payload } from '../../contract/requests.ts'

export type OutputKind = Payload<'export.run'>['kind']

export interface Target {
  kind: OutputKind
  path: string
}

const OUTPUT_OPTIONS = ['rfile', 'outfile', 'tables', 'rscript', 'logfile'] as const
type OutputOption = (typeof OUTPUT_OPTIONS)[number]

const KIND_OF: Record<OutputOption, (path: string) => OutputKind> = {
  rfile: (path) => (hasExtension(path, 'rtf') ? 'rtf' : 'docx'),
  outfile: () => 'listing',
  tables: (path) => (hasExtension(path, 'xlsx') ? 'xlsx' : 'folder'),
  rscript: () => 'rscript',
  logfile: () => 'log',
}

/** Relative paths start at `folder`. */
export function targetsOf(options: Options, folder: string): Target[] {
  return OUTPUT_OPTIONS.flatMap((option) => {
    const path = options[option]
    return path === null ? [] : { kind: KIND_OF[option](path), path: resolve(folder, path) }
  })
}

export function refuseInput(path: string, inputs: string[]): void {
  if (!inputs.some((input) => isSameFile(input, path))) return
  throw new InputError('overwrites-input', `${path} is an input, and is never overwritten. Choose another name.`)
}

function checkFolder(path: string): void {
  if (hasExtension(path, 'data') && !statOf(path)?.isDirectory()) {
    throw new InputError('bad-option', `The kept tables cannot all go in ${path}. Name a .xlsx workbook, or a folder.`)
  }
  if (statOf(path)?.isDirectory() === false) throw writeError(path, { code: 'EEXIST' })
  if (!statOf(dirname(path))?.isDirectory()) throw writeError(path, { code: 'ENOENT' })
}

export function checkTargets(targets: Target[], inputs: string[]): void {
  for (const [index, { kind, path }] of targets.entries()) {
    refuseInput(path, inputs)
    if (targets.slice(0, index).some((other) => isSameFile(other.path, path))) {
      throw new InputError('same-output', `Two outputs are both ${path}. Give each its own name.`)
    }
    if (kind === 'folder') checkFolder(path)
    else checkWritable(path)
  }
}

function hasEstimates(run: Run): boolean {
  return run.groups.some((group) => group.studies === 1 || group.basic?.levels.length || group.covariate?.levels.length)
}

async function reasonToSkip({ kind, path }: Target, run: Run): Promise<string | null> {
  if (kind === 'log') return null
  if (statOf(path) && !hasEstimates(run)) return 'No model could be fitted, so the earlier file is left as it was.'
  return kind === 'rscript' ? (await import('../../analysis/r-script/script.ts')).whyNoScript(run) : null
}

/** The targets that this run can fill. Each of the others gets a warning in its log. */
export async function keepFillable(targets: Target[], run: Run): Promise<Target[]> {
  const kept: Target[] = []
  for (const target of targets) {
    const reason = await reasonToSkip(target, run)
    if (reason === null) kept.push(target)
    else run.log.push(notWritten(`${target.path} was not written. ${reason}`))
  }
  return kept
}

function notWritten(message: string): Entry {
  return { level: 'warning', code: 'not-written', message }
}
