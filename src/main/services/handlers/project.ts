import { UNNAMED } from '../../../analysis/plan/stored-plan.ts'
import { InputError } from '../../../common/input-error.ts'
import { isSameFile, statOf } from '../../../common/node/same-file.ts'
import { readJudgementFile } from '../../../data/quality/quality-file.ts'
import { withoutSource } from '../../runs/stored-values.ts'
import { refuseInput } from '../../runs/targets.ts'
import { type Context, type Handlers, stopFits } from '../context.ts'

export function projectHandlers(context: Context): Handlers<'project' | 'analysis' | 'item' | 'authored' | 'quality'> {
  const { workspace, fileThread } = context

  /** A fit belongs to the project that it was started in. */
  async function leavingProject(leave: () => void): Promise<void> {
    const { session } = workspace
    leave()
    if (workspace.session !== session) await stopFits(context)
  }

  return {
    'project.new': ({ discard }) => leavingProject(() => workspace.startNew(discard)),
    'project.open': ({ path, discard }) => leavingProject(() => workspace.open(path, discard)),
    async 'project.saveAs'({ path }) {
      const { session, project } = workspace
      refuseInput(path, workspace.sources)
      if (statOf(path) && !isSameFile(path, project.path))
        await fileThread.run('refuseToReplaceData', [{ kind: 'project', path }])
      if (workspace.session !== session)
        throw new InputError('not-saved', `${path} was not saved: another project has been opened.`)
      workspace.saveAs(path)
    },

    'analysis.create': ({ dataSetId, name, values, mainId }) => ({
      id: workspace.project.addAnalysis({
        dataSetId,
        name: name ?? UNNAMED,
        values: withoutSource(values),
        mainId,
        plan: { isNamed: name !== undefined, isDraft: true },
      }),
    }),
    'analysis.update': ({ id, values, ...change }) =>
      workspace.project.updateAnalysis(id, { ...change, values: values && withoutSource(values) }),

    'authored.get': () => workspace.project.authored(),
    'authored.set': (change) => workspace.project.setAuthored(change),
    'quality.read': async ({ path }) => readJudgementFile((await fileThread.run('readSource', path)).dataSet),

    'item.rename': ({ kind, id, name }) => workspace.project.rename(kind, id, name),
    'item.duplicate': ({ kind, id }) => ({ id: workspace.project.duplicate(kind, id) }),
    'item.delete': ({ kind, id }) => workspace.project.delete(kind, id),
    'item.undoDelete': () => workspace.project.undoDelete(),
  }
}
