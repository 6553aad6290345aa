import { inject, type InjectionKey } from 'vue'
import type { StoredRun } from '../../contract/views.ts'

/** The stored run that a figure or an offer belongs to. */
export const SHOWN_RUN: InjectionKey<StoredRun> = Symbol('shown run')

export function useShownRun(): StoredRun {
  const stored = inject(SHOWN_RUN)
  if (!stored) throw new Error('No run is shown.')
  return stored
}
