<script setup lang="ts">
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import SelectRow from '../fields/SelectRow.vue'
import { cutOffColumns, valuesForCutOffs } from './cut-off-columns.ts'
import type { Asked } from './question.ts'
import { testColumnName } from './tests.ts'
import TestChoice from './TestChoice.vue'

defineProps<{ asked: Asked }>()
const { errorsOf, change } = useDraft()
</script>

<template>
  <TestChoice v-if="asked.options.threshold !== testColumnName(asked.table)" />
  <SelectRow
    name="threshold"
    label="Which column holds the thresholds?"
    help="One row for each study and threshold, all in the same unit."
    :items="cutOffColumns(asked)"
    :error="errorsOf('threshold').length > 0"
    :error-messages="[]"
    @update:model-value="change(valuesForCutOffs(asked, $event))"
  />
  <FieldRow
    v-if="asked.options.threshold !== null"
    name="positive"
    label="Which values are a positive result?"
    help="High for most markers. Low for a test such as haemoglobin for anaemia."
  />
  <FieldRow
    v-if="asked.options.threshold !== null"
    name="sensitivityweight"
    help="In choosing the best threshold, 0.5 counts it the same as specificity. 0.75 counts it three times as much, as when a missed case is the worse error."
  />
</template>
