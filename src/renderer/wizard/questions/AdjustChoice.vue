<script setup lang="ts">
import { computed } from 'vue'
import { asksForCurves } from '../../../analysis/options/curves.ts'
import { covariateColumns } from '../../options/columns.ts'
import { useDraft } from '../draft.ts'
import type { Asked } from './question.ts'
import FieldRow from '../fields/FieldRow.vue'
import SelectRow from '../fields/SelectRow.vue'

const props = defineProps<{ asked: Asked }>()
const { change } = useDraft()
const items = computed(() =>
  covariateColumns(props.asked.reading).filter((name) => name !== props.asked.options.covariate),
)
/** Curves cannot be adjusted. */
const isOffered = computed(() => {
  const { options } = props.asked
  return options.adjust.length > 0 || (options.covariate !== null && items.value.length > 0 && !asksForCurves(options))
})

function choose(adjust: string[]): Promise<void> {
  if (adjust.length === 0) return change({ adjust, interaction: '' })
  return change({ adjust, method: '', ...(props.asked.options.limits === 'bayes' && { limits: 'auto' }) })
}
</script>

<template>
  <SelectRow
    v-if="isOffered"
    name="adjust"
    label="Adjust for other differences between the studies?"
    help="Optional. Each column needs about ten studies."
    :items
    placeholder="No"
    multiple
    @update:model-value="choose"
  />
  <FieldRow
    v-if="asked.options.adjust.length > 0"
    name="interaction"
    label="Let the difference itself depend on them"
    help="Adds and tests an interaction."
  />
</template>
