import { onScopeDispose, type Ref, ref, shallowRef, watch } from 'vue'
import type { analyse, AnalysisRequest } from '../../../analysis/analyse.ts'
import type { Run } from '../../../analysis/answer/run.ts'
import { InputError } from '../../../common/input-error.ts'
import { TaskThread } from '../../../common/task-thread.ts'
import type { Attempt } from '../../common/attempt.ts'

export interface LiveRefit {
  /** Null while there is nothing to refit. */
  result: Ref<Attempt<Run> | null>
  /** True while `result` answers an earlier request. */
  busy: Ref<boolean>
}

function refusal(error: unknown): Attempt<Run> {
  const problem =
    error instanceof InputError ? error.message : 'There is no preview for these studies. Save the analysis to fit it.'
  return { value: null, problem }
}

/**
 * Follows a changing request on a worker, so that even a slow fit leaves the window alive. Only the latest is fitted.
 * With no request yet, `warmUp` is fitted and thrown away, so that the first click does not wait for the compiler.
 */
export function useLiveRefit(request: () => AnalysisRequest | null, warmUp: AnalysisRequest): LiveRefit {
  const thread = new TaskThread<{ analyse: typeof analyse }>((receive, fail) => {
    const worker = new Worker(new URL('./refit-worker.ts', import.meta.url))
    return Object.assign(worker, { onmessage: ({ data }: MessageEvent) => receive(data), onerror: fail })
  })
  const result = shallowRef<Attempt<Run> | null>(null)
  const busy = ref(false)
  let wanted = request()

  async function follow(sent: AnalysisRequest | null): Promise<void> {
    busy.value = sent !== null
    const answer = sent && (await thread.run('analyse', sent).then((value) => ({ value, problem: null }), refusal))
    if (sent !== wanted) return follow(wanted)
    result.value = answer
    busy.value = false
  }

  watch(request, (next) => {
    wanted = next
    if (!busy.value) void follow(wanted)
  })
  void follow(wanted ?? warmUp)
  onScopeDispose(() => {
    wanted = null
    void thread.stop()
  })
  return { result, busy }
}
