<script setup lang="ts">
import { computed } from 'vue'
import { judgedColumns } from '../../../data/quality/columns.ts'
import { domainLabel } from '../../../data/quality/tools.ts'
import type { StudyTable } from '../../../data/table.ts'

/** The judgements of quality that stand beside the counts, as they were understood. */
const { table } = defineProps<{ table: StudyTable }>()
const columns = computed(() =>
  judgedColumns(table.columns, table.records).flatMap(({ index, domain }) =>
    domain ? { heading: table.columns[index], meaning: domainLabel(domain) } : [],
  ),
)
</script>

<template>
  <div v-if="columns.length > 0" class="small">
    <strong>Judgements of quality</strong>
    <ul class="muted ma-0 pl-4 text-break">
      <li v-for="{ heading, meaning } in columns" :key="heading">
        {{ heading === meaning ? heading : `"${heading}" is ${meaning}` }}
      </li>
    </ul>
    <p class="muted">If one is wrong, change its heading in the table, as in "Applicability: Index test".</p>
  </div>
</template>
