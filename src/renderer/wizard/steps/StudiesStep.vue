<script setup lang="ts">
import { computed } from 'vue'
import { rowKey } from '../../../analysis/selection/selected.ts'
import { findLabel } from '../../../common/nearest.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { testsOf } from '../../data/describe-table.ts'
import { listOf, textOf } from '../../options/values.ts'
import LeftOutChips from '../../studies/LeftOutChips.vue'
import StudyTicks from '../../studies/StudyTicks.vue'
import ValueRules from '../../studies/ValueRules.vue'
import ChangeableArea from '../ChangeableArea.vue'
import { warningsOf } from '../checks.ts'
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import OptionControl from '../fields/OptionControl.vue'
import { comparesTests, otherRules, ruleAgainst } from '../questions/tests.ts'
import { optionsOf } from '../steps.ts'
import WarningList from './WarningList.vue'

const FURTHER = optionsOf('studies')
const { values, reading, checked, change } = useDraft()

const table = computed(() => reading.value?.table)
const tests = computed(() => (table.value ? testsOf(table.value) : []))
const test = computed(() => tests.value[findLabel(textOf(values.value, 'test'), tests.value)])
const isSeveral = computed(() => tests.value.length > 1 && test.value === undefined)

/** In a comparison of tests, the Question step has the rules that leave a test out. */
const rules = computed(() => {
  const { options } = checked.value
  const given = listOf(values.value, 'excludeif')
  return table.value && comparesTests(table.value, options) ? otherRules(table.value, given) : given
})
const testRules = computed(() => listOf(values.value, 'excludeif').filter((rule) => !rules.value.includes(rule)))

const lines = computed(() => {
  const { selection } = checked.value
  const used = selection && new Set(selection.groups.flatMap((group) => group.rows.map(rowKey)))
  return (table.value?.records ?? [])
    .filter((record) => test.value === undefined || record.test === test.value)
    .filter((record) => !table.value || !testRules.value.includes(ruleAgainst(table.value, record.test ?? '')))
    .map((record) => ({
      ...record,
      detail: isSeveral.value ? record.test : null,
      used: used?.has(rowKey(record)) ?? true,
    }))
})

const excluded = computed(() => listOf(values.value, 'exclude'))
/** Left out, but with no tick to bring them back: of another test, or no longer in the data. */
const unlisted = computed(() => {
  const listed = lines.value.map(({ study }) => study)
  return excluded.value.filter((name) => findLabel(name, listed) < 0)
})
</script>

<template>
  <WarningList :warnings="warningsOf(checked)" />
  <ChangeableArea v-if="table" class="studies">
    <div class="panel d-flex flex-column pt-1">
      <FieldRow name="exclude" label="Studies to include" stacked help="Untick a study to leave it out." />
      <LeftOutChips
        :items="unlisted"
        class="mb-2"
        @remove="change({ exclude: excluded.filter((other) => other !== $event) })"
      />
      <StudyTicks :model-value="excluded" :lines class="list" @update:model-value="change({ exclude: $event })" />
    </div>
    <div class="panel py-1 align-self-start">
      <FieldRow
        name="excludeif"
        label="Leave out by a column's value"
        stacked
        help="Such as every study with a high risk of bias."
      >
        <ValueRules
          :model-value="rules"
          :table
          @update:model-value="change({ excludeif: [...testRules, ...$event] })"
        />
      </FieldRow>
      <FieldRow v-for="name in FURTHER" :key="name" :name stacked><OptionControl :name /></FieldRow>
    </div>
  </ChangeableArea>
  <NoticeBox v-else tone="info">The studies are listed here once the question in the Data step is settled.</NoticeBox>
</template>

<style scoped>
.studies {
  display: grid;
  flex: 1 0 auto;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: 16px;
}
.list {
  flex: 1 1 0;
  min-height: 200px;
}
</style>
