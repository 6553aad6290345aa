import { defineStore } from 'pinia'
import { computed, onScopeDispose, ref, shallowRef } from 'vue'
import type { Entry, EntryLevel, Offer } from '../../common/log.ts'

export type Pane = 'log' | Exclude<EntryLevel, 'note'>

interface LogSource {
  entries: () => Entry[]
  accept?: (offer: Offer) => Promise<void>
}

export const useLog = defineStore('log', () => {
  const source = shallowRef<LogSource | null>(null)
  /** Null while the panes are folded away. */
  const pane = ref<Pane | null>(null)
  const entries = computed(() => source.value?.entries() ?? [])

  function toggle(): void {
    pane.value = pane.value ? null : 'log'
  }

  return { source, pane, entries, toggle }
})

/** Fills the log panes for as long as the calling screen is shown. */
export function showInLog(source: LogSource): void {
  const log = useLog()
  log.source = source
  onScopeDispose(() => {
    if (log.source === source) log.source = null
  })
}
