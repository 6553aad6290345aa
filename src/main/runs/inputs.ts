import { basename, parse, resolve } from 'node:path'
import type { EnteredJudgements } from '../../analysis/answer/entered-judgements.ts'
import type { Judgements } from '../../analysis/answer/read-judgements.ts'
import type { Options, OptionValues } from '../../analysis/options/spec.ts'
import { fixable, InputError } from '../../common/input-error.ts'
import { type Entry, note } from '../../common/log.ts'
import { findLabel } from '../../common/nearest.ts'
import { abridged } from '../../common/wording.ts'
import { isZip } from '../../data/node/formats.ts'
import { readBytes } from '../../data/node/read-bytes.ts'
import { readDataBytes, readDataFile } from '../../data/node/read-file.ts'
import type { DataSet } from '../../data/table.ts'
import type { Project } from '../project/project.ts'
import type { Source } from '../project/data-sets.ts'

export async function readSource(path: string, values: OptionValues = {}): Promise<Source> {
  const { dataSet, original } = await decodeSource(await readBytes(path), basename(path), values)
  return { dataSet: { ...dataSet, path: resolve(path) }, original }
}

export async function decodeSource(bytes: Uint8Array, name: string, values: OptionValues = {}): Promise<Source> {
  const dataSet = await readDataBytes(bytes, name, values)
  // A zip can hold other files, which have no place in a project.
  const isDecoded = (dataSet.kind === 'text' || dataSet.kind === 'stata') && !isZip(Buffer.from(bytes.subarray(0, 4)))
  return { dataSet, original: isDecoded ? bytes : undefined }
}

/** A name may leave off the extension of the file that the data set came from, as a SAS name would. */
function matchDataSets(project: Project, name: string): number[] {
  const { dataSets } = project.tree()
  const names = dataSets.map((item) => item.name)
  const exact = findLabel(name, names)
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

/** What `tbpe` names: a data set of the project if there is one of that name, else a file. */
async function readStartTable(tbpe: string, folder: string, project?: Project): Promise<[DataSet, Entry[]]> {
  const matches = project ? matchDataSets(project, tbpe) : []
  if (project && matches.length === 1) {
    const own = project.dataSet(matches[0])
    return [own, [note('tbpe-data-set', `The starting values come from the project's data set "${own.name}".`)]]
  }
  const file = await readDataFile(resolve(folder, tbpe)).catch(fixable)
  if (!(file instanceof InputError)) return [file, []]
  throw new InputError(file.code, `tbpe needs a file, or a data set of the project. ${file.message}`)
}

/** What a run reads beside its studies. `entered` are the judgements that the project has for them. */
export async function readSideFiles(
  { tbpe, quality, grade }: Options,
  folder: string,
  project?: Project,
  entered?: EnteredJudgements,
): Promise<{ startTable?: DataSet; notes: Entry[]; judgements: Judgements }> {
  const read = async (path: string | null): Promise<DataSet | undefined> =>
    path === null ? undefined : readDataFile(resolve(folder, path))
  const [startTable, notes = []] = tbpe === null ? [] : await readStartTable(tbpe, folder, project)
  return { startTable, notes, judgements: { quality: await read(quality), grade: await read(grade), entered } }
}
