<script setup lang="ts">
import { mdiLockOutline } from '@mdi/js'
import { STOPPED } from '../../contract/http-transport.ts'
import { saveProjectAs } from '../actions/projects.ts'
import { traffic } from '../client.ts'
import { TONE_ICONS } from '../common/tones.ts'
import { useProject } from '../state/project.ts'

/** Above every screen: why nothing can be changed just now. */
const project = useProject()
</script>

<template>
  <p v-if="!traffic.connected" role="alert" class="row bg-error px-6 py-2">
    <v-icon :icon="TONE_ICONS.error" size="18" />
    {{ STOPPED }}
  </p>
  <div v-else-if="project.view.readOnly" role="status" class="row read-only px-6 py-1">
    <v-icon :icon="mdiLockOutline" size="18" />
    <p class="flex-grow-1">This project is read-only. You can read it and export from it, but not change it.</p>
    <v-btn text="Save a copy…" size="small" color="primary" variant="flat" @click="saveProjectAs" />
  </div>
</template>

<style scoped>
.read-only {
  border-bottom: 1px solid var(--line);
  background: var(--primary-wash);
}
</style>
