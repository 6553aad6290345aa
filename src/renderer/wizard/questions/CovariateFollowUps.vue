<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '../../../common/wording.ts'
import { covariateColumns, covariateValues, looksContinuous, valuesOfColumn } from '../../options/columns.ts'
import { useDraft } from '../draft.ts'
import type { Asked } from './question.ts'
import FieldRow from '../fields/FieldRow.vue'
import CovariateLevels from './CovariateLevels.vue'
import TestChoice from './TestChoice.vue'
import AdjustChoice from './AdjustChoice.vue'
import ThresholdChoice from './ThresholdChoice.vue'

const QUESTION = 'What may change its accuracy?'

const props = defineProps<{ asked: Asked }>()
const { errorsOf, change } = useDraft()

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
  <FieldRow name="covariate" :label="QUESTION" help="A column of your data. Choose it before you see the results.">
    <v-select
      :model-value="asked.options.covariate"
      :items
      :aria-label="QUESTION"
      placeholder="Choose…"
      :error-messages="errorsOf('covariate')"
      @update:model-value="change(covariateValues(asked.table, $event))"
    />
    <template #below><CovariateLevels v-if="asked.options.covariate !== null" :asked /></template>
  </FieldRow>
  <ThresholdChoice />
  <AdjustChoice :asked />
</template>
