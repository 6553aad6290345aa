/** Which files a run's options ask for, and whether they may be written. */
import { readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Run } from '../../analysis/answer/run.ts'
import { resultOf } from '../../analysis/models/choose.ts'
import { fitsOf } from '../../analysis/models/fits.ts'
import type { Options } from '../../analysis/options/spec.ts'
import { hasExtension } from '../../common/file-kinds.ts'
import { InputError } from '../../common/input-error.ts'
import { type Entry, warning } from '../../common/log.ts'
import { isSameFile, statOf } from '../../common/node/same-file.ts'
import { checkWritable, writeError } from '../../common/node/write.ts'
import { abridged } from '../../common/wording.ts'
import type { Payload } from '../../contract/requests.ts'
import type { RunContent } from '../project/records.ts'

export type OutputKind = Payload<'export.run'>['kind']

export interface Target {
  kind: OutputKind
  path: string
}

/** The log is last, so that it can tell of the others. */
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

/** Whatever bore such a name would be taken for a damaged project or review. */
export function refuseReservedName(path: string): void {
  if (!hasExtension(path, 'project') && !hasExtension(path, 'review')) return
  throw new InputError(
    'bad-name',
    `${path}: names that end in .dtaproj or .rm5 are for projects and reviews. Choose another name.`,
  )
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
    refuseReservedName(path)
    if (targets.slice(0, index).some((other) => isSameFile(other.path, path))) {
      throw new InputError('same-output', `Two outputs are both ${path}. Give each its own name.`)
    }
    if (kind === 'folder') checkFolder(path)
    else checkWritable(path)
  }
}

function hasEstimates(run: Run): boolean {
  return run.groups.some(
    (group) =>
      group.studies === 1 || fitsOf(group).basic?.levels.length || resultOf(run, group).answer.summaries.length,
  )
}

async function reasonToSkip({ kind, path }: Target, run: Run): Promise<string | null> {
  if (kind === 'log') return null
  if (statOf(path) && !hasEstimates(run)) return 'No model could be fitted, so the earlier file is left as it was.'
  return kind === 'rscript' ? (await import('../../analysis/reports/r-script/script.ts')).whyNoScript(run) : null
}

/** The names in a folder that a kept table could have. */
export function keptTablesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /^_metadas_.*(?<! \(earlier( \d+)?\))\.csv$/i.test(name))
  } catch {
    return []
  }
}

/** In a folder that is used again, an earlier run's tables would pass for this one's. */
export async function staleTables({ kind, path }: Target, { run, table }: RunContent): Promise<Entry[]> {
  const present = kind === 'folder' ? keptTablesIn(path) : []
  if (present.length === 0) return []
  const { keptTables } = await import('../../metadas/tables/kept-tables.ts')
  const fresh = new Map(keptTables(run, table).map(({ name }) => [`${name}.csv`.toLowerCase(), `${name}.csv`]))
  const stale = present.filter((name) => {
    const twin = fresh.get(name.toLowerCase())
    return !(twin && isSameFile(join(path, name), join(path, twin)))
  })
  if (stale.length === 0) return []
  const message = `${path} also holds tables that are not from this run: ${abridged(stale.sort())}.`
  return [{ level: 'warning', code: 'stale-tables', message, advice: 'Delete them, or choose an empty folder.' }]
}

/** The targets that this run can fill. Each of the others gets a warning in its log, as do stale tables. */
export async function keepFillable(targets: Target[], content: RunContent): Promise<Target[]> {
  const { run } = content
  const kept: Target[] = []
  for (const target of targets) {
    const reason = await reasonToSkip(target, run)
    if (reason === null) {
      kept.push(target)
      run.log.push(...(await staleTables(target, content)))
    } else run.log.push(warning('not-written', `${target.path} was not written. ${reason}`))
  }
  return kept
}
