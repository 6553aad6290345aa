<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ThresholdTrial } from '../../../analysis/reports/try-threshold.ts'
import { parseNumber } from '../../../data/cells/numbers.ts'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'
import DocumentBlock from '../blocks/DocumentBlock.vue'

const props = defineProps<{ trial: ThresholdTrial }>()
const stored = useShownRun()
const { observed, range, stops, best } = props.trial

const text = ref(best.text)
/** The last threshold that could be read; null for the best. */
const chosen = ref<number | null>(null)
const problem = ref<string | null>(null)
const threshold = computed(() => chosen.value ?? best.value)
const position = computed(() => stops.findLastIndex((stop) => stop <= threshold.value))

function choose(typed: string): void {
  text.value = typed
  const value = parseNumber(typed.trim().replace(',', '.'))
  const isInside = value !== null && value >= observed.lower && value <= observed.upper
  problem.value = isInside ? null : `The studies run from ${range}.`
  if (isInside) chosen.value = value
}

function chooseBest(): void {
  text.value = best.text
  chosen.value = problem.value = null
}

const results = computed(() => props.trial.resultsAt(chosen.value))
const isReported = computed(() => chosen.value === null || props.trial.reported.includes(chosen.value))

function keep(): Promise<void> {
  return refit(stored, { thresholdat: [...(stored.run.options.thresholdat ?? []), chosen.value].join(', ') })
}
</script>

<template>
  <section class="panel stack ga-3" aria-labelledby="try-a-threshold">
    <h2 id="try-a-threshold">Try a threshold</h2>
    <div class="row ga-4 align-start">
      <v-slider
        :model-value="position"
        :max="stops.length - 1"
        :step="1"
        aria-label="Threshold"
        :aria-valuetext="text"
        color="primary"
        hide-details
        class="mt-1"
        @update:model-value="choose(String(stops[$event]))"
      />
      <v-text-field
        :model-value="text"
        aria-label="Threshold, as a number"
        :error-messages="problem"
        inputmode="decimal"
        class="flex-0-0"
        width="130"
        @update:model-value="choose"
      />
      <v-btn text="Best" variant="outlined" height="40" :disabled="chosen === null && !problem" @click="chooseBest" />
      <v-btn
        text="Report it in a new run"
        color="primary"
        variant="outlined"
        height="40"
        :disabled="isReported"
        @click="keep"
      />
    </div>
    <p class="font-weight-medium" aria-live="polite">{{ results.sentence }}</p>
    <DocumentBlock v-for="(block, index) in results.blocks" :key="index" :block />
  </section>
</template>
