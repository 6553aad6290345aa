<script setup lang="ts">
import { computed } from 'vue'
import { columnIndex } from '../../../analysis/selection/columns.ts'
import type { StudyTable } from '../../../data/table.ts'
import { testsOf } from '../../data/describe-table.ts'
import { listOf, textOf, toggled } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import ChoiceCards from '../fields/ChoiceCards.vue'

/** A plain way to the options that compare tests: `covariate`, and `excludeif` on the test's column. */
const props = defineProps<{ table: StudyTable; column: number }>()
const { values, change } = useDraft()
const CARDS = [
  { value: 'apart', title: 'Each on its own', text: 'A separate meta-analysis for each test.' },
  { value: 'compare', title: 'Compare them', text: 'One model, with the test as its covariate.' },
]

const name = computed(() => props.table.columns[props.column])
const rules = computed(() => listOf(values.value, 'excludeif'))
const ruleFor = (test: string): string => `${name.value}=${test}`
const isCompared = computed(() => columnIndex(props.table, textOf(values.value, 'covariate')) === props.column)
</script>

<template>
  <div class="stack ga-2">
    <div class="tests" role="group" aria-label="Tests to analyse">
      <v-checkbox
        v-for="test in testsOf(table)"
        :key="test"
        :label="test"
        :model-value="!rules.includes(ruleFor(test))"
        @update:model-value="change({ excludeif: toggled(rules, ruleFor(test)) })"
      />
    </div>
    <ChoiceCards
      :model-value="isCompared ? 'compare' : 'apart'"
      label="What to do with several tests"
      :cards="CARDS"
      @update:model-value="change({ covariate: $event === 'compare' ? name : '' })"
    />
  </div>
</template>

<style scoped>
.tests {
  max-height: 170px;
  padding: 2px 6px;
  border: 1px solid var(--line);
  border-radius: 8px;
  overflow-y: auto;
}
</style>
