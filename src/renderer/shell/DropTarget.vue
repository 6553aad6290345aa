<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js'
import { ref } from 'vue'
import { openDropped } from '../actions/data.ts'

/** The whole window takes a dropped file. */
const over = ref(false)

addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  over.value = true
})
addEventListener('dragleave', (event) => {
  if (event.relatedTarget === null) over.value = false
})
addEventListener('drop', async (event) => {
  over.value = false
  const files = [...(event.dataTransfer?.files ?? [])]
  if (files.length > 0) event.preventDefault()
  for (const file of files) await openDropped(file)
})
</script>

<template>
  <div v-if="over" class="target">
    <v-icon :icon="mdiTrayArrowDown" size="48" color="primary" />
    <h2>Drop the file to open it</h2>
    <p class="muted">Data, a project, or a SAS program that calls MetaDAS</p>
  </div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 12px;
  z-index: 3000;
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 6px;
  border: 2px dashed var(--primary);
  border-radius: 16px;
  background: rgba(var(--v-theme-surface), 0.95);
  pointer-events: none;
}
</style>
