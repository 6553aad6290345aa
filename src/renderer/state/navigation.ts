import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { useProject } from './project.ts'

export type Screen =
  | { kind: 'welcome' | 'home' }
  | { kind: 'dataSet' | 'analysis' | 'run'; id: number }
  | { kind: 'sideBySide'; id: number; otherId: number }

const WELCOME: Screen = { kind: 'welcome' }
export const HOME: Screen = { kind: 'home' }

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
    return !('id' in screen) || project[screen.kind](screen.id) !== undefined
  }

  const home = computed(() => (project.view.dataSets.length > 0 ? HOME : WELCOME))
  /** A deleted item gives way to the project's home, and comes back with Undo. */
  const screen = computed(() => (exists(wanted.value) && wanted.value.kind !== 'home' ? wanted.value : home.value))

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

  watch(
    () => project.view.session,
    () => show(HOME),
    { flush: 'sync' },
  )

  const redraw = (): void => void drawing.value++

  /** The runs whose results are on screen. */
  const runIds = computed(() => {
    const shown = screen.value
    return shown.kind === 'sideBySide' ? [shown.id, shown.otherId] : shown.kind === 'run' ? [shown.id] : []
  })

  /** Those whose wizard or runs are on screen. */
  const openAnalyses = computed(() =>
    [...new Set([analysis.value, ...runIds.value.map((id) => project.run(id)?.analysis)])].filter(
      (each) => each !== undefined,
    ),
  )

  return { screen, place, unfolded, drawing, analysis, openAnalyses, runIds, show, redraw }
})
