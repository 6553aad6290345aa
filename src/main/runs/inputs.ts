import { basename, parse, resolve } from 'node:path'
import type { Judgements } from '../../analysis/answer/read-judgements.ts'
import type { Options, OptionValues } from '../../analysis/options/spec.ts'
import { fixable, InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { findLabel } from '../../common/nearest.ts'
import { abridged } from '../../common/wording.ts'
import { isZip } from '../../data/node/formats.ts'
import { readBytes } from '../../data/node/read-bytes.ts'
import { readDataBytes, readDataFile } from '../../data/node/read-file.ts'
import type { DataSet } from '../../data/table.ts'
import type { Project } from '../project/project.ts'
import type { Source } from '../project/data-sets.ts'

/** Only what decodes a file is passed on: the other options may still be half typed. */
function decoding({ encoding, separator }: OptionValues): OptionValues {
  return { encoding, separator }
}

export async function readSource(path: string, values: OptionValues = {}): Promise<Source> {
  const { dataSet, original } = await decodeSource(await readBytes(path), basename(path), values)
  return { dataSet: { ...dataSet, path: resolve(path) }, original }
}

export async function decodeSource(bytes: Uint8Array, name: string, values: OptionValues = {}): Promise<Source> {
  const dataSet = await readDataBytes(bytes, name, decoding(values))
  // A zip can hold other files, which have no place in a project.
  const isDecoded = (dataSet.kind === 'text' || dataSet.kind === 'stata') && !isZip(Buffer.from(bytes.subarray(0, 4)))
  return { dataSet, original: isDecoded ? bytes : undefined }
}

/** A name may leave off the extension of the file that the data set came from, as a SAS name would. */
function matchDataSets(project: Project, name: string): number[] {
  const { dataSets } = project.tree()
  const exact = findLabel(
    name,
    dataSets.map((item) => item.name),
  )
  if (exact >= 0) return [dataSets[exact].id]
  return dataSets.filter((item) => parse(item.name).name.toLowerCase() === name.toLowerCase()).map((item) => item.id)
}

export function requireDataSet(project: Project, name: string): number {
  const matches = matchDataSets(project, name)
  if (matches.length === 1) return matches[0]
  const names = project.tree().dataSets.map((item) => `"${item.name}"`)
  const fault = matches.length === 0 ? 'is not a data set of' : 'fits several data sets of'
  throw new InputError('no-data-set', `dsname="${name}" ${fault} ${project.path}. It has ${abridged(names) || 'none'}.`)
}

export interface StartTable {
  startTable?: DataSet
  /** Set if it is a file. */
  path?: string
  notes: Entry[]
}

/** What `tbpe` names: a data set of the project if there is one of that name, else a file. */
export async function readStartTable(tbpe: string | null, folder: string, project?: Project): Promise<StartTable> {
  if (tbpe === null) return { notes: [] }
  const matches = project ? matchDataSets(project, tbpe) : []
  if (project && matches.length === 1) {
    const startTable = project.dataSet(matches[0])
    const message = `The starting values come from the project's data set "${startTable.name}".`
    return { startTable, notes: [{ level: 'note', code: 'tbpe-data-set', message }] }
  }
  const path = resolve(folder, tbpe)
  const startTable = await readDataFile(path).catch(fixable)
  if (!(startTable instanceof InputError)) return { startTable, path, notes: [] }
  throw new InputError(startTable.code, `tbpe needs a file, or a data set of the project. ${startTable.message}`)
}

/** The paths that `quality` and `grade` name. */
export function judgementPaths({ quality, grade }: Options, folder: string): string[] {
  return [quality, grade].flatMap((path) => (path === null ? [] : resolve(folder, path)))
}

export async function readJudgementFiles({ quality, grade }: Options, folder: string): Promise<Judgements> {
  const read = async (path: string | null): Promise<DataSet | undefined> =>
    path === null ? undefined : readDataFile(resolve(folder, path))
  return { quality: await read(quality), grade: await read(grade) }
}
