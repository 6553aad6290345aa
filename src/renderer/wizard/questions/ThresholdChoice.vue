<script setup lang="ts">
import { useDraft } from '../draft.ts'
import ChoiceCards from '../fields/ChoiceCards.vue'
import FieldRow from '../fields/FieldRow.vue'
import { hasMixedThresholds, thresholdValues } from './thresholds.ts'

const QUESTION = 'Do the studies use the same threshold for a positive result?'
const CARDS = [
  { value: 'one', title: 'Yes, or the test has none', text: 'You get one summary sensitivity and specificity.' },
  { value: 'mixed', title: 'No, their thresholds differ', text: 'You get a summary ROC curve.' },
]
const { checked, change } = useDraft()
</script>

<template>
  <FieldRow name="method" :label="QUESTION" help="" stacked>
    <ChoiceCards
      :model-value="hasMixedThresholds(checked.options) ? 'mixed' : 'one'"
      :label="QUESTION"
      :cards="CARDS"
      @update:model-value="change(thresholdValues(checked.options, $event === 'mixed'))"
    />
  </FieldRow>
</template>
