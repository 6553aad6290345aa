import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { useProject } from './project.ts'

export type Screen =
  | { kind: 'welcome' }
  | { kind: 'dataSet' | 'analysis' | 'run'; id: number }
  | { kind: 'sideBySide'; id: number; otherId: number }

const WELCOME: Screen = { kind: 'welcome' }

export const useNavigation = defineStore('navigation', () => {
  const project = useProject()
  const wanted = shallowRef<Screen>(WELCOME)
  /** Kept here so that a refit opens where its offer was made. */
  const place = ref<{ tab: string; group: number | null }>({ tab: 'answer', group: null })

  /** The folds of the results that are open. */
  const unfolded = shallowRef<string[]>([])
  /** Grows when the screen must be drawn afresh, as its data have been replaced. */
  const drawing = ref(0)

  function exists(screen: Screen): boolean {
    if (screen.kind === 'sideBySide') return [screen.id, screen.otherId].every((id) => project.run(id))
    return screen.kind === 'welcome' || project[screen.kind](screen.id) !== undefined
  }

  /** A deleted item gives way to the welcome screen, and comes back with Undo. */
  const screen = computed(() => (exists(wanted.value) ? wanted.value : WELCOME))

  const analysis = computed(() => {
    const shown = screen.value
    if (shown.kind === 'analysis') return project.analysis(shown.id)
    return shown.kind === 'run' ? project.run(shown.id)?.analysis : undefined
  })

  function show(next: Screen, { keepPlace = false } = {}): void {
    if (!keepPlace) {
      place.value = { tab: 'answer', group: null }
      unfolded.value = []
    }
    wanted.value = next
  }

  // Another project opens on its latest run.
  watch(
    () => project.view.session,
    () => {
      const latest = project.runs().toSorted((a, b) => b.id - a.id)[0]
      const analysis = project.view.analyses.at(-1)
      show(latest ? { kind: 'run', id: latest.id } : analysis ? { kind: 'analysis', id: analysis.id } : WELCOME)
    },
    { flush: 'sync' },
  )

  const redraw = (): void => void drawing.value++

  /** The runs whose results are on screen. */
  const runIds = computed(() => {
    const shown = screen.value
    return shown.kind === 'sideBySide' ? [shown.id, shown.otherId] : shown.kind === 'run' ? [shown.id] : []
  })

  return { screen, place, unfolded, drawing, analysis, runIds, show, redraw }
})
