<script setup lang="ts">
import { computed } from 'vue'
import { ARM_NAMES, comparisonName, confidence, pairMark } from '../../analysis/names.ts'
import type { Group, Run } from '../../analysis/run.ts'
import { markNotes } from '../../document/blocks.ts'
import { fixed, inProse, MISSING } from '../../document/format.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'

/** Each level against the reference, in percentage points. */
const props = defineProps<{ run: Run; group: Group }>()

function points(proportion: number): string {
  const text = inProse(fixed(100 * proportion, 1))
  return Number(text) > 0 ? `+${text}` : text
}

function limits(value: Estimate | null): string {
  if (!value) return 'Cannot be estimated'
  const { lower, upper } = value
  return lower === null || upper === null
    ? 'No limits'
    : `${confidence(props.run)} CI ${points(lower)} to ${points(upper)}`
}

const pairs = computed(() => {
  const fit = props.group.covariate
  if (!fit) return []
  return fit.comparisons
    .filter(({ against }) => against === 0)
    .map((pair) => ({
      name: comparisonName(props.run, fit, pair),
      arms: ARMS.map((arm) => {
        const value = pair.differences[arm]
        return {
          arm,
          text: value ? points(value.estimate) : MISSING,
          mark: pairMark(fit, pair, arm),
          limits: limits(value),
        }
      }),
    }))
})
const notes = computed(() => markNotes(pairs.value.flatMap(({ arms }) => arms.map(({ mark }) => mark))))
</script>

<template>
  <div
    v-if="pairs.length > 0"
    class="panel py-3 stack ga-2"
    :class="{ several: pairs.length > 1 }"
    role="group"
    aria-label="Difference"
  >
    <div v-for="({ name, arms }, index) in pairs" :key="name" class="pair">
      <p class="name text-break">
        <strong>{{ name }}</strong>
        <span v-if="index === 0" class="muted small ml-2 text-no-wrap">Difference, in percentage points</span>
      </p>
      <div v-for="{ arm, text, mark, limits: range } in arms" :key="arm">
        <p class="eyebrow" :class="{ 'd-sr-only': index > 0 }">{{ ARM_NAMES[arm] }}</p>
        <p class="value">{{ text }}{{ mark }}</p>
        <p class="muted small">{{ range }}</p>
      </div>
    </div>
    <p v-for="note in notes" :key="note" class="muted small">{{ note }}</p>
    <slot />
  </div>
</template>

<style scoped>
.panel {
  position: relative;
}
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px 12px;
}
.name {
  grid-column: 1 / -1;
}
.value {
  font-size: 2rem;
  font-weight: 650;
  font-variant-numeric: tabular-nums;
  letter-spacing: -0.02em;
  line-height: 1.2;
}
.several .value {
  font-size: 1.375rem;
}
</style>
