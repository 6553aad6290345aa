import { computed, type ComputedRef, type Ref, shallowRef, watch } from 'vue'
import type { DataSet } from '../../data/table.ts'
import { client, inOrder } from '../client.ts'
import type { Cells } from './sheet-edits.ts'

export interface DataSource {
  /** Null until it has arrived. */
  dataSet: Ref<DataSet | null>
  canUndo: ComputedRef<boolean>
  edit: (sheet: number, cells: Cells) => Promise<void>
  undo: () => Promise<void>
  reload: () => Promise<void>
}

/** A data set of the project. An edit shows at once, and is taken back if it cannot be saved. */
export function useDataSource(id: () => number): DataSource {
  const dataSet = shallowRef<DataSet | null>(null)
  const history = shallowRef<{ sheet: number; cells: Cells }[]>([])

  async function reload(): Promise<void> {
    dataSet.value = await inOrder(() => client.request('data.get', { id: id() }))
    history.value = []
  }

  async function store(current: DataSet, sheet: number, cells: Cells): Promise<void> {
    const edit = { id: id(), sheet, cells }
    dataSet.value = { ...current, sheets: current.sheets.with(sheet, { ...current.sheets[sheet], cells }) }
    try {
      await inOrder(() => client.request('data.edit', edit))
    } catch (error) {
      await reload()
      throw error
    }
  }

  async function edit(sheet: number, cells: Cells): Promise<void> {
    if (!dataSet.value) return
    history.value = [...history.value, { sheet, cells: dataSet.value.sheets[sheet].cells }]
    await store(dataSet.value, sheet, cells)
  }

  async function undo(): Promise<void> {
    const last = history.value.at(-1)
    if (!last || !dataSet.value) return
    history.value = history.value.slice(0, -1)
    await store(dataSet.value, last.sheet, last.cells)
  }

  watch(id, reload, { immediate: true })
  return { dataSet, canUndo: computed(() => history.value.length > 0), edit, undo, reload }
}
