<script setup lang="ts">
import { computed } from 'vue'
import { findLabel } from '../../../common/nearest.ts'
import { counted } from '../../../common/wording.ts'
import { textOf } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import { countTests } from './tests.ts'

/** No test is called this. */
const EACH = ''

const { values, reading, place, needsTest, errorsOf, change } = useDraft()
const tests = computed(() => (reading.value?.table ? countTests(reading.value.table) : []))
const items = computed(() => [
  ...tests.value.map(({ name, studies }) => ({
    title: name,
    value: name,
    props: { 'aria-label': name, subtitle: counted(studies, 'study', 'studies') },
  })),
  {
    title: tests.value.length > 1 ? 'Each test on its own' : 'All the data',
    value: EACH,
  },
])
const chosen = computed(() => {
  const given = textOf(values.value, 'test')
  const names = tests.value.map(({ name }) => name)
  return needsTest.value ? null : (names[findLabel(given, names)] ?? given)
})

function choose(test: string | null): Promise<void> {
  place.eachTest = test === EACH
  return change({ test: test ?? '' })
}
</script>

<template>
  <FieldRow
    v-if="tests.length > 1 || values.test"
    name="test"
    label="Which test?"
    :help="tests.length > 1 ? `The data hold ${tests.length} tests.` : ''"
  >
    <v-select
      :model-value="chosen"
      :items
      aria-label="Which test?"
      placeholder="Choose…"
      :error-messages="errorsOf('test')"
      @update:model-value="choose"
    />
  </FieldRow>
</template>
