import { inject, type InjectionKey } from 'vue'
import type { StoredRun } from '../../contract/views.ts'
import { FONT_FAMILY } from '../../document/plots/palette.ts'
import { client } from '../client.ts'
import { useAuthored } from '../state/authored.ts'

/** The stored run that a figure or an offer belongs to. */
export const SHOWN_RUN: InjectionKey<StoredRun> = Symbol('shown run')

export function useShownRun(): StoredRun {
  const stored = inject(SHOWN_RUN)
  if (!stored) throw new Error('No run is shown.')
  return stored
}

/** A stored run, once its figures can be drawn: a canvas does not wait for its font. */
export async function loadRun(id: number): Promise<StoredRun> {
  const fonts = ['normal', 'bold'].map((weight) => document.fonts.load(`${weight} 1em ${FONT_FAMILY}`))
  const [stored] = await Promise.all([
    client.request('run.get', { id }),
    useAuthored().load(),
    Promise.allSettled(fonts),
  ])
  return stored
}
