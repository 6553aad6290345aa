<script setup lang="ts">
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import OptionControl from '../fields/OptionControl.vue'
import { cutOffColumns, valuesForCutOffs } from './cut-off-columns.ts'
import type { Asked } from './question.ts'
import { testColumnName } from './tests.ts'
import TestChoice from './TestChoice.vue'

const COLUMN = 'Which column holds the thresholds?'
const DIRECTION = 'Which values are a positive result?'

defineProps<{ asked: Asked }>()
const { errorsOf, change } = useDraft()
</script>

<template>
  <TestChoice v-if="asked.options.threshold !== testColumnName(asked.table)" />
  <FieldRow name="threshold" :label="COLUMN" help="One row for each study and threshold, all in the same unit.">
    <v-select
      :model-value="asked.options.threshold"
      :items="cutOffColumns(asked)"
      :aria-label="COLUMN"
      placeholder="Choose…"
      :error="errorsOf('threshold').length > 0"
      @update:model-value="change(valuesForCutOffs(asked, $event))"
    />
  </FieldRow>
  <FieldRow
    v-if="asked.options.threshold !== null"
    name="positive"
    :label="DIRECTION"
    help="High for most markers. Low for a test such as haemoglobin for anaemia."
  >
    <OptionControl name="positive" :label="DIRECTION" />
  </FieldRow>
  <FieldRow
    v-if="asked.options.threshold !== null"
    name="sensitivityweight"
    help="In choosing the best threshold, 0.5 counts it the same as specificity. 0.75 counts it three times as much, as when a missed case is the worse error."
  >
    <OptionControl name="sensitivityweight" />
  </FieldRow>
</template>
