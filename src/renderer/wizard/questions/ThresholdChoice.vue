<script setup lang="ts">
import { computed } from 'vue'
import { specificityRangeSentence } from '../../../analysis/answer/before-the-run.ts'
import { designOf } from '../../../analysis/answer/design.ts'
import { asksForCurves, CURVE_VALUES, POINT_VALUES } from '../../../analysis/options/curves.ts'
import { prevalenceText } from '../../../document/format.ts'
import { useDraft } from '../draft.ts'
import ChoiceCards from '../fields/ChoiceCards.vue'
import FieldRow from '../fields/FieldRow.vue'

const QUESTION = 'Do the studies use the same threshold for a positive result?'
const READ_AT = 'Read the curve at a specificity of'
const CARDS = [
  { value: 'one', title: 'Yes, or the test has none', text: 'You get one summary sensitivity and specificity.' },
  { value: 'mixed', title: 'No, their thresholds differ', text: 'You get a summary ROC curve, not one point.' },
]
const ROUND_SPECIFICITIES = [0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99]

const { checked, change } = useDraft()
/** As they would be fitted: where nothing has been said, a column of cut-offs answers the question. */
const places = computed(() => {
  const { selection, options } = checked.value
  return selection?.groups.flatMap((group) => designOf(group, options).places) ?? []
})
const isMixed = computed(() => places.value.length > 0 || asksForCurves(checked.value.options))
const rows = computed(() => {
  const { selection, asked } = checked.value
  return selection?.groups.flatMap((group) => group.rows) ?? asked?.table.records ?? []
})

const chosen = computed(() => [
  ...new Set(places.value.filter(({ fixed }) => fixed === 'specificity').map(({ at }) => at)),
])
const items = computed(() =>
  [...new Set([...ROUND_SPECIFICITIES, ...chosen.value])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, title: prevalenceText(value) })),
)
const range = computed(() => specificityRangeSentence(rows.value))

async function readAt(specificities: number[]): Promise<void> {
  if (specificities.length > 0) await change({ atspec: specificities.toSorted((a, b) => a - b).join(', ') })
}
</script>

<template>
  <FieldRow name="method" :label="QUESTION" help="" stacked>
    <ChoiceCards
      :model-value="isMixed ? 'mixed' : 'one'"
      :label="QUESTION"
      :cards="CARDS"
      @update:model-value="change($event === 'mixed' ? CURVE_VALUES : POINT_VALUES)"
    />
  </FieldRow>
  <FieldRow v-if="isMixed && !checked.options.atsens" name="atspec" :label="READ_AT" :help="range">
    <v-select :model-value="chosen" :items :aria-label="READ_AT" multiple @update:model-value="readAt" />
  </FieldRow>
</template>
