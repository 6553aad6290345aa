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
  /** What to go back to if a change cannot be saved. */
  let saved = NOTHING
  /** The count of changes that `all` holds, as main counts them. */
  let edits = project.view.authoredEdits

  async function load(): Promise<void> {
    const before = all.value
    const { session } = project.view
    const found = await inOrder(() => client.request('authored.get'))
    if (project.view.session !== session) return
    saved = found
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
        if (!isLatest) return
        edits++
        await client.request('authored.set', { kind, id, value } as Payload<'authored.set'>)
        saved = { ...saved, [kind]: { ...saved[kind], [id]: value ?? undefined } }
      })
    } catch (error) {
      edits = project.view.authoredEdits
      all.value = saved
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
    () => {
      all.value = saved = { ...NOTHING }
      edits = project.view.authoredEdits
    },
    { flush: 'sync' },
  )

  // Another window's change, which the next one made here would otherwise erase.
  watch(
    () => project.view.authoredEdits,
    (count) => {
      if (count <= edits) return
      edits = count
      void load()
    },
  )

  return { all, load, set, changeAnalysis, changeReview }
})
