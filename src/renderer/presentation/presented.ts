/** A stored run as the author now presents it. */
import { computed, type ComputedRef, type WritableComputedRef } from 'vue'
import type { LeftOut, Presentation } from '../../analysis/answer/author-input.ts'
import { present, styleKey } from '../../analysis/answer/with-author-input.ts'
import type { Run } from '../../analysis/answer/run.ts'
import type { StoredRun } from '../../contract/views.ts'
import type { FigureStyle } from '../../document/plots/figure.ts'
import { useAuthored } from '../state/authored.ts'

const NONE: string[] = []

/** Each figure takes its own style, so that restyling one does not redraw the rest. */
export function usePresentedRun(stored: StoredRun): ComputedRef<Run> {
  const authored = useAuthored()
  const own = <Name extends keyof Presentation>(name: Name): ComputedRef<Presentation[Name]> =>
    computed(() => authored.all.analysis[stored.analysisId]?.[name])
  const prevalences = own('prevalences')
  const questions = own('questions')
  const ratings = own('ratings')
  const judgements = computed(() => authored.all.dataSet[stored.dataSetId])
  return computed(() => {
    const analysis = { prevalences: prevalences.value, questions: questions.value, ratings: ratings.value }
    return present({ ...stored, authored: { analysis, dataSet: judgements.value } })
  })
}

export function figureStyle({ run, analysisId }: StoredRun, figureId: string): FigureStyle | undefined {
  return useAuthored().all.analysis[analysisId]?.figures?.[styleKey(run, figureId)]
}

export function saveFigureStyle({ run, analysisId }: StoredRun, figureId: string, style: FigureStyle): Promise<void> {
  const authored = useAuthored()
  const figures = { ...authored.all.analysis[analysisId]?.figures, [styleKey(run, figureId)]: style }
  return authored.changeAnalysis(analysisId, { figures })
}

/** What is unticked in one group of a run. */
export function useTicks(runId: number, groupIndex: number, name: keyof LeftOut): WritableComputedRef<string[]> {
  const authored = useAuthored()
  return computed({
    get: () => authored.all.run[runId]?.[groupIndex]?.[name] ?? NONE,
    set(items) {
      const ticks = authored.all.run[runId]
      const leftOut = { exclude: NONE, excludeif: NONE, ...ticks?.[groupIndex], [name]: items }
      void authored.set('run', runId, { ...ticks, [groupIndex]: leftOut })
    },
  })
}
