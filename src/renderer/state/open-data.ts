import { defineStore } from 'pinia'
import { computed, shallowReactive, watch } from 'vue'
import { client, inOrder } from '../client.ts'
import { EditedData } from '../sheets/edited-data.ts'
import { useProject } from './project.ts'

/** The data sets that have been shown. They outlast their screens, and so do their undo steps and unsaved edits. */
export const useOpenData = defineStore('openData', () => {
  const project = useProject()
  const all = shallowReactive(new Set<EditedData>())
  const unsaved = computed(() => [...all].filter(({ problem }) => problem.value))

  function follow(source: EditedData): Promise<void> {
    return source.follow(() =>
      source.session === project.view.session ? project.dataSet(source.id)?.edits : undefined,
    )
  }

  function of(id: number): EditedData {
    const { session } = project.view
    // Those of an earlier project are let go only now, since a grid commits its last cell as it closes.
    for (const old of all) if (old.session !== session && old.unsavedSheets.length === 0) all.delete(old)
    const source =
      [...all].find((own) => own.id === id && own.session === session) ??
      new EditedData({ request: client.request, inOrder }, session, id)
    all.add(source)
    void follow(source)
    return source
  }

  /** Resolves once each has been tried. */
  async function saveAgain(): Promise<void> {
    await Promise.all(unsaved.value.map((source) => source.save()))
  }

  async function discard(source: EditedData): Promise<void> {
    source.discard()
    await follow(source)
  }

  // A reload, or an edit in another window. If the file cannot be read just now, the next change tries again.
  watch([() => project.view, () => unsaved.value.length], () =>
    all.forEach((source) => follow(source).catch(() => undefined)),
  )

  return { unsaved, of, follow, saveAgain, discard }
})
