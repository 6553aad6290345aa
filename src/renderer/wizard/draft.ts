import { type ComputedRef, inject, type InjectionKey, type Ref } from 'vue'
import type { OptionName, OptionValues } from '../../analysis/options/spec.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import type { Reading } from '../../data/reading.ts'
import type { DataSource } from '../data/data-source.ts'
import type { WizardPlace } from '../state/wizard.ts'
import type { CheckedQuestion } from './questions/question.ts'

/** The analysis that the wizard is editing. */
export interface Draft {
  analysis: Ref<AnalysisItem>
  values: Ref<OptionValues>
  source: DataSource
  reading: ComputedRef<Reading | null>
  checked: ComputedRef<CheckedQuestion>
  place: WizardPlace
  /** True while the data hold several tests, and the user has yet to say which. */
  needsTest: ComputedRef<boolean>
  /** Whether it has an effect, or else has been given a value, which must be seen to be changed. */
  isOffered: (name: OptionName) => boolean
  errorsOf: (name: OptionName) => string[]
  change: (changes: OptionValues) => Promise<void>
}

export const DRAFT: InjectionKey<Draft> = Symbol('draft')

export function useDraft(): Draft {
  const draft = inject(DRAFT)
  if (!draft) throw new Error('No analysis is being edited.')
  return draft
}
