import { dirname } from 'node:path'
import { getOrInsert } from '../../common/get-or-insert.ts'
import type { DataSet } from '../../data/table.ts'
import type { Project } from '../project/project.ts'
import { PlanKeeper, type Surroundings } from '../runs/plan-keeper.ts'
import type { Context } from './context.ts'
import { currentFolder } from './last-folder.ts'

/** Where an analysis's relative paths start: beside the project, else beside its data. */
export function baseFolder(context: Context, { path }: DataSet): string {
  return context.workspace.folder ?? (path === null ? currentFolder(context) : dirname(path))
}

const keepers = new WeakMap<Project, PlanKeeper>()

/** That of the project that is open. */
export function keeperOf(context: Context): PlanKeeper {
  const { project } = context.workspace
  const around: Surroundings = {
    survey: (families, data) => context.fileThread.run('surveyPlan', families, data),
    folderOf: (dataSet) => baseFolder(context, dataSet),
  }
  return getOrInsert(keepers, project, () => new PlanKeeper(project, around))
}
