import { inject, type InjectionKey } from 'vue'
import type { StoredRun } from '../../shared/contract/views.ts'
import type { Offer } from '../../shared/document/types.ts'
import type { OptionValues } from '../../shared/options/names.ts'
import { client, inOrder } from '../client.ts'
import { withChanges } from '../options/values.ts'
import { useRunner } from '../state/runner.ts'

/** The stored run that a figure or an offer belongs to. */
export const SHOWN_RUN: InjectionKey<StoredRun> = Symbol('shown run')

export function useShownRun(): StoredRun {
  const stored = inject(SHOWN_RUN)
  if (!stored) throw new Error('No run is shown.')
  return stored
}

/** A new run of the same analysis, with these changes to the old run's options. The old run stays. */
export async function refit({ analysisId, run }: StoredRun, changes: OptionValues): Promise<void> {
  const values = withChanges(run.given, changes)
  await inOrder(() => client.request('analysis.update', { id: analysisId, values }))
  await useRunner().start(analysisId, { keepPlace: true })
}

export function acceptOffer(stored: StoredRun, offer: Offer): Promise<void> {
  return refit(stored, offer.options)
}
