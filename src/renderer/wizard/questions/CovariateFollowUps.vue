<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '../../../common/wording.ts'
import { covariateColumns, covariateValues, looksContinuous, valuesOfColumn } from '../../options/columns.ts'
import { useDraft } from '../draft.ts'
import type { Asked } from './question.ts'
import SelectRow from '../fields/SelectRow.vue'
import CovariateLevels from './CovariateLevels.vue'
import TestChoice from './TestChoice.vue'
import AdjustChoice from './AdjustChoice.vue'
import ThresholdChoice from './ThresholdChoice.vue'

const props = defineProps<{ asked: Asked }>()
const { change } = useDraft()

const items = computed(() =>
  covariateColumns(props.asked.reading).map((name) => {
    const values = valuesOfColumn(props.asked.table, name)
    const subtitle = looksContinuous(values) ? 'A number' : counted(values.length, 'level')
    return { title: name, value: name, props: { 'aria-label': name, subtitle } }
  }),
)
</script>

<template>
  <TestChoice />
  <SelectRow
    name="covariate"
    label="What may change its accuracy?"
    help="A column of your data. Choose it before you see the results."
    :items
    @update:model-value="change(covariateValues(asked.table, $event))"
  >
    <CovariateLevels v-if="asked.options.covariate !== null" :asked />
  </SelectRow>
  <ThresholdChoice />
  <AdjustChoice :asked />
</template>
