<script setup lang="ts">
import { computed } from 'vue'
import type { RecordChange } from '../../data/changes.ts'
import { COUNT_NAMES } from '../../data/reading.ts'
import type { StudyRecord } from '../../data/table.ts'
import { usePaging } from '../common/paging.ts'
import ShowMore from '../common/ShowMore.vue'

/** Each changed cell, with its two values side by side under `headings`. */
const props = defineProps<{
  changes: (RecordChange & { sheet?: string })[]
  headings: [before: string, after: string]
}>()

function countsOf(record: StudyRecord | null): string {
  return record ? COUNT_NAMES.map((count) => `${count.toUpperCase()} ${record[count] ?? '–'}`).join(', ') : 'Not there'
}

const lines = computed(() =>
  props.changes.flatMap(({ before, after, cells, sheet }) => {
    const { study, test } = (before ?? after) as StudyRecord
    const whole = [{ column: 'The whole row', before: countsOf(before), after: countsOf(after) }]
    return (cells.length > 0 ? cells : whole).map((cell) => ({
      study,
      test: [sheet, test].filter(Boolean).join(', '),
      ...cell,
    }))
  }),
)
const { shown, remaining, showMore } = usePaging(() => lines.value)
</script>

<template>
  <div class="boxed cells" tabindex="0">
    <table class="data-table" aria-label="Changed cells">
      <thead>
        <tr>
          <th v-for="heading in ['Study', 'Column', ...headings]" :key="heading">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ study, test, column, before, after }, index) in shown" :key="index" class="text-break">
          <td>
            {{ study }} <span v-if="test" class="muted small ml-1">{{ test }}</span>
          </td>
          <td>{{ column }}</td>
          <td>{{ before || '(empty)' }}</td>
          <td class="font-weight-bold">{{ after || '(empty)' }}</td>
        </tr>
      </tbody>
    </table>
    <ShowMore :remaining @click="showMore" />
  </div>
</template>

<style scoped>
.cells {
  max-height: 320px;
}
</style>
