<script setup lang="ts">
import { onMounted, shallowRef } from 'vue'
import type { StoredRun } from '../../contract/views.ts'
import RunResults from './RunResults.vue'
import { loadRun } from './shown-run.ts'

const props = defineProps<{ id: number }>()
const stored = shallowRef<StoredRun | null>(null)
onMounted(async () => (stored.value = await loadRun(props.id)))
</script>

<template>
  <RunResults v-if="stored" :stored />
</template>
