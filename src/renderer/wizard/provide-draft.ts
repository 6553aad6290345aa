import { computed, provide, type Ref, shallowRef, watch } from 'vue'
import { OPTION_NAMES, OPTION_SPECS } from '../../analysis/options/options.ts'
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import type { OptionName, OptionValues } from '../../analysis/options/spec.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { readStudies } from '../../data/read-studies.ts'
import { givenOptions } from '../../data/reading.ts'
import { inOrder, inThisProject } from '../client.ts'
import { useDataSource } from '../data/data-source.ts'
import { withChanges } from '../options/values.ts'
import { useRunner } from '../state/runner.ts'
import { useWizardPlaces } from '../state/wizard.ts'
import { DRAFT, type Draft } from './draft.ts'
import { answered, judge, lacksTest } from './judge.ts'
import { roleOf } from './role.ts'

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other)
}

/** Apart from `useDraft`, as it reads the cards, which use that. */
export function provideDraft(analysis: Ref<AnalysisItem>): Draft {
  const { id } = analysis.value
  const values = shallowRef(analysis.value.values)
  let saving = 0
  let unsent: OptionValues = {}
  const source = useDataSource(
    () => analysis.value.dataSetId,
    () => values.value,
  )
  const { dataSet } = source
  // As text, so that the data are read again only when one of these options really changes.
  const readOptions = computed(() => JSON.stringify(givenOptions(values.value)))
  const reading = computed(() => dataSet.value && readStudies(dataSet.value, JSON.parse(readOptions.value)))
  const place = useWizardPlaces().of(id)
  const role = computed(() => JSON.stringify(roleOf(analysis.value)))
  const checked = computed(() => judge(values.value, reading.value, place.question, JSON.parse(role.value)))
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

  // The options also change by a dialog, in another window, and when a study or a value that they name is renamed.
  function follow(): void {
    if (saving === 0 && !isSame(values.value, analysis.value.values)) values.value = analysis.value.values
  }
  watch(() => analysis.value.values, follow)

  /** Only what the user has changed is sent, over the options as they are saved by then. */
  async function change(changes: OptionValues): Promise<void> {
    const request = inThisProject()
    const before = values.value
    values.value = answered(before, changes)
    for (const name of OPTION_NAMES) if (!isSame(before[name], values.value[name])) unsent[name] = values.value[name]
    useRunner().forgetRefusal(id)
    saving++
    try {
      await inOrder(async () => {
        // While someone types, one request takes all that has waited.
        const sent = unsent
        unsent = {}
        if (Object.keys(sent).length > 0)
          await request('analysis.update', { id, values: withChanges(analysis.value.values, sent) })
      })
    } finally {
      saving--
      follow()
    }
  }

  const draft = { analysis, values, source, reading, checked, place, needsTest, isOffered, errorsOf, change }
  provide(DRAFT, draft)
  return draft
}
