import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { AnalysisItem, DataSetItem, ProjectView, RunItem, Startup } from '../../contract/views.ts'
import { client } from '../client.ts'

export interface PlacedRun extends RunItem {
  analysis: AnalysisItem
}

const UNSTARTED: ProjectView = {
  revision: -1,
  session: -1,
  path: null,
  name: '',
  readOnly: false,
  recovered: false,
  dataSets: [],
  analyses: [],
  authoredEdits: 0,
  lastDeleted: null,
  recent: [],
}

/** The page's copy of the project's tree, which only the main process changes. */
export const useProject = defineStore('project', () => {
  const view = shallowRef(UNSTARTED)
  const startup = shallowRef<Startup | null>(null)
  client.on('project', (changed) => (view.value = changed))

  const dataSet = (id: number): DataSetItem | undefined => view.value.dataSets.find((item) => item.id === id)
  const analyses = computed(() => new Map(view.value.analyses.map((item) => [item.id, item])))
  const analysis = (id: number): AnalysisItem | undefined => analyses.value.get(id)
  const placed = computed(() =>
    view.value.analyses.flatMap((own) => own.runs.map((item) => ({ ...item, analysis: own }))),
  )
  const runs = (): PlacedRun[] => placed.value
  const run = (id: number): PlacedRun | undefined => runs().find((item) => item.id === id)
  const dataSetChoices = computed(() => view.value.dataSets.map(({ id, name }) => ({ value: id, title: name })))

  return { view, startup, dataSetChoices, dataSet, analysis, run, runs }
})
