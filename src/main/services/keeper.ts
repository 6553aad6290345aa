import { dirname } from 'node:path'
import type { DataSet } from '../../data/table.ts'
import type { Project } from '../project/project.ts'
import { PlanKeeper } from '../runs/plan-keeper.ts'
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
  const keeper =
    keepers.get(project) ??
    new PlanKeeper(project, {
      survey: (families, data) => context.fileThread.run('surveyPlan', families, data),
      folderOf: (dataSet) => baseFolder(context, dataSet),
    })
  keepers.set(project, keeper)
  return keeper
}
