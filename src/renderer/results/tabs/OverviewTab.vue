<script setup lang="ts">
import { entryNotice } from '../../../shared/document/answer.ts'
import { overviewTable } from '../../../shared/document/index.ts'
import { concerns } from '../../../shared/document/subject.ts'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import TableBlock from '../blocks/TableBlock.vue'
import { useShownRun } from '../context.ts'

const emit = defineEmits<{ open: [groupIndex: number] }>()
const { run } = useShownRun()
const table = overviewTable(run)
const notices = concerns(run, null).map(entryNotice)
</script>

<template>
  <p class="prose">
    Each {{ run.columns.by === null ? 'test' : `value of ${run.columns.by}` }} was analysed on its own. Choose one to
    see its results. To compare them, change the analysis and make {{ run.columns.by ?? 'the test' }} the covariate.
  </p>
  <TableBlock :table>
    <template #cell="{ cell, row, column }">
      <button
        v-if="column === 0"
        type="button"
        class="plain text-primary font-weight-bold text-decoration-underline"
        @click="emit('open', row)"
      >
        {{ cell }}
      </button>
      <template v-else>{{ cell }}</template>
    </template>
  </TableBlock>
  <DocumentBlock v-for="(block, index) in notices" :key="index" :block />
</template>
