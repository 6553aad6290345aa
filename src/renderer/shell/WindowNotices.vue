<script setup lang="ts">
import { mdiLockOutline } from '@mdi/js'
import { computed } from 'vue'
import { STOPPED } from '../../contract/http-transport.ts'
import { saveProjectAs } from '../actions/projects.ts'
import SpareSheets from '../changes/SpareSheets.vue'
import { traffic } from '../client.ts'
import { TONE_ICONS } from '../common/tones.ts'
import { useOpenData } from '../state/open-data.ts'
import { beforeTabCloses } from '../state/editing.ts'
import { useProject } from '../state/project.ts'
import UnsavedEdits from './UnsavedEdits.vue'

/** Above every screen: why nothing can be changed just now, what is not saved, and what should not be sent. */
const project = useProject()
const sources = useOpenData()
const workbooks = computed(() => project.view.dataSets.filter(({ kind }) => kind !== 'typed'))

if (project.startup?.host === 'browser') addEventListener('beforeunload', beforeTabCloses)
</script>

<template>
  <p v-if="!traffic.connected" role="alert" class="row bg-error px-6 py-2">
    <v-icon :icon="TONE_ICONS.error" size="18" />
    {{ STOPPED }}
  </p>
  <div v-else-if="project.view.readOnly" role="status" class="row strip">
    <v-icon :icon="mdiLockOutline" size="18" />
    <p class="flex-grow-1">This project is read-only. You can read it and export from it, but not change it.</p>
    <main-button text="Save a copy…" size="small" @click="saveProjectAs" />
  </div>
  <template v-else>
    <SpareSheets v-for="dataSet in workbooks" :key="`${project.view.session} ${dataSet.id}`" :data-set />
  </template>
  <UnsavedEdits v-for="source in sources.unsaved" :key="`${source.session} ${source.id}`" :source />
</template>
