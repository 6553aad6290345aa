<script setup lang="ts">
import { computed } from 'vue'
import { findLabel } from '../../../common/nearest.ts'
import { counted } from '../../../common/wording.ts'
import { textOf } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import SelectRow from '../fields/SelectRow.vue'
import { countTests, forEachTest, includesTests } from './tests.ts'

/** No test is called either. */
const EACH = ' '
const ALL = ''

const { analysis, values, checked, place, needsTest, change } = useDraft()
const table = computed(() => checked.value.asked?.table)
const tests = computed(() => (table.value ? countTests(table.value) : []))
const isRow = computed(() => table.value && includesTests(table.value, analysis.value.plan.forEach))
const canBeEach = computed(
  () => table.value && forEachTest(table.value, { ...checked.value.options, test: null }, analysis.value),
)
const items = computed(() => [
  ...(tests.value.length > 1 && canBeEach.value ? [{ title: 'Each test on its own', value: EACH }] : []),
  ...(isRow.value && canBeEach.value
    ? []
    : [{ title: tests.value.length > 1 ? 'All tests in one overview' : 'All the data', value: ALL }]),
  ...tests.value.map(({ name, studies }) => ({
    title: name,
    value: name,
    props: { 'aria-label': name, subtitle: counted(studies, 'study', 'studies') },
  })),
])
const chosen = computed(() => {
  const given = textOf(values.value, 'test')
  const names = tests.value.map(({ name }) => name)
  if (!given && canBeEach.value && (isRow.value || place.allTests === 'each')) return EACH
  return needsTest.value ? null : (names[findLabel(given, names)] ?? given)
})

function choose(test: string | null): Promise<void> {
  place.allTests = test === EACH ? 'each' : test === ALL ? 'overview' : undefined
  return change({ test: test?.trim() ?? '' })
}
</script>

<template>
  <SelectRow
    v-if="tests.length > 1 || values.test"
    name="test"
    label="Which test?"
    :help="tests.length > 1 ? `The data hold ${tests.length} tests.` : ''"
    :model-value="chosen"
    :items
    @update:model-value="choose"
  />
</template>
