<script setup lang="ts">
import { computed, ref } from 'vue'
import { resultsAt } from '../../../analysis/models/thresholds/at-a-threshold.ts'
import { bestThreshold, observedRange, thresholdText } from '../../../analysis/models/thresholds/names.ts'
import { thresholdPlot } from '../../../analysis/models/thresholds/plot.ts'
import { contextOf } from '../../../analysis/reports/context.ts'
import type { Run } from '../../../analysis/answer/run.ts'
import { parseNumber } from '../../../data/cells/numbers.ts'
import { illustration } from '../../../document/blocks.ts'
import { thresholdsAcross } from '../../../engine/thresholds/accuracy-at.ts'
import type { ThresholdFit } from '../../../engine/thresholds/results.ts'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'

const STEPS = 100

/** `run` has the prevalences that are on screen. */
const { run, groupIndex, fit } = defineProps<{ run: Run; groupIndex: number; fit: ThresholdFit }>()
const stored = useShownRun()
const { observed } = fit.lines

/** Round numbers across the range, which keep its two ends. */
const stops = [
  ...new Set(
    thresholdsAcross(fit.lines, STEPS).map((value, step) => {
      const rounded = step % STEPS === 0 ? value : Number(thresholdText(value, observed))
      return Math.min(observed.upper, Math.max(observed.lower, rounded))
    }),
  ),
]

const text = ref(bestThreshold(fit))
/** The last threshold that could be read; null for the best. */
const chosen = ref<number | null>(null)
const problem = ref<string | null>(null)
const threshold = computed(() => chosen.value ?? fit.optimal.threshold.estimate)
const position = computed(() => stops.findLastIndex((stop) => stop <= threshold.value))

function choose(typed: string): void {
  text.value = typed
  const value = parseNumber(typed.trim().replace(',', '.'))
  const isInside = value !== null && value >= observed.lower && value <= observed.upper
  problem.value = isInside ? null : `The studies run from ${observedRange(fit)}.`
  if (isInside) chosen.value = value
}

function chooseBest(): void {
  text.value = bestThreshold(fit)
  chosen.value = problem.value = null
}

const context = computed(() => contextOf(run, run.groups[groupIndex]))
const results = computed(() => resultsAt(context.value, fit, chosen.value))
const plot = computed(() => illustration('', thresholdPlot(context.value, fit, chosen.value ?? undefined)))
const isReported = computed(() => chosen.value === null || fit.at.some((at) => at.threshold === chosen.value))

function keep(): Promise<void> {
  return refit(stored, { thresholdat: [...(run.options.thresholdat ?? []), chosen.value].join(', ') })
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
    <DocumentBlock v-for="(block, index) in results.blocks" :key="index" :block preview />
    <DocumentBlock :block="plot" preview />
  </section>
</template>
