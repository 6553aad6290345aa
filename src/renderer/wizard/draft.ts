import { computed, type ComputedRef, inject, type InjectionKey, provide, type Ref, shallowRef } from 'vue'
import type { OptionValues } from '../../analysis/options.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { readStudies } from '../../data/read-studies.ts'
import { givenOptions, type Reading } from '../../data/reading.ts'
import { client, inOrder } from '../client.ts'
import { type DataSource, useDataSource } from '../data/data-source.ts'
import { withChanges } from '../options/values.ts'
import { useRunner } from '../state/runner.ts'
import { checkDraft, type Checked } from './checks.ts'
import { withDependants } from './steps.ts'

/** The analysis that the wizard is editing. */
export interface Draft {
  analysis: Ref<AnalysisItem>
  values: Ref<OptionValues>
  source: DataSource
  reading: ComputedRef<Reading | null>
  checked: ComputedRef<Checked>
  change: (changes: OptionValues) => Promise<void>
}

const DRAFT: InjectionKey<Draft> = Symbol('draft')

export function provideDraft(analysis: Ref<AnalysisItem>): Draft {
  const { id } = analysis.value
  const values = shallowRef(analysis.value.values)
  const source = useDataSource(() => analysis.value.dataSetId)
  // As text, so that the data are read again only when one of these options really changes.
  const readOptions = computed(() => JSON.stringify(givenOptions(values.value)))
  const reading = computed(
    () => source.dataSet.value && readStudies(source.dataSet.value, JSON.parse(readOptions.value)),
  )
  const checked = computed(() => checkDraft(values.value, reading.value))

  async function change(changes: OptionValues): Promise<void> {
    const changed = withChanges(values.value, withDependants(values.value, changes))
    values.value = changed
    useRunner().forgetRefusal(id)
    try {
      await inOrder(async () => {
        // While someone types, only the latest text need be saved.
        if (values.value === changed) await client.request('analysis.update', { id, values: changed })
      })
    } catch (error) {
      values.value = analysis.value.values
      throw error
    }
  }

  const draft = { analysis, values, source, reading, checked, change }
  provide(DRAFT, draft)
  return draft
}

export function useDraft(): Draft {
  const draft = inject(DRAFT)
  if (!draft) throw new Error('No analysis is being edited.')
  return draft
}
