<script setup lang="ts">
import { fitOf } from '../../../analysis/methods/thresholds/names.ts'
import ThresholdSlider from '../thresholds/ThresholdSlider.vue'
import { computed } from 'vue'
import { screenSections } from '../../../analysis/report.ts'
import { plain } from '../../../document/format.ts'
import type { Section } from '../../../document/types.ts'
import { attempt } from '../../common/attempt.ts'
import { usePreviews } from '../../state/previews.ts'
import SectionList from '../blocks/SectionList.vue'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'
import { atPrevalences, readPercentages } from './prevalences.ts'

const props = defineProps<{ groupIndex: number; sections: Section[] }>()
const stored = useShownRun()
const fit = fitOf(stored.run.groups[props.groupIndex])
const own = stored.run.options.prevalence ?? []

const text = usePreviews().keep(stored.id, 'prevalences', own.map((each) => plain(100 * each)).join(' '))
const read = computed(() => attempt(() => readPercentages(text.value)))
/** Null while they are the run's own, or cannot be read. */
const picked = computed(() => {
  const { value } = read.value
  return value?.length && value.join() !== own.join() ? value : null
})
const run = computed(() => (picked.value ? atPrevalences(stored.run, picked.value) : stored.run))
const shown = computed(() =>
  picked.value
    ? screenSections(run.value, props.groupIndex).filter(({ topic }) => topic === 'consequences')
    : props.sections,
)
</script>

<template>
  <div class="panel row ga-4 align-start">
    <div class="flex-grow-1">
      <label for="prevalences" class="font-weight-bold">Prevalence in your setting</label>
      <p class="muted small">
        {{
          picked
            ? 'This is a preview. Keep it to save the figures and put it in the report.'
            : 'One or more percentages, with spaces between.'
        }}
      </p>
    </div>
    <v-text-field
      id="prevalences"
      v-model="text"
      placeholder="such as 5 20 50"
      suffix="%"
      :error-messages="read.problem"
      class="flex-0-0"
      width="260"
    />
    <v-btn
      text="Keep as a new run"
      color="primary"
      variant="outlined"
      height="40"
      :disabled="!picked"
      @click="refit(stored, { prevalence: picked?.join(', ') })"
    />
  </div>
  <ThresholdSlider v-if="fit" :run :group-index :fit />
  <SectionList :sections="shown" :preview="picked !== null" />
</template>
