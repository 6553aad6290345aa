import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import {
  type Authored,
  type AuthoredKinds,
  type Presentation,
  REVIEW_ID,
  type ReviewSettings,
} from '../../analysis/answer/author-input.ts'
import type { Payload } from '../../contract/requests.ts'
import { client, inOrder } from '../client.ts'
import { useProject } from './project.ts'

const NOTHING: Authored = { review: {}, dataSet: {}, analysis: {}, run: {} }

/** What the author has added to the project. A change shows at once, and is saved behind it. */
export const useAuthored = defineStore('authored', () => {
  const project = useProject()
  const all = shallowRef(NOTHING)

  async function load(): Promise<void> {
    const before = all.value
    const saved = await inOrder(() => client.request('authored.get'))
    // What was changed in the meantime is newer.
    if (all.value === before && JSON.stringify(saved) !== JSON.stringify(before)) all.value = saved
  }

  async function set<Kind extends keyof AuthoredKinds>(
    kind: Kind,
    id: number,
    value: AuthoredKinds[Kind] | null,
  ): Promise<void> {
    const { session } = project.view
    all.value = { ...all.value, [kind]: { ...all.value[kind], [id]: value ?? undefined } }
    try {
      await inOrder(async () => {
        // While someone types, only the latest text need be saved.
        const isLatest = project.view.session === session && (all.value[kind][id] ?? null) === value
        if (isLatest) await client.request('authored.set', { kind, id, value } as Payload<'authored.set'>)
      })
    } catch (error) {
      await load()
      throw error
    }
  }

  function changeAnalysis(id: number, change: Presentation): Promise<void> {
    return set('analysis', id, { ...all.value.analysis[id], ...change })
  }

  function changeReview(change: ReviewSettings): Promise<void> {
    return set('review', REVIEW_ID, { ...all.value.review[REVIEW_ID], ...change })
  }

  watch(
    () => project.view.session,
    () => (all.value = { ...NOTHING }),
    { flush: 'sync' },
  )

  return { all, load, set, changeAnalysis, changeReview }
})
