import { computed, type ComputedRef, type Ref, shallowRef, watch } from 'vue'
import type { DataSet } from '../../data/table.ts'
import { client, inOrder } from '../client.ts'
import type { Cells } from './sheet-edits.ts'

export interface DataSource {
  /** Null until it has arrived. */
  dataSet: Ref<DataSet | null>
  canUndo: ComputedRef<boolean>
  canRedo: ComputedRef<boolean>
  edit: (sheet: number, cells: Cells) => Promise<void>
  undo: () => Promise<void>
  redo: () => Promise<void>
  reload: () => Promise<void>
}

interface Version {
  sheet: number
  cells: Cells
}

/** A data set of the project. An edit shows at once, and is taken back if it cannot be saved. */
export function useDataSource(id: () => number): DataSource {
  const dataSet = shallowRef<DataSet | null>(null)
  const history = shallowRef<Version[]>([])
  const undone = shallowRef<Version[]>([])

  async function reload(): Promise<void> {
    dataSet.value = await inOrder(() => client.request('data.get', { id: id() }))
    history.value = []
    undone.value = []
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
    undone.value = []
    await store(dataSet.value, sheet, cells)
  }

  /** Restores the latest version in `from`, and keeps the present one in `to`. */
  async function restore(from: Ref<Version[]>, to: Ref<Version[]>): Promise<void> {
    const last = from.value.at(-1)
    if (!last || !dataSet.value) return
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, { sheet: last.sheet, cells: dataSet.value.sheets[last.sheet].cells }]
    await store(dataSet.value, last.sheet, last.cells)
  }

  watch(id, reload, { immediate: true })
  return {
    dataSet,
    canUndo: computed(() => history.value.length > 0),
    canRedo: computed(() => undone.value.length > 0),
    edit,
    undo: () => restore(history, undone),
    redo: () => restore(undone, history),
    reload,
  }
}
