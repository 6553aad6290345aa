<script setup lang="ts">
import { computed } from 'vue'
import type { Group, Run } from '../../../shared/analysis/run.ts'
import { accuracyCells } from '../../../shared/document/answer.ts'
import { markNotes } from '../../../shared/document/blocks.ts'
import { mainFit } from '../../../shared/document/index.ts'
import { ARM_NAMES, levelName } from '../../../shared/document/names.ts'
import { groupBy } from '../../../shared/group-by.ts'

/** The summary from all the studies, and under each of its rows the one from those that are ticked. */
const props = defineProps<{ run: Run; full: Group; reduced: Group | null }>()

const rows = computed(() => {
  const rowsOf = (
    group: Group | null,
    isReduced: boolean,
  ): { level: string; name: string; cells: string[]; isReduced: boolean }[] =>
    ((group && mainFit(group)?.levels) ?? []).map((level) => ({
      level: level.label === null ? '' : levelName(props.run, level),
      name: `${isReduced ? 'Ticked' : 'All'} (${level.region.studies})`,
      cells: accuracyCells(level),
      isReduced,
    }))
  const all = [...rowsOf(props.full, false), ...rowsOf(props.reduced, true)]
  return [...groupBy(all, ({ level }) => level)]
})
const notes = computed(() => markNotes(rows.value.flatMap(([, lines]) => lines.flatMap(({ cells }) => cells))))
</script>

<template>
  <div>
    <table class="data-table" aria-label="The summary with all studies and with those ticked">
      <thead>
        <tr>
          <th>Studies</th>
          <th v-for="name in ARM_NAMES" :key="name" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody v-for="[level, lines] in rows" :key="level">
        <tr v-if="level">
          <th colspan="3" scope="rowgroup" class="eyebrow border-0 pb-0">{{ level }}</th>
        </tr>
        <tr v-for="{ name, cells, isReduced } in lines" :key="name" :class="{ 'font-weight-bold': isReduced }">
          <th scope="row">{{ name }}</th>
          <td v-for="(cell, index) in cells" :key="index" class="number">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <p v-for="note in notes" :key="note" class="muted small">{{ note }}</p>
  </div>
</template>
