<script setup lang="ts">
import { mdiHistory, mdiRefresh } from '@mdi/js'
import { computed } from 'vue'
import { counted } from '../../common/wording.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import { useRunner } from '../state/runner.ts'
import { reloadData } from './reload.ts'

/** Under a data set: what its edits have put out of date, and the way back to its file. */
const props = defineProps<{ id: number }>()
const project = useProject()
const table = useResultsTable()
table.whileShown()
const due = computed(() => table.due.filter(({ id }) => project.analysis(id)?.dataSetId === props.id).length)
const hasFile = computed(() => project.dataSet(props.id)?.kind !== 'typed')
</script>

<template>
  <footer v-if="!project.view.readOnly && (hasFile || due > 0)" class="row screen-foot">
    <v-btn v-if="hasFile" text="Reload from the file…" :prepend-icon="mdiRefresh" @click="reloadData(id)" />
    <v-spacer />
    <template v-if="due > 0">
      <p class="row text-warning font-weight-bold mr-2" role="status">
        <v-icon :icon="mdiHistory" size="18" />
        {{ counted(due, 'analysis is', 'analyses are') }} out of date.
      </p>
      <v-btn text="Update all" color="primary" variant="outlined" @click="useRunner().updateAll()" />
    </template>
  </footer>
</template>
