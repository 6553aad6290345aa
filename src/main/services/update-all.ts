/** Update all: fits each analysis that is new or out of date. Each is stored as it is finished, so Cancel loses none. */
import { hasOwnOptions } from '../../analysis/plan/stored-plan.ts'
import { InputError } from '../../common/input-error.ts'
import { stoppedBy } from '../../common/log.ts'
import { hasSecondCore, WORTH_A_THREAD_MS } from '../../common/node/second-core.ts'
import { Stopped } from '../../common/task-thread.ts'
import type { UpdateOutcome } from '../../contract/plan.ts'
import type { RunOutcome } from '../../contract/views.ts'
import { sum } from '../../engine/maths/statistics.ts'
import type { Project } from '../project/project.ts'
import type { Standing } from '../runs/plan-keeper.ts'
import type { Context } from './context.ts'
import { exclusively, fitAndStore, type Fitting } from './fitting.ts'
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

/** What stops one analysis is kept for its row to show. Only Cancel, or a project that cannot be saved, is thrown on. */
async function tryToFit(
  context: Context,
  { id, planned }: Standing,
  thread: Fitting['thread'],
  goOn: () => void,
): Promise<RunOutcome | null> {
  if (!planned) return null
  try {
    return await fitAndStore(context, {
      analysisId: id,
      values: planned.values,
      isPlanned: true,
      replace: false,
      thread,
      goOn,
    })
  } catch (error) {
    if (error instanceof Stopped || (error instanceof InputError && error.code.startsWith('project-'))) throw error
    if (!(error instanceof InputError)) console.error(error)
    planned.stop = stoppedBy(error)
    return null
  }
}

/** In the table's order. A second thread joins once the work has proved long. */
async function fitAll(context: Context, due: Standing[], outcome: UpdateOutcome, goOn: () => void): Promise<void> {
  const started = performance.now()
  const waiting = [...due]
  const inHand = new Map<Standing, number>()
  const lanes: Promise<void>[] = []
  let published = { at: -Infinity, count: 0 }
  let failure: unknown

  function report(): void {
    const [{ id: analysisId, analysis }] = inHand.keys()
    const finished = due.length - waiting.length - inHand.size
    const label = `${finished + 1} of ${due.length}: ${analysis.name}`
    const done = finished + sum([...inHand.values()])
    context.emit({ name: 'progress', payload: { analysisId, done, total: due.length, label } })
    if (outcome.fitted.length === published.count || performance.now() - published.at < PUBLISH_INTERVAL_MS) return
    context.publish()
    published = { at: performance.now(), count: outcome.fitted.length }
  }

  async function work(thread: Fitting['thread']): Promise<void> {
    for (let next = waiting.shift(); next && !failure; next = waiting.shift()) {
      const standing = next
      goOn()
      inHand.set(standing, 0)
      report()
      thread.onProgress = ({ done, total }) => (inHand.set(standing, total ? done / total : 0), report())
      const made = await tryToFit(context, standing, thread, goOn)
      inHand.delete(standing)
      if (made) outcome.fitted.push(standing.id)
      outcome.problems.push(...(made?.problems ?? []))
      const isLong = waiting.length > 2 && performance.now() - started > WORTH_A_THREAD_MS
      if (lanes.length === 1 && isLong && hasSecondCore()) join(context.fitThreads[1])
    }
  }

  const join = (thread: Fitting['thread']): unknown =>
    lanes.push(work(thread).catch((error) => void (failure ??= error)))
  join(context.fitThreads[0])
  for (const lane of lanes) await lane
  const places = new Map(due.map(({ id }, at) => [id, at]))
  outcome.fitted.sort((a, b) => Number(places.get(a)) - Number(places.get(b)))
  if (failure) throw failure
}

/** With `rowId`, only that row's analyses. A row that was still in the wizard joins the plan. */
export async function updateAll(context: Context, rowId?: number): Promise<UpdateOutcome> {
  const outcome: UpdateOutcome = { fitted: [], removed: [], isCancelled: false, problems: [] }
  const ended = await exclusively(context, async (goOn) => {
    const keeper = keeperOf(context)
    const { project } = keeper
    if (rowId !== undefined) project.enlist(rowId)
    keeper.forgetFiles()
    // The thread loads its code while the plan is surveyed.
    const [all] = await Promise.all([keeper.standings(), context.fitThreads[0].run('wake')])
    goOn()
    const standings = rowId === undefined ? all : ofRow(all, rowId)
    const spare = spareMembers(project, standings)
    if (spare.length > 0) project.delete('analysis', ...spare.map(({ id }) => id))
    outcome.removed = spare.flatMap(({ analysis, runId }) => (runId === undefined ? [] : analysis.name))
    context.publish()

    const due = standings.filter(({ state }) => state === 'new' || state === 'stale')
    await fitAll(context, due, outcome, goOn)
    return outcome
  })
  return ended ?? { ...outcome, isCancelled: true }
}
