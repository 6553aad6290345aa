<script setup lang="ts">
import { choiceOf } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import ChoiceCards from '../fields/ChoiceCards.vue'
import FieldRow from '../fields/FieldRow.vue'
import FoldedOptions from '../fields/FoldedOptions.vue'
import OptionFields from '../fields/OptionFields.vue'
import { optionsOf } from '../steps.ts'

const MODELS = [
  {
    value: 'h',
    title: 'HSROC: a summary curve',
    text: 'For studies that use different thresholds for a positive result.',
  },
  {
    value: 'b',
    title: 'Bivariate: a summary point',
    text: 'For studies that share one threshold, or a test that has none.',
  },
]
const { values, change } = useDraft()
</script>

<template>
  <div class="panel py-1">
    <FieldRow
      name="method"
      stacked
      help="Without a covariate the two models give the same answer, so the choice matters only when you compare."
    >
      <ChoiceCards
        :model-value="choiceOf(values, 'method')"
        label="Model"
        :cards="MODELS"
        class="mb-1"
        @update:model-value="change({ method: $event })"
      />
    </FieldRow>
    <OptionFields :names="optionsOf('model')" />
  </div>
  <FoldedOptions
    title="Advanced"
    hint="Optimiser, quadrature and starting values. The defaults suit nearly every review."
    :names="optionsOf('advanced')"
  />
</template>
