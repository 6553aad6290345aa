import { onScopeDispose, type Ref, ref, shallowRef, watch } from 'vue'
import type { Run } from '../../../analysis/run.ts'
import type { Attempt } from '../../common/attempt.ts'
import type { RefitRequest } from './refit-worker.ts'

export interface LiveRefit {
  /** Null while there is nothing to refit. */
  result: Ref<Attempt<Run> | null>
  /** True while `result` answers an earlier request. */
  busy: Ref<boolean>
}

/**
 * Follows a changing request on a worker, so that even a slow fit leaves the window alive. Only the latest is fitted.
 * With no request yet, `warmUp` is fitted and thrown away, so that the first click does not wait for the compiler.
 */
export function useLiveRefit(request: () => RefitRequest | null, warmUp: RefitRequest): LiveRefit {
  const worker = new Worker(new URL('./refit-worker.ts', import.meta.url))
  const result = shallowRef<Attempt<Run> | null>(null)
  const busy = ref(true)
  let wanted = request()
  let sent: RefitRequest | null = wanted ?? warmUp

  function sendWanted(): void {
    sent = wanted
    busy.value = wanted !== null
    if (wanted) worker.postMessage(wanted)
    else result.value = null
  }

  function receive(answer: Attempt<Run>): void {
    if (sent !== wanted) return sendWanted()
    result.value = answer
    busy.value = false
  }

  worker.onmessage = ({ data }) => receive(data)
  worker.onerror = () =>
    receive({ value: null, problem: 'There is no preview for these studies. Save the analysis to fit it.' })
  watch(request, (next) => {
    wanted = next
    if (!busy.value) sendWanted()
  })
  worker.postMessage(sent)
  onScopeDispose(() => worker.terminate())
  return { result, busy }
}
