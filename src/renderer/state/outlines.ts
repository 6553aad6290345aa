import { defineStore } from 'pinia'
import { shallowReactive, watch } from 'vue'
import type { AnalysisItem, RunOutline } from '../../contract/views.ts'
import { allSaved, client } from '../client.ts'
import { runLabels } from '../options/run-labels.ts'
import { differingOptions } from '../options/values.ts'
import { useNavigation } from './navigation.ts'
import { useProject } from './project.ts'

/** While someone types in the data, each cell need not be followed. */
const PAUSE_MS = 150

/** Each run's options, what sets it apart, and whether its data have changed since. */
export const useOutlines = defineStore('outlines', () => {
  const project = useProject()
  const navigation = useNavigation()
  const known = shallowReactive(new Map<string, { state: string; runs: RunOutline[] }>())
  const keyOf = (analysisId = 0): string => `${project.view.session} ${analysisId}`
  const stateOf = ({ dataSetId, runs }: AnalysisItem): string =>
    [dataSetId, project.dataSet(dataSetId)?.edits, ...runs.map(({ id }) => id)].join()

  async function fetchFor(analysis: AnalysisItem): Promise<void> {
    const key = keyOf(analysis.id)
    const state = stateOf(analysis)
    if (analysis.runs.length === 0 || known.get(key)?.state === state) return
    const runs = await client.request('run.outlines', { analysisId: analysis.id })
    const now = project.analysis(analysis.id)
    // An answer that a later change has overtaken must not replace the answer to that.
    if (now && stateOf(now) === state) known.set(key, { state, runs })
  }

  /** For whoever is about to act on those on screen. The table of results does without. */
  async function refresh(): Promise<void> {
    await allSaved()
    await Promise.all(navigation.openAnalyses.map(fetchFor))
  }

  watch(
    () => [project.view, navigation.screen],
    ([view], old, onCleanup) => {
      // An analysis may be deleted, or the file locked, meanwhile. Any action that needs the answer asks again.
      const timer = setTimeout(() => refresh().catch(() => undefined), view === old?.[0] ? 0 : PAUSE_MS)
      onCleanup(() => clearTimeout(timer))
    },
    { immediate: true },
  )

  function ofAnalysis(analysisId?: number): RunOutline[] {
    const runs = known.get(keyOf(analysisId))?.runs ?? []
    return runs.filter(({ id }) => project.run(id))
  }

  const of = (runId: number): RunOutline | undefined =>
    ofAnalysis(project.run(runId)?.analysis.id).find(({ id }) => id === runId)
  const isOutOfDate = (runId: number): boolean => of(runId)?.isOutOfDate ?? false

  /** The name that the user gave it, or else its number and what sets it apart. */
  function nameOf(runId: number): string {
    const { name = '', analysis } = project.run(runId) ?? {}
    const label = /^Run \d+$/.test(name) && runLabels(ofAnalysis(analysis?.id)).get(runId)
    return label ? `${name}: ${label}` : name
  }

  /** Whether the wizard holds options that none of the analysis's runs has. */
  function hasUnrunChanges(analysisId: number): boolean {
    const values = project.analysis(analysisId)?.values ?? {}
    return ofAnalysis(analysisId).every((run) => differingOptions(run.valuesNow, values).length > 0)
  }

  return { refresh, ofAnalysis, of, hasUnrunChanges, isOutOfDate, nameOf }
})
