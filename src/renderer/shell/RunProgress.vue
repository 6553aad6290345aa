<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { Progress } from '../../common/task-thread.ts'
import { client } from '../client.ts'
import { useRunner } from '../state/runner.ts'

const runner = useRunner()
const saving = shallowRef<Progress | null>(null)
client.on('saving', (step) => (saving.value = step))
const progress = computed(() => saving.value ?? runner.progress)
</script>

<template>
  <section v-if="progress" :aria-label="saving ? 'Saving in progress' : 'Run in progress'" class="screen-foot row ga-4">
    <span role="status" class="label text-truncate">{{ progress.label }}…</span>
    <v-progress-linear
      aria-label="Progress"
      :indeterminate="progress.done === 0"
      :model-value="progress.done"
      :max="progress.total || 1"
      color="primary"
      height="6"
      rounded
    />
    <small-button v-if="runner.progress" text="Cancel" @click="runner.cancel()" />
  </section>
</template>

<style scoped>
.label {
  flex: 0 0 35%;
}
</style>
