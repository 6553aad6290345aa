<script setup lang="ts">
import { useRunner } from '../state/runner.ts'

const runner = useRunner()
</script>

<template>
  <section v-if="runner.progress" aria-label="Run in progress" class="progress row">
    <span role="status" class="label text-truncate">{{ runner.progress.label }}…</span>
    <v-progress-linear
      aria-label="Progress of the run"
      :indeterminate="runner.progress.done === 0"
      :model-value="runner.progress.done"
      :max="runner.progress.total || 1"
      color="primary"
      height="6"
      rounded
    />
    <v-btn text="Cancel" variant="outlined" size="small" @click="runner.cancel()" />
  </section>
</template>

<style scoped>
.progress {
  gap: 16px;
  padding: 8px 24px;
  border-top: 1px solid var(--line);
  background: var(--surface);
}
.label {
  flex: 0 0 35%;
}
</style>
