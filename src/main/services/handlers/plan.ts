import { resolve } from 'node:path'
import { defaultPlan } from '../../../analysis/plan/default-plan.ts'
import { writtenPlan } from '../../../analysis/plan/written-plan.ts'
import { InputError } from '../../../common/input-error.ts'
import { type Entry, warning } from '../../../common/log.ts'
import { listed } from '../../../common/wording.ts'
import type { TableRow } from '../../../contract/plan.ts'
import { requireTable } from '../../../data/read-studies.ts'
import type { NamedRun } from '../../../revman/node/all-parameters.ts'
import type { Project } from '../../project/project.ts'
import { checkPlanName } from '../../runs/plan-files.ts'
import type { Standing } from '../../runs/plan-keeper.ts'
import { refuseInput } from '../../runs/targets.ts'
import type { Context, Handlers } from '../context.ts'
import { keeperOf } from '../keeper.ts'
import { rememberFolderOf } from '../last-folder.ts'
import { updateAll } from '../update-all.ts'
import { saveOne } from './export.ts'

/** After this long the table is shown with the runs that have been read, and the page asks again. */
const PATIENCE_MS = 400

function toRow({ id, state, why, runId, studies, results, typed, notes }: Standing): TableRow {
  return { id, state, why, runId, studies, results, typed, notes }
}

/** Parameters that no longer match the data must not go into a review. */
function currentRuns(project: Project, standings: Standing[]): { runs: NamedRun[]; log: Entry[] } {
  const runs = standings.flatMap(({ state, runId = 0, analysis }) => {
    const name =
      analysis.mainId === null ? analysis.name : `${project.analysis(analysis.mainId).name}: ${analysis.name}`
    return state === 'current' ? { name, revManId: analysis.plan.revManId, run: project.run(runId).run } : []
  })
  const others = standings.filter(({ state }) => ['new', 'stale', 'doubt', 'stopped'].includes(state))
  const message = `Left out, as not fitted or out of date: ${listed(others.map(({ analysis }) => analysis.name))}.`
  return { runs, log: others.length > 0 ? [warning('not-current', message)] : [] }
}

function noParameters(log: Entry[]): InputError {
  const lines = ['No analysis has parameters for RevMan, so nothing was saved.', ...log.map(({ message }) => message)]
  return new InputError('no-parameters', lines.join('\n\n'))
}

/** A file opens with an analysis in the wizard. One that was never touched gives way to a plan. */
function dropBlankDrafts(project: Project): void {
  const { analyses } = project.tree()
  const planned = new Set(analyses.flatMap(({ plan, dataSetId }) => (plan.isDraft ? [] : dataSetId)))
  for (const { id, plan, values, dataSetId, mainId } of analyses) {
    const isBlank = !plan.isNamed && !plan.forEach && mainId === null && Object.keys(values).length === 0
    if (plan.isDraft && isBlank && planned.has(dataSetId)) project.discard(id)
  }
}

/** Each handler takes the project before it waits, so that it cannot store into one opened in the meantime. */
export function planHandlers(context: Context): Handlers<'plan'> {
  const { workspace, fileThread } = context
  return {
    'plan.table': async () => ({ rows: (await keeperOf(context).standings(PATIENCE_MS)).map(toRow) }),
    'plan.update': ({ rowId }) => updateAll(context, rowId),
    'plan.arrange': ({ rows }) => workspace.project.arrange(rows),
    'plan.declare': ({ roles }) => workspace.project.declare(roles),

    async 'plan.fromRevMan'({ dataSetId, path }) {
      const { project } = workspace
      if (path !== undefined) {
        const { revMan } = (await fileThread.run('readSource', path)).dataSet
        if (!revMan) throw new InputError('no-analysis', `${path} is not a RevMan review or data package.`)
        project.changeDataSet(dataSetId, (old) => ({ dataSet: { ...old, revMan } }))
      }
      const dataSet = project.dataSet(dataSetId)
      const own = dataSet.revMan?.analyses ?? []
      if (!own.some(({ tests }) => tests.length > 0))
        throw new InputError('no-analysis', `"${dataSet.name}" has no analyses of its own.`)
      const { rows, log } = defaultPlan(requireTable(dataSet, {}), own)
      // What the author has changed in one that was added before stays.
      const { analyses } = project.tree()
      const known = new Set(analyses.flatMap((each) => (each.dataSetId === dataSetId && each.plan.revManId) || []))
      const added = rows.filter(({ revManId = '' }) => !known.has(revManId))
      project.adoptPlan(added.map((row) => ({ row, data: dataSetId })))
      dropBlankDrafts(project)
      return { count: added.length, log }
    },

    async 'plan.open'({ path, dataSetId }) {
      const { project } = workspace
      project.requireWritable()
      const entered = project.authored().dataSet
      const held = project.tree().dataSets.map(({ id }) => [id, { dataSet: project.dataSet(id), entered: entered[id] }])
      const { rows, log } = await fileThread.run('readPlanFor', path, Object.fromEntries(held), dataSetId)
      project.adoptPlan(rows)
      dropBlankDrafts(project)
      rememberFolderOf(context, path)
      return { count: rows.length, log }
    },

    async 'plan.save'({ path, replace }) {
      checkPlanName(path)
      const { dataSets } = workspace.view
      const standings = await keeperOf(context).standings(0)
      const analyses = standings.flatMap(({ state, analysis }) => (['draft', 'gone'].includes(state) ? [] : analysis))
      if (analyses.length === 0) throw new InputError('no-analysis', 'The plan is empty. Run an analysis first.')
      const isOfSeveral = new Set(analyses.map(({ dataSetId }) => dataSetId)).size > 1
      const { rows, log } = writtenPlan(analyses, (id) => {
        const own = isOfSeveral ? dataSets.find((each) => each.id === id) : undefined
        return own && (own.path ?? resolve(path, '..', own.name))
      })
      await saveOne(context, await fileThread.run('planFile', path, rows), replace)
      return { count: rows.length, log }
    },

    async 'plan.writeRevMan'({ dataSetId, path, out }) {
      refuseInput(out, workspace.inputs)
      const keeper = keeperOf(context)
      const own = (await keeper.standings()).filter(
        ({ analysis }) => analysis.dataSetId === dataSetId && analysis.plan.revManId !== undefined,
      )
      const { runs, log } = currentRuns(keeper.project, own)
      const written = await fileThread.run('writeAllParameters', path, runs, out)
      if (written.count === 0) throw noParameters([...log, ...written.log])
      context.written.add(resolve(out))
      return { count: written.count, log: [...log, ...written.log] }
    },

    async 'plan.saveParameters'({ path, replace }) {
      const keeper = keeperOf(context)
      const { runs, log } = currentRuns(keeper.project, await keeper.standings())
      const { rows, count, log: more } = await fileThread.run('allParameterRows', runs)
      if (count === 0) throw noParameters([...log, ...more])
      await saveOne(context, await fileThread.run('renderCsv', { path, rows }), replace)
      return { count, log: [...log, ...more] }
    },
  }
}
