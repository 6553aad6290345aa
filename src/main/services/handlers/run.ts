import type { OptionValues } from '../../../analysis/options/spec.ts'
import { isPlanned } from '../../../analysis/plan/stored-plan.ts'
import { InputError } from '../../../common/input-error.ts'
import type { Payload } from '../../../contract/requests.ts'
import type { RunOutcome } from '../../../contract/views.ts'
import { carryValues, outlinesOf } from '../../runs/outlines.ts'
import { withoutSource } from '../../runs/stored-values.ts'
import { type Context, type Handlers, stopFits } from '../context.ts'
import { exclusively, fitAndStore } from '../fitting.ts'
import { keeperOf } from '../keeper.ts'

/** What an analysis gets from the plan depends on the data as they are now. */
async function plannedValues(context: Context, analysisId: number): Promise<OptionValues> {
  const keeper = keeperOf(context)
  keeper.project.enlist(analysisId)
  keeper.forgetFiles()
  const { planned, why } = (await keeper.standings(0)).find(({ id }) => id === analysisId) ?? {}
  if (planned) return planned.values
  throw new InputError('bad-plan', why ?? 'The plan does not make this analysis of the data as they are now.')
}

async function runAnalysis(
  context: Context,
  { analysisId, values: given, replace }: Payload<'run.start'>,
  goOn: () => void,
): Promise<RunOutcome> {
  const analysis = context.workspace.project.analysis(analysisId)
  const { values: own, layers, plan } = analysis
  if (plan.forEach?.length) throw new InputError('bad-plan', 'This row makes several analyses. Use Update all.')
  const values = given ? withoutSource(given) : layers || plan.together ? await plannedValues(context, analysisId) : own
  goOn()
  const [thread] = context.fitThreads
  thread.onProgress = (progress) => context.emit({ name: 'progress', payload: { analysisId, ...progress } })
  return fitAndStore(context, { analysisId, values, isPlanned: isPlanned(analysis), replace, thread, goOn })
}

export function runHandlers(context: Context): Handlers<'run'> {
  return {
    'run.start': (request) => exclusively(context, (goOn) => runAnalysis(context, request, goOn)),
    async 'run.cancel'() {
      if (!context.running) return
      context.running.isCancelled = true
      await stopFits(context)
    },
    'run.carry': ({ id, values }) => carryValues(context.workspace.project, id, values),
    'run.outlines': ({ analysisId }) => outlinesOf(context.workspace.project, analysisId),
    'run.get': ({ id }) => context.workspace.project.run(id),
  }
}
