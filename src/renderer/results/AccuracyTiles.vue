<script setup lang="ts">
import { computed } from 'vue'
import { limitsLabel, type Summary } from '../../analysis/lead.ts'
import { ARM_NAMES, studiesByArm } from '../../analysis/names.ts'
import { resultOf } from '../../analysis/registry.ts'
import type { Group, Run } from '../../analysis/run.ts'
import { percent, percentRange, percentWithLimits } from '../../document/format.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'

const props = defineProps<{ run: Run; group: Group }>()
const isContinuous = props.run.options.cvtype === 'con'
const result = computed(() => resultOf(props.run, props.group))
const levels = computed(() => {
  const all = result.value.lead.summaries
  return isContinuous ? all.toSorted((a, b) => Number(a.label) - Number(b.label)) : all
})

/** A value of a continuous covariate has no studies of its own. */
function basis({ rows }: Summary): string {
  return isContinuous ? 'On the fitted line' : studiesByArm(rows)
}

function limits(value: Estimate | null, label = limitsLabel(result.value)): string {
  if (!value) return 'Cannot be estimated'
  const { lower, upper } = value
  return lower === null || upper === null ? 'No limits' : `${label} ${percentRange({ lower, upper })}`
}
</script>

<template>
  <div
    v-if="levels.length > 0"
    class="panel tiles"
    :class="{ several: group.covariate }"
    role="group"
    aria-label="Summary accuracy"
  >
    <div v-for="(level, index) in levels" :key="index" class="level">
      <p v-if="group.covariate" class="align-self-center text-break">
        <strong class="d-block">{{ level.name }}</strong>
        <span class="muted small">{{ basis(level) }}</span>
      </p>
      <div v-for="arm in ARMS" :key="arm">
        <p class="eyebrow" :class="{ 'd-sr-only': index > 0 }">{{ ARM_NAMES[arm] }}</p>
        <p class="value" :class="{ 'text-error': level.poorlyDetermined.includes(arm) }">
          {{ percent(level.summary[arm]?.estimate) }}
        </p>
        <p class="muted small">{{ limits(level.summary[arm]) }}</p>
        <p v-if="level.standard?.summary[arm]" class="muted small">
          Standard: {{ percentWithLimits(level.standard.summary[arm]) }}
        </p>
        <p v-if="level.poorlyDetermined.includes(arm)" class="small text-error font-weight-bold">Poorly determined</p>
      </div>
    </div>
  </div>
</template>

<style scoped>
.tiles {
  position: relative;
  padding-block: 4px;
}
.level {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
  padding: 12px 0;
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
.several .level {
  grid-template-columns: minmax(0, 0.85fr) 1fr 1fr;
  padding: 8px 0;
}
.several .value {
  font-size: 1.375rem;
}
</style>
