<script setup lang="ts">
import { computed } from 'vue'
import { ARM_NAMES } from '../../../analysis/answer/names.ts'
import type { Group, Run } from '../../../analysis/answer/run.ts'
import { accuracyCells, studiesCell } from '../../../analysis/answer/wording.ts'
import { resultOf } from '../../../analysis/models/choose.ts'
import { groupBy } from '../../../common/group-by.ts'
import { markNotes } from '../../../document/blocks.ts'

interface Line {
  level: string
  studies: string
  cells: string[]
  isTicked: boolean
}

/** The summary from all the studies, and under each of its rows the one from those that are ticked. */
const props = defineProps<{ run: Run; full: Group; ticked: Group | null }>()

function linesOf(group: Group | null, isTicked: boolean): Line[] {
  return (group ? resultOf(props.run, group).answer.summaries : []).map((level) => ({
    level: level.where && level.name,
    studies: isTicked ? `${studiesCell(level.studiesByArm)} ticked` : `All ${studiesCell(level.studiesByArm)}`,
    cells: accuracyCells(level),
    isTicked,
  }))
}

const lines = computed(() => [...linesOf(props.full, false), ...linesOf(props.ticked, true)])
const hasLevels = computed(() => lines.value.some(({ level }) => level))
</script>

<template>
  <div>
    <table
      class="data-table"
      :class="{ dense: hasLevels }"
      aria-label="The summary with all studies and with those ticked"
    >
      <thead>
        <tr>
          <td v-if="hasLevels" />
          <th>Studies</th>
          <th v-for="name in ARM_NAMES" :key="name" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody v-for="[level, pair] in groupBy(lines, (line) => line.level)" :key="level">
        <tr
          v-for="({ studies, cells, isTicked }, index) in pair"
          :key="studies"
          :class="{ 'font-weight-bold': isTicked }"
        >
          <th v-if="hasLevels && index === 0" :rowspan="pair.length" scope="rowgroup" class="text-break">
            {{ level }}
          </th>
          <th scope="row" class="text-no-wrap">{{ studies }}</th>
          <td v-for="(cell, arm) in cells" :key="arm" class="number">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <p v-for="note in markNotes(lines.flatMap(({ cells }) => cells))" :key="note" class="muted small">{{ note }}</p>
  </div>
</template>

<style scoped>
tbody + tbody {
  border-top: 1px solid var(--line);
}
tbody :is(th, td) {
  border: 0;
}
.dense :is(th, td) {
  padding: 2px 4px;
  font-size: 0.8125rem;
}
</style>
