import type { StoredRun } from '../../contract/views.ts'
import { FONT_FAMILY } from '../../document/plots/palette.ts'
import { client } from '../client.ts'

/** A stored run, once its figures can be drawn: a canvas does not wait for its font. */
export async function loadRun(id: number): Promise<StoredRun> {
  const fonts = ['normal', 'bold'].map((weight) => document.fonts.load(`${weight} 1em ${FONT_FAMILY}`))
  const [stored] = await Promise.all([client.request('run.get', { id }), Promise.allSettled(fonts)])
  return stored
}
