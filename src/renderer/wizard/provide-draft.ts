import { computed, provide, type Ref, shallowRef, watch } from 'vue'
import { OPTION_SPECS } from '../../analysis/options/options.ts'
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import type { OptionName, OptionValues } from '../../analysis/options/spec.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { readStudies } from '../../data/read-studies.ts'
import { givenOptions } from '../../data/reading.ts'
import { client, inOrder } from '../client.ts'
import { useDataSource } from '../data/data-source.ts'
import { withChanges } from '../options/values.ts'
import { useRunner } from '../state/runner.ts'
import { useWizardPlaces } from '../state/wizard.ts'
import { DRAFT, type Draft } from './draft.ts'
import { answered, judge, lacksTest } from './judge.ts'

/** Apart from `useDraft`, as it reads the cards, which use that. */
export function provideDraft(analysis: Ref<AnalysisItem>): Draft {
  const { id } = analysis.value
  const values = shallowRef(analysis.value.values)
  let saving = 0
  const source = useDataSource(() => analysis.value.dataSetId)
  // As text, so that the data are read again only when one of these options really changes.
  const readOptions = computed(() => JSON.stringify(givenOptions(values.value)))
  const reading = computed(
    () => source.dataSet.value && readStudies(source.dataSet.value, JSON.parse(readOptions.value)),
  )
  const place = useWizardPlaces().of(id)
  const checked = computed(() => judge(values.value, reading.value, place.question))
  const needsTest = computed(() => lacksTest(checked.value, analysis.value, place))

  const isOffered = (name: OptionName): boolean =>
    Boolean(values.value[name]) || !OPTION_SPECS[name].idle?.(checked.value.options)

  /** Beside its own field, a message need not begin with the option's name. */
  function errorsOf(name: OptionName): string[] {
    const own = checked.value.problems.filter(({ option }) => option === name)
    return own.map(({ message }) =>
      inPlainWords(message.startsWith(`${name}="`) ? message.slice(name.length + 1) : message),
    )
  }

  // An answer can also come from a dialog, while the wizard is on screen.
  watch(
    () => analysis.value.values.test,
    (test) => {
      if (saving === 0) values.value = withChanges(values.value, { test: test ?? '' })
    },
  )

  async function change(changes: OptionValues): Promise<void> {
    const changed = answered(values.value, changes)
    values.value = changed
    useRunner().forgetRefusal(id)
    saving++
    try {
      await inOrder(async () => {
        // While someone types, only the latest text need be saved.
        if (values.value === changed) await client.request('analysis.update', { id, values: changed })
      })
    } catch (error) {
      values.value = analysis.value.values
      throw error
    } finally {
      saving--
    }
  }

  const draft = { analysis, values, source, reading, checked, place, needsTest, isOffered, errorsOf, change }
  provide(DRAFT, draft)
  return draft
}
