import { defineStore } from 'pinia'
import { computed, onScopeDispose, shallowRef, watch } from 'vue'
import type { TableRow, UpdateOutcome } from '../../contract/plan.ts'
import { allSaved, client } from '../client.ts'
import { problemOf } from '../common/attempt.ts'
import { useProject } from './project.ts'

/** While someone types in the data, or rows fill in, each change need not be followed. */
const PAUSE_MS = 100

export interface LastUpdate {
  /** The table as it stood. */
  before: TableRow[]
  /** Null while it is under way. */
  outcome: UpdateOutcome | null
}

/** How each analysis of the plan stands. It is kept up to date only while something on screen shows it. */
export const useResultsTable = defineStore('resultsTable', () => {
  const project = useProject()
  /** Null until it has been read. */
  const rows = shallowRef<TableRow[] | null>(null)
  const problem = shallowRef('')
  const lastUpdate = shallowRef<LastUpdate | null>(null)
  /** So that the way back from an analysis leads to the same place. */
  const scrollTop = shallowRef(0)
  /** The project's revision when the rows were asked for. */
  const readAt = shallowRef(-1)
  /** False while a change has yet to show in the rows. */
  const isFresh = computed(() => readAt.value === project.view.revision)
  let viewers = 0
  let following: Promise<void> | null = null

  async function read(): Promise<void> {
    await allSaved()
    const { session, revision } = project.view
    const found = await client.request('plan.table')
    if (project.view.session !== session || revision < readAt.value) return
    rows.value = found.rows
    readAt.value = revision
  }

  async function keepUp(): Promise<void> {
    for (let seen = -1; viewers > 0;) {
      if (seen === project.view.revision && !rows.value?.some(({ state }) => state === 'reading')) break
      seen = project.view.revision
      problem.value = await read().then(() => '', problemOf)
      if (problem.value && seen === project.view.revision) break
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))
    }
  }

  function follow(): void {
    following ??= keepUp().finally(() => (following = null))
  }

  /** For as long as the calling component is shown. */
  function whileShown(): void {
    viewers++
    onScopeDispose(() => viewers--)
    follow()
  }

  watch(() => project.view, follow)
  watch(
    () => project.view.session,
    () => {
      rows.value = lastUpdate.value = null
      scrollTop.value = 0
    },
    { flush: 'sync' },
  )

  /** What Update all would fit. */
  const due = computed(() => rows.value?.filter(({ state }) => state === 'new' || state === 'stale') ?? [])

  return { rows, isFresh, due, problem, lastUpdate, scrollTop, read, whileShown }
})
