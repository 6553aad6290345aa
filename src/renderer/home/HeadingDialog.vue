<script setup lang="ts">
import NameDialog from '../common/NameDialog.vue'

/** It answers with a heading, or with '' for none. */
const { heading = '' } = defineProps<{ heading?: string; headings: string[] }>()
const emit = defineEmits<{ close: [heading?: string] }>()
</script>

<template>
  <NameDialog title="Put under a heading" :name="heading" label="Heading" action="Move" @close="emit('close', $event)">
    <div v-if="headings.length > 0" class="row flex-wrap" role="group" aria-label="Headings in use">
      <small-button v-for="each in headings" :key="each" :text="each" variant="tonal" @click="emit('close', each)" />
    </div>
    <template #actions>
      <v-btn v-if="heading" text="No heading" class="mr-auto" @click="emit('close', '')" />
    </template>
  </NameDialog>
</template>
