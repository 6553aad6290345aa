import { computed, type ComputedRef, type Ref, shallowRef, watch } from 'vue'
import type { ReadOptions } from '../../data/reading.ts'
import type { DataSet } from '../../data/table.ts'
import { useOpenData } from '../state/open-data.ts'
import type { EditedData } from '../sheets/edited-data.ts'

/** The data set that a screen shows. */
export interface DataSource {
  /** Null until it has arrived. */
  dataSet: ComputedRef<DataSet | null>
  edited: Ref<EditedData>
  /** The options that the screen reads it with. */
  way: () => ReadOptions
  /** Resolves once the saved version is shown. */
  reload: () => Promise<void>
}

export function useDataSource(id: () => number, way: () => ReadOptions = () => ({})): DataSource {
  const open = useOpenData()
  const edited = shallowRef(open.of(id()))
  watch(id, (next) => (edited.value = open.of(next)))
  return { dataSet: computed(() => edited.value.dataSet.value), edited, way, reload: () => open.follow(edited.value) }
}
