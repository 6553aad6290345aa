<script setup lang="ts">
import { computed } from 'vue'
import type { Summary } from '../../analysis/answer/answer.ts'
import { ARM_NAMES, confidence, studiesByArm } from '../../analysis/answer/names.ts'
import { featured } from '../../analysis/answer/result.ts'
import type { Group, Run } from '../../analysis/answer/run.ts'
import { basisNotes, limitsLabel } from '../../analysis/answer/wording.ts'
import { resultOf } from '../../analysis/models/choose.ts'
import { isFixed, percent, percentRange } from '../../document/format.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Arm } from '../../engine/types.ts'

const props = defineProps<{ run: Run; group: Group }>()
const isContinuous = props.run.options.cvtype === 'con'
const result = computed(() => resultOf(props.run, props.group))
const levels = computed(() => {
  const all = featured(result.value.answer)
  return isContinuous ? all.toSorted((a, b) => Number(a.label) - Number(b.label)) : all
})

const isNamed = computed(() => levels.value.some(({ where }) => where))

/** A value of a continuous covariate has no studies of its own. */
function basis(summary: Summary): string {
  return isContinuous ? 'On the fitted line' : studiesByArm(summary)
}

/** A label and a value, under an estimate. */
function detailsOf(level: Summary, arm: Arm): [string, string][] {
  const value = level[arm]
  if (!value) return [['', 'Cannot be estimated']]
  if (isFixed(value)) return [['', 'As chosen']]
  const { lower, upper } = value

  const prediction = level.prediction[arm]
  const details: [string, string][] = [
    lower === null || upper === null ? ['', 'No limits'] : [limitsLabel(result.value), percentRange({ lower, upper })],
  ]

  if (prediction) details.push(['A new study', percentRange(prediction)])
  return details
}

const hasPrediction = computed(() => levels.value.some((level) => ARMS.some((arm) => level.prediction[arm])))
</script>

<template>
  <div
    v-if="levels.length > 0"
    class="panel tiles"
    :class="{ several: isNamed }"
    role="group"
    aria-label="Summary accuracy"
  >
    <div v-for="(level, index) in levels" :key="index" class="level">
      <p v-if="isNamed" class="name text-break">
        <strong class="mr-2">{{ level.name }}</strong>
        <span class="muted small text-no-wrap">{{ basis(level) }}</span>
      </p>
      <div v-for="arm in ARMS" :key="arm">
        <p class="eyebrow">{{ ARM_NAMES[arm] }}</p>
        <p class="value" :class="{ 'text-error': level.poorlyDetermined.includes(arm) }">
          {{ percent(level[arm]?.estimate) }}
        </p>
        <p
          v-for="([label, text], line) in detailsOf(level, arm)"
          :key="line"
          class="small"
          :class="{ muted: line > 0 }"
        >
          {{ label }} <span class="text-no-wrap">{{ text }}</span>
        </p>
        <p v-if="level.poorlyDetermined.includes(arm)" class="small text-error font-weight-bold">Poorly determined</p>
      </div>
    </div>
    <p v-for="note in basisNotes(result)" :key="note" class="muted note">{{ note }}</p>
    <p v-if="hasPrediction" class="muted note">"A new study" is the {{ confidence(run) }} prediction interval.</p>
  </div>
</template>

<style scoped>
.tiles {
  padding-block: 4px;
}
.level {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 12px;
  padding: 10px 0;
}
.note {
  padding-bottom: 8px;
  font-size: 0.75rem;
}
.level + .level {
  border-top: 1px solid var(--line);
}
.value {
  font-size: 2.5rem;
  font-weight: 650;
  font-variant-numeric: tabular-nums;
  letter-spacing: -0.02em;
  line-height: 1.2;
}
.name {
  grid-column: 1 / -1;
}
.several .value {
  font-size: 1.375rem;
}
</style>
