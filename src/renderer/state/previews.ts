import { defineStore } from 'pinia'
import { type ShallowRef, shallowRef } from 'vue'
import { useProject } from './project.ts'

/** What the user is trying out on a run's tabs. It outlasts the tab, but is no part of the project until it is saved. */
export const usePreviews = defineStore('previews', () => {
  const project = useProject()
  const kept = new Map<string, ShallowRef>()

  function keep<Value>(runId: number, name: string, initial: Value): ShallowRef<Value> {
    const key = `${project.view.session} ${runId} ${name}`
    const value = kept.get(key) ?? shallowRef(initial)
    kept.set(key, value)
    return value
  }

  return { keep }
})
