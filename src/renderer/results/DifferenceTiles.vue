<script setup lang="ts">
import type { Contrast } from '../../analysis/answer/answer.ts'
import { ARM_NAMES, placeClause, poorMark } from '../../analysis/answer/names.ts'
import { freeArms, type Result } from '../../analysis/answer/result.ts'
import { basisClause, limitsLabel } from '../../analysis/answer/wording.ts'
import { text } from '../../analysis/options/fields.ts'
import { claimClause, mainContrasts } from '../../analysis/sections/answer/claims.ts'
import { evidenceOf } from '../../analysis/sections/comparison.ts'
import { markNotes } from '../../document/blocks.ts'
import { capitalised, fixed, inProse, isFixed, MISSING, pStatement } from '../../document/format.ts'
import type { Estimate } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'

/** What is claimed, and then each level against the reference: their limits are not adjusted for their number. */
const { result } = defineProps<{ result: Result }>()
const { answer } = result
const claim = claimClause(result)
/** More would push the verdict off the screen; the tables below have them all. */
const MOST_PAIRS = 3

function points(proportion: number): string {
  const text = inProse(fixed(100 * proportion, 1))
  return Number(text) > 0 ? `+${text}` : text
}

function limits(value: Estimate | null): string {
  if (!value) return 'Cannot be estimated'
  if (isFixed(value)) return 'Taken to be the same'
  const { lower, upper } = value
  return lower === null || upper === null ? 'No limits' : `${limitsLabel(result)} ${points(lower)} to ${points(upper)}`
}

function evidence(contrast: Contrast, arm: Arm): string {
  const chance = contrast.probabilityHigher?.[arm]
  const p = contrast[`${arm}Difference`]?.p
  return chance != null ? `Probability higher ${evidenceOf(contrast, arm)}` : p == null ? '' : pStatement(p)
}

const contrasts = mainContrasts(result)
const pairs = (contrasts.length > MOST_PAIRS ? [] : contrasts).map((contrast) => ({
  name: `${contrast.level} minus ${contrast.versus}${placeClause(contrast)}`,
  arms: freeArms(answer).map((arm) => {
    const value = contrast[`${arm}Difference`]
    const text = (value ? points(value.estimate) : MISSING) + poorMark(contrast, arm)
    return { arm, text, range: limits(value), evidence: evidence(contrast, arm) }
  }),
}))
const notes = markNotes(pairs.flatMap(({ arms }) => arms.map(({ text }) => text)))
</script>

<template>
  <div class="panel py-3 stack ga-2" role="group" aria-label="Difference">
    <h2 v-if="claim" class="text-break">{{ capitalised(claim) }}</h2>
    <div v-for="{ name, arms } in pairs" :key="name" class="pair" :class="{ several: pairs.length > 1 }">
      <p class="name text-break">
        <strong class="mr-2">{{ name }}</strong>
        <span class="muted small">in percentage points{{ basisClause(result) }}</span>
      </p>
      <div v-for="{ arm, text, range, evidence: line } in arms" :key="arm">
        <p class="eyebrow">{{ ARM_NAMES[arm] }}</p>
        <p class="value">{{ text }}</p>
        <p class="small">{{ range }}</p>
        <p v-if="line" class="small muted">{{ line }}</p>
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
