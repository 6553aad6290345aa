<script setup lang="ts">
import { adjustedClause, limitsLabel, type Result } from '../../analysis/answer/answer.ts'
import { ARM_NAMES, pairMark } from '../../analysis/answer/names.ts'
import { leadingTest } from '../../analysis/covariate-test.ts'
import { text } from '../../analysis/options/fields.ts'
import { evidenceClause } from '../../analysis/sections/answer/sentences.ts'
import { markNotes } from '../../document/blocks.ts'
import { capitalised, fixed, inProse, MISSING, pStatement } from '../../document/format.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'

/** The overall test, and then each level against the reference: their limits are not adjusted for their number. */
const { result } = defineProps<{ result: Result }>()
const { run, group, lead } = result
const test = leadingTest(run, group)

function points(proportion: number): string {
  const text = inProse(fixed(100 * proportion, 1))
  return Number(text) > 0 ? `+${text}` : text
}

function limits(value: Estimate | null): string {
  if (!value) return 'Cannot be estimated'
  const { lower, upper } = value
  return lower === null || upper === null ? 'No limits' : `${limitsLabel(result)} ${points(lower)} to ${points(upper)}`
}

const pairs = lead.contrasts
  .filter(({ against }) => against === 0)
  .map((pair) => ({
    name: `${lead.summaries[pair.level].name} minus ${lead.summaries[0].name}`,
    arms: ARMS.map((arm) => {
      const value = pair.differences[arm]
      const text = (value ? points(value.estimate) : MISSING) + pairMark(lead.summaries, pair, arm)
      return { arm, text, range: limits(value) }
    }),
  }))
const notes = markNotes(pairs.flatMap(({ arms }) => arms.map(({ text }) => text)))
</script>

<template>
  <div v-if="pairs.length > 0" class="panel py-3 stack ga-2" role="group" aria-label="Difference">
    <h2 v-if="test" class="text-break">
      {{ capitalised(evidenceClause(result, test)) }}
      <span class="muted font-weight-regular text-no-wrap">({{ pStatement(test.p) }})</span>
    </h2>
    <div v-for="{ name, arms } in pairs" :key="name" class="pair" :class="{ several: pairs.length > 1 }">
      <p class="name text-break">
        <strong class="mr-2">{{ name }}</strong>
        <span class="muted small">in percentage points{{ adjustedClause(result) }}</span>
      </p>
      <div v-for="{ arm, text, range } in arms" :key="arm">
        <p class="eyebrow">{{ ARM_NAMES[arm] }}</p>
        <p class="value">{{ text }}</p>
        <p class="small">{{ range }}</p>
      </div>
    </div>
    <p v-for="note in notes" :key="note" class="muted small">{{ note }}</p>
    <slot />
  </div>
</template>

<style scoped>
h2 {
  font-size: 1rem;
}
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 12px;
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
