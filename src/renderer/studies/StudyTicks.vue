<script setup lang="ts">
import { computed } from 'vue'
import { findLabel } from '../../common/nearest.ts'
import { COUNT_NAMES } from '../../data/reading.ts'
import type { CountName } from '../../data/table.ts'
import { usePaging } from '../common/paging.ts'
import ShowMore from '../common/ShowMore.vue'
import TickBox from '../common/TickBox.vue'
import { toggled } from '../options/values.ts'

export interface StudyLine extends Record<CountName, number | null> {
  study: string
  /** The test or level, where a study can have several rows. */
  detail: string | null
  /** False when something other than its own tick leaves the row out. */
  used: boolean
}

const props = defineProps<{ lines: StudyLine[] }>()
/** The names of the studies left out. A tick stands for all of a study's rows. */
const excluded = defineModel<string[]>({ required: true })

const { shown, remaining, showMore } = usePaging(() => props.lines)
const names = computed(() => [...new Set(props.lines.map(({ study }) => study))])
/** As the analysis matches them: a name from a MetaDAS call may be in another case. */
const resolved = computed(() => excluded.value.map((name) => names.value[findLabel(name, names.value)] ?? name))
const isOut = (study: string): boolean => resolved.value.includes(study)
const outCount = computed(() => names.value.filter(isOut).length)
</script>

<template>
  <div class="boxed position-relative">
    <table class="data-table" aria-label="Studies">
      <thead>
        <tr>
          <th class="row">
            <input
              type="checkbox"
              class="tick"
              aria-label="All studies"
              :checked="outCount === 0"
              :indeterminate="outCount > 0 && outCount < names.length"
              @change="excluded = outCount === 0 ? names : []"
            />
            Study
          </th>
          <th v-for="count in COUNT_NAMES" :key="count" class="number">{{ count.toUpperCase() }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(line, index) in shown" :key="index" :class="{ out: isOut(line.study) || !line.used }">
          <td>
            <TickBox
              :label="line.study"
              :detail="line.detail"
              :checked="!isOut(line.study)"
              @change="excluded = toggled(resolved, line.study)"
            >
              <span v-if="!isOut(line.study) && !line.used" class="d-sr-only">(left out)</span>
            </TickBox>
          </td>
          <td v-for="count in COUNT_NAMES" :key="count" class="number">{{ line[count] ?? '–' }}</td>
        </tr>
      </tbody>
    </table>
    <ShowMore :remaining @click="showMore" />
  </div>
</template>

<style scoped>
.data-table :is(th, td) {
  padding: 4px 8px;
}
.out {
  color: var(--muted);
  text-decoration: line-through;
}
</style>
