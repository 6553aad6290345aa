<script setup lang="ts">
import { computed } from 'vue'
import { rowKey } from '../../../analysis/run.ts'
import { findLabel } from '../../../common/nearest.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { testsOf } from '../../data/describe-table.ts'
import { listOf, textOf } from '../../options/values.ts'
import LeftOutChips from '../../studies/LeftOutChips.vue'
import StudyTicks from '../../studies/StudyTicks.vue'
import ValueRules from '../../studies/ValueRules.vue'
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import OptionControl from '../fields/OptionControl.vue'
import { optionsOf } from '../steps.ts'
import SelectionWarnings from './SelectionWarnings.vue'
import SeveralTests from './SeveralTests.vue'

const FURTHER = optionsOf('studies')
const { values, reading, checked, change } = useDraft()

const table = computed(() => reading.value?.table)
const tests = computed(() => (table.value ? testsOf(table.value) : []))
const test = computed(() => tests.value[findLabel(textOf(values.value, 'test'), tests.value)])
const isSeveral = computed(() => tests.value.length > 1 && test.value === undefined)

const lines = computed(() => {
  const { selection } = checked.value
  const used = selection && new Set(selection.groups.flatMap((group) => group.rows.map(rowKey)))
  return (table.value?.records ?? [])
    .filter((record) => test.value === undefined || record.test === test.value)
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
  <SelectionWarnings />
  <div v-if="table" class="studies">
    <div class="panel py-1">
      <FieldRow v-if="tests.length > 1 || values.test" name="test" stacked>
        <OptionControl name="test" />
        <SeveralTests v-if="isSeveral && table.testColumn !== null" :table :column="table.testColumn" />
      </FieldRow>
      <FieldRow v-for="name in FURTHER" :key="name" :name stacked><OptionControl :name /></FieldRow>
      <FieldRow
        name="excludeif"
        stacked
        help="Leaves out every row in which a column has a value, such as a high risk of bias."
      >
        <ValueRules
          :model-value="listOf(values, 'excludeif')"
          :table
          @update:model-value="change({ excludeif: $event })"
        />
      </FieldRow>
    </div>
    <div class="panel d-flex flex-column pt-1">
      <FieldRow name="exclude" label="Studies to include" stacked help="Untick a study to exclude it." />
      <LeftOutChips
        :items="unlisted"
        class="mb-2"
        @remove="change({ exclude: excluded.filter((other) => other !== $event) })"
      />
      <StudyTicks :model-value="excluded" :lines class="list" @update:model-value="change({ exclude: $event })" />
    </div>
  </div>
  <NoticeBox v-else tone="info">The studies are listed here once the question in the Data step is settled.</NoticeBox>
</template>

<style scoped>
.studies {
  display: grid;
  flex: 1 0 auto;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 16px;
}
.list {
  flex: 1 1 0;
  min-height: 200px;
}
</style>
