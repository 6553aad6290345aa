/** Update all: fits each analysis that is new or out of date. Each is stored as it is finished, so Cancel loses none. */
import { hasOwnOptions } from '../../analysis/plan/stored-plan.ts'
import { InputError } from '../../common/input-error.ts'
import { Stopped } from '../../common/task-thread.ts'
import type { UpdateOutcome } from '../../contract/plan.ts'
import type { Project } from '../project/project.ts'
import type { Standing } from '../runs/plan-keeper.ts'
import type { Context } from './context.ts'
import { exclusively, fitAndStore } from './fitting.ts'
import { keeperOf } from './keeper.ts'

/** The page need not hear of each of many quick fits. */
const PUBLISH_INTERVAL_MS = 250

/** The members that the data no longer make, unless they or their sensitivity analyses hold something of the author's. */
function spareMembers(project: Project, standings: Standing[]): Standing[] {
  const authored = project.authored()
  const isWorkedOn = ({ analysis }: Standing): boolean =>
    analysis.rowId === null ||
    Boolean(analysis.plan.isNamed || authored.analysis[analysis.id]) ||
    hasOwnOptions(analysis) ||
    analysis.runs.some(({ id, name }) => authored.run[id] || !/^Run \d+$/.test(name))
  const gone = standings.filter(({ state }) => state === 'gone')
  const kept = new Set(gone.filter(isWorkedOn).flatMap(({ id, analysis }) => [id, analysis.mainId]))
  const goneIds = new Set<number | null>(gone.map(({ id }) => id))
  return gone.filter(({ id, analysis: { mainId } }) => !kept.has(id) && !(goneIds.has(mainId) && kept.has(mainId)))
}

function ofRow(standings: Standing[], rowId: number): Standing[] {
  const ids = new Set<number | null>([rowId])
  return standings.filter(({ id, analysis }) => {
    if (ids.has(analysis.rowId) || ids.has(analysis.mainId)) ids.add(id)
    return ids.has(id)
  })
}

async function update(
  context: Context,
  rowId: number | undefined,
  outcome: UpdateOutcome,
  goOn: () => void,
): Promise<void> {
  const keeper = keeperOf(context)
  const { project } = keeper
  if (rowId !== undefined) project.enlist(rowId)
  keeper.forgetFiles()
  // The thread loads its code while the plan is surveyed.
  const [all] = await Promise.all([keeper.standings(), context.fitThread.run('wake')])
  goOn()
  const standings = rowId === undefined ? all : ofRow(all, rowId)
  const spare = spareMembers(project, standings)
  if (spare.length > 0) project.delete('analysis', ...spare.map(({ id }) => id))
  outcome.removed = spare.flatMap(({ analysis, runId }) => (runId === undefined ? [] : analysis.name))
  context.publish()

  const due = standings.filter(({ state }) => state === 'new' || state === 'stale')
  let published = -Infinity
  for (const [done, { id: analysisId, analysis, planned }] of due.entries()) {
    if (!planned) continue
    const report = (share: number): void => {
      const label = `${done + 1} of ${due.length}: ${analysis.name}`
      context.emit({ name: 'progress', payload: { analysisId, done: done + share, total: due.length, label } })
      if (outcome.fitted.length === 0 || performance.now() - published < PUBLISH_INTERVAL_MS) return
      context.publish()
      published = performance.now()
    }
    context.fitThread.onProgress = (step) => report(step.total ? step.done / step.total : 0)
    try {
      goOn()
      report(0)
      const fitting = { analysisId, values: planned.values, isPlanned: true, replace: false, goOn }
      outcome.problems.push(...(await fitAndStore(context, fitting)).problems)
      outcome.fitted.push(analysisId)
    } catch (error) {
      if (error instanceof Stopped || (error instanceof InputError && error.code.startsWith('project-'))) throw error
      if (!(error instanceof InputError)) console.error(error)
      planned.stop =
        error instanceof InputError
          ? { code: error.code, message: error.message }
          : { code: 'internal', message: `The program failed on this analysis: ${error}` }
    }
  }
}

/** With `rowId`, only that row's analyses. A row that was still in the wizard joins the plan. */
export function updateAll(context: Context, rowId?: number): Promise<UpdateOutcome> {
  return exclusively(context, async (goOn) => {
    const outcome: UpdateOutcome = { fitted: [], removed: [], isCancelled: false, problems: [] }
    try {
      await update(context, rowId, outcome, goOn)
    } catch (error) {
      if (!(error instanceof Stopped)) throw error
      outcome.isCancelled = true
    }
    return outcome
  })
}
