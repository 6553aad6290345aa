import { resolve } from 'node:path'
import type { Run } from '../../analysis/answer/run.ts'
import { changedDefaults } from '../../analysis/models/stored-run.ts'
import { OPTION_NAMES, OPTION_SPECS, parseOptions } from '../../analysis/options/options.ts'
import type { OptionName, Options, OptionValues } from '../../analysis/options/spec.ts'
import { madeName } from '../../analysis/plan/plan.ts'
import { InputError } from '../../common/input-error.ts'
import { type Entry, errorEntry, logLine, warning } from '../../common/log.ts'
import { systemOpener } from '../../common/node/opener.ts'
import { statOf } from '../../common/node/same-file.ts'
import { checkFilePath } from '../../common/node/write.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { refuseToReplaceData } from '../../data/node/existing-data.ts'
import type { Project } from '../project/project.ts'
import type { Source } from '../project/data-sets.ts'
import type { RunContent } from '../project/records.ts'
import { compute } from './compute.ts'
import { readSideFiles, readSource, requireDataSet } from './inputs.ts'
import { openRevManAfterRun, revmanTarget } from './open-revman.ts'
import { withoutSource } from './stored-values.ts'
import { checkTargets, keepFillable, type Target, targetsOf } from './targets.ts'
import { tryToSave, writeOutputs } from './write-outputs.ts'

export interface RunRequest {
  /** Relative paths start at the working folder. */
  values: OptionValues
  /** A project to store the run in, and to find `dsname` and `tbpe` in. */
  project?: string
  /** These go first in the log. */
  notes?: Entry[]
  /** Further files that no output may overwrite. */
  inputs?: string[]
  onProgress?: OnProgress
}

export interface PerformedRun {
  run: Run
  written: string[]
  /** An error for the project and for each output that could not be saved. */
  unsaved: Entry[]
}

/** SQLite is loaded only for a run that has a project. */
async function openProject(path: string): Promise<Project> {
  return (await import('../project/project.ts')).Project.openOrCreate(path)
}

/**
 * A project that is new is not made until there is a run to put in it. One that is read-only or locked stops only a run
 * that must read from it.
 */
async function existingProject(path: string | undefined, options: Options): Promise<Project | undefined> {
  if (path === undefined) return undefined
  if (!statOf(path)?.size) return void checkFilePath(path)
  return openProject(path).catch((error) => {
    const isNeeded = !options.import || options.tbpe !== null
    if (isNeeded || error.code !== 'project-locked') throw error
    return undefined
  })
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

/** The latest run of the project's analysis that has these data and options. The files that it writes do not count. */
function lastRunOf(project: Project, dataSetId: number | undefined, values: OptionValues): Run | undefined {
  const deciding = (own: OptionValues): string =>
    JSON.stringify(OPTION_NAMES.filter((name) => OPTION_SPECS[name].group !== 'files').map((name) => own[name] ?? ''))
  const wanted = deciding(withoutSource(values))
  const same = project
    .tree()
    .analyses.filter((each) => each.dataSetId === dataSetId && deciding(each.values) === wanted)
  const last = Math.max(...same.flatMap(({ runs }) => runs.map(({ id }) => id)))
  return last > 0 ? project.run(last).run : undefined
}

function unusedOptions(options: Options): Entry[] {
  const names: OptionName[] = options.import ? ['dsname'] : ['dtfile', 'encoding', 'separator']
  const source = options.import ? 'a file (import=y)' : 'the project (import=n)'
  return names
    .filter((name) => options[name] !== null)
    .map((name) => warning('unused-option', `${name} is not used: the data come from ${source}.`))
}

/** As in SAS, the log of a refused run says why. */
async function logRefusal(error: unknown, notes: Entry[], targets: Target[], inputs: string[]): Promise<void> {
  const log = targets.find((target) => target.kind === 'log')
  if (!log || !(error instanceof InputError)) return
  const { logText } = await import('../../document/node/listing.ts')
  const entries = [...notes, errorEntry(error)]
  // The refusal itself matters more than a log that cannot be written.
  const moved = await tryToSave([], () => writeOutputs([{ ...log, content: logText(entries) }], inputs))
  error.message = [error.message, ...(moved ?? []).map(logLine)].join('\n')
}

export async function saveOutputs(
  targets: Target[],
  content: RunContent,
  inputs: string[],
  unsaved: Entry[],
  onProgress?: OnProgress,
): Promise<string[]> {
  const { run } = content
  const written: string[] = []
  const moved: Entry[] = []
  for (const target of targets) {
    const log = [...run.log, ...moved, ...unsaved]
    const shown = target.kind === 'log' ? { ...content, run: { ...run, log } } : content
    await tryToSave(unsaved, async () => {
      const { render } = await import('./render.ts')
      const files = await render(target, shown, onProgress)
      moved.push(...(await writeOutputs(files, inputs)))
      written.push(target.path, ...files.flatMap(({ path, isUnnamed }) => (isUnnamed ? path : [])))
    })
  }
  run.log.push(...moved)
  return written
}

/** The whole of one run outside the application: read, fit, store, write the files asked for, and open RevMan. */
export async function performRun(request: RunRequest): Promise<PerformedRun> {
  const { values, project: projectPath } = request
  const folder = resolve()
  const options = parseOptions(values)
  const named = [options.dtfile, options.tbpe, options.quality, options.grade, options.revman, projectPath]
  const project = await existingProject(projectPath, options)
  const sources = project?.tree().dataSets.flatMap((item) => item.path ?? []) ?? []
  const inputs = [...named.filter((path) => path != null), ...sources, ...(request.inputs ?? [])]
  const asked = targetsOf(options, folder)
  checkTargets(asked, inputs)
  await refuseToReplaceData(asked)

  const notes = [...(request.notes ?? []), ...unusedOptions(options)]
  let data: Source & { id?: number }
  let content: RunContent
  try {
    data = await readData(values, options, project)
    data = project?.recognise(data, values) ?? data
    const entered = data.id === undefined ? undefined : project?.authored().dataSet[data.id]
    const side = await readSideFiles(options, folder, project, entered)
    content = compute({ ...side, dataSet: data.dataSet, values, notes: [...notes, ...side.notes] }, request.onProgress)
    content.authored = { dataSet: entered }
    const earlier = project && lastRunOf(project, data.id, values)
    if (earlier) content.run.log.unshift(...changedDefaults(earlier, content.run))
  } catch (error) {
    await logRefusal(error, notes, asked, inputs)
    throw error
  }

  const { run } = content
  const targets = await keepFillable(asked, content)
  const unsaved: Entry[] = []
  if (projectPath !== undefined) {
    await tryToSave(unsaved, async () => {
      const store = project ?? (await openProject(projectPath))
      store.adoptRun(data.id ?? data, madeName(values, data.dataSet.name), withoutSource(values), content)
    })
  }
  const written = await saveOutputs(targets, content, inputs, unsaved, request.onProgress)
  if (options.revman !== null)
    run.log.push(...(await openRevManAfterRun(revmanTarget(options.revman, folder), systemOpener)))
  return { run, written, unsaved }
}
