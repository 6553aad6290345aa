import { resolve } from 'node:path'
import { type OptionName, type Options, type OptionValues, parseOptions } from '../../analysis/options.ts'
import type { Run } from '../../analysis/run.ts'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { systemOpener } from '../../common/node/opener.ts'
import { statOf } from '../../common/node/same-file.ts'
import { checkWritable, writeFileAtomically } from '../../common/node/write.ts'
import type { Project } from '../project/project.ts'
import type { RunContent, Source } from '../project/records.ts'
import { compute } from './compute.ts'
import { readSource, readStartTable, requireDataSet } from './inputs.ts'
import { openRevManAfterRun, revmanTarget } from './open-revman.ts'
import { render } from './render.ts'
import { analysisName, withoutSource } from './stored-values.ts'
import { checkTargets, keepFillable, type Target, targetsOf } from './targets.ts'
import { writeOutputs } from './write-outputs.ts'

export interface RunRequest {
  /** Relative paths start at the working folder. */
  values: OptionValues
  /** A project to store the run in, and to find `dsname` and `tbpe` in. */
  project?: string
  /** These go first in the log. */
  notes?: Entry[]
  /** Further files that no output may overwrite. */
  inputs?: string[]
}

/** SQLite is loaded only for a run that has a project. */
async function openProject(path: string): Promise<Project> {
  return (await import('../project/project.ts')).Project.openOrCreate(path)
}

/** A project that is new is not made until there is a run to put in it. */
async function existingProject(path: string | undefined): Promise<Project | undefined> {
  if (path === undefined) return undefined
  if (!statOf(path)?.size) return void checkWritable(path)
  const project = await openProject(path)
  project.requireWritable()
  return project
}

async function readData(values: OptionValues, options: Options, project?: Project): Promise<Source & { id?: number }> {
  if (options.import) {
    if (options.dtfile !== null) return readSource(options.dtfile, values)
    throw new InputError(
      'no-data',
      "No data were given. Name a file, or a project's data set with import=n and dsname.",
    )
  }
  if (!project) {
    throw new InputError(
      'no-project',
      `import=n reads "${options.dsname}" from a project. Name one that exists with --project, or give a data file with import=y.`,
    )
  }
  const id = requireDataSet(project, options.dsname ?? '')
  return { id, dataSet: project.dataSet(id) }
}

function unusedOptions(options: Options): Entry[] {
  const names: OptionName[] = options.import ? ['dsname'] : ['dtfile', 'encoding', 'separator']
  const source = options.import ? 'a file (import=y)' : 'the project (import=n)'
  return names
    .filter((name) => options[name] !== null)
    .map((name) => ({
      level: 'warning',
      code: 'unused-option',
      message: `${name} is not used: the data come from ${source}.`,
    }))
}

/** As in SAS, the log of a refused run says why. */
async function logRefusal(error: unknown, notes: Entry[], targets: Target[]): Promise<void> {
  const log = targets.find((target) => target.kind === 'log')
  if (!log || !(error instanceof InputError)) return
  const { logText } = await import('../../document/node/listing.ts')
  const entries: Entry[] = [...notes, { level: 'error', code: error.code, message: error.message }]
  try {
    writeFileAtomically(log.path, logText(entries))
  } catch {
    // The refusal itself matters more than a log that cannot be written.
  }
}

/** The whole of one run outside the application: read, fit, store, write the files asked for, and open RevMan. */
export async function performRun(request: RunRequest): Promise<{ run: Run; written: string[] }> {
  const { values, project: projectPath } = request
  const folder = resolve()
  const options = parseOptions(values)
  const named = [options.dtfile, options.tbpe, options.revman, projectPath].filter((path) => path != null)
  const inputs = [...named, ...(request.inputs ?? [])]
  const asked = targetsOf(options, folder)
  checkTargets(asked, inputs)
  const project = await existingProject(projectPath)

  const notes = [...(request.notes ?? []), ...unusedOptions(options)]
  let data: Source & { id?: number }
  let content: RunContent
  try {
    data = await readData(values, options, project)
    const start = await readStartTable(options.tbpe, folder, project)
    content = compute({
      dataSet: data.dataSet,
      values,
      startTable: start.startTable,
      notes: [...notes, ...start.notes],
    })
  } catch (error) {
    await logRefusal(error, notes, asked)
    throw error
  }

  const { run } = content
  const targets = await keepFillable(asked, run)
  const files = await render(targets, content)
  if (projectPath !== undefined) {
    const store = project ?? (await openProject(projectPath))
    store.adoptRun(data.id ?? data, analysisName(values, data.dataSet.name), withoutSource(values), content)
  }
  writeOutputs(files, data.dataSet.path === null ? inputs : [...inputs, data.dataSet.path])
  if (options.revman !== null)
    run.log.push(...(await openRevManAfterRun(revmanTarget(options.revman, folder), systemOpener)))
  return { run, written: targets.map((target) => target.path) }
}
