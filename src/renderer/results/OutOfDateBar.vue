<script setup lang="ts">
import { mdiHistory } from '@mdi/js'
import { changesSince } from '../../analysis/answer/out-of-date.ts'
import type { StoredRun } from '../../contract/views.ts'
import ChangesDialog from '../changes/ChangesDialog.vue'
import { client } from '../client.ts'
import { useOverlays } from '../common/overlays.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import { runAgain } from './refit.ts'

const { stored } = defineProps<{ stored: StoredRun }>()
const project = useProject()
const outlines = useOutlines()

async function showChanges(): Promise<void> {
  const dataSet = await client.request('data.get', { id: project.analysis(stored.analysisId)?.dataSetId ?? 0 })
  const { changes = [], problem } = changesSince(stored.run, stored.table, dataSet) ?? {}
  const answer = await useOverlays().open(ChangesDialog, {
    title: 'What has changed since this run',
    text: 'A run keeps the data that it was fitted to. Running again makes a new run, and this one stays.',
    warnings: problem ? [`This run cannot be repeated on the data as they are now. ${problem}`] : [],
    changes,
    headings: ['In this run', 'Now'],
    answers: problem || project.view.readOnly ? {} : { again: 'Run again' },
  })
  if (answer) await runAgain(stored)
}
</script>

<template>
  <div v-if="outlines.isOutOfDate(stored.id)" class="row strip bar" role="status">
    <v-icon :icon="mdiHistory" color="warning" size="20" />
    <p class="flex-grow-1"><strong>Out of date.</strong> The data have changed since this run.</p>
    <small-button text="See what changed" @click="showChanges" />
    <main-button text="Run again" size="small" :disabled="project.view.readOnly" @click="runAgain(stored)" />
  </div>
</template>

<style scoped>
.bar {
  padding-block: 7px;
  background: color-mix(in srgb, rgb(232, 150, 0) 13%, var(--surface));
}
</style>
